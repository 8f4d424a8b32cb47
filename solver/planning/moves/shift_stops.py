"""A few stops in a row move to another point of the picker's path through their batch."""

from numpy.random import Generator

from solver.planning.draft import Draft, edit_stops
from solver.planning.draws import below, mostly_small
from solver.planning.stretches import random_stretch, reverse
from solver.runtime.compiled import helper


@helper
def shift_stops(draft: Draft, batch: int, random: Generator) -> bool:
    if draft.batches[batch].stops < 2:
        return False
    first, last = random_stretch(edit_stops(draft, batch), random)
    companions = mostly_small(random) % (last - first)
    cut = first + companions if below(random, 2) else last - 1 - companions
    # Reversing both parts and then the whole exchanges the parts.
    for start, end in ((first, cut), (cut + 1, last), (first, last)):
        reverse(draft.stops, start, end)
    return True
