"""An export as the orders of a wave, or as the picks of a log."""

import numpy as np

from carousel_throughput import models
from carousel_throughput.order_files import Export, File, Places, listing_columns, results
from carousel_throughput.order_files.columns.layout import NO_COLUMN
from carousel_throughput.validation import validated


def order_lines(export: File, /, **fields: object) -> models.OrderLinesResult:
    """An export as a wave. Takes its path or bytes, and the fields of `OrderLinesRequest`."""
    request = validated(models.OrderLinesRequest, fields)
    opened = Export(export, request, of_orders=not request.as_picks)
    with listing_columns(opened.layout):
        batch = opened.layout.column_for("batch", request) if request.as_picks else NO_COLUMN
        places = Places(opened, request, also=[batch])
        read, sample = places.lines, results.sample(places)
        pick_times = read.times.of_a_log() if request.as_picks else None
        read.finish(request.day, request.details)
        shares = np.bincount(places.carousels[read.rows.kept] - 1, minlength=request.carousels)
        result = models.OrderLinesResult(
            orders=[],
            items=[],
            sample=sample,
            carousel_weights=(shares / shares.sum()).tolist(),
            **places.described(),
            **read.described(),
        )
        if pick_times:
            batches = read.rows.columns.get(batch)
            result.picks = results.picks(places, pick_times, batches)
            result.batch_column = batches.name if batches else None
            return result
        wave = results.wave(places, request)
    del opened, read, places  # The orders take far more memory, and can now have the file's.
    result.orders, result.items = wave.as_orders(), wave.as_items()
    return result
