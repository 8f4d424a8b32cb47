"""The one pass over all rows: each becomes a line of an order, or part of a warning."""

import re
from array import array
from bisect import bisect_left
from functools import lru_cache
from itertools import dropwhile
from statistics import mode

import numpy as np

from carousel_throughput.order_files.cell_kinds import is_total_label
from carousel_throughput.order_files.layout import Layout
from carousel_throughput.order_files.order_numbers import order_number
from carousel_throughput.order_files.row_kinds import RowJudge, RowKind
from carousel_throughput.order_files.table import PADDING, NumberCell, Row, filled_cells
from carousel_throughput.order_files.tally import order_code
from carousel_throughput.order_files.wording import Sightings

# Most order numbers need no cleaning. Spreadsheets round from 12 digits on.
_CLEAN_NUMBER = re.compile(r"\d{1,11}|[A-Za-z#][\w/-]{0,40}\d")
_FULL_SHEET_ROWS = (2**16, 2**20)


class Scan:
    def __init__(self, layout: Layout) -> None:
        self.line_codes = array("q")
        self.unnumbered = Sightings()
        self._layout = layout
        self._judge = RowJudge(layout)
        self._seen = {kind: Sightings() for kind in RowKind}
        self._rounded = Sightings()
        self._misshapen = Sightings()
        self._cut_off = Sightings()
        self._merged = Sightings()
        # For each row without a number: its own row, and the row and order of the line above.
        self._gap_rows, self._gap_anchors, self._gap_codes = array("I"), array("I"), array("q")
        if layout.start < len(layout.head.rows):
            self._read_rows()
            self._fill_merged_cells()

    def warnings(self) -> list[str]:
        return [
            *self.unnumbered.warning("Left out {rows} without an order number {where}."),
            *self._merged.warning("Gave {rows} the order number of their merged cell {where}."),
            *self._rounded.warning(
                "Found {rows} with an order number that a spreadsheet has rounded or put in "
                "scientific notation {where}. Different orders may have become one; export the "
                "column as text."
            ),
            *self._seen[RowKind.REPEATED_HEADER].warning(
                "Left out {rows} repeating the header {where}."
            ),
            *self._seen[RowKind.TOTAL_OR_NOTE].warning(
                "Left out {rows} with a total, title or note {where}."
            ),
            *self._seen[RowKind.DOUBTFUL_LINE].warning(
                "Counted {rows} unlike the other order lines {where}."
            ),
            *self._misshapen.warning(
                "Counted {rows} with more or fewer cells than the table has columns {where}. A "
                "separator or line break outside quotes may have moved the order number."
            ),
            *self._cut_off.warning(
                "The lines end where a spreadsheet does {where}. The export may be cut off."
            ),
        ]

    def _read_rows(self) -> None:
        layout, judge = self._layout, self._judge
        head, column, witness = layout.head, layout.column, judge.witness
        first_row = head.numbers[layout.start]
        width = head.lengths[layout.start - layout.has_header]
        # Some programs leave out the empty cells at the end of a row.
        short_is_odd = mode(head.lengths[layout.start :]) == width
        header_cell = layout.header.get(column)
        add_line = self.line_codes.append
        is_usual_witness = lru_cache(maxsize=4096)(_is_usual_witness)
        previous: str | None = None
        number, rounded, plain = "", False, False
        code = anchor_row = anchor_code = 0

        for row_number, row in dropwhile(lambda item: item[0] < first_row, head.table.rows()):
            try:
                cell, beside = row[column], row[witness]
            except IndexError:
                cell, beside = filled_cells(row).get(column, ""), ""
            if cell != previous or type(cell) is not type(previous):
                previous = cell
                if _CLEAN_NUMBER.fullmatch(cell):
                    number, rounded, plain = cell, False, cell != header_cell
                else:
                    number, rounded = order_number(cell)
                    plain = judge.is_plain_number(number)
                code = order_code(number, type(cell) is NumberCell)
            if not (plain and (beside.isdecimal() or is_usual_witness(beside))):
                kind = self._judge_row(row_number, row, number)
                if kind is RowKind.UNNUMBERED:
                    self._gap_rows.append(row_number)
                    self._gap_anchors.append(anchor_row)
                    self._gap_codes.append(anchor_code)
                if kind is not RowKind.LINE and kind is not RowKind.DOUBTFUL_LINE:
                    continue
            add_line(code)
            anchor_row, anchor_code = row_number, code
            if rounded:
                self._rounded.add(row_number, cell)
            if width and type(row) is list and len(row) != width:
                odd = "".join(row[width:]).strip(PADDING) if len(row) > width else short_is_odd
                if odd:
                    self._misshapen.add(row_number)
        if anchor_row in _FULL_SHEET_ROWS:
            self._cut_off.add(anchor_row)

    def _judge_row(self, row_number: int, row: Row, number: str) -> RowKind:
        cells = filled_cells(row)
        kind = self._judge.kind(cells, number)
        self._seen[kind].add(row_number, number or next(iter(cells.values()), ""))
        return kind

    def _fill_merged_cells(self) -> None:
        spans = np.asarray(self._layout.head.table.merged_rows(self._layout.column)).reshape(-1, 2)
        spans = spans[spans[:, 0].argsort()]
        firsts, lasts = spans[:, 0].data, spans[:, 1].data
        for row, anchor, code in zip(
            self._gap_rows, self._gap_anchors, self._gap_codes, strict=True
        ):
            span = bisect_left(firsts, anchor)
            if span < len(firsts) and 0 < firsts[span] == anchor and row <= lasts[span]:
                self.line_codes.append(code)
                self._merged.add(row)
            else:
                self.unnumbered.add(row)


def _is_usual_witness(cell: str) -> bool:
    text = cell.strip(PADDING)
    return bool(text) and not is_total_label(text)
