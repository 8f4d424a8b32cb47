"""Recognises an export with one order per row, whose rows are not lines."""

import re
from collections import Counter
from collections.abc import Callable

from carousel_throughput.order_files.columns.cell_kinds import has_digit, shape
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.names import ItemName, item_name, item_names, squashed
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.wording import quoted

# Not the 2 of Description 2 or Bezeichnung 2, which goes on with the same item.
_COUNTER = re.compile(
    r"(?<!ption|hnung)(?<!ption |hnung )#?\d+(?:st|nd|rd|th)?|(?<=[ _])[A-Z]$"
    r"|(?i:^(?:first|second|third|erste[rs]|zweite[rs]|premier|deuxième|eerste|tweede)\b)"
)
_PLURAL = re.compile(r"(?i)^(?:number|no\.?|#) of |(?:s|en|[ _]?list|s ordered| details)$")
_BASKET = re.compile(r"(?i)basket|cart|warenkorb|panier")
_LINE_WORDS = ("line", "orderline", "pos", "position")
_LIST = re.compile(r"[,;|\n]| [+/] ")
_CODE = r"[A-Za-z-]*+\d[\w-]*+(?<=\S\S)"
_PLAIN_LIST = re.compile(rf"(?:{_CODE} ?(?:[,;|\n]|[+/] ) ?)+{_CODE}|\[[^],]*+,[^]]*+]")
_MARK = re.compile(r"(?i)(?P<none>0|0\.0|false|f|no?|\?)|\d\d?(?:\.0)?|true|[txy]|yes")


def refuse_one_order_per_row(layout: Layout) -> None:
    numbers = layout.values(layout.order_column)
    if len(set(numbers)) < len(numbers):
        return
    orders = len(numbers)
    if finding := _further_items(layout, orders) or _column_for_each_product(layout, orders):
        raise refusal(
            f"The file seems to have one order per row: {finding}. Export it with a row for each "
            "order line."
        )


def _further_items(layout: Layout, orders: int) -> str | None:
    """They stand under Item 1, Item 2 and so on, in one cell, or past the last header."""
    first_of_name: dict[str, list[str]] = {}
    has_item_column = max(item_names(layout.header).values(), default=0) > ItemName.VAGUE
    for column, name in layout.header.items():
        stem = "Items" if _BASKET.fullmatch(name) else _COUNTER.sub("", name)
        values = layout.values(column) if _names_items(stem, _PLURAL.sub("", stem)) else []
        if not 0 < len(values) <= orders:
            continue
        further = _lists_among(values)
        if not (_names_items(stem) or has_item_column):
            further += [*filter(_LIST.search, values), *_above_fewest(values, _count_of_items)]
        if column == max(layout.header):
            further += layout.values(column + 1)
        if first_of_name.setdefault(squashed(stem), values) != values or len(further) > orders / 10:
            return f"{quoted(name)} stands for further items"
    return None


def _names_items(*names: str) -> bool:
    return any(item_name(name) > ItemName.VAGUE or squashed(name) in _LINE_WORDS for name in names)


def _count_of_items(cell: str) -> int:
    """Under a plural such as Items, a small number counts them, and any other word is one."""
    return int(cell) if len(cell) < 3 and cell.isdecimal() else len(cell.split())


def _lists_among(values: list[str]) -> list[str]:
    """Not "Bolt, zinc": a list has brackets, codes, or a later part that is an item elsewhere."""
    parts = {value: [part.strip(" []'\"") for part in _LIST.split(value)] for value in values}
    firsts = {first for first, *_ in parts.values()}
    lists = [v for v in values if _PLAIN_LIST.fullmatch(v) or firsts.intersection(parts[v][1:])]
    # Spaces part only codes of one shape, and only if the cells differ in how many they hold.
    shapes = {shape(word) for value in values for word in value.split()}
    is_one_series = len(shapes) == 1 and has_digit(values[0])
    return lists + (_above_fewest(values, lambda v: len(v.split())) if is_one_series else [])


def _above_fewest(values: list[str], count: Callable[[str], int]) -> list[str]:
    fewest = min(map(count, values))
    return [value for value in values if count(value) > fewest]


def _column_for_each_product(layout: Layout, orders: int) -> str | None:
    """Most columns hold only ticks or small quantities, and many of their cells say none."""
    if item_names(layout.header) or orders < len(layout.rows) - 1:
        return None
    cells = [(column, _MARK.fullmatch(cell)) for row in layout.rows for column, cell in row.items()]
    others = {column for column, mark in cells if not mark}
    ticks = Counter(c for c, mark in cells if mark and c not in others and not mark["none"])
    is_matrix = len(ticks) >= 3 and 2 * len(others) < len(layout.header)
    is_sparse = ticks.total() <= 0.75 * len(ticks) * orders
    return "it has a column for each product" if is_matrix and is_sparse else None
