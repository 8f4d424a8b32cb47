"""Tells order lines from the other rows that reports print between and below them."""

import re
from collections import Counter
from enum import IntEnum, auto
from functools import lru_cache
from itertools import filterfalse
from statistics import median_high, mode

import solver
from carousel_throughput.order_files.columns import cell_kinds
from carousel_throughput.order_files.columns.cell_kinds import is_code, mentions_total, shape
from carousel_throughput.order_files.columns.items import Items, is_item
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.order_numbers import (
    CLEAN_NUMBER,
    are_clean,
    order_number,
    tidied,
)
from carousel_throughput.order_files.formats.table import PADDING, Block, Cells, filled_cells
from carousel_throughput.order_files.lines.column import ColumnBuilder
from carousel_throughput.order_files.wording import Finding, Notes

_LETTER_OR_DIGIT = re.compile(r"[^\W_]")
_MISSHAPEN = Finding(
    "uneven_rows",
    "Counted {rows} with more or fewer cells than the table has columns {where}. A separator or "
    "line break outside quotes may have moved the order number.",
)


class RowKind(IntEnum):
    """The kinds up to DOUBTFUL_LINE are lines with a number of their own."""

    LINE = 0
    DOUBTFUL_LINE = auto()
    UNNUMBERED_LINE = auto()  # which may continue the order above
    UNNUMBERED = auto()
    NO_ITEM = auto()
    TOTAL_OR_NOTE = auto()
    REPEATED_HEADER = auto()
    RULED_LINE = auto()
    EMPTY = auto()


