"""How a move changes a draft's times. Only the batches that it changes are timed again, and those
after them until one leaves the pod as it did before."""

from solver.planning.clock import begin_timing, end_pick, start_of_pick
from solver.planning.draft import Draft, Record, edit, ring_end
from solver.planning.rules import route_by_rule
from solver.runtime.compiled import compiled, helper

_STEPS_PER_BATCH = 3
# New routes for a larger batch would take longer than a move is worth.
_MOST_STOPS_BY_RULE = 40


@compiled
def time_all(draft: Draft) -> None:
    """Time a new draft."""
    batch = draft.batches[ring_end(draft)].next
    while batch != ring_end(draft):
        time_batch(draft, draft.batches[batch])
        batch = draft.batches[batch].next


@helper
def time_batch(draft: Draft, row: Record) -> None:
    """Time one batch, outside any move. The one before it must have been timed."""
    _pick_batch(draft, row, 0, begin_timing(draft, row))


@helper
def adds_at_most(draft: Draft, limit: float) -> bool:
    """Time the move under way, and say whether it respects priorities and the limit.

    It is given up as soon as it has added more than the limit to the total time, although batches
    further on might win that back.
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
            _retime_from(draft, batch, limit)
            if trial.change > limit:
                return False
    return True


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
            if row.stops <= _MOST_STOPS_BY_RULE:
                route_by_rule(draft, row)
            now, picker_at = 0, begin_timing(draft, row)
        old_loss = row.loss
        differs = _pick_batch(draft, row, now, picker_at)
        trial.change += row.loss - old_loss
        trial.steps += row.stops + _STEPS_PER_BATCH + draft.pod.carousels // 2
        if trial.change > limit:
            return
        now, picker_at, batch = now + row.duration, row.picker_at, row.next


@helper
def _pick_batch(draft: Draft, row: Record, begins: int, picker_at: int) -> bool:
    """Note the batch's times and how it leaves the pod, and say whether the latter is new."""
    pod, now, loss, first_pick = draft.pod, begins, 0, begins
    for index in range(row.first_stop, row.first_stop + row.stops):
        stop = draft.stops[index]
        start = start_of_pick(pod, draft.trial, stop, now, picker_at)
        loss += start - now
        if index == row.first_stop:
            first_pick = start
        now, picker_at = end_pick(draft.trial, stop, start), stop.carousel
    now += pod.batch_time
    row.duration, row.loss, row.stale = now - begins, loss, False
    # A head start beyond the longest turn would change nothing.
    most = min(pod.longest_turn, now - first_pick) if pod.is_running else pod.longest_turn
    return _record_pod(draft, row, now, picker_at, most)


@helper
def _record_pod(draft: Draft, row: Record, now: int, picker_at: int, most_head_start: int) -> bool:
    trial = draft.trial
    differs = row.picker_at != picker_at
    row.picker_at = picker_at
    for carousel in range(draft.pod.carousels):
        head_start = min(now - trial.free_since[carousel], most_head_start)
        trial.free_since[carousel] = now - head_start
        differs |= row.head_starts[carousel] != head_start
        differs |= row.windows[carousel] != trial.windows[carousel]
        row.head_starts[carousel], row.windows[carousel] = head_start, trial.windows[carousel]
    return differs
