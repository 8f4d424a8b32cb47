"""Strategies that always leave out the largest gap: the paper's 2 and 5.

F is the law of the travel, I its integral and J the integral of that.
"""

import numpy as np

from solver.arrays import Floats
from solver.model.motion import move_time
from solver.runtime.compiled import compiled, helper
from solver.strategies.gaps import least_travel_cdf, least_travel_moments
from solver.strategies.one_line import ONE_LINE_ONE_WAY, ONE_LINE_REVERSIBLE
from solver.strategies.routing import (
    FORWARD,
    TIE,
    FirstStop,
    Sweep,
    gap_behind,
    no_first_stop,
    preferred,
    shorter_sweep,
    shorter_way,
    sweep_from,
)
from solver.strategies.strategy import ONE_WAY_REACH, REVERSIBLE_REACH, Law, Strategy, stack_means


@compiled
def _one_way_route(
    ahead: Floats, stops: int, loop: float, available: float, start_stop: float
) -> Sweep:
    best = no_first_stop()
    for stop in range(stops):
        gap = gap_behind(ahead, stops, loop, stop)
        best = preferred(best, FirstStop(-gap, ahead[stop], stop, FORWARD, FORWARD))
    return sweep_from(best)


def _one_way_kernel(x: Floats, t: Floats, n: int) -> Floats:
    """B is uniform on the loop whatever the travel is, so this is the mean of F(x - (B - t)+)."""
    return (
        t * least_travel_cdf(x, n) + least_travel_cdf(x, n, 1) - least_travel_cdf(x + t - 1, n, 1)
    )


def _one_way_means(t: Floats, n: int) -> Floats:
    return stack_means((1 - t) ** 2 / 2, least_travel_moments(n)[0], 1 - t)


ONE_WAY_LARGEST_GAP = Strategy(
    name="one_way_largest_gap",
    description="Turn forward to the line after the largest gap, and carry on forward.",
    route=_one_way_route,
    law=Law(_one_way_kernel, _one_way_means, ONE_WAY_REACH, longest=2.0, seeks_largest_gap=True),
    one_line_law=ONE_LINE_ONE_WAY,
)


@helper
def end_of_largest_gap(
    ahead: Floats, stops: int, loop: float, within: float, start_stop: float
) -> FirstStop:
    """The nearer end of the largest gap that has an end `within` that time."""
    best = no_first_stop()
    for stop in range(stops):
        distance, direction = shorter_way(ahead[stop], loop)
        if move_time(distance, start_stop) <= within + TIE:
            gap, onward = shorter_sweep(ahead, stops, loop, stop)
            best = preferred(best, FirstStop(-gap, distance, stop, direction, onward))
    return best


@compiled
def _route(ahead: Floats, stops: int, loop: float, available: float, start_stop: float) -> Sweep:
    return sweep_from(end_of_largest_gap(ahead, stops, loop, np.inf, start_stop))


def _kernel(x: Floats, t: Floats, n: int) -> Floats:
    """F(x), less the orders whose travel A is within x but whose B is above s - A.

    By the law of B in `_means`, that has the chance (A - (2s - 1))+ + 3 (A - 2s/3)+. `late(r)` is
    the mean of (A - r)+ over the orders with A <= x.
    """
    cdf, integral = least_travel_cdf(x, n), least_travel_cdf(x, n, 1)

    def late(r: Floats) -> Floats:
        is_late = r < x
        return is_late * ((x - r) * cdf - integral + least_travel_cdf(is_late * r, n, 1))

    s = x + t
    return cdf - 3 * late(2 * s / 3) - late(2 * s - 1)


def _means(t: Floats, n: int) -> Floats:
    """Given the travel A, P(B > t) = (1 - A - 2t)+ + (A - 2t)+: inside the gap, or outside it."""
    mean, variance = least_travel_moments(n)
    inside, outside = 1 - 2 * t, 2 * t
    waiting = least_travel_cdf(inside, n, 1) + mean - outside + least_travel_cdf(outside, n, 1)
    half_square = ((mean - outside) ** 2 + variance) / 2
    wait = (least_travel_cdf(inside, n, 2) + half_square - least_travel_cdf(outside, n, 2)) / 2
    return stack_means(wait, mean, waiting)


LARGEST_GAP = Strategy(
    name="largest_gap",
    description="Turn to the nearer end of the largest gap, and sweep away from that gap.",
    route=_route,
    law=Law(_kernel, _means, REVERSIBLE_REACH, longest=1.5, seeks_largest_gap=True),
    one_line_law=ONE_LINE_REVERSIBLE,
)
