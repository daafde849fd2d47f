"""A search's results, a page at a time, with work that does not grow with the number of records."""

import re
from collections import Counter
from contextlib import nullcontext
from functools import cached_property
from itertools import chain
from typing import Any

from django.db import connection
from django.db.models import F, Func, QuerySet, TextField, Value

from authority.models import FacetCount, Listed

from .planning import by_index, keys_between
from .query import FACETS, MOST, RETIRED_FACETS, Search
from .ranking import Ranking, one_of

Counts = dict[str, list[tuple[str, int]]]

_SAMPLED = 500  # for the facets of many results
_RETIRED = re.compile(f"\n({'|'.join(RETIRED_FACETS)})\n")  # in sorted facets, a status is never first or last
_KEPT = """
    SELECT facet, records FROM unnest(%(kinds)s::text[]) asked (kind), LATERAL (
        SELECT facet, records FROM authority_facetcount WHERE public = %(public)s AND kind = asked.kind
        ORDER BY records DESC, facet LIMIT CASE WHEN asked.kind IN ('letter', 'period') THEN 1000 ELSE %(most)s END
    ) commonest
"""


class Listing:
    """What Django's Paginator needs."""

    def __init__(self, search: Search) -> None:
        self.search, self.ranking = search, Ranking(search)

    @cached_property
    def _sample(self) -> list[tuple[int, str]]:
        """The results, retired ones too, with their facets as lines; of many, those that are found first."""
        search = self.search
        if search.many_named:
            return _with_facets(search.entries.model.objects.filter(one_of(search.named[:_SAMPLED])))
        with by_index() if search.forgiving else nullcontext():  # the planner takes many slips for many results
            return _with_facets(search.entries[: MOST + 1])

    def _listed(self, facets: str) -> bool:
        return self.search.asks_for_status or not _RETIRED.search(facets)

    @cached_property
    def _current(self) -> list[int]:
        return [pk for pk, facets in self._sample if self._listed(facets)]

    @property
    def _are_many(self) -> bool:
        return self.search.many_named or len(self._sample) > MOST

    @property
    def _is_kept(self) -> bool:
        return not self.search.typed.strip() and len(self.search.facets) < 2

    @property
    def is_cut(self) -> bool:
        """Whether there are more results than are counted and listed."""
        return not self._is_kept and self._are_many

    @property
    def has_rough_facets(self) -> bool:
        return self.search != Search(public=self.search.public) and self._are_many

    @cached_property
    def _count(self) -> int:
        if not self._is_kept:
            return MOST if self.is_cut else len(self._current)
        kept = FacetCount.objects.filter(public=self.search.public)
        kept = kept.filter(facet=self.search.facets[0]) if self.search.facets else kept.filter(kind="type")
        return sum(kept.values_list("records", flat=True))

    def count(self) -> int:
        return self._count

    def __getitem__(self, page: slice) -> list[Listed]:
        search, start, stop = self.search, page.start or 0, page.stop
        if search.words:
            first, rest = self._leading(stop)
            head = list(self._ranked(first)[start:stop]) if start < len(first) else []
            ids = rest[max(start - len(first), 0) : max(stop - len(first), 0)]
            return head + (list(self._ranked(ids)) if ids else [])
        if search.facets and not self._are_many:
            return list(self._ranked(self._current)[start:stop])
        keys = keys_between(search.in_order(), start, stop, self._count if self._is_kept else None)
        return list(self._ranked(keys))

    def _ranked(self, ids: list[int]) -> QuerySet[Any]:
        return self.ranking.applied_to(self.search.all_records.filter(one_of(ids)))

    def _leading(self, count: int) -> tuple[list[int], list[int]]:
        """The first `count` results at least: a few that need ranking, and those that follow them, in order."""
        search, ranking = self.search, self.ranking
        if ranking.by_nearness or not (search.many_named or len(search.named) >= count or self._are_many):
            return list({*search.named, *self._current}), []
        first = {*ranking.exact(count), *(() if search.many_named else search.named)}
        rest = ranking.leading(count) if len(first) < count or search.many_named else []
        return list(first), [pk for pk in dict.fromkeys(rest) if pk not in first]

    def facet_counts(self, most: int) -> Counts:
        """For each facet, its commonest values. Statuses count retired records too."""
        if self.search == Search(public=self.search.public):
            with connection.cursor() as cursor:
                cursor.execute(_KEPT, {"kinds": list(FACETS), "public": self.search.public, "most": most})
                counted = cursor.fetchall()
        else:
            sample = (facets for _pk, facets in self._sample[: min(_SAMPLED, MOST) if self._are_many else MOST])
            each = (facets.split("\n") if self._listed(facets) else _RETIRED.findall(facets) for facets in sample)
            counted = sorted(Counter(chain.from_iterable(each)).items(), key=lambda pair: (-pair[1], pair[0]))
        counts: Counts = {}
        for facet, count in counted:
            kind, _colon, value = facet.partition(":")
            if len(values := counts.setdefault(kind, [])) < most or kind in ("letter", "period"):
                values.append((value, count))
        return counts


def _with_facets(entries: QuerySet[Any]) -> list[tuple[int, str]]:
    """One text is read much faster than an array."""
    lines = Func(F("facets"), Value("\n"), function="array_to_string", output_field=TextField())
    return list(entries.values_list("pk", lines))
