"""Opens an upload and settles what its columns mean. Every question about a file starts here."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike

from carousel_throughput import models
from carousel_throughput.errors import InputError
from carousel_throughput.order_files import limits
from carousel_throughput.order_files.columns.baskets import refuse_one_order_per_row
from carousel_throughput.order_files.columns.items import Items
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.columns.survey import survey
from carousel_throughput.order_files.formats.opening import open_tables
from carousel_throughput.order_files.wording import Notes

File = str | PathLike[str] | bytes | bytearray


class Export:
    """What the first rows of a file tell. `Lines` then reads all of it.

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


@contextmanager
def listing_columns(layout: Layout) -> Iterator[None]:
    """Gives every refusal the file's columns, from which a front end can offer a choice."""
    try:
        yield
    except InputError as error:
        error.columns = tuple(layout.labels.values())
        raise


def _content(file: File) -> bytes | bytearray:
    if isinstance(file, bytes | bytearray):
        return file
    with open(file, "rb") as opened:
        # One byte past the limit is enough for the reader to refuse it.
        return opened.read(limits.MAX_FILE_BYTES + 1)
