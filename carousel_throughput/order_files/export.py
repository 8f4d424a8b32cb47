"""From an upload to its lines and their orders. Sizes and places both start here."""

from array import array
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from carousel_throughput import models
from carousel_throughput.order_files.baskets import refuse_one_order_per_row
from carousel_throughput.order_files.column_request import ColumnRequest
from carousel_throughput.order_files.formats import open_tables
from carousel_throughput.order_files.items import Items
from carousel_throughput.order_files.row_kinds import RowKind
from carousel_throughput.order_files.scan import Line, scan
from carousel_throughput.order_files.survey import survey
from carousel_throughput.order_files.tally import count_repeats, lines_per_order
from carousel_throughput.order_files.wording import Notes, counted, quoted
from solver.limits import MAX_LINES

# In a shorter file, one order or only single lines are no surprise.
_LINES_TO_EXPECT_VARIETY = 20
_MERGED = "Gave {rows} the order number of their merged cell {where}."
_CONTINUED = (
    "Gave {rows} the order number above {where}, as the file seems to print it only on an "
    "order's first row."
)


class Export:
    """Reads the whole file once, in a few bytes a line. `lines` reads it again for the cells."""

    def __init__(self, data: bytes | bytearray, order_column: str | None) -> None:
        request = ColumnRequest("order_column", order_column)
        self.notes = Notes()
        self.layout = survey(open_tables(data, request.is_order_header), request, self.notes)
        refuse_one_order_per_row(self.layout)
        self.items = Items(self.layout)
        self._read()
        self._all_sizes = lines_per_order(np.sort(self._codes), self.notes)
        self.sizes = self._all_sizes[self._all_sizes <= MAX_LINES]
        """The lines of each order that counts."""
        self._doubt_sizes()

    def lines(self) -> Iterator[tuple[int, Line]]:
        """The lines that were counted, each behind the index of its order in `sizes`."""
        counts = self._all_sizes <= MAX_LINES
        indices = np.where(counts, counts.cumsum() - 1, -1).repeat(self._all_sizes)
        orders = np.full(len(self._kept), -1, np.int32)
        orders[np.flatnonzero(self._kept)[self._codes.argsort()]] = indices
        lines = zip(orders.data, scan(self.layout, self.items, Notes()), strict=True)
        return (line for line in lines if line[0] >= 0)

    def _read(self) -> None:
        codes, picks = array("q"), array("q")
        gaps = array("I")  # for each line without a number: its index, its row, its order's row
        for row_number, _, item, (order_row, _, code) in scan(self.layout, self.items, self.notes):
            if order_row != row_number:
                gaps.extend((len(codes), row_number, order_row))
            codes.append(code)
            picks.append(hash((code, item or row_number)))
        self._codes, pairs = np.asarray(codes), np.asarray(picks)
        self._kept = np.ones(len(codes), np.bool_)
        if gaps:
            self._settle_gaps(np.asarray(gaps).reshape(-1, 3))
            self._codes, pairs = self._codes[self._kept], pairs[self._kept]
        if self.items.columns and (repeats := count_repeats(pairs)):
            self.notes.add(
                f"Found {counted(repeats, 'row')} repeating the order and item of another. Each "
                "counts as a line; if the export has a row per unit, the orders are too large."
            )

    def _settle_gaps(self, gaps: NDArray[np.uint32]) -> None:
        """Merged cells say which rows continue an order. Otherwise all do, or none."""
        lines, rows, order_rows = gaps.T
        spans = np.asarray(self.layout.head.table.merged_rows(self.layout.column)).reshape(-1, 2)
        spans = spans[spans[:, 0].argsort()]
        if is_merged := np.isin(order_rows, spans[:, 0]).any():
            span = spans[spans[:, 0].searchsorted(order_rows).clip(max=len(spans) - 1)]
            self._kept[lines] = (span[:, 0] == order_rows) & (rows <= span[:, 1])
        else:
            # A report may print the number again at the top of a page. Where no item marks a
            # line, one gap alone does not show a layout.
            repeats = count_repeats(np.delete(self._codes, lines))
            is_shown = bool(self.items.columns) or len(lines) > 1
            self._kept[lines] = is_shown and len(lines) > 10 * repeats
        reason = _MERGED if is_merged else _CONTINUED
        for row, continues in zip(rows.data, self._kept[lines].data, strict=True):
            self.notes.add_row(reason if continues else RowKind.UNNUMBERED, row)

    def _doubt_sizes(self) -> None:
        layout, sizes, name = self.layout, self.sizes, quoted(self.layout.column_name)
        too_many = f"more than {MAX_LINES:,} lines, the most that a scenario takes"
        if not len(self._codes):
            raise layout.question(
                f"No row has an order number under {name}: its cells are empty, or formulas "
                "saved without their values."
            )
        if not len(sizes):
            raise layout.question(f"Going by {name}, every order has {too_many}.")
        if oversized := self._all_sizes[self._all_sizes > MAX_LINES].tolist():
            self.notes.add(
                f"Left out {counted(len(oversized), 'order')} of {too_many}: "
                f"{sum(oversized):,} lines in all, {max(oversized):,} in the largest."
            )
        is_long = sizes.sum() >= _LINES_TO_EXPECT_VARIETY
        lacks_items = len(layout.labels) > 1 and not self.items.columns
        if sizes.max() == 1 and (is_long or lacks_items or self.notes.rows[RowKind.UNNUMBERED]):
            self.notes.add(
                f"Every order has one line. Check that {name} is the order number, and that the "
                "export has a row for each line, not one order per row."
            )
        elif len(sizes) == 1 and is_long:
            self.notes.add(f"All lines belong to one order. Check that {name} is the order number.")


def size_table(sizes: NDArray[np.integer]) -> models.OrderSize:
    """How many orders have each size, by rising size."""
    counts = enumerate(np.bincount(sizes).tolist())
    rows = [models.OrderSizeRow(lines=size, weight=n) for size, n in counts if size and n]
    return models.OrderSize(kind=models.OrderSizeKind.TABLE, table=rows)
