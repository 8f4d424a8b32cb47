"""One carousel takes another route through a batch, and the picker's path mostly follows suit."""

from numpy.random import Generator

from solver.planning.draft import Draft, Records, edit_stops
from solver.planning.draws import below
from solver.planning.rules import pick_when_ready
from solver.planning.stretches import swap
from solver.runtime.compiled import helper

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
        pick_when_ready(draft, row, _LOOK_AHEAD * draft.pod.carousels)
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
