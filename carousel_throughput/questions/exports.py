"""The questions that are asked of an order export."""

from os import PathLike

from carousel_throughput import models, order_files
from carousel_throughput.validation import validated

Export = str | PathLike[str] | bytes | bytearray


def _content(export: Export) -> bytes | bytearray:
    if isinstance(export, bytes | bytearray):
        return export
    with open(export, "rb") as file:
        # One byte past the limit is enough for the reader to refuse it.
        return file.read(order_files.MAX_FILE_BYTES + 1)


def order_sizes(export: Export, /, **fields: object) -> models.OrderSizesResult:
    """The orders in an export, counted by size. Takes its path or bytes, and `order_column`."""
    request, data = validated(models.OrderSizesRequest, fields), _content(export)
    with order_files.naming_damage():
        read = order_files.Export(data, request.order_column)
    return models.OrderSizesResult(
        order_size=order_files.size_table(read.sizes),
        orders=len(read.sizes),
        lines=int(read.sizes.sum()),
        mean_lines=float(read.sizes.mean()),
        order_column=read.layout.column_name,
        warnings=read.notes.texts(),
    )


def order_lines(export: Export, /, **fields: object) -> models.OrderLinesResult:
    """An export as a wave. Takes its path or bytes, and the fields of `OrderLinesRequest`."""
    request, data = validated(models.OrderLinesRequest, fields), _content(export)
    with order_files.naming_damage():
        return order_files.place_orders(order_files.Export(data, request.order_column), request)
