"""What a draft costs: its total time, and with a clock also when each of its orders is done.

Every cost is scaled to ticks of total time, so that the same heats suit every aim.
"""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.planning.draft import Draft, ring_end
from solver.runtime.compiled import helper

# A lead of x typical leads costs 2.5 x + 0.2 x^4 + 0.15 x^8 of them. The first term shortens the
# mean, and the others keep any order from being passed over for long.
_LINEAR, _FOURTH, _EIGHTH = 2.5, 0.2, 0.15
# Time that the waiting orders take also delays those that have yet to arrive. This is its cost for
# each order that waits, in the same unit. Without it, a busy pod would pick half-empty batches.
_FOR_LATER_ORDERS = 8.0
# What lateness costs in that unit. One order is saved at nearly any price. If several would be late
# the pod is falling behind, and haste makes later orders late. If all are past saving, it must not
# outweigh the long leads, or quick orders would overtake a slow one again and again.
_IF_ONE_LATE, _IF_SEVERAL_LATE, _IF_ALL_OVERDUE = 5_000.0, 400.0, 30.0
# A move that serves orders sooner may add time: a change of totes, and so many of the longest
# turns. To fetch an order that would be late, a carousel may have to go all the way and back.
_SLACK_TURNS, _SLACK_TURNS_IF_LATE = 0.3, 3.0


class Aim(NamedTuple):
    """The weights of a cost. Times are in ticks from the draft's time 0."""

    orders: Ints
    """Those in the draft, or none if only the total time counts."""
    releases: Floats
    dues: Floats
    total_weight: float = 1.0
    late_weight: float = 0.0
    late_square_weight: float = 0.0
    lead_weight: float = 0.0
    typical_lead: float = 1.0
    slack: float = 0.0
    """How much total time a move may add, and still have its cost worked out."""


LEAST_TOTAL = Aim(orders=np.empty(0, np.int64), releases=np.empty(0), dues=np.empty(0))


def little_lateness(draft: Draft, dues: Floats, weight: float, square_weight: float) -> Aim:
    """For a draft of a whole wave: its total time, plus the lateness and its square so weighted."""
    return Aim(
        orders=np.arange(len(dues)),
        releases=np.zeros(len(dues)),
        dues=dues,
        late_weight=weight,
        late_square_weight=square_weight,
        slack=_slack(draft, against_lateness=weight >= 1),
    )


def short_leads(draft: Draft, orders: Ints, releases: Floats, dues: Floats) -> Aim:
    """For the orders that wait at a running pod. The scales come from the draft as it stands."""
    done, count = draft.ends[draft.order_batches[orders]], len(orders)
    late = int(np.count_nonzero(done > dues))
    in_reach = _IF_SEVERAL_LATE if late > 1 else _IF_ONE_LATE
    overdue = int(np.count_nonzero(dues < done.min())) / count
    # Delaying everything by a tick then costs about a tick.
    scale = 1 / (count * (_LINEAR + 4 * _FOURTH + 8 * _EIGHTH + _FOR_LATER_ORDERS))
    return Aim(
        orders=orders,
        releases=releases,
        dues=dues,
        total_weight=scale * count * _FOR_LATER_ORDERS,
        late_weight=scale / ((1 - overdue) / in_reach + overdue / _IF_ALL_OVERDUE),
        lead_weight=scale,
        typical_lead=max(float((done - releases).sum()) / count, 1.0),
        slack=_slack(draft, against_lateness=late > 0),
    )


def _slack(draft: Draft, against_lateness: bool) -> float:
    turns = _SLACK_TURNS_IF_LATE if against_lateness else _SLACK_TURNS
    return draft.pod.batch_time + turns * draft.pod.longest_turn


@helper
def note_ends(draft: Draft) -> float:
    """Fill in `draft.ends`, and return the last."""
    now, batch = 0.0, draft.batches[ring_end(draft)].next
    while batch != ring_end(draft):
        now += draft.batches[batch].duration
        draft.ends[batch] = now
        draft.trial.steps += 1
        batch = draft.batches[batch].next
    return now


@helper
def cost_of(draft: Draft, aim: Aim) -> float:
    """The cost of the draft with the move under way, which has been timed."""
    trial = draft.trial
    if not len(aim.orders):
        return trial.cost + trial.change
    cost, per_typical = aim.total_weight * note_ends(draft), 1 / aim.typical_lead
    trial.steps += len(aim.orders) // 3
    for index, order in enumerate(aim.orders):
        batch = draft.order_batches[order]
        for transfer in range(trial.transfers):
            if trial.transferred_orders[transfer] == order:
                batch = trial.transfer_batches[transfer]
        done = draft.ends[batch]
        late, lead = max(done - aim.dues[index], 0.0), done - aim.releases[index]
        x = lead * per_typical
        cost += late * (aim.late_weight + aim.late_square_weight * late)
        cost += aim.lead_weight * lead * (_LINEAR + x**3 * (_FOURTH + _EIGHTH * x**4))
    return cost
