"""From an upload to its lines, their orders and their times. Every question starts here."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from os import PathLike
from typing import Any

import numpy as np

from carousel_throughput import models
from carousel_throughput.errors import InputError
from carousel_throughput.models.fields import warned
from carousel_throughput.order_files import limits
from carousel_throughput.order_files.columns.baskets import refuse_one_order_per_row
from carousel_throughput.order_files.columns.items import Items
from carousel_throughput.order_files.columns.layout import NO_COLUMN
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.columns.survey import survey
from carousel_throughput.order_files.columns.time_columns import time_columns
from carousel_throughput.order_files.formats.opening import open_tables
from carousel_throughput.order_files.lines import doubts, orders, quantities
from carousel_throughput.order_files.lines.days import Days
from carousel_throughput.order_files.lines.row_kinds import RowJudge
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.lines.selection import Selection
from carousel_throughput.order_files.lines.times import Times
from carousel_throughput.order_files.wording import Notes

File = str | PathLike[str] | bytes | bytearray


class Export:
    """An export in three steps: opening it settles the columns, `read` reads all rows, and
    `finish` judges the lines that remain once the caller has placed them.

    In a log or a stock list, which is not `of_orders`, a row needs no order number.
    """

    def __init__(
        self, file: File, request: models.OrderSizesRequest, of_orders: bool = True
    ) -> None:
        self.request, self.of_orders, self.notes = request, of_orders, Notes()
        asked = ColumnRequest("order_column", request.order_column)
        self.tables = open_tables(_content(file), asked.is_order_header)
        self.layout = survey(self.tables, asked, self.notes, of_orders)
        if of_orders:
            refuse_one_order_per_row(self.layout)
        self.items = Items(self.layout)
        self._selection = Selection(self.layout, request)
        self._quantity = quantities.quantity_column(self.layout, request)
        self._time, self._due = time_columns(self.layout, request, is_log=not of_orders)

    def read(self, stored: Collection[int] = (), shown: Collection[int] = ()) -> Rows:
        """Also reads the given columns, as stored or as a sheet shows them."""
        layout, selection = self.layout, self._selection
        judge = RowJudge(layout, self.items, self.notes, self.of_orders)
        times = [*self._time, *self._due]
        wanted = {layout.column, judge.witness, self._quantity, *times, *stored}
        columns = [column for column in wanted if column is not None and column != NO_COLUMN]
        self.rows = rows = Rows(
            layout, self.notes, judge.kinds, columns, {*selection.columns, *shown}
        )
        judge.examples.close()
        judge.stand_ins.close()
        self.stand_ins = judge.stand_ins
        if self.of_orders:
            continued = orders.continue_orders(rows, judge, bool(self.items.columns))
            # What holds for a whole order is printed where its number is.
            of_the_order = [rows.shown[c] for c in selection.columns - set(shown)]
            for column in of_the_order + [rows.columns[c] for c in times]:
                column.fill(*continued)
        orders.keep_lines(rows, judge)
        selection.apply(rows)
        self._quantities = None if self._quantity is None else rows.columns[self._quantity]
        self.quantities = self._quantities and quantities.read_quantities(
            rows, self._quantities, self.request.keep_all_rows
        )
        self.orders = orders.number_orders(rows) if self.of_orders else np.arange(len(rows.kept))
        """For each kept row, the index of its order. Each row of a log stands alone."""
        if self.of_orders:
            orders.leave_out_oversized(rows, self.orders)
            doubts.doubt_sizes(rows, self.orders, bool(self.items.columns))
        self.times = Times(rows, self._time, self._due, self.request.day_first)
        return rows

    def finish(self, day: str | None = None, details: bool = False) -> None:
        """Keeps only the orders of `day`. With `details`, the quantities matter too."""
        rows = self.rows
        self.days = Days(rows, self.orders, self.times)
        if day:
            self.days.keep_only(day)
        else:
            self.days.doubt_numbers()
        self._selection.doubt_sites(rows)
        if details and self._quantities and self.quantities is not None:
            quantities.doubt_quantities(rows, self._quantities, self.quantities)
        if self.of_orders and self.items.columns:
            doubts.doubt_repeats(rows, self.orders, rows.columns[self.items.columns[0]])

    def order_size(self) -> models.OrderSize:
        """How many orders have each size, by rising size."""
        counts = enumerate(np.bincount(np.bincount(self.orders[self.rows.kept])).tolist())
        table = [models.OrderSizeRow(lines=size, weight=n) for size, n in counts if size and n]
        return models.OrderSize(kind=models.OrderSizeKind.TABLE, table=table)

    def described(self) -> dict[str, Any]:
        """The fields that every result about an export has."""
        times = self.times
        return {
            **self.days.described(self.request),
            "order_size": self.order_size(),
            "order_column": self.layout.column_name,
            "quantity_column": self._quantities and self._quantities.name,
            "time_column": times.column and times.column.name,
            "due_column": times.due_column and times.due_column.name,
            "day_first": times.day_first,
            "columns": list(self.layout.labels.values()),
            "left_out": self.notes.left_out(),
            **warned(self.notes.caveats()),
        }

    @contextmanager
    def listing_columns(self) -> Iterator[None]:
        """Gives every refusal the file's columns, from which a front end can offer a choice."""
        try:
            yield
        except InputError as error:
            error.columns = tuple(self.layout.labels.values())
            raise


def _content(file: File) -> bytes | bytearray:
    if isinstance(file, bytes | bytearray):
        return file
    with open(file, "rb") as opened:
        # One byte past the limit is enough for the reader to refuse it.
        return opened.read(limits.MAX_FILE_BYTES + 1)
