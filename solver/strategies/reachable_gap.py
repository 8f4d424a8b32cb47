"""The strategy that leaves out the largest gap it can reach in time: the paper's 7.

The picker never waits: what is left of the first move counts as travel.
"""

import numpy as np

from solver.arrays import Floats, positive_power
from solver.runtime.compiled import compiled
from solver.strategies.gaps import integrate_over_gap, least_travel_cdf, no_long_gap
from solver.strategies.largest_gap import end_of_largest_gap
from solver.strategies.routing import BACKWARD, FORWARD, STAY_PUT, Sweep, sweep_from
from solver.strategies.strategy import REVERSIBLE_REACH, Law, Strategy, stack_means


@compiled
def _route(ahead: Floats, stops: int, loop: float, available: float, start_stop: float) -> Sweep:
    best = end_of_largest_gap(ahead, stops, loop, available, start_stop)
    if best.loss < np.inf:
        return sweep_from(best)
    if ahead[stops - 1] <= loop - ahead[0]:
        return Sweep(0, FORWARD, FORWARD, STAY_PUT)
    return Sweep(stops - 1, BACKWARD, BACKWARD, STAY_PUT)


def _kernel(x: Floats, t: Floats, n: int) -> Floats:
    """The chance of a gap over g that touches the arc of w = 2t which is in reach.

    Orders with no line in that arc stay put, and count only if all lines lie within x one way.
    """
    x, t = np.broadcast_arrays(x, t)
    g, w = 1 - x, 2 * t
    touches_all = w + g >= 1
    long_gap_in_reach = np.empty(x.shape)
    long_gap_in_reach[touches_all] = least_travel_cdf(x[touches_all], n)
    partial = ~touches_all
    long_gap_in_reach[partial] = 1 - no_long_gap(g[partial], (w + g)[partial], n)
    none_in_reach = positive_power(1 - w, n)
    covered = none_in_reach - positive_power(x, n - 1) * (x + n * (g - w))
    stays_too_long = none_in_reach - 2 * positive_power(x - t, n) + positive_power(1 - 2 * g, n)
    return long_gap_in_reach + np.where(g > w, covered, 0) - np.where(g > t, stays_too_long, 0)


def _means(t: Floats, n: int) -> Floats:
    w = 2 * t
    kinks = [w, w / 2, w / 3, w / 4, 1 - w, (1 - w) / 2, 1 - t]
    gap = integrate_over_gap(lambda g, at: _kernel(1 - g, at, n), t, kinks, n)
    return stack_means(0.0, 1 - gap, 0.0)


def _one_line_kernel(x: Floats, t: Floats, n: int) -> Floats:
    return 2 * np.maximum(x, t)


def _one_line_means(t: Floats, n: int) -> Floats:
    return stack_means(0.0, 0.25 - t**2, 0.0)


REACHABLE_GAP = Strategy(
    name="reachable_gap",
    description=(
        "Turn to an end of the largest gap that can be reached before the picker arrives. If no "
        "line can, stay put and then sweep whichever way is shorter."
    ),
    route=_route,
    law=Law(_kernel, _means, REVERSIBLE_REACH, seeks_largest_gap=True),
    one_line_law=Law(_one_line_kernel, _one_line_means, REVERSIBLE_REACH, longest=0.5),
    needs_time_available=True,
)
