"""Strategies that start at the nearest line: the paper's 1, 3 and 4.

The mean travel is 1 less the gap left out. The n + 1 spacings that the lines and the window make
have the mean 1 / (n + 1), and the gap around the window holds two of them.
"""

import numpy as np

from solver.arrays import Floats, positive_power
from solver.runtime.compiled import compiled, helper
from solver.strategies.one_line import ONE_LINE_ONE_WAY, ONE_LINE_REVERSIBLE
from solver.strategies.routing import BACKWARD, FORWARD, PREPARE, Sweep, shorter_sweep
from solver.strategies.strategy import ONE_WAY_REACH, REVERSIBLE_REACH, Law, Strategy, stack_means


def _means(t: Floats, n: int, reach: float, travel: float) -> Floats:
    """The picker waits if no line lies within t, which has the chance (1 - t / reach)^n."""
    waiting = positive_power(1 - t / reach, n)
    return stack_means((reach - t) * waiting / (n + 1), travel, waiting)


@compiled
def _first_item_route(
    ahead: Floats, stops: int, loop: float, available: float, start_stop: float
) -> Sweep:
    return Sweep(0, FORWARD, FORWARD, PREPARE)


def _first_item_kernel(x: Floats, t: Floats, n: int) -> Floats:
    """All lines lie within x of the first, or of t if the first lies beyond it."""
    return positive_power(x, n - 1) * (x + n * np.minimum(t, 1 - x))


ONE_WAY_FIRST_ITEM = Strategy(
    name="one_way_first_item",
    description="Turn forward to the first line, and carry on forward.",
    route=_first_item_route,
    law=Law(
        _first_item_kernel, lambda t, n: _means(t, n, ONE_WAY_REACH, 1 - 2 / (n + 1)), ONE_WAY_REACH
    ),
    one_line_law=ONE_LINE_ONE_WAY,
)


@helper
def _nearest_stop(ahead: Floats, stops: int, loop: float) -> tuple[int, int]:
    return (0, FORWARD) if ahead[0] <= loop - ahead[stops - 1] else (stops - 1, BACKWARD)


@compiled
def _nearest_route(
    ahead: Floats, stops: int, loop: float, available: float, start_stop: float
) -> Sweep:
    stop, direction = _nearest_stop(ahead, stops, loop)
    return Sweep(stop, direction, direction, PREPARE)


def _nearest_kernel(x: Floats, t: Floats, n: int) -> Floats:
    """P(A <= x), less the orders whose B is above s - A.

    A has the density n (n - 1) A^(n-2) (1 - A), and B is then uniform up to (1 - A) / 2. So only a
    travel above c = 2s - 1 can come too late.
    """
    c = 2 * (x + t) - 1
    low = np.clip(c, 0, x)
    x_power, low_power = positive_power(x, n - 1), positive_power(low, n - 1)
    travel_cdf = x_power * (n - (n - 1) * x)
    return travel_cdf - (n - 1) * (x_power * x - low_power * low) + n * c * (x_power - low_power)


NEAREST_ITEM = Strategy(
    name="nearest_item",
    description="Turn to the nearest line, and carry on in that direction.",
    route=_nearest_route,
    law=Law(
        _nearest_kernel,
        lambda t, n: _means(t, n, REVERSIBLE_REACH, 1 - 2 / (n + 1)),
        REVERSIBLE_REACH,
    ),
    one_line_law=ONE_LINE_REVERSIBLE,
)


@compiled
def _shortest_way_route(
    ahead: Floats, stops: int, loop: float, available: float, start_stop: float
) -> Sweep:
    stop, direction = _nearest_stop(ahead, stops, loop)
    _, onward = shorter_sweep(ahead, stops, loop, stop)
    return Sweep(stop, direction, onward, PREPARE)


def _shortest_way_kernel(x: Floats, t: Floats, n: int) -> Floats:
    """The chance that either gap beside the nearest line is long enough to leave out: the integral
    over B = b of 2n (y^(n-1) + (y - 2b)+^(n-1) - (2y - 1)+^(n-1)).

    The travel allowed, y, is x up to `waits`, then s - b up to `any_travel`, then 1 - 2b.
    """
    waits = np.minimum(t, (1 - x) / 2)
    s = x + waits  # equals x + t wherever the middle piece is not empty, and stays below 1
    any_travel = np.clip(1 - s, waits, 0.5)

    def falling(start: Floats, slope: int, low: Floats | float, high: Floats) -> Floats:
        at_low = positive_power(start - slope * low, n)
        return 2 * (at_low - positive_power(start - slope * high, n)) / slope

    return (
        2 * n * waits * (positive_power(x, n - 1) - positive_power(2 * x - 1, n - 1))
        + falling(x, 2, 0.0, waits)
        + falling(s, 1, waits, any_travel)
        + falling(s, 3, waits, any_travel)
        - falling(2 * s - 1, 2, waits, any_travel)
        + positive_power(1 - 2 * any_travel, n)
    )


NEAREST_ITEM_SHORTEST_WAY = Strategy(
    name="nearest_item_shortest_way",
    description="Turn to the nearest line, then sweep whichever way is shorter.",
    route=_shortest_way_route,
    law=Law(
        _shortest_way_kernel,
        # In mean spacings, the two gaps are 2B + E and E', with B, E and E' exponential and of the
        # means 1/2, 1 and 1. The larger has the mean 2 + P(E' > 2B + E) = 9/4.
        lambda t, n: _means(t, n, REVERSIBLE_REACH, 1 - 9 / (4 * (n + 1))),
        REVERSIBLE_REACH,
    ),
    one_line_law=ONE_LINE_REVERSIBLE,
)
