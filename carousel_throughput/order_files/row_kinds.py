"""Tells order lines from the other rows that reports print between and below them."""

from collections import Counter
from enum import Enum
from statistics import median_high

from carousel_throughput.order_files.cell_kinds import (
    has_digit,
    has_letter,
    is_code,
    is_total_label,
    mentions_total,
    shape,
)
from carousel_throughput.order_files.items import Items
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.order_numbers import order_number
from carousel_throughput.order_files.table import Cells


class RowKind(Enum):
    """Each value that is text is the warning for rows of that kind."""

    LINE = 1
    UNNUMBERED_LINE = 2
    BLANK = 3
    UNNUMBERED = "Left out {rows} without an order number {where}."
    REPEATED_HEADER = "Left out {rows} repeating the header {where}."
    TOTAL_OR_NOTE = "Left out {rows} with a total, title or note {where}."
    NO_ITEM = "Left out {rows} with no item, such as an order's heading or summary {where}."
    DOUBTFUL_LINE = "Counted {rows} unlike the other order lines {where}."


class RowJudge:
    """Learns from the head of the table what its lines look like."""

    def __init__(self, layout: Layout, items: Items) -> None:
        self._column, self._items = layout.column, items
        self._order_name = layout.header.get(layout.column, "").casefold()
        self._header_names = {name.casefold() for name in layout.header.values()}
        self._titles = layout.head.rows[: layout.start - layout.has_header]
        numbered = [row for row in layout.head.rows[layout.start :] if layout.column in row]
        lines = [row for row in numbered if items.named_in(row) is not False] or numbered
        self._usual_filled = median_high([*map(len, lines)] or [1])
        numbers = [order_number(row[layout.column])[0] for row in lines] or [""]
        shapes = Counter(map(shape, numbers))
        self._usual_shapes = {form for form, n in shapes.items() if n > max(1, len(lines) / 10)}
        regular = (is_code(n) or (has_digit(n) and shape(n) in self._usual_shapes) for n in numbers)
        self._mostly_codes = 2 * sum(regular) > len(numbers)
        self._usual_spaces = median_high(number.count(" ") for number in numbers)
        self.shortest = median_high(map(len, numbers)) - 1
        """A shorter order number may be the count in a footer."""
        filled = Counter(column for row in lines for column in row if column != layout.column)
        nearly_always = 0.9 * max(filled.values(), default=0) - 1
        usual = sorted(
            c for c, n in filled.items() if n >= nearly_always and self._usual_filled > 1
        )
        self.witness = (items.columns or usual or [layout.column])[0]
        """A second column that lines fill. Totals and notes leave it empty or label it."""

    def is_plain_number(self, number: str) -> bool:
        """Whether the order number is like the others."""
        if number.casefold() == self._order_name:
            return False
        if is_code(number):
            return ":" not in number
        return bool(number) and shape(number) in self._usual_shapes and not mentions_total(number)

    def kind(self, cells: Cells, number: str) -> RowKind:
        if not any(letter.isalnum() for cell in cells.values() for letter in cell):
            return RowKind.BLANK
        if number and number.casefold() == self._order_name:
            return RowKind.REPEATED_HEADER
        plain = self.is_plain_number(number)
        if not plain:
            names = sum(cell.casefold() in self._header_names for cell in cells.values())
            if names > max(1, len(cells) / 2):
                return RowKind.DOUBTFUL_LINE if number else RowKind.REPEATED_HEADER
        words = [cell for at, cell in cells.items() if at != self._column and has_letter(cell)]
        labelled_total = bool(words) and all(map(is_total_label, words))
        names_item = self._items.named_in(cells)
        sparse, short = len(cells) < self._usual_filled, len(number) < self.shortest
        if (
            cells in self._titles
            or (mentions_total(number) and not is_code(number))
            or (labelled_total and (sparse or short or not number))
            or (number and not plain and self._is_note(number, cells, names_item))
            or (short and number and sparse and len(cells) == 2 and " " in "".join(words))
        ):
            return RowKind.TOTAL_OR_NOTE
        if not number:
            is_line = (words or len(cells) > 1) if names_item is None else names_item
            return RowKind.UNNUMBERED_LINE if is_line else RowKind.UNNUMBERED
        if names_item is False:
            return RowKind.NO_ITEM
        half_empty = not names_item and 2 * len(cells) <= self._usual_filled
        odd = (half_empty or labelled_total) if plain else self._mostly_codes
        return RowKind.DOUBTFUL_LINE if odd else RowKind.LINE

    def _is_note(self, number: str, cells: Cells, names_item: bool | None) -> bool:
        """For a row whose order number is unlike the others."""
        is_prose = number.count(" ") > self._usual_spaces or ":" in number
        sparse, lone = len(cells) < self._usual_filled, len(cells) == 1
        signs = is_prose + self._mostly_codes + (sparse and lone)
        return names_item is False or (signs >= 2 and (sparse or lone))
