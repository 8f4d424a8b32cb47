"""From an upload to the number of orders of each size."""

from dataclasses import dataclass

import numpy as np

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.column_request import ColumnRequest
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.formats import open_tables
from carousel_throughput.order_files.layout import Layout, find_layout
from carousel_throughput.order_files.scan import Scan
from carousel_throughput.order_files.sheet_choice import choose_sheet
from carousel_throughput.order_files.tally import lines_per_order
from carousel_throughput.order_files.wording import counted, quoted
from solver import limits as solver_limits

MAX_LINES = solver_limits.MAX_LINES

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


def count_order_sizes(data: bytes | bytearray, order_column: str | None = None) -> OrderCounts:
    """Count an export with one row per line. `order_column` is a header or a number from 1.

    Raises OrderFileError, or OrderFileTooLargeError past a limit.
    """
    if len(data) > limits.MAX_FILE_BYTES:
        raise limits.too_large(
            f"The file is larger than the limit of {limits.MAX_FILE_BYTES // limits.MIB} MiB"
        )
    try:
        return _count(data, ColumnRequest(order_column))
    except OrderFileError:
        raise
    except Exception as fault:
        # Damaged bytes can fail in the zip, XML and text libraries in more ways than they list.
        raise OrderFileError(
            "The file is damaged, or is not a CSV, TSV or xlsx export. Save it again."
        ) from fault


def _count(data: bytes | bytearray, request: ColumnRequest) -> OrderCounts:
    head, sheet_warnings = choose_sheet(open_tables(data, request.is_order_header), request)
    layout = find_layout(head, request)
    if layout.start == len(head.rows):
        raise OrderFileError("The file has a header but no order lines below it.")
    scan = Scan(layout)
    if not scan.line_codes:
        raise layout.question(
            f"No row has an order number under {quoted(layout.column_name)}: its cells are empty, "
            "or formulas saved without their values."
        )
    order_sizes, spelling_warnings = lines_per_order(scan.line_codes)
    oversized = order_sizes[order_sizes > MAX_LINES]
    if len(oversized) == len(order_sizes):
        raise layout.question(
            f"Going by {quoted(layout.column_name)}, every order has more than {MAX_LINES:,} "
            "lines, the most that a scenario takes."
        )
    orders_of_size = np.bincount(order_sizes[order_sizes <= MAX_LINES])
    table = {size: orders for size, orders in enumerate(orders_of_size.tolist()) if orders}
    warnings = [
        *_doubts_about_sizes(table, oversized.tolist(), scan.unnumbered.count, layout),
        *scan.warnings(),
        *spelling_warnings,
        *layout.warnings,
        *head.table.warnings(),
        *sheet_warnings,
    ]
    return OrderCounts(
        orders_by_size=table,
        orders=sum(table.values()),
        lines=sum(size * orders for size, orders in table.items()),
        order_column=layout.column_name,
        warnings=tuple(warnings),
    )


def _doubts_about_sizes(
    table: dict[int, int], oversized: list[int], unnumbered: int, layout: Layout
) -> list[str]:
    doubts = []
    name = quoted(layout.column_name)
    if oversized:
        doubts.append(
            f"Left out {counted(len(oversized), 'order')} of more than {MAX_LINES:,} lines, the "
            f"most that a scenario takes: {sum(oversized):,} lines in all, {max(oversized):,} in "
            "the largest."
        )
    if list(table) == [1] and unnumbered:
        doubts.append(
            "No order number occurs twice, and some rows have none. If the export prints it only "
            f"on an order's first line, these sizes are wrong: fill {name} down and send it again."
        )
    elif list(table) == [1] and table[1] >= _LINES_TO_EXPECT_VARIETY:
        doubts.append(
            f"Every order has one line. Check that {name} is the order number and that the "
            "export has a row per line, not per order."
        )
    elif sum(table.values()) == 1 and max(table) >= _LINES_TO_EXPECT_VARIETY:
        doubts.append(f"All lines belong to one order. Check that {name} is the order number.")
    return doubts
