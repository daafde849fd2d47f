"""A tree taken apart into rows, and put together again.

A row's `remainder` is its element as JsonML, less what its columns hold and less the elements that have rows of
their own. Each of those leaves its `position` behind in its place.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from authority.eac.tree import Json, Node

from .tables import ENTRY_TABLES, IDENTITIES, RECORD, Columns, Table

_TABLE_OF = {name: table for table in ENTRY_TABLES for name in table.elements}


@dataclass(slots=True)
class Row:
    table: Table
    position: int
    identity: int | None  # the position of the identity that it belongs to
    columns: Columns


def split(tree: Node) -> list[Row]:
    """The record's own row, then its entries in document order."""
    rows: list[Row] = []

    def add(node: Node, table: Table, identity: int | None) -> int:
        row = Row(table, len(rows), identity, table.derives(node))
        rows.append(row)
        if table is RECORD or table is IDENTITIES:
            remainder = frame(node, row.position if table is IDENTITIES else None)
        else:
            remainder = node.to_json()
        for column, path in table.holds.items():
            row.columns[column] = (value := node.read(path)) and _take(remainder, path, value)
        row.columns["remainder"] = remainder
        return row.position

    def frame(node: Node, identity: int | None) -> Json:
        framed: Json = [node.name, dict(node.attributes)]
        for item in node.content:
            if isinstance(item, str):
                framed.append(item)
            else:
                table = _TABLE_OF.get(item.name)
                framed.append(add(item, table, identity) if table else frame(item, identity))
        return framed

    add(tree, RECORD, None)
    return rows


def restore(table: Table, remainder: Json, values: Iterable[str]) -> Json:
    """A row's remainder with the values of its `holds` columns put back."""
    for path, value in zip(table.holds.values(), values, strict=True):
        if value:
            element, attribute = _locate(remainder, path)
            if attribute:
                element[1].setdefault(attribute, value)
            elif len(element) == 2:
                element.append(value)
    return remainder


def assemble(rows: Mapping[int, Json]) -> Node:
    """The tree, from restored rows by position."""

    def node(data: Json) -> Node:
        content = [c if isinstance(c, str) else node(rows[c] if isinstance(c, int) else c) for c in data[2:]]
        return Node(data[0], data[1], content)

    return node(rows[0])


def _take(remainder: Json, path: str, value: str) -> str:
    """Move a value out of the JSON. One spelt with other whitespace stays there too, so that it returns as it came."""
    element, attribute = _locate(remainder, path)
    if attribute and element[1][attribute] == value:
        del element[1][attribute]
    elif not attribute and element[2:] == [value]:
        del element[2:]
    return value


def _locate(element: Json, path: str) -> tuple[Json, str]:
    steps, attribute = _parts_of(path)
    for step in steps:
        for child in element:
            if isinstance(child, list) and child[0] == step:
                element = child
                break
        else:
            raise LookupError(f"The stored <{element[0]}> lacks its <{step}>.")
    return element, attribute


@cache
def _parts_of(path: str) -> tuple[list[str], str]:
    steps, _, attribute = path.partition("@")
    return [step for step in steps.split("/") if step], attribute