class RowJudge:
    """Learns from the head of the table what its lines look like.

    A row with a usual order number and an item is a line, so only the others are read whole.
    Of each of those, `examples` gets a telling cell, and `stand_ins` the title that names its item
    where the code is missing.
    """

    def __init__(self, layout: Layout, items: Items, notes: Notes, of_orders: bool) -> None:
        self._layout, self._items, self._notes, self._of_orders = layout, items, notes, of_orders
        self.examples, self.stand_ins = ColumnBuilder(), ColumnBuilder()
        self._order_name = layout.header.get(layout.order_column, "").casefold()
        self._header_names = {name.casefold() for name in layout.header.values()}
        self._titles = layout.head.rows[: layout.top]
        numbered = [row for row in layout.rows if layout.order_column in row]
        lines = [row for row in numbered if items.named_in(row) is not False] or numbered
        self._usual_filled = median_high([*map(len, lines)] or [1])
        # A cell that stands alone among wider rows is a heading, whose shape must not seem usual.
        lines = [row for row in lines if len(row) > 1 or self._usual_filled == 1]
        numbers = [order_number(row[layout.order_column]) for row in lines] or [""]
        shapes = Counter(map(shape, numbers))
        self._usual_shapes = {form for form, n in shapes.items() if n > max(1, len(lines) / 10)}
        codes = sum(cell_kinds.has_digit(n) and self._is_plain_number(n) for n in numbers)
        self._mostly_codes = 2 * codes > len(numbers)
        self._usual_spaces = median_high(number.count(" ") for number in numbers)
        self._shortest = median_high(map(len, numbers)) - 1
        """A shorter order number may be the count in a footer."""
        self.witness = items.best if items.columns else self._usual_column(lines)
        """A second column that lines fill. Totals and notes leave it empty or label it."""
        self._is_item = lru_cache(2**15)(lambda cell: is_item(cell.strip(PADDING)))
        self._width = layout.head.lengths[layout.top]
        # Some programs leave out the empty cells at the end of a row.
        self._short_is_odd = mode(layout.head.lengths[layout.start :]) == self._width

    def kinds(self, block: Block) -> bytearray:
        """The `RowKind` of each row."""
        witnesses = block.cells(self.witness)
        numbers = block.cells(self._layout.order_column) if self._of_orders else witnesses
        odd_numbers = self._odd_numbers(set(numbers))
        odd_items = set(filterfalse(self._is_item, filterfalse(str.isdecimal, witnesses)))
        kinds, examples, titles = bytearray(len(numbers)), [""] * len(numbers), [""] * len(numbers)
        for at, cell in enumerate(numbers if odd_numbers or odd_items else ()):
            if cell in odd_numbers or witnesses[at] in odd_items:
                solver.checkpoint()
                cells, number = filled_cells(block.rows[at]), order_number(cell)
                kinds[at] = self._kind(cells, number)
                examples[at] = number or next(iter(cells.values()), "")
                names = (cells.get(column, "") for column in self._items.columns[1:])
                titles[at] = next(filter(tidied, names), "")
        self.examples.extend(examples)
        self.stand_ins.extend(titles)
        if self._width:
            self._report_uneven_lines(block, kinds, self._width)
        return kinds

    def _report_uneven_lines(self, block: Block, kinds: bytearray, width: int) -> None:
        for at, row in block.uneven(width):
            is_odd = filled_cells(row[width:]) if len(row) > width else self._short_is_odd
            if is_odd and kinds[at] <= RowKind.DOUBTFUL_LINE:
                self._notes.add_rows(_MISSHAPEN, block.numbers[at])

    def _usual_column(self, lines: list[Cells]) -> int:
        """The first that nearly all lines fill beside their order number, if they fill another."""
        order = self._layout.order_column
        filled = Counter(column for row in lines for column in row if column != order)
        if not filled or self._usual_filled == 1:
            return max(0, order)
        return min(column for column in filled if filled[column] >= 0.9 * max(filled.values()) - 1)

    def _odd_numbers(self, cells: set[str]) -> set[str]:
        """Those of the cells whose rows must be read whole."""
        if not self._of_orders:
            return set(filterfalse(cell_kinds.has_digit, cells))
        if are_clean(cells) and min(map(len, cells)) >= self._shortest:
            return cells & {self._layout.header.get(self._layout.order_column, "")}
        return set(filterfalse(self._is_usual, cells))

    def _is_usual(self, cell: str) -> bool:
        if CLEAN_NUMBER.fullmatch(cell):
            return len(cell) >= self._shortest and cell.casefold() != self._order_name
        return self._is_plain_number(order_number(cell))

    def _is_plain_number(self, number: str) -> bool:
        """Whether the order number is like the others."""
        if number.casefold() == self._order_name:
            return False
        if is_code(number):
            return ":" not in number
        return bool(number) and shape(number) in self._usual_shapes and not mentions_total(number)

    def _kind(self, cells: Cells, number: str) -> RowKind:
        if not any(map(_LETTER_OR_DIGIT.search, cells.values())):
            return RowKind.RULED_LINE if cells else RowKind.EMPTY
        plain, names_item = self._is_plain_number(number), self._items.named_in(cells)
        if not plain and self._is_header(cells, number):
            return RowKind.REPEATED_HEADER
        if not self._of_orders:
            is_note = len(cells) == 1 or cell_kinds.is_total_label(next(iter(cells.values())))
            return RowKind.TOTAL_OR_NOTE if is_note else RowKind.LINE
        if not (number and names_item) and self._layout.is_group_heading(cells):
            return RowKind.TOTAL_OR_NOTE
        beside = [cell for column, cell in cells.items() if column != self._layout.order_column]
        words = [*filter(cell_kinds.has_letter, beside)]
        labelled_total = bool(words) and all(map(cell_kinds.is_total_label, words))
        sparse, short = len(cells) < self._usual_filled, len(number) < self._shortest
        # Such as 12 beside "lines printed".
        is_count = number and short and sparse and len(cells) == 2 and " " in "".join(words)
        is_total = labelled_total and (sparse or short or not number)
        is_remark = number and not plain and (names_item is False or self._is_note(cells, number))
        if is_count or is_total or is_remark or cells in self._titles:
            return RowKind.TOTAL_OR_NOTE
        if not number:
            fills_a_line = words or len(cells) >= min(2, self._usual_filled - 1)
            is_line = fills_a_line if names_item is None else names_item
            is_empty = not cells.get(self._layout.order_column, "").strip(PADDING + '"')
            return RowKind.UNNUMBERED_LINE if is_line and is_empty else RowKind.UNNUMBERED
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
