"""An order joins its neighbour's batch, or one beside its own. It takes a free seat there, or
trades places with another order."""

from numpy.random import Generator

from solver.planning.draft import Draft, beside, link
from solver.planning.draws import below
from solver.planning.transfer import can_be_traded, trade
from solver.runtime.compiled import helper


@helper
def swap_orders(draft: Draft, order: int, target: int, random: Generator) -> bool:
    source = draft.order_batches[order]
    if not below(random, 4):
        target = beside(draft, source, below(random, 2))
    if target == source or not draft.batches[target].orders:
        return False
    seats = min(draft.batches[target].orders + 1, draft.pod.batch_size)
    other = draft.members[target, below(random, seats)]
    if not (can_be_traded(draft, order) and can_be_traded(draft, other)):
        return False
    trade(draft, order, target, other)
    row = draft.batches[source]
    if not row.orders:
        row.stale = False
        link(draft, row.previous, row.next)
        draft.trial.change -= draft.pod.batch_time
    return True
