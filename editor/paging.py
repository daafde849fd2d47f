from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet

from authority.search.planning import keys_between


def page_of(rows: QuerySet[Any], number: str | None, size: int = 50, *, count: int | None = None) -> "Page[Any]":
    """For lists that grow with the records."""
    count = rows.count() if count is None else count
    page: Page[Any] = Paginator(range(count), size).get_page(number)
    keys = keys_between(rows, max(page.start_index() - 1, 0), page.end_index(), count)
    page.object_list = list(rows.filter(pk__in=keys))
    return page
