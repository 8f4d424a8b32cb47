"""Gathers what a result says of each line and order, once the lines have their places."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import solver
from carousel_throughput import models
from carousel_throughput.models.fitting import MAX_BATCH_CHARACTERS, MAX_PICKS
from carousel_throughput.models.waves import MAX_ID_CHARACTERS
from carousel_throughput.order_files.columns.order_numbers import are_clean, order_number, tidied
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.reading import Lines
from carousel_throughput.order_files.lines.times import Stamps
from carousel_throughput.order_files.placing.places import LONGEST_TEXT, Places
from carousel_throughput.records import Columns, cut, records


class Wave(NamedTuple):
    """Orders and lines as columns. The lines of an order stand between two of the `bounds`."""

    orders: Columns
    lines: Columns
    items: NDArray[np.object_]
    bounds: Indices

    def as_orders(self) -> list[models.Order]:
        lines = np.fromiter(cut(records(models.OrderLine, self.lines), self.bounds), object)
        return records(models.Order, self.orders | {"lines": lines})

    def as_items(self) -> list[list[str]]:
        return list(cut(self.items.tolist(), self.bounds))


def wave(places: Places, request: models.OrderLinesRequest) -> Wave:
    read = places.lines
    rows, bounds = _by_order(read, request.max_orders)
    items, firsts = places.items(rows), rows[bounds[:-1]]
    lines: Columns = {"carousel": places.carousels[rows], "bin": places.bins[rows]}
    orders: Columns = {"id": _ids(read, firsts)}
    if request.details:
        orders |= read.days.releases_and_dues(read.orders[firsts])
        lines["id"] = np.fromiter(map(str, read.rows.numbers[rows].data), object)
        lines["location"] = places.locations(rows)
        if (is_named := items != "").any():
            # Slotting needs an item on every line.
            lines["item"] = items.copy()
            lines["item"][~is_named] = "no item in row " + lines["id"][~is_named]
        if read.quantities:
            lines["quantity"] = read.quantities.values[rows]
    return Wave(orders, lines, items, bounds)


def picks(places: Places, times: Stamps, batches: Column | None) -> list[models.LoggedPick]:
    rows = np.flatnonzero(places.lines.rows.kept)
    if len(rows) > MAX_PICKS:
        raise refusal(f"is needed, as /fit takes at most {MAX_PICKS:,} picks.", "day")
    seconds = times.utc[rows]
    columns: Columns = {"carousel": places.carousels[rows], "bin": places.bins[rows]}
    if batches:
        names = batches.written(rows, lambda cell: tidied(cell)[:MAX_BATCH_CHARACTERS])
        columns["batch"] = np.where(names == "", np.array(None), names)
    return records(models.LoggedPick, columns | {"at_seconds": seconds - seconds.min()})


def sample(places: Places) -> list[models.SampleLine]:
    rows, firsts = places.lines.rows, places.first_lines
    numbers = rows.columns.get(rows.layout.order_column)
    return [
        models.SampleLine(
            order=order_number(numbers[row])[:LONGEST_TEXT] if numbers else "",
            item=item or None,
            location=code or None,
            carousel=int(places.carousels[row]) if rows.kept[row] else None,
            bin=int(places.bins[row]) if rows.kept[row] else None,
        )
        for row, item, code in zip(firsts, places.items(firsts), places.codes(firsts), strict=True)
    ]


def _by_order(read: Lines, most_orders: int | None) -> tuple[Indices, Indices]:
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


def _ids(read: Lines, firsts: Indices) -> NDArray[np.object_]:
    """The id of each order, from its first row."""
    column = read.rows.order_numbers
    ids = column.written(firsts, str)
    if not are_clean(ids.tolist()):
        ids = column.written(firsts, order_number)
    # A number that is too long for an id is cut, and kept apart by its row.
    for at in np.flatnonzero(np.fromiter(map(len, ids), int) > MAX_ID_CHARACTERS):
        ids[at] = f"{ids[at][: MAX_ID_CHARACTERS - 20]}... row {read.rows.numbers[firsts[at]]}"
    return ids
