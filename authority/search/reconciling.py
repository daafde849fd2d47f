"""The records that a name from elsewhere may mean: found as a search finds them, and scored as duplicates are."""

from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Q, QuerySet

from authority.eac import identifiers, likeness
from authority.eac.likeness import Likeness, Profile
from authority.models import Identifier, Listed, PublicRecord

from . import duplicates
from .listing import Listing
from .query import Search

_LOOKED_AT = 30


@dataclass(frozen=True)
class Candidate:
    record: Listed
    score: float  # from 0 to 1
    likeness: Likeness
    certain: bool  # it needs no person's confirmation, unless another is certain too


def candidates(records: QuerySet[Any], asked: Profile, types: set[str]) -> list[Candidate]:
    """The best first, among `records`: Records or PublicRecords. The name may be an identifier."""
    public, name = records.model is PublicRecord, asked.names[0]
    known = Identifier.objects.filter(Q(public=True) if public else Q(), rank__lt=identifiers.SAME_AS)
    marks = {identifiers.spelling(name), identifiers.address_of(name), *asked.identifiers}
    identified = set(known.filter(value__in=marks).values_list("record", flat=True)[:_LOOKED_AT])
    search = Search(name, tuple(f"type:{kind}" for kind in types if len(types) == 1), public)
    named = {record.pk for record in Listing(search)[:_LOOKED_AT]} & {*search.named} if search.words else set()
    profiles = duplicates.profiles(identified | named | duplicates.near(asked, public=public), public=public)
    scored = []
    for pk, record in records.in_bulk(profiles).items():
        alike = likeness.compare(replace(asked, entity_type=record.entity_type), profiles[pk])
        same = likeness.same_words(*alike.names)
        # Short of being likely the same, a like name is still worth showing. Only the very same words score highest.
        score = (
            1.0
            if pk in identified
            else min(max(alike.score, alike.name_score / 2, 0.1 * (pk in named)), 1 if same else 0.89)
        )
        if score and (not types or record.entity_type in types):
            scored.append(
                Candidate(record, score, alike, pk in identified or (same and alike.score >= likeness.LIKELY))
            )
    return sorted(scored, key=lambda one: (-one.score, one.record.sort_key))
