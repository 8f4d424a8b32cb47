"""Recognises an export with one order per row, whose rows are not lines."""

import re

from carousel_throughput.order_files.column_names import ItemName, item_name, item_names, squashed
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.wording import quoted

# Description 2 goes on with the same item.
_COUNTER = re.compile(
    r"(?<!ion|ung|ing)(?<!ion |ung |ing )#?\d+(?:st|nd|rd|th)?|(?<=[ _])[A-Z]$"
    r"|(?i:^(?:first|second|third|erste[rs]|zweite[rs]|premier|deuxième|eerste|tweede)\b)"
)
_PLURAL = re.compile(r"(?i)^(?:number|no\.?|#) of |(?:s|en|[ _]?list)$")
_LINE_WORDS = ("line", "orderline", "pos", "position")
_BASKETS = ("basket", "cart", "warenkorb", "panier")
_LIST = re.compile(r"[,;|\n]| [+/] ")
_COUNT = re.compile(r"\d\d?")
_CODE = re.compile(r"[A-Za-z-]*+\d[\w-]*+(?<=..)")
_MARK = re.compile(r"(?i)(?P<none>|0|0\.0|false|f|no?|\?)|\d\d?(?:\.0)?|true|[txy]|yes")


def refuse_one_order_per_row(layout: Layout) -> None:
    numbers = layout.values(layout.column)
    if len(set(numbers)) < len(numbers):
        return
    if finding := _further_items(layout, len(numbers)) or _column_for_each_product(layout):
        raise refusal(
            f"The file seems to have one order per row: {finding}. Export it with a row for each "
            "order line."
        )


def _further_items(layout: Layout, orders: int) -> str | None:
    """They stand under Item 1, Item 2 and so on, in one cell, or past the last header."""
    first_of_name: dict[str, list[str]] = {}
    has_item_column = bool(item_names(layout.header))
    for column, name in layout.header.items():
        stem = _COUNTER.sub("", name)
        is_item = item_name(stem) > ItemName.VAGUE or squashed(stem) in _LINE_WORDS
        if (
            not (is_item or _is_plural(stem))
            or not 0 < len(values := layout.values(column)) <= orders
        ):
            continue
        further = _lists_among(values)
        if not is_item:
            further += filter(_LIST.search, values)
            if not has_item_column and len({value.count(" ") for value in values}) > 1:
                further += [value for value in values if " " in value]
            if not has_item_column and all(map(_COUNT.fullmatch, values)):
                further += [value for value in values if value != "1"]
        if column == max(layout.header):
            further += layout.values(column + 1)
        if first_of_name.setdefault(squashed(stem), values) != values or len(further) > orders / 10:
            return f"{quoted(name)} stands for further items"
    return None


def _is_plural(name: str) -> bool:
    singular = _PLURAL.sub("", name)
    return item_name(singular) > ItemName.VAGUE or squashed(singular) in _LINE_WORDS + _BASKETS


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


def _column_for_each_product(layout: Layout) -> str | None:
    """Most columns hold only ticks or small quantities, and many of their cells say none."""
    if item_names(layout.header):
        return None
    columns = ([_MARK.fullmatch(row.get(c, "")) for row in layout.rows] for c in layout.header)
    marks = [[mark["none"] is None for mark in column if mark] for column in columns if all(column)]
    ticked = sum(map(any, marks))
    is_matrix = ticked >= 3 and 2 * len(marks) > len(layout.header)
    is_sparse = sum(map(sum, marks)) <= 0.75 * ticked * len(layout.rows)
    return "it has a column for each product" if is_matrix and is_sparse else None
