"""Two stops of a batch trade places on the picker's path."""

from numpy.random import Generator

from solver.planning.draft import Draft, edit_stops
from solver.planning.stretches import random_stretch, swap
from solver.runtime.compiled import helper


@helper
def swap_stops(draft: Draft, batch: int, random: Generator) -> bool:
    if draft.batches[batch].stops < 3:
        return False
    first, last = random_stretch(edit_stops(draft, batch), random)
    swap(draft.stops[first], draft.stops[last])
    return True
