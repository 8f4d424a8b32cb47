"""A schedule that is being improved, in a form that is cheap to change and to change back.

The batches form a ring, closed by a row that stands for the pod at time 0. Each batch points to its
stops, and records how it leaves the pod. A move first saves the rows that it changes, and writes
new stops into free space, so `undo` has only to put those rows back.

Times are whole ticks, which makes equal states compare as equal.
"""

from typing import Any, NamedTuple

import numpy as np

from solver import limits
from solver.arrays import Floats, Ints
from solver.model.wave import Wave
from solver.planning.timetable import Path, stop_sums
from solver.planning.visits import Visits
from solver.runtime.compiled import helper

Record = Any
Records = Any

# The longest wave that the limits allow then still fits in 63 bits.
_TICKS_PER_ROTATION = 2**23
NO_ORDER = -1

_STOP = np.dtype([("carousel", "i4"), ("bin", "i4"), ("lines", "i8"), ("pick", "i8")], align=True)
_BATCH = np.dtype(
    [
        ("number", "i4"),
        ("previous", "i4"),
        ("next", "i4"),
        ("first_stop", "i4"),
        ("stops", "i4"),
        ("orders", "i4"),
        ("most_urgent", "i4"),
        ("least_urgent", "i4"),
        ("saved", "?"),
        ("stale", "?"),
        ("loss", "i8"),  # the picker's time spent waiting and switching
        # The pod when the batch ends: the picker's carousel, and each carousel's bin and the time
        # that it has had to turn.
        ("picker_at", "i4"),
        ("windows", "i4", limits.MAX_CAROUSELS),
        ("head_starts", "i8", limits.MAX_CAROUSELS),
    ],
    align=True,
)
_TRIAL = np.dtype(
    [
        ("change", "i8"),  # in the total time, so far
        ("kept_change", "i8"),  # the same, of all moves that were kept
        ("steps", "i8"),  # the work of all moves, each step about that of timing one stop
        ("by_rule", "i8"),  # whether the batches that are timed again also get new routes
        ("saved", "i8"),
        ("half", "i8"),  # where the half of the stops that is in use begins
        ("free", "i8"),
        ("free_before", "i8"),
        ("transfers", "i8"),
        ("transferred_orders", "i8", 2),
        ("transfer_batches", "i8", 2),
        # By carousel, while batches are being timed.
        ("windows", "i8", limits.MAX_CAROUSELS),
        ("free_since", "i8", limits.MAX_CAROUSELS),
    ]
)


class Pod(NamedTuple):
    carousels: int
    bins: int
    reversible: bool
    batch_size: int
    bin_time: int
    start_stop_time: int
    switch_time: int
    batch_time: int


class Draft(NamedTuple):
    pod: Pod
    visits: Records
    """In the form of stops."""
    order_starts: Ints
    urgencies: Ints
    """The rank of each order's priority."""
    order_batches: Ints
    members: Ints
    """The orders of each batch, filled up with NO_ORDER. Only `keep` changes them."""
    batches: Records
    """A row for each order, since each may be picked alone, and then the ring's end."""
    stops: Records
    """Two halves. When one is full, the stops that are still in use move to the other."""
    saved_rows: Records
    trial: Record
    """The state of the move under way."""


def draft_of(wave: Wave, visits: Visits, path: Path, reversible: bool) -> Draft:
    """Its batches are not timed yet."""
    bin_time = _TICKS_PER_ROTATION // wave.bins
    rotation = bin_time * wave.bins
    times = (wave.start_stop_time, wave.switch_time, wave.batch_time)
    shape = int(wave.carousels), int(wave.bins), bool(reversible), int(wave.batch_size)
    pod = Pod(*shape, int(bin_time), *(round(time * rotation) for time in times))
    line_ticks = np.rint(wave.line_pick_times * rotation)
    alone = Path(np.arange(len(wave.order_lines)), visits.orders, visits.carousels, visits.bins)
    stops = np.zeros(8 * len(visits.orders), _STOP)
    stops[: len(path.stop_bins)] = _stop_records(wave, path, line_ticks)
    urgencies = np.unique(wave.priorities, return_inverse=True)[1]
    batches = _ring(wave, path, urgencies)
    trial = np.zeros(1, _TRIAL)[0]
    trial["free"] = trial["free_before"] = len(path.stop_bins)
    return Draft(
        pod=pod,
        visits=_stop_records(wave, alone, line_ticks),
        order_starts=visits.order_starts,
        urgencies=urgencies,
        order_batches=path.order_batches.astype(np.int64),
        members=_members(wave, path),
        batches=batches,
        stops=stops,
        saved_rows=np.zeros_like(batches),
        trial=trial,
    )


def _stop_records(wave: Wave, path: Path, line_ticks: Floats) -> Records:
    stops = np.zeros(len(path.stop_bins), _STOP)
    stops["carousel"], stops["bin"] = path.stop_carousels, path.stop_bins
    stops["lines"] = stop_sums(wave, path, np.ones_like(line_ticks))
    stops["pick"] = stop_sums(wave, path, line_ticks)
    return stops


