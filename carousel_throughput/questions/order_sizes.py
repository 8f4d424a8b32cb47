"""How many lines the orders of an export have."""

import numpy as np

from carousel_throughput import models
from carousel_throughput.order_files import Export, File, Lines, listing_columns
from carousel_throughput.validation import validated


def order_sizes(export: File, /, **fields: object) -> models.OrderSizesResult:
    """An export's orders, counted by size. Takes its path or bytes, and an `OrderSizesRequest`."""
    opened = Export(export, validated(models.OrderSizesRequest, fields))
    with listing_columns(opened.layout):
        read = Lines(opened)
        read.finish()
        sizes = np.bincount(read.orders[read.rows.kept])
        orders, lines = int(np.count_nonzero(sizes)), int(sizes.sum())
        return models.OrderSizesResult(
            orders=orders, lines=lines, mean_lines=lines / orders, **read.described()
        )
