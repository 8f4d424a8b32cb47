"""A run of batches moves, so that the batch at one of its ends lies near a neighbour's."""

from numpy.random import Generator

from solver.planning.draft import Draft, beside, link
from solver.planning.draws import below
from solver.planning.moves.reverse_batches import end_of_run, reverse_run
from solver.runtime.compiled import helper


@helper
def shift_batches(draft: Draft, batch: int, target: int, random: Generator) -> bool:
    onward = below(random, 2)
    if not below(random, 3):  # a batch in between gives the carousel time to turn
        target = beside(draft, target, onward)
    if batch == target or batch == beside(draft, target, onward):
        return False
    far = end_of_run(draft, batch, onward, target, random)
    first, last = (batch, far) if onward else (far, batch)
    link(draft, draft.batches[first].previous, draft.batches[last].next)
    earlier = target if onward else draft.batches[target].previous
    link(draft, last, draft.batches[earlier].next)
    link(draft, earlier, first)
    if not below(random, 5):
        reverse_run(draft, first, last)
    return True
