"""Reads an export, in memory: the sizes of its orders, or its lines with their places."""

from carousel_throughput.order_files.errors import OrderFileError, OrderFileTooLargeError
from carousel_throughput.order_files.export import OrderCounts, count_order_sizes
from carousel_throughput.order_files.limits import MAX_FILE_BYTES
from carousel_throughput.order_files.placed_orders import PlacedOrders, place_orders
from carousel_throughput.order_files.places import PlaceRequest

__all__ = [
    "MAX_FILE_BYTES",
    "OrderCounts",
    "OrderFileError",
    "OrderFileTooLargeError",
    "PlaceRequest",
    "PlacedOrders",
    "count_order_sizes",
    "place_orders",
]
