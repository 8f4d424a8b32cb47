"""A batch's routes and the picker's path, by rules that look only at how it finds the pod.

A move that changes a batch or its place often pays only with other routes, above all on a one-way
pod, where a route should start just beyond the end of the one before.
"""

from solver.model.motion import pick_start
from solver.planning.clock import begin_timing, end_pick, start_of_pick, turn_time
from solver.planning.draft import Draft, Record, Records, edit_stops
from solver.planning.stretches import reverse, swap
from solver.runtime.compiled import helper


@helper
def route_by_rule(draft: Draft, row: Record) -> None:
    """Give each carousel a sweep, and the picker a path. The work grows as the batch squared."""
    if row.first_stop < draft.trial.free_before:  # the move has not copied them yet
        edit_stops(draft, row.number)
    draft.trial.steps += row.stops * (3 + row.stops // 8)
    stops, end = draft.stops, row.first_stop + row.stops
    _sort_by_place(stops, row.first_stop, end)
    first = row.first_stop
    for last in range(row.first_stop, end):
        if last + 1 == end or stops[last + 1].carousel != stops[last].carousel:
            _sweep(draft, draft.batches[row.previous], first, last)
            first = last + 1
    pick_when_ready(draft, row, end - row.first_stop)


@helper
def _sort_by_place(stops: Records, first: int, end: int) -> None:
    for unsorted in range(first + 1, end):
        for index in range(unsorted, first, -1):
            stop, before = stops[index], stops[index - 1]
            if (before.carousel, before.bin) < (stop.carousel, stop.bin):
                break
            swap(stop, before)


@helper
def _sweep(draft: Draft, before: Record, first: int, last: int) -> None:
    """Turn a sorted share into the sweep that would end soonest if the picker came at once."""
    pod, stops, carousel = draft.pod, draft.stops, draft.stops[first].carousel
    window, head_start = before.windows[carousel], before.head_starts[carousel]
    least, cut, is_forward = (2**62, 0), last, True
    for lower in range(first, last + 1):
        upper = lower + 1 if lower < last else first
        gap = stops[upper].bin - stops[lower].bin + pod.bins * (lower == last)
        to_upper = turn_time(pod, window, stops[upper].bin)
        turn = (
            min(to_upper, turn_time(pod, window, stops[lower].bin)) if pod.reversible else to_upper
        )
        cost = pick_start(0, -head_start, turn) - gap * pod.bin_time, turn
        if cost < least:
            least, cut, is_forward = cost, lower, turn == to_upper
    reverse(stops, first, cut)
    reverse(stops, cut + 1, last)
    if is_forward:
        reverse(stops, first, last)


@helper
def pick_when_ready(draft: Draft, row: Record, look_ahead: int) -> None:
    """Keep each carousel's route, and send the picker wherever a pick can begin soonest."""
    now, picker_at, end = 0, begin_timing(draft, row), row.first_stop + row.stops
    draft.trial.steps += 4 * row.stops
    for index in range(row.first_stop, end):
        horizon = min(end, index + look_ahead)
        chosen, start = _soonest_stop(draft, index, horizon, now, picker_at)
        for later in range(chosen, index, -1):
            swap(draft.stops[later], draft.stops[later - 1])
        stop = draft.stops[index]
        now, picker_at = end_pick(draft.trial, stop, start), stop.carousel


@helper
def _soonest_stop(draft: Draft, first: int, end: int, now: int, picker_at: int) -> tuple[int, int]:
    """Among each carousel's next stop, the first without a wait, or else the soonest."""
    carousels_seen, chosen, soonest = 0, first, 2**62
    for index in range(first, end):
        stop = draft.stops[index]
        if not carousels_seen >> stop.carousel & 1:
            carousels_seen |= 1 << stop.carousel
            start = start_of_pick(draft.pod, draft.trial, stop, now, picker_at)
            if start < soonest:
                chosen, soonest = index, start
            if start <= now + draft.pod.switch_time:
                break
    return chosen, soonest
