"""What a move costs. Only the batches that it changes are timed again, and those after them until
one leaves the pod as it did before."""

import math

from solver.planning.clock import begin_timing, end_pick, pick_start
from solver.planning.draft import Draft, Record, edit, keep, ring_end
from solver.planning.rules import route_by_rule
from solver.runtime.compiled import compiled, helper

_STEPS_PER_BATCH = 3


@compiled
def time_all(draft: Draft) -> None:
    _retime_from(draft, draft.batches[ring_end(draft)].next, math.inf)
    keep(draft)


@helper
def costs_at_most(draft: Draft, allowance: float, slack: float) -> bool:
    """Whether the move under way respects priorities, and adds no more than `allowance`.

    Batches further on may win time back, but the move is given up once they would have to win more
    than `slack`.
    """
    trial = draft.trial
    edited = trial.saved
    for index in range(edited):
        row = draft.batches[draft.saved_rows[index].number]
        if row.orders and not _in_priority_order(draft, row):
            return False
    for index in range(edited):
        batch = draft.saved_rows[index].number
        row = draft.batches[batch]
        if row.stale and not draft.batches[row.previous].stale:
            _retime_from(draft, batch, allowance + slack)
            if trial.change > allowance + slack:
                return False
    return trial.change <= allowance


@helper
def _in_priority_order(draft: Draft, row: Record) -> bool:
    before, after = draft.batches[row.previous], draft.batches[row.next]
    return before.least_urgent >= row.most_urgent and row.least_urgent >= after.most_urgent


@helper
def _retime_from(draft: Draft, batch: int, limit: float) -> None:
    """Stops early, with batches left stale, once the change exceeds the limit."""
    trial = draft.trial
    now, picker_at, differs = 0, begin_timing(draft, draft.batches[batch]), True
    while batch != ring_end(draft) and (differs or draft.batches[batch].stale):
        row = edit(draft, batch)
        if trial.by_rule:
            route_by_rule(draft, row)
            now, picker_at = 0, begin_timing(draft, row)
        now, loss, picker_at = _pick_batch(draft, row, now, picker_at)
        trial.change += loss - row.loss
        trial.steps += row.stops + _STEPS_PER_BATCH + draft.pod.carousels // 2
        if trial.change > limit:
            return
        row.loss, row.stale = loss, False
        differs = _record_pod(draft, row, now, picker_at)
        batch = row.next


@helper
def _pick_batch(draft: Draft, row: Record, now: int, picker_at: int) -> tuple[int, int, int]:
    """When the batch ends, its loss, and where it leaves the picker."""
    pod, loss = draft.pod, 0
    for index in range(row.first_stop, row.first_stop + row.stops):
        stop = draft.stops[index]
        start = pick_start(pod, draft.trial, stop, now, picker_at)
        loss += start - now
        now, picker_at = end_pick(draft.trial, stop, start), stop.carousel
    return now + pod.batch_time, loss, picker_at


@helper
def _record_pod(draft: Draft, row: Record, now: int, picker_at: int) -> bool:
    """Note how the batch leaves the pod, and say whether that is new."""
    pod, trial = draft.pod, draft.trial
    # A longer head start would change nothing.
    longest_turn = (pod.bins // 2 if pod.reversible else pod.bins) * pod.bin_time
    differs = row.picker_at != picker_at
    row.picker_at = picker_at
    for carousel in range(pod.carousels):
        head_start = min(now - trial.free_since[carousel], longest_turn + pod.start_stop_time)
        differs |= row.head_starts[carousel] != head_start
        differs |= row.windows[carousel] != trial.windows[carousel]
        row.head_starts[carousel], row.windows[carousel] = head_start, trial.windows[carousel]
    return differs
