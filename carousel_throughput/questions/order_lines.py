"""An export as the orders of a wave, or as the picks of a log."""

from collections import deque
from collections.abc import Sequence
from dataclasses import fields as fields_of
from itertools import pairwise, repeat
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

import solver
from carousel_throughput import models
from carousel_throughput.models.fitting import MAX_BATCH_CHARACTERS, MAX_PICKS
from carousel_throughput.models.waves import MAX_ID_CHARACTERS
from carousel_throughput.order_files import Export, File, Places
from carousel_throughput.order_files.columns.order_numbers import order_number, tidied
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Indices
from carousel_throughput.order_files.placing.places import LONGEST_TEXT
from carousel_throughput.validation import validated

Record = TypeVar("Record")

_RECORDS_BETWEEN_CHECKPOINTS = 2**12


def order_lines(export: File, /, **fields: object) -> models.OrderLinesResult:
    """An export as a wave. Takes its path or bytes, and the fields of `OrderLinesRequest`."""
    request = validated(models.OrderLinesRequest, fields)
    read = Export(export, request, of_orders=not request.as_picks)
    with read.listing_columns():
        batches = read.layout.columns_for("batch", request)[:1] if request.as_picks else []
        places = Places(read, request, also=batches)
        sample = _sample(read, places)
        if request.as_picks:
            read.times.leave_out_untimed(read.rows, "as_picks")
        read.finish(request.day)
        content = (
            _picks(read, places, batches) if request.as_picks else _wave(read, places, request)
        )
        shares = np.bincount(places.carousels[read.rows.kept], minlength=request.carousels + 1)[1:]
        return models.OrderLinesResult(
            sample=sample,
            carousel_weights=(shares / shares.sum()).tolist(),
            **content,
            **places.described(),
            **read.described(),
        )


def _sample(read: Export, places: Places) -> list[models.SampleLine]:
    lines, numbers = places.first_lines, read.rows.columns.get(read.layout.column)
    return [
        models.SampleLine(
            order=order_number(numbers[line])[0][:LONGEST_TEXT] if numbers else "",
            item=item or None,
            location=code or None,
            carousel=int(places.carousels[line]) if read.rows.kept[line] else None,
            bin=int(places.bins[line]) if read.rows.kept[line] else None,
        )
        for line, item, code in zip(lines, places.items(lines), places.codes(lines), strict=True)
    ]


def _wave(read: Export, places: Places, request: models.OrderLinesRequest) -> dict[str, Any]:
    lines, bounds = _by_order(read, request.max_orders)
    items, firsts = places.items(lines), lines[bounds[:-1]]
    line_fields = {"carousel": places.carousels[lines], "bin": places.bins[lines]}
    order_fields: dict[str, NDArray[Any]] = {"id": _ids(read, firsts)}
    if request.details:
        line_fields |= _line_details(read, places, lines, items)
        order_fields |= read.days.releases_and_dues(read.orders, read.orders[firsts])
    spans = [slice(*span) for span in pairwise(bounds.tolist())]
    all_lines, all_items = _records(models.OrderLine, **line_fields), items.tolist()
    order_fields["lines"] = np.fromiter(map(all_lines.__getitem__, spans), object, len(spans))
    return {
        "orders": _records(models.Order, **order_fields),
        "items": list(map(all_items.__getitem__, spans)),
    }


def _by_order(read: Export, most_orders: int | None) -> tuple[Indices, Indices]:
    """The rows of the first orders, one order after another, and where each begins and ends."""
    lines = np.flatnonzero(read.rows.kept)
    first_line = np.full(read.orders.max() + 1, len(read.orders))
    np.minimum.at(first_line, read.orders[lines], lines)
    starts = first_line[read.orders[lines]]
    sizes = np.bincount(starts)
    bounds = np.concatenate([[0], sizes[sizes > 0][:most_orders].cumsum()])
    if bounds[-1] > (most := solver.limits.MAX_WAVE_LINES):
        raise refusal(
            f"must be at most {bounds.searchsorted(most, 'right') - 1:,}, as the orders have more "
            f"than {most:,} lines, the most that /replay takes. Or set day.",
            "max_orders",
        )
    return lines[starts.argsort(kind="stable")[: bounds[-1]]], bounds


def _ids(read: Export, firsts: Indices) -> NDArray[np.object_]:
    column = read.rows.columns[read.layout.column]
    ids = column.written(firsts, lambda cell: str(order_number(cell)[0]))
    # A number that is too long for an id is cut, and kept apart by its row.
    for at in np.flatnonzero(np.fromiter(map(len, ids), int) > MAX_ID_CHARACTERS):
        ids[at] = f"{ids[at][: MAX_ID_CHARACTERS - 20]}... row {read.rows.numbers[firsts[at]]}"
    return ids


def _line_details(
    read: Export, places: Places, lines: Indices, items: NDArray[np.object_]
) -> dict[str, NDArray[Any]]:
    """A line's id is its row in the file."""
    ids = np.fromiter(map(str, read.rows.numbers[lines].data), object, len(lines))
    details = {"id": ids, "location": places.locations(lines)}
    if (is_named := items != "").any():
        details["item"] = items.copy()
        details["item"][~is_named] = "no item in row " + ids[~is_named]
    if read.quantities is not None:
        details["quantity"] = read.quantities[lines]
    return details


def _picks(read: Export, places: Places, batches: Sequence[int]) -> dict[str, Any]:
    lines = np.flatnonzero(read.rows.kept)
    if len(lines) > MAX_PICKS:
        raise refusal(
            f"is needed, as the log has more than the {MAX_PICKS:,} picks that /fit takes.", "day"
        )
    seconds = read.times.needed("as_picks", dates=False).utc[lines]
    picks = {
        "at_seconds": seconds - seconds.min(),
        "carousel": places.carousels[lines],
        "bin": places.bins[lines],
    }
    column = read.rows.columns[batches[0]] if batches else None
    if column:
        names = column.written(lines, lambda cell: tidied(cell)[:MAX_BATCH_CHARACTERS])
        picks["batch"] = np.where(names == "", np.array(None), names)
    return {
        "orders": [],
        "items": [],
        "picks": _records(models.LoggedPick, **picks),
        "batch_column": column and column.name,
    }


def _records(kind: type[Record], **columns: NDArray[Any]) -> list[Record]:
    """An instance of the dataclass for each row of the columns. NaN and other fields are None.

    The reader has checked every value. Checking each again would take longer than all the reading.
    """
    records: list[Record] = []
    count, names = len(next(iter(columns.values()))), [each.name for each in fields_of(kind)]  # type: ignore[arg-type]
    for start in range(0, count, _RECORDS_BETWEEN_CHECKPOINTS):
        solver.checkpoint()
        stop = min(count, start + _RECORDS_BETWEEN_CHECKPOINTS)
        new = list(map(object.__new__, repeat(kind, stop - start)))
        for name in names:
            values = _plain(columns[name][start:stop]) if name in columns else repeat(None)
            deque(map(setattr, new, repeat(name), values), maxlen=0)
        records += new
    return records


def _plain(values: NDArray[Any]) -> list[Any]:
    return (
        np.where(np.isnan(values), np.array(None), values) if values.dtype == float else values
    ).tolist()
