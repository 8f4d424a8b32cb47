"""From an upload to its lines and their orders. Sizes and places both start here."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

import solver
from carousel_throughput.order_files.baskets import refuse_one_order_per_row
from carousel_throughput.order_files.column_request import ColumnRequest
from carousel_throughput.order_files.errors import OrderFileError, naming_damage
from carousel_throughput.order_files.formats import open_tables
from carousel_throughput.order_files.items import Items
from carousel_throughput.order_files.layout import find_layout
from carousel_throughput.order_files.row_kinds import RowKind
from carousel_throughput.order_files.scan import Line, Scan
from carousel_throughput.order_files.sheet_choice import choose_sheet
from carousel_throughput.order_files.tally import count_repeats, lines_per_order
from carousel_throughput.order_files.wording import Sightings, counted, quoted

MAX_LINES = solver.limits.MAX_LINES
# In a shorter file, one order or only single lines are no surprise.
_LINES_TO_EXPECT_VARIETY = 20


@dataclass(frozen=True)
class OrderCounts:
    """`orders` and `lines` are the totals of `orders_by_size`, whose sizes rise."""

    orders_by_size: dict[int, int]
    orders: int
    lines: int
    order_column: str
    warnings: tuple[str, ...]


@naming_damage()
def count_order_sizes(data: bytes | bytearray, order_column: str | None = None) -> OrderCounts:
    """`order_column` is a header or a number from 1."""
    export = Export(data, order_column)
    table = export.orders_by_size
    lines = sum(size * orders for size, orders in table.items())
    name = export.layout.column_name
    return OrderCounts(table, sum(table.values()), lines, name, tuple(export.warnings))


class Export:
    """Reads the whole file once, in a few bytes a line. `lines` reads it again for the cells."""

    def __init__(self, data: bytes | bytearray, order_column: str | None) -> None:
        request = ColumnRequest("order_column", order_column)
        head, sheet_warnings = choose_sheet(open_tables(data, request.is_order_header), request)
        self.layout = layout = find_layout(head, request)
        if layout.start == len(head.rows):
            raise OrderFileError("The file has a header but no order lines below it.")
        refuse_one_order_per_row(layout)
        self.items = Items(layout)
        self.warnings: list[str] = []
        scan = Scan(layout, self.items)
        self._read(scan)
        if not len(self._codes):
            raise layout.question(
                f"No row has an order number under {quoted(layout.column_name)}: its cells are "
                "empty, or formulas saved without their values."
            )
        self._sizes, spellings = lines_per_order(np.sort(self._codes))
        self.order_count = len(self._sizes)
        self.orders_by_size = size_table(self._sizes[self._sizes <= MAX_LINES])
        self._doubt_sizes(scan.seen[RowKind.UNNUMBERED].count)
        self.warnings += scan.warnings() + spellings + layout.warnings
        self.warnings += head.table.warnings() + sheet_warnings

    def lines(self) -> Iterator[tuple[int, Line]]:
        """The lines that were counted, each behind a number that its order's lines share."""
        labels = np.where(self._sizes <= MAX_LINES, np.arange(self.order_count), -1)
        orders = np.full(len(self._kept), -1, np.int32)
        orders[np.flatnonzero(self._kept)[self._codes.argsort()]] = labels.repeat(self._sizes)
        lines = zip(orders.data, Scan(self.layout, self.items).lines(), strict=True)
        return (line for line in lines if line[0] >= 0)

    def _read(self, scan: Scan) -> None:
        codes, picks = array("q"), array("q")
        gaps = array("I")  # for each line without a number: its index, its row, its order's row
        for row_number, _, item, (order_row, _, code) in scan.lines():
            if order_row != row_number:
                gaps.extend((len(codes), row_number, order_row))
            codes.append(code)
            picks.append(hash((code, item or row_number)))
        self._codes, pairs = np.asarray(codes), np.asarray(picks)
        self._kept = np.ones(len(codes), np.bool_)
        if gaps:
            self._settle_gaps(np.asarray(gaps).reshape(-1, 3), scan.seen[RowKind.UNNUMBERED])
            self._codes, pairs = self._codes[self._kept], pairs[self._kept]
        if self.items.columns and (repeats := count_repeats(pairs)):
            self.warnings.append(
                f"Found {counted(repeats, 'row')} repeating the order and item of another. Each "
                "counts as a line; if the export has a row per unit, the orders are too large."
            )

    def _settle_gaps(self, gaps: NDArray[np.uint32], unnumbered: Sightings) -> None:
        """Merged cells say which rows continue an order. Otherwise all do, or none."""
        lines, rows, order_rows = gaps.T
        spans = np.asarray(self.layout.head.table.merged_rows(self.layout.column)).reshape(-1, 2)
        spans = spans[spans[:, 0].argsort()]
        if np.isin(order_rows, spans[:, 0]).any():
            span = spans[spans[:, 0].searchsorted(order_rows).clip(max=len(spans) - 1)]
            continues = (span[:, 0] == order_rows) & (rows <= span[:, 1])
            reason = "of their merged cell {where}."
        else:
            # A report may print the number again at the top of a page.
            repeats = count_repeats(np.delete(self._codes, lines))
            continues = np.full(len(lines), len(lines) > 10 * repeats)
            reason = "above {where}, as the file seems to print it only on an order's first row."
        self._kept[lines] = continues
        given = Sightings()
        for row, continued in zip(rows.data, continues.data, strict=True):
            (given if continued else unnumbered).add(row)
        self.warnings += given.warning("Gave {rows} the order number " + reason)

    def _doubt_sizes(self, unnumbered: int) -> None:
        table, name = self.orders_by_size, quoted(self.layout.column_name)
        too_many = f"more than {MAX_LINES:,} lines, the most that a scenario takes"
        if not table:
            raise self.layout.question(f"Going by {name}, every order has {too_many}.")
        if oversized := self._sizes[self._sizes > MAX_LINES].tolist():
            self.warnings.append(
                f"Left out {counted(len(oversized), 'order')} of {too_many}: "
                f"{sum(oversized):,} lines in all, {max(oversized):,} in the largest."
            )
        may_list_orders = unnumbered or (len(self.layout.labels) > 1 and not self.items.columns)
        if list(table) == [1] and (may_list_orders or table[1] >= _LINES_TO_EXPECT_VARIETY):
            self.warnings.append(
                f"Every order has one line. Check that {name} is the order number, and that the "
                "export has a row for each line, not one order per row."
            )
        elif sum(table.values()) == 1 and max(table) >= _LINES_TO_EXPECT_VARIETY:
            self.warnings.append(
                f"All lines belong to one order. Check that {name} is the order number."
            )


def size_table(sizes: NDArray[np.integer]) -> dict[int, int]:
    """How many orders have each size, by rising size."""
    return {
        size: orders for size, orders in enumerate(np.bincount(sizes).tolist()) if size * orders
    }
