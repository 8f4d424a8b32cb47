"""A schedule that is being improved, in a form that is cheap to change and to change back.

The batches form a ring, closed by a row that stands for the pod before them. Each batch points to
its stops, and records how it leaves the pod. A move first saves the rows that it changes, and
writes new stops into free space, so `undo` has only to put those rows back.

Times are whole ticks, which makes equal states compare as equal.
"""

from typing import Any, NamedTuple

import numpy as np

from solver import limits
from solver.arrays import Floats, Ints
from solver.runtime.compiled import helper

Record = Any
Records = Any

NO_ORDER = NO_BATCH = -1

STOP = np.dtype([("carousel", "i4"), ("bin", "i4"), ("lines", "i8"), ("pick", "i8")], align=True)
BATCH = np.dtype(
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
        ("stale", "?"),  # whether it must be timed again
        ("duration", "i8"),
        ("loss", "i8"),  # the picker's time spent waiting and switching
        # The pod when the batch ends: the picker's carousel, and each carousel's bin and the time
        # that it has had to turn.
        ("picker_at", "i4"),
        ("windows", "i4", limits.MAX_CAROUSELS),
        ("head_starts", "i8", limits.MAX_CAROUSELS),
    ],
    align=True,
)
TRIAL = np.dtype(
    [
        ("change", "i8"),  # in the total time, so far
        ("cost", "f8"),  # of the draft before the move; only its differences matter
        ("new_cost", "f8"),
        ("record", "f8"),  # the least cost of the run
        ("steps", "i8"),  # the work of all moves, each step about that of timing one stop
        ("by_rule", "i8"),  # whether the batches that are timed again also get new routes
        ("saved", "i8"),  # how many rows
        ("half", "i8"),  # where the half of the stops that is in use begins
        ("free", "i8"),  # where new stops are written
        ("free_before", "i8"),
        ("transfers", "i8"),  # how many orders change batches
        ("transferred_orders", "i8", 2),
        ("transfer_batches", "i8", 2),
        # By carousel, while batches are being timed.
        ("windows", "i8", limits.MAX_CAROUSELS),
        ("free_since", "i8", limits.MAX_CAROUSELS),
    ]
)


class PodInTicks(NamedTuple):
    """The hardware and its times, in the form that the search reads."""

    carousels: int
    bins: int
    reversible: bool
    batch_size: int
    bin_time: int
    start_stop_time: int
    switch_time: int
    batch_time: int
    longest_turn: int
    is_running: bool
    """Whether orders may yet arrive. A batch is then chosen only after the first pick of the one
    before it, and no carousel leaves for it sooner."""


class Draft(NamedTuple):
    """All that the moves read and change."""

    pod: PodInTicks
    visits: Records
    """In the form of stops."""
    order_starts: Ints
    urgencies: Ints
    """The rank of each order's priority."""
    order_batches: Ints
    """NO_BATCH for an order that is not in the draft."""
    members: Ints
    """The orders of each batch, filled up with NO_ORDER. Only `keep` changes them."""
    batches: Records
    """A row for each order that it may hold, since each may be alone, and then the ring's end."""
    ends: Floats
    """When the batch of each row ends, as `aim.note_ends` last found it."""
    stops: Records
    """Two halves. When one is full, the stops that are still in use move to the other."""
    saved_rows: Records
    trial: Record
    """The state of the move under way."""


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
    """Take back the move under way."""
    trial = draft.trial
    for index in range(trial.saved):
        draft.batches[draft.saved_rows[index].number] = draft.saved_rows[index]
    trial.free = trial.free_before
    trial.saved = trial.transfers = trial.change = 0


@helper
def keep(draft: Draft) -> None:
    """Make the move under way a part of the draft."""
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
    trial.cost = trial.new_cost
    trial.saved = trial.transfers = trial.change = 0


@helper
def _leave(draft: Draft, order: int) -> None:
    if draft.order_batches[order] == NO_BATCH:
        return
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
