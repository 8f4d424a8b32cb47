"""The questions that are asked of an order export."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike

import solver
from carousel_throughput import models
from carousel_throughput.errors import InputError, TooLargeError
from carousel_throughput.order_files import (
    MAX_FILE_BYTES,
    OrderFileError,
    OrderFileTooLargeError,
    PlaceRequest,
    count_order_sizes,
    place_orders,
)
from carousel_throughput.validation import validated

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
        pointer = f"/{error.field}" if error.field else ""
        raise InputError((pointer, str(error)), columns=error.columns) from None


def _as_table(orders_by_size: dict[int, int]) -> models.OrderSize:
    rows = [models.OrderSizeRow(lines=size, weight=n) for size, n in orders_by_size.items()]
    return models.OrderSize(kind=models.OrderSizeKind.TABLE, table=rows)


def order_sizes(export: Export, /, **fields: object) -> models.OrderSizesResult:
    """The orders in an export, counted by size. Takes its path or bytes, and `order_column`."""
    request = validated(models.OrderSizesRequest, fields)
    with _as_input_errors():
        counts = count_order_sizes(_content(export), request.order_column)
    return models.OrderSizesResult(
        order_size=_as_table(counts.orders_by_size),
        orders=counts.orders,
        lines=counts.lines,
        mean_lines=counts.lines / counts.orders,
        order_column=counts.order_column,
        warnings=list(counts.warnings),
    )


def order_lines(export: Export, /, **fields: object) -> models.OrderLinesResult:
    """An export as a wave. Takes its path or bytes, and the fields of `OrderLinesRequest`."""
    request = validated(models.OrderLinesRequest, fields)
    places = PlaceRequest(**request.model_dump(exclude={"order_column", "max_orders"}))
    with _as_input_errors():
        found = place_orders(_content(export), request.order_column, places, request.max_orders)
    orders = []
    for number, lines in found.orders:
        solver.checkpoint()
        placed = [models.OrderLine(carousel, bin_, None) for carousel, bin_ in lines]
        orders.append(models.Order(number, placed, None))
    all_lines = sum(found.lines_by_carousel)
    return models.OrderLinesResult(
        orders=orders,
        items=found.items,
        placement=models.Placement(found.placement),
        columns=found.columns,
        carousel_labels=found.carousel_labels,
        order_size=_as_table(found.orders_by_size),
        carousel_weights=[lines / all_lines for lines in found.lines_by_carousel],
        sample=[models.SampleLine.model_validate(line) for line in found.sample],
        warnings=found.warnings,
        **{f"{kind}_column": name for kind, name in found.used_columns.items()},
    )
