"""Reads all rows of an export, and settles which are lines, of which order and at what time."""

from collections.abc import Collection
from typing import Any

import numpy as np

from carousel_throughput import models
from carousel_throughput.models.fields import warned
from carousel_throughput.order_files.columns.layout import NO_COLUMN
from carousel_throughput.order_files.columns.time_columns import time_columns
from carousel_throughput.order_files.export import Export
from carousel_throughput.order_files.lines import doubts, orders
from carousel_throughput.order_files.lines.days import Days
from carousel_throughput.order_files.lines.quantities import Quantities, quantity_column
from carousel_throughput.order_files.lines.row_kinds import RowJudge
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.lines.selection import Selection
from carousel_throughput.order_files.lines.times import Times


class Lines:
    """The `rows` that are lines, with the index of each one's order in `orders`.

    The `stored` columns are read too, and so are those of the `places`, as a sheet shows them.
    """

    def __init__(
        self, export: Export, stored: Collection[int] = (), places: Collection[int] = ()
    ) -> None:
        self._export = export
        layout, request, has_items = export.layout, export.request, bool(export.items.columns)
        self._selection = selection = Selection(layout, request, places)
        quantity = quantity_column(layout, request)
        time, due = time_columns(layout, request, is_log=not export.of_orders)
        judge = RowJudge(layout, export.items, export.notes, export.of_orders)

        wanted = {layout.order_column, judge.witness, quantity, *time, *due, *stored} - {NO_COLUMN}
        shown = {*selection.columns, *places}
        self.rows = rows = Rows(layout, export.notes, judge.kinds, wanted, shown)
        self.stand_ins = judge.stand_ins.built()
        """The title that names a line's item where its code is missing."""

        if export.of_orders:
            continued = orders.continue_orders(rows, judge.witness, has_items)
            # What holds for a whole order is printed where its number is.
            for index in selection.columns - set(places):
                rows.shown[index].fill(*continued)
            for index in (*time, *due):
                rows.columns[index].fill(*continued)
        orders.keep_lines(rows, judge.examples.built())
        selection.apply(rows)
        self.quantities = None
        if quantity != NO_COLUMN:
            self.quantities = Quantities(rows, rows.columns[quantity], request.keep_all_rows)

        if export.of_orders:
            self.orders = orders.number_orders(rows)
            orders.leave_out_oversized(rows, self.orders)
            doubts.doubt_sizes(rows, self.orders, has_items)
        else:
            self.orders = np.arange(len(rows.kept))  # each row stands alone
        self.times = Times(rows, time, due, request.day_first)
        self.days = Days(rows, self.orders, self.times)

    def finish(self, day: str | None = None, details: bool = False) -> None:
        """Keeps only the orders of `day`, and warns of what is doubtful in the lines that remain.

        It comes after placing them, so that the lines of other zones raise no doubts.
        """
        rows, items = self.rows, self._export.items
        if day:
            self.days.keep_only(day)
        self.days.doubt_numbers(is_one_day=bool(day))
        self._selection.doubt_sites(rows)
        if details and self.quantities:
            self.quantities.doubt()
        if self._export.of_orders and items.columns:
            doubts.doubt_repeats(rows, self.orders, rows.columns[items.best])

    def described(self) -> dict[str, Any]:
        """The fields that every result about an export has."""
        layout, notes, times = self._export.layout, self._export.notes, self.times
        return {
            **self.days.described(self._export.request),
            "order_size": self._order_size(),
            "order_column": layout.order_name,
            "quantity_column": self.quantities and self.quantities.column.name,
            "time_column": times.time and times.time.column.name,
            "due_column": times.due and times.due.column.name,
            "day_first": times.day_first,
            "columns": list(layout.labels.values()),
            "left_out": notes.left_out(),
            **warned(notes.caveats()),
        }

    def _order_size(self) -> models.OrderSize:
        """How many orders have each size, by rising size."""
        counts = enumerate(np.bincount(np.bincount(self.orders[self.rows.kept])).tolist())
        table = [models.OrderSizeRow(lines=size, weight=n) for size, n in counts if size and n]
        return models.OrderSize(kind=models.OrderSizeKind.TABLE, table=table)
