"""An order leaves its batch, and is picked alone just before or after its neighbour's."""

from numpy.random import Generator

from solver.planning.draft import NO_ORDER, Draft, link, ring_end
from solver.planning.draws import below
from solver.planning.transfer import can_be_traded, trade
from solver.runtime.compiled import helper


@helper
def split_batch(draft: Draft, order: int, target: int, random: Generator) -> bool:
    new = below(random, ring_end(draft))
    is_alone = draft.batches[draft.order_batches[order]].orders == 1
    if is_alone or draft.batches[new].orders or not can_be_traded(draft, order):
        return False
    earlier = target if below(random, 2) else draft.batches[target].previous
    link(draft, new, draft.batches[earlier].next)
    link(draft, earlier, new)
    trade(draft, order, new, NO_ORDER)
    draft.trial.change += draft.pod.batch_time
    return True
