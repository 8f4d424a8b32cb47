"""A stock list as the `stock` of a request for slotting."""

import numpy as np

from carousel_throughput import models
from carousel_throughput.models.fields import warned
from carousel_throughput.order_files import Export, File, Places, listing_columns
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
    opened = Export(export, request, of_orders=False)
    with listing_columns(opened.layout):
        if not (opened.items.columns or request.item_column):
            raise opened.layout.question("No header is a usual name for the item.", "item_column")
        size_column = opened.layout.column_for("size", request)
        places = Places(opened, request, also=[size_column])
        rows = places.lines.rows
        items = places.items(np.arange(len(rows.kept)))
        rows.leave_out(_NO_ITEM, items == "", None, "item_column")
        first_rows = {items[row]: row for row in reversed(np.flatnonzero(rows.kept))}
        is_again = np.ones(len(items), bool)
        is_again[[*first_rows.values()]] = False
        rows.leave_out(_AGAIN, is_again, None, "item_column")
        places.lines.finish()
    lines, size = np.flatnonzero(rows.kept), rows.columns.get(size_column)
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
    return models.StockResult(
        stock=stock,
        size_column=size and size.name,
        carousel_labels=places.carousel_labels,
        first_bin=places.first_bin,
        left_out=opened.notes.left_out(),
        **warned(opened.notes.caveats()),
    )
