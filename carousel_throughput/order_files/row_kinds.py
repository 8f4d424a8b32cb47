"""Tells order lines from the other rows that reports print between and below them."""

from collections import Counter
from enum import StrEnum, auto
from statistics import median_high

from carousel_throughput.order_files import cell_kinds
from carousel_throughput.order_files.cell_kinds import is_code, mentions_total, shape
from carousel_throughput.order_files.items import Items
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.order_numbers import order_number
from carousel_throughput.order_files.table import Cells


class RowKind(StrEnum):
    """From UNNUMBERED on, the value is the warning for rows of that kind."""

    LINE = auto()
    UNNUMBERED_LINE = auto()
    BLANK = auto()
    UNNUMBERED = "Left out {rows} without an order number {where}."
    REPEATED_HEADER = "Left out {rows} repeating the header {where}."
    TOTAL_OR_NOTE = "Left out {rows} with a total, title or note {where}."
    NO_ITEM = "Left out {rows} with no item, such as an order's heading or summary {where}."
    DOUBTFUL_LINE = "Counted {rows} unlike the other order lines {where}."


class RowJudge:
    """Learns from the head of the table what its lines look like."""

    def __init__(self, layout: Layout, items: Items) -> None:
        self._layout, self._items = layout, items
        self._order_name = layout.header.get(layout.column, "").casefold()
        self._header_names = {name.casefold() for name in layout.header.values()}
        self._titles = layout.head.rows[: layout.top]
        numbered = [row for row in layout.rows if layout.column in row]
        lines = [row for row in numbered if items.named_in(row) is not False] or numbered
        self._usual_filled = median_high([*map(len, lines)] or [1])
        # A cell that stands alone among wider rows is a heading, whose shape must not seem usual.
        lines = [row for row in lines if len(row) > 1 or self._usual_filled == 1]
        numbers = [order_number(row[layout.column])[0] for row in lines] or [""]
        shapes = Counter(map(shape, numbers))
        self._usual_shapes = {form for form, n in shapes.items() if n > max(1, len(lines) / 10)}
        codes = sum(cell_kinds.has_digit(n) and self.is_plain_number(n) for n in numbers)
        self._mostly_codes = 2 * codes > len(numbers)
        self._usual_spaces = median_high(number.count(" ") for number in numbers)
        self.shortest = median_high(map(len, numbers)) - 1
        """A shorter order number may be the count in a footer."""
        filled = Counter(column for row in lines for column in row if column != layout.column)
        nearly_always = 0.9 * max(filled.values(), default=0) - 1
        usual = [c for c in sorted(filled) if filled[c] >= nearly_always and self._usual_filled > 1]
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
        plain, names_item = self.is_plain_number(number), self._items.named_in(cells)
        if not plain and self._is_header(cells, number):
            return RowKind.REPEATED_HEADER
        if not (number and names_item) and self._layout.is_group_heading(cells):
            return RowKind.TOTAL_OR_NOTE
        beside = [cell for column, cell in cells.items() if column != self._layout.column]
        words = [*filter(cell_kinds.has_letter, beside)]
        labelled_total = bool(words) and all(map(cell_kinds.is_total_label, words))
        sparse, short = len(cells) < self._usual_filled, len(number) < self.shortest
        is_counted_phrase = (
            number and short and sparse and len(cells) == 2 and " " in "".join(words)
        )
        if (
            cells in self._titles
            or is_counted_phrase
            or (labelled_total and (sparse or short or not number))
            or (number and not plain and (names_item is False or self._is_note(cells, number)))
        ):
            return RowKind.TOTAL_OR_NOTE
        if not number:
            fills_a_line = words or len(cells) >= min(2, self._usual_filled - 1)
            is_line = fills_a_line if names_item is None else names_item
            return RowKind.UNNUMBERED_LINE if is_line else RowKind.UNNUMBERED
        if names_item is False:
            return RowKind.NO_ITEM
        half_empty = not names_item and 2 * len(cells) <= self._usual_filled
        odd = (half_empty or labelled_total) if plain else self._mostly_codes
        return RowKind.DOUBTFUL_LINE if odd else RowKind.LINE

    def _is_header(self, cells: Cells, number: str) -> bool:
        names = sum(cell.casefold() in self._header_names for cell in cells.values())
        is_order_name = bool(number) and number.casefold() == self._order_name
        return is_order_name or names > max(1, len(cells) / 2)

    def _is_note(self, cells: Cells, number: str) -> bool:
        """For a row whose order number is unlike the others."""
        is_prose = number.count(" ") > self._usual_spaces or ":" in number
        sparse, lone = len(cells) < self._usual_filled, len(cells) == 1
        signs = is_prose + self._mostly_codes + (sparse and lone)
        return mentions_total(number) or (signs >= 2 and (sparse or lone))
