"""Tells order lines from the other rows that reports print between and below them."""

from collections import Counter
from enum import Enum, auto
from statistics import median_high

from carousel_throughput.order_files.cell_kinds import (
    has_letter,
    is_code,
    is_total_label,
    mentions_total,
    shape,
)
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.order_numbers import order_number
from carousel_throughput.order_files.table import Cells


class RowKind(Enum):
    LINE = auto()
    DOUBTFUL_LINE = auto()
    UNNUMBERED = auto()
    REPEATED_HEADER = auto()
    TOTAL_OR_NOTE = auto()
    BLANK = auto()


class RowJudge:
    """Learns from the head of the table what its lines look like."""

    def __init__(self, layout: Layout) -> None:
        self._column = layout.column
        self._order_name = layout.header.get(layout.column, "").casefold()
        self._header_names = {name.casefold() for name in layout.header.values()}
        self._titles = layout.head.rows[: layout.start - layout.has_header]
        lines = [row for row in layout.head.rows[layout.start :] if layout.column in row]
        self._usual_filled = median_high(map(len, lines)) if lines else 1
        numbers = [order_number(row[layout.column])[0] for row in lines]
        self._mostly_codes = 2 * sum(map(is_code, numbers)) > len(numbers)
        shapes = Counter(map(shape, numbers))
        self._usual_shapes = {form for form, n in shapes.items() if n > max(1, len(lines) / 10)}
        filled = Counter(column for row in lines for column in row if column != layout.column)
        nearly_always = 0.9 * max(filled.values(), default=0) - 1
        self.witness = min(
            (column for column, count in filled.items() if count >= nearly_always),
            default=layout.column,
        )
        """A second column that lines fill. Totals and notes leave it empty or label it."""
        if self._usual_filled == 1:
            self.witness = layout.column

    def is_plain_number(self, number: str) -> bool:
        """Whether the order number gives no reason to look at the rest of its row."""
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
        if not self.is_plain_number(number):
            names = sum(cell.casefold() in self._header_names for cell in cells.values())
            if names > max(1, len(cells) / 2):
                return RowKind.DOUBTFUL_LINE if number else RowKind.REPEATED_HEADER
        if cells in self._titles or (mentions_total(number) and not is_code(number)):
            return RowKind.TOTAL_OR_NOTE
        words = [
            cell for column, cell in cells.items() if column != self._column and has_letter(cell)
        ]
        labelled_total = bool(words) and all(map(is_total_label, words))
        sparse = len(cells) < self._usual_filled
        if labelled_total and (sparse or not number):
            return RowKind.TOTAL_OR_NOTE
        if not number:
            return RowKind.UNNUMBERED
        if self.is_plain_number(number):
            half_empty = 2 * len(cells) <= self._usual_filled
            return RowKind.DOUBTFUL_LINE if half_empty or labelled_total else RowKind.LINE
        lone = sparse and len(cells) == 1
        is_prose = " " in number or ":" in number
        if (lone and (is_prose or self._mostly_codes)) or (
            self._mostly_codes and is_prose and (sparse or len(cells) == 1)
        ):
            return RowKind.TOTAL_OR_NOTE
        return RowKind.DOUBTFUL_LINE if self._mostly_codes else RowKind.LINE
