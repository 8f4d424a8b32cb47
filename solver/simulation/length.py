"""How many orders a simulation observes, as far as that is known before it starts."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solver.limits import MIN_SIMULATED_ORDERS
from solver.model.method import Method
from solver.model.pod import Pod
from solver.model.selection import Selection

_SETTLED_ROUNDS = 50
_WARM_UP_GROUPS = 6
# Groups must be long beside the reach of the dependence between units, which is about a round.
_GROUP_UNITS, _GROUP_ROUNDS = 8, 4
# With half the usual groups, a 95% error covers the rate of some pods only 93 times in 100.
_FEWEST_GROUPS, _USUAL_GROUPS = 20, 100
_LINES_FOR_USUAL_GROUPS = 1_000_000
# Times the square of the target error: the observations that give a distribution function an error
# of twice that target, and the most lines that are spent on getting them.
_DISTRIBUTION_UNITS, _DISTRIBUTION_LINES = 0.25, 24


class Length(NamedTuple):
    """How long a simulation runs, counted in orders."""

    step: int
    """Every count is a multiple of this, so that it holds whole batches or whole rounds."""
    group: int
    warm_up: int
    least: int
    target_error: float | None
    """If there is none, `least` is also the most."""
    restart_after: int
    """The units after which to start again, or 0 where one long run answers the question."""
    lines_per_order: float
    """The lines that are served for each order observed."""


def rounded_up(orders: float, step: int) -> int:
    return math.ceil(orders / step) * step


def _restart_after(pod: Pod, selection: Selection) -> int:
    number = selection.order_number or 0
    has_settled = number > _SETTLED_ROUNDS * len(pod.order_sizes)
    return 0 if has_settled and not pod.finishes_out_of_turn else number


def _orders_in_group(pod: Pod, lines: float) -> float:
    shares_per_unit = lines * pod.batch_size if pod.orders_span_carousels else 1
    units = max(_GROUP_UNITS, _GROUP_ROUNDS * len(pod.order_sizes) / shares_per_unit)
    return units * pod.batch_size


def _orders_for_distribution(pod: Pod, selection: Selection, lines: float, error: float) -> float:
    chances = [law.probability_of(selection.given_lines or 0) for law in pod.order_sizes]
    selected = sum(chances) / len(chances) or 1.0
    wanted = _DISTRIBUTION_UNITS * pod.batch_size / selected
    return min(wanted, _DISTRIBUTION_LINES / lines) / error**2


def length_for(pods: Sequence[Pod], method: Method, selection: Selection | None = None) -> Length:
    """One length for pods that get the same orders. With a selection, it suits a distribution."""
    pod = pods[0]
    spans, laws = pod.orders_span_carousels, pod.order_sizes
    step = math.lcm(*(each.batch_size for each in pods)) if spans else len(laws)
    lines = sum(law.mean for law in laws) / len(laws)
    group = rounded_up(max(_orders_in_group(each, lines) for each in pods), step)
    restart_after = _restart_after(pod, selection) if selection else 0
    lines *= restart_after or 1
    least: float
    if method.aim is None:
        least = method.simulated_orders or 0
    else:
        least = min(_USUAL_GROUPS * group, _LINES_FOR_USUAL_GROUPS / lines)
        if selection:
            for_distribution = _orders_for_distribution(pod, selection, lines, method.aim)
            least = max(least, for_distribution, MIN_SIMULATED_ORDERS)
    least = rounded_up(max(least, _FEWEST_GROUPS * group), step)
    warm_up = 0 if restart_after else _WARM_UP_GROUPS * group
    return Length(step, group, warm_up, least, method.aim, restart_after, lines)
