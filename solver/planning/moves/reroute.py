"""One carousel takes another route through a batch, and the picker's path mostly follows suit."""

from numpy.random import Generator

from solver.compiled import helper
from solver.planning.draft import Draft, Record, Records, edit_stops
from solver.planning.draws import below
from solver.planning.stretches import swap
from solver.planning.timing import begin_timing, end_pick, pick_start

# Stops for each carousel. Seeking further ahead would take time that grows as the batch squared.
_LOOK_AHEAD = 3


@helper
def reroute(draft: Draft, batch: int, random: Generator) -> bool:
    """Reverse the route up to a stop, or after it, or both. Reversing the whole on top of that
    keeps the direction, and starts the route elsewhere."""
    if draft.batches[batch].stops < 3:
        return False
    row = edit_stops(draft, batch)
    first, last = row.first_stop, row.first_stop + row.stops - 1
    cut = first + below(random, row.stops)
    carousel, kind = draft.stops[cut].carousel, below(random, 4)
    if kind != 0:
        _reverse_route(draft.stops, carousel, first, cut)
    if kind != 1:
        _reverse_route(draft.stops, carousel, cut + 1, last)
    if kind == 2:
        _reverse_route(draft.stops, carousel, first, last)
    if below(random, 5):
        _pick_when_ready(draft, row)
    return True


@helper
def _reverse_route(stops: Records, carousel: int, first: int, last: int) -> None:
    while first < last:
        if stops[first].carousel != carousel:
            first += 1
        elif stops[last].carousel != carousel:
            last -= 1
        else:
            swap(stops[first], stops[last])
            first, last = first + 1, last - 1


@helper
def _pick_when_ready(draft: Draft, row: Record) -> None:
    """Keep each carousel's route, and send the picker wherever a pick can begin soonest."""
    now, picker_at, end = 0, begin_timing(draft, row), row.first_stop + row.stops
    draft.trial.steps += 4 * row.stops
    for index in range(row.first_stop, end):
        horizon = min(end, index + _LOOK_AHEAD * draft.pod.carousels)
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
            start = pick_start(draft.pod, draft.trial, stop, now, picker_at)
            if start < soonest:
                chosen, soonest = index, start
            if start <= now + draft.pod.switch_time:
                break
    return chosen, soonest
