"""Warns where the orders that were found are unlikely to be the real ones."""

import numpy as np

from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.orders import UNNUMBERED, count_repeats
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import counted, quoted

# In a shorter file, one order or only single lines are no surprise.
_LINES_TO_EXPECT_VARIETY = 20


def doubt_sizes(rows: Rows, orders: Indices, has_items: bool) -> None:
    sizes = np.bincount(orders[rows.kept])
    check = f"Check that {quoted(rows.layout.order_name)} is the order number"
    is_long = sizes.sum() >= _LINES_TO_EXPECT_VARIETY
    lacks_items = len(rows.layout.labels) > 1 and not has_items
    if sizes.max() == 1 and (is_long or lacks_items or rows.notes.rows[UNNUMBERED]):
        rows.notes.add(
            "order_column_doubtful",
            f"Every order has one line. {check}, and that the export has a row for each line, not "
            "one order per row.",
        )
    elif sizes.max() == sizes.sum() and is_long:
        rows.notes.add("order_column_doubtful", f"All lines belong to one order. {check}.")


def doubt_repeats(rows: Rows, orders: Indices, items: Column) -> None:
    has_item = rows.kept & (items.codes > 0)
    # A hash is so large and random that the order's index can simply be added to it.
    if repeats := count_repeats(items.per_row(hash, np.int64)[has_item] + orders[has_item]):
        rows.notes.add(
            "repeated_lines",
            f"Found {counted(repeats, 'row')} repeating the order and item of another. Each counts "
            "as a line; if the export has a row per unit, the orders are too large.",
        )
