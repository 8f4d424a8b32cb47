"""A pass over all rows: each becomes a line of an order, or part of a warning."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import dropwhile
from statistics import mode

from carousel_throughput.order_files.cell_kinds import mentions_total
from carousel_throughput.order_files.items import Items, is_item
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.order_numbers import order_number
from carousel_throughput.order_files.row_kinds import RowJudge, RowKind
from carousel_throughput.order_files.table import PADDING, NumberCell, Row, cell_of, filled_cells
from carousel_throughput.order_files.tally import order_code
from carousel_throughput.order_files.wording import Notes

# Most order numbers need no cleaning. Spreadsheets round from 12 digits on.
_CLEAN_NUMBER = re.compile(r"\d{1,11}|[A-Za-z#][\w/-]{0,40}\d")
_FULL_SHEET_ROWS = (2**16, 2**20)
_CUT_OFF = "The lines end where a spreadsheet does {where}. The export may be cut off."
_ROUNDED = (
    "Found {rows} with an order number that a spreadsheet has rounded or put in scientific "
    "notation {where}. Different orders may have become one; export the column as text."
)
_MISSHAPEN = (
    "Counted {rows} with more or fewer cells than the table has columns {where}. A separator or "
    "line break outside quotes may have moved the order number."
)

Line = tuple[int, Row, str, tuple[int, str, int]]
"""The row's number, the row, its item, and its order: the row that names it, number and code."""


def scan(layout: Layout, items: Items, notes: Notes) -> Iterator[Line]:
    """A line with an empty order cell comes with the order above it.

    A row with a plain order number and an item is taken on those two cells, which is quick.
    """
    judge = RowJudge(layout, items)
    head, column, witness, shortest = layout.head, layout.column, judge.witness, judge.shortest
    first_row, width = head.numbers[layout.start], head.lengths[layout.top]
    # Some programs leave out the empty cells at the end of a row.
    short_is_odd = mode(head.lengths[layout.start :]) == width
    header_cell = layout.header.get(column)
    is_usual_witness = lru_cache(maxsize=4096)(is_item)
    previous: str | None = None
    number, rounded, plain, code = "", False, False, 0
    order = (0, "", 0)

    for row_number, row in dropwhile(lambda item: item[0] < first_row, head.table.rows(notes)):
        try:
            cell, beside = row[column], row[witness].strip(PADDING)
        except IndexError:
            cell, beside = cell_of(row, column), ""
        if cell != previous or type(cell) is not type(previous):
            previous = cell
            if _CLEAN_NUMBER.fullmatch(cell):
                number, rounded = cell, False
                plain = cell != header_cell and len(cell) >= shortest
            else:
                number, rounded = order_number(cell)
                plain = judge.is_plain_number(number)
            code = order_code(number, type(cell) is NumberCell)
        if not (plain and (beside.isdecimal() or is_usual_witness(beside))):
            cells = filled_cells(row)
            kind = judge.kind(cells, number)
            if kind is RowKind.UNNUMBERED_LINE:
                is_subtotal = order[1] in beside and mentions_total(beside)
                if order[0] and not is_subtotal and not cell.strip(PADDING + '"'):
                    yield row_number, row, beside, order
                    continue
                kind = RowKind.UNNUMBERED
            if kind not in (RowKind.LINE, RowKind.BLANK):
                notes.add_row(kind, row_number, number or next(iter(cells.values())))
            if kind is RowKind.NO_ITEM:
                order = row_number, number, code
            if kind not in (RowKind.LINE, RowKind.DOUBTFUL_LINE):
                continue
        order = row_number, number, code
        yield row_number, row, beside, order
        if rounded:
            notes.add_row(_ROUNDED, row_number, cell)
        if width and type(row) is list and len(row) != width:
            odd = "".join(row[width:]).strip(PADDING) if len(row) > width else short_is_odd
            if odd:
                notes.add_row(_MISSHAPEN, row_number)
    if order[0] in _FULL_SHEET_ROWS:
        notes.add_row(_CUT_OFF, order[0])
