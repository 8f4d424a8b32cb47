"""A stock list as the `stock` of a request for slotting."""

import numpy as np

from carousel_throughput import models
from carousel_throughput.models.fields import warned
from carousel_throughput.order_files import Export, File, Places
from carousel_throughput.order_files.columns.order_numbers import tidied
from carousel_throughput.order_files.placing.places import LONGEST_TEXT
from carousel_throughput.order_files.wording import Reason
from carousel_throughput.validation import validated

_NO_ITEM = Reason("no_item", "Left out {rows} with no item {where}.")
_AGAIN = Reason(
    "items_in_several_places", "Left out {rows} whose item has a place in an earlier row {where}."
)


def stock_items(export: File, /, **fields: object) -> models.StockResult:
    """Where a stock list says that each item lies.

    Takes the file's path or bytes, `size_column`, and the fields of `OrderLinesRequest` that place
    and select rows. An item that is out of stock keeps its place.
    """
    request = validated(models.StockRequest, fields | {"keep_all_rows": True})
    read = Export(export, request, of_orders=False)
    with read.listing_columns():
        if not (read.items.columns or request.item_column):
            raise read.layout.question("No header is a usual name for the item.", "item_column")
        sizes = read.layout.columns_for("size", request)[:1]
        places, rows = Places(read, request, also=sizes), read.rows
        items = places.items(np.arange(len(rows.kept)))
        rows.leave_out(_NO_ITEM, items == "", None, "item_column")
        lines = np.flatnonzero(rows.kept)
        is_again = np.ones(len(items), bool)
        is_again[[*dict(zip(items[lines[::-1]], lines[::-1], strict=True)).values()]] = False
        rows.leave_out(_AGAIN, is_again, None, "item_column")
        read.finish()
    lines, size = np.flatnonzero(rows.kept), rows.columns[sizes[0]] if sizes else None
    stock = [
        models.StockItem(
            item=items[line],
            carousel=int(places.carousels[line]),
            bin=int(places.bins[line]),
            size=(size and tidied(size[line][:LONGEST_TEXT])) or None,
            location=location,
        )
        for line, location in zip(lines, places.locations(lines), strict=True)
    ]
    placed = places.described()
    return models.StockResult(
        stock=stock,
        size_column=size and size.name,
        carousel_labels=placed["carousel_labels"],
        first_bin=placed["first_bin"],
        left_out=read.notes.left_out(),
        **warned(read.notes.caveats()),
    )
