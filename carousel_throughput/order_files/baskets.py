"""Recognises an export with one order per row, whose rows are not lines."""

import re
from collections import Counter

from carousel_throughput.order_files.column_names import ItemName, item_name, item_names, squashed
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.wording import quoted

# Not the 2 of Description 2 or Bezeichnung 2, which goes on with the same item.
_COUNTER = re.compile(
    r"(?<!ion|ung|ing)(?<!ion |ung |ing )#?\d+(?:st|nd|rd|th)?|(?<=[ _])[A-Z]$"
    r"|(?i:^(?:first|second|third|erste[rs]|zweite[rs]|premier|deuxième|eerste|tweede)\b)"
)
_PLURAL = re.compile(r"(?i)^(?:number|no\.?|#) of |(?:s|en|[ _]?list)$")
_BASKET = re.compile(r"(?i)basket|cart|warenkorb|panier")
_LINE_WORDS = ("line", "orderline", "pos", "position")
_LIST = re.compile(r"[,;|\n]| [+/] ")
_COUNT = re.compile(r"\d\d?")
_CODE = re.compile(r"[A-Za-z-]*+\d[\w-]*+(?<=..)")
_MARK = re.compile(r"(?i)(?P<none>0|0\.0|false|f|no?|\?)|\d\d?(?:\.0)?|true|[txy]|yes")


def refuse_one_order_per_row(layout: Layout) -> None:
    numbers = layout.values(layout.column)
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
    has_item_column = bool(item_names(layout.header))
    for column, name in layout.header.items():
        stem = "Items" if _BASKET.fullmatch(name) else _COUNTER.sub("", name)
        values = layout.values(column) if _names_items(stem, _PLURAL.sub("", stem)) else []
        if not 0 < len(values) <= orders:
            continue
        further = _lists_among(values)
        if not _names_items(stem):
            further += filter(_LIST.search, values)
            further += [] if has_item_column else _words_or_counts_among(values)
        if column == max(layout.header):
            further += layout.values(column + 1)
        if first_of_name.setdefault(squashed(stem), values) != values or len(further) > orders / 10:
            return f"{quoted(name)} stands for further items"
    return None


def _names_items(*names: str) -> bool:
    return any(item_name(name) > ItemName.VAGUE or squashed(name) in _LINE_WORDS for name in names)


def _words_or_counts_among(values: list[str]) -> list[str]:
    """Under a plural such as Items, each word is an item and a small number counts them."""
    sizes = [int(v) if _COUNT.fullmatch(v) else len(v.split()) for v in values]
    return [v for v, size in zip(values, sizes, strict=True) if size > min(sizes)]


def _lists_among(values: list[str]) -> list[str]:
    """Not "Bolt, zinc": a list has brackets, codes, or later parts that are items elsewhere."""
    has_separator = any(map(_LIST.search, values))
    lists = [_LIST.split(value) if has_separator else value.split() for value in values]
    lists = [[part.strip(" []'\"") for part in parts] for parts in lists]
    firsts = {parts[0] for parts in lists}
    # A code may have spaces in it, but then all have equally many.
    if not has_separator and len(set(map(len, lists))) == 1:
        return []
    return [
        value
        for value, (first, *later) in zip(values, lists, strict=True)
        if later
        and (
            value[0] + value[-1] == "[]"
            or firsts.issuperset(later)
            or all(map(_CODE.fullmatch, [first, *later]))
        )
    ]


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
