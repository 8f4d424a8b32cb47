"""Counts the orders of each size in an order-line export, in memory."""

from carousel_throughput.order_files.counts import OrderCounts, count_order_sizes
from carousel_throughput.order_files.errors import OrderFileError, OrderFileTooLargeError
from carousel_throughput.order_files.limits import MAX_FILE_BYTES

__all__ = [
    "MAX_FILE_BYTES",
    "OrderCounts",
    "OrderFileError",
    "OrderFileTooLargeError",
    "count_order_sizes",
]