def _ring(wave: Wave, path: Path, urgencies: Ints) -> Records:
    end = len(wave.order_lines)
    batches = np.zeros(end + 1, _BATCH)
    batches["number"] = np.arange(end + 1)
    ring = np.append(np.arange(path.stop_batches[-1] + 1), end)
    batches["previous"][ring], batches["next"][ring] = np.roll(ring, 1), np.roll(ring, -1)
    batches["stale"][ring[:-1]] = True
    batches["stops"] = np.bincount(path.stop_batches, minlength=end + 1)
    batches["first_stop"] = np.cumsum(batches["stops"]) - batches["stops"]
    batches["orders"] = np.bincount(path.order_batches, minlength=end + 1)
    batches["least_urgent"] = end
    np.minimum.at(batches["least_urgent"], path.order_batches, urgencies)
    np.maximum.at(batches["most_urgent"], path.order_batches, urgencies)
    batches["windows"][end, : wave.carousels] = wave.current_bins - 1
    return batches


def _members(wave: Wave, path: Path) -> Ints:
    orders = np.argsort(path.order_batches, kind="stable")
    batches = path.order_batches[orders]
    members = np.full((len(orders), wave.batch_size), NO_ORDER)
    members[batches, np.arange(len(orders)) - np.searchsorted(batches, batches)] = orders
    return members


def path_in(draft: Draft) -> Path:
    following, end = draft.batches["next"].tolist(), len(draft.batches) - 1
    sequence = [following[end]]
    while following[sequence[-1]] != end:
        sequence.append(following[sequence[-1]])
    numbers = np.zeros(end, np.int64)
    numbers[sequence] = np.arange(len(sequence))
    firsts, counts = draft.batches["first_stop"][sequence], draft.batches["stops"][sequence]
    rows = np.repeat(firsts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
    carousels, bins = (draft.stops[name][rows].astype(np.int64) for name in ("carousel", "bin"))
    return Path(numbers[draft.order_batches], np.repeat(numbers[sequence], counts), carousels, bins)


@helper
def ring_end(draft: Draft) -> int:
    return len(draft.batches) - 1


@helper
def beside(draft: Draft, batch: int, onward: int) -> int:
    return draft.batches[batch].next if onward else draft.batches[batch].previous


@helper
def edit(draft: Draft, batch: int) -> Record:
    """The batch's row, saved for `undo`."""
    row, trial = draft.batches[batch], draft.trial
    if not row.saved:
        draft.saved_rows[trial.saved] = row
        trial.saved += 1
        row.saved = True
    return row


@helper
def outdate(draft: Draft, batch: int) -> Record:
    """Edit a batch in a way that changes its timing."""
    row = edit(draft, batch)
    draft.trial.change -= row.loss
    row.loss = 0
    row.stale = batch != ring_end(draft)
    return row


@helper
def link(draft: Draft, earlier: int, later: int) -> None:
    edit(draft, earlier).next = later
    outdate(draft, later).previous = earlier


@helper
def edit_stops(draft: Draft, batch: int) -> Record:
    """Give the batch a copy of its stops to change. Until the next copy, it has room to grow."""
    row = outdate(draft, batch)
    _copy_stops(draft, row)
    draft.trial.steps += row.stops
    return row


@helper
def _copy_stops(draft: Draft, row: Record) -> None:
    free = draft.trial.free
    for stop in range(row.stops):
        draft.stops[free + stop] = draft.stops[row.first_stop + stop]
    row.first_stop = free
    draft.trial.free = free + row.stops


@helper
def undo(draft: Draft) -> None:
    trial = draft.trial
    for index in range(trial.saved):
        draft.batches[draft.saved_rows[index].number] = draft.saved_rows[index]
    trial.free = trial.free_before
    trial.saved = trial.transfers = trial.change = 0


@helper
def keep(draft: Draft) -> None:
    trial = draft.trial
    for index in range(trial.saved):
        draft.batches[draft.saved_rows[index].number].saved = False
    for index in range(trial.transfers):
        _leave(draft, trial.transferred_orders[index])
    for index in range(trial.transfers):
        _join(draft, trial.transferred_orders[index], trial.transfer_batches[index])
    # A half holds each visit four times, and one move writes each at most twice.
    if trial.free - trial.half > len(draft.stops) // 4:
        _change_halves(draft)
    trial.free_before = trial.free
    trial.kept_change += trial.change
    trial.saved = trial.transfers = trial.change = 0


@helper
def _leave(draft: Draft, order: int) -> None:
    members = draft.members[draft.order_batches[order]]
    kept = 0
    for member in members:
        if member != order:
            members[kept] = member
            kept += 1
    members[kept] = NO_ORDER


@helper
def _join(draft: Draft, order: int, batch: int) -> None:
    draft.members[batch, draft.batches[batch].orders - 1] = order
    draft.order_batches[order] = batch


@helper
def _change_halves(draft: Draft) -> None:
    trial = draft.trial
    trial.free = trial.half = len(draft.stops) // 2 - trial.half
    batch = draft.batches[ring_end(draft)].next
    while batch != ring_end(draft):
        _copy_stops(draft, draft.batches[batch])
        batch = draft.batches[batch].next
