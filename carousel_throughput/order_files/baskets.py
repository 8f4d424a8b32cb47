"""Recognises an export with one order per row, whose rows are not lines."""

import re

from carousel_throughput.order_files.column_names import ItemName, item_name, squashed
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.wording import quoted

_COUNTER = re.compile(r"#?\d+|(?<=[ _])[A-Z]$")
_PLURAL = re.compile(r"(?i)(?:s|en|[ _]?list)$")
_LIST = re.compile(r"[,;|\n]")
_CODE = r"[A-Za-z-]*+\d[\w-]++"
_PLAIN_LIST = re.compile(rf"(?:{_CODE} ?[,;|\n] ?)+{_CODE}|\[[^],]*+,[^]]*+]")


def refuse_one_order_per_row(layout: Layout) -> None:
    """Its items stand under Item 1, Item 2 and so on, in one cell, or past the last header."""
    numbers = layout.head.values(layout.column, layout.start)
    if len(set(numbers)) < len(numbers):
        return
    first_of_name: dict[str, list[str]] = {}
    for column, name in layout.header.items():
        values = layout.head.values(column, layout.start)
        stem = _COUNTER.sub("", name)
        is_plural = not item_name(stem) and item_name(_PLURAL.sub("", stem)) > ItemName.VAGUE
        is_item = item_name(stem) > ItemName.VAGUE or squashed(stem) in ("line", "position")
        if not ((is_plural or is_item) and 0 < len(values) <= len(numbers)):
            continue
        further = [*filter(_LIST.search, values)] if is_plural else _lists_among(values)
        if column == max(layout.header):
            further += layout.head.values(column + 1, layout.start)
        is_sequel = first_of_name.setdefault(squashed(stem), values) != values
        if is_sequel or len(further) > len(numbers) / 10:
            raise OrderFileError(
                f"The file seems to have one order per row: {quoted(name)} holds further items. "
                "Export it with a row for each order line."
            )


def _lists_among(values: list[str]) -> list[str]:
    """Not "Bolt, zinc": a list has codes, brackets, or a later part that is an item elsewhere."""
    parts = {value: [part.strip(" []'\"") for part in _LIST.split(value)] for value in values}
    firsts = {first for first, *_ in parts.values()}
    return [v for v in values if _PLAIN_LIST.fullmatch(v) or firsts.intersection(parts[v][1:])]
