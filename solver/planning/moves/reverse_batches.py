"""A run of batches is picked backwards, stop by stop.

On a reversible pod the run itself takes as long either way, so this only changes how it joins on.
"""

from numpy.random import Generator

from solver.planning.draft import Draft, beside, edit_stops, link, ring_end
from solver.planning.draws import mostly_small
from solver.planning.stretches import reverse
from solver.runtime.compiled import helper

# Longer runs cost more to try than they gain.
_LONGEST_RUN = 50


@helper
def reverse_batches(draft: Draft, batch: int, random: Generator) -> bool:
    reverse_run(draft, batch, end_of_run(draft, batch, 1, ring_end(draft), random))
    return True


@helper
def end_of_run(draft: Draft, batch: int, onward: int, barrier: int, random: Generator) -> int:
    """The far end of a run of random length that starts at the batch and avoids the barrier."""
    for _ in range(min(mostly_small(random), _LONGEST_RUN)):
        beyond = beside(draft, batch, onward)
        if beyond == barrier or beyond == ring_end(draft):
            break
        batch = beyond
    return batch


@helper
def reverse_run(draft: Draft, first: int, last: int) -> None:
    earlier, later = draft.batches[first].previous, draft.batches[last].next
    batch = last
    while earlier != first:
        row = edit_stops(draft, batch)
        reverse(draft.stops, row.first_stop, row.first_stop + row.stops - 1)
        coming = row.previous
        link(draft, earlier, batch)
        earlier, batch = batch, coming
    link(draft, first, later)
