"""The questions that are asked of an order export."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike

from carousel_throughput.errors import InputError, TooLargeError
from carousel_throughput.models import OrderSize, OrderSizeKind, OrderSizeRow, OrderSizesResult
from carousel_throughput.order_files import (
    MAX_FILE_BYTES,
    OrderFileError,
    OrderFileTooLargeError,
    count_order_sizes,
)

Export = str | PathLike[str] | bytes | bytearray


def _content(export: Export) -> bytes | bytearray:
    if isinstance(export, bytes | bytearray):
        return export
    with open(export, "rb") as file:
        # One byte past the limit is enough for the reader to refuse it.
        return file.read(MAX_FILE_BYTES + 1)


@contextmanager
def _as_input_errors() -> Iterator[None]:
    try:
        yield
    except OrderFileTooLargeError as error:
        raise TooLargeError(("", str(error))) from None
    except OrderFileError as error:
        pointer = "/order_column" if error.columns else ""
        raise InputError((pointer, str(error)), columns=error.columns) from None


def order_sizes(export: Export, /, *, order_column: str | None = None) -> OrderSizesResult:
    """The orders in an export, counted by size. Takes the file's path or its bytes."""
    with _as_input_errors():
        counts = count_order_sizes(_content(export), order_column)
    table = [
        OrderSizeRow(lines=size, weight=count) for size, count in counts.orders_by_size.items()
    ]
    return OrderSizesResult(
        order_size=OrderSize(kind=OrderSizeKind.TABLE, table=table),
        orders=counts.orders,
        lines=counts.lines,
        mean_lines=counts.lines / counts.orders,
        order_column=counts.order_column,
        warnings=list(counts.warnings),
    )
