"""An export as the orders of a wave, or as the picks of a log."""

import numpy as np

from carousel_throughput import models
from carousel_throughput.order_files import Export, File, Places, results
from carousel_throughput.validation import validated


def order_lines(export: File, /, **fields: object) -> models.OrderLinesResult:
    """An export as a wave. Takes its path or bytes, and the fields of `OrderLinesRequest`."""
    request = validated(models.OrderLinesRequest, fields)
    read = Export(export, request, of_orders=not request.as_picks)
    with read.listing_columns():
        named = read.layout.columns_for("batch", request)[:1] if request.as_picks else []
        places = Places(read, request, also=named)
        sample = results.sample(read, places)
        if request.as_picks:
            read.times.leave_out_untimed("as_picks")
        read.finish(request.day, request.details)
        shares = np.bincount(places.carousels[read.rows.kept], minlength=request.carousels + 1)[1:]
        result = models.OrderLinesResult(
            orders=[],
            items=[],
            sample=sample,
            carousel_weights=(shares / shares.sum()).tolist(),
            **places.described(),
            **read.described(),
        )
        if request.as_picks:
            batches = read.rows.columns[named[0]] if named else None
            result.picks = results.picks(read, places, batches)
            result.batch_column = batches.name if batches else None
            return result
        wave = results.wave(read, places, request)
    del read, places  # The orders take far more memory, and can now have the file's.
    result.orders, result.items = wave.as_orders(), wave.as_items()
    return result
