"""The strategy that starts at the nearer second line: the paper's 6.

Each kernel is an integral over B = b of a piecewise polynomial, taken in closed form.
"""

import numpy as np

from solver.arrays import Floats, positive_power
from solver.runtime.compiled import compiled
from solver.strategies.one_line import ONE_LINE_REVERSIBLE
from solver.strategies.routing import (
    FirstStop,
    Sweep,
    no_first_stop,
    preferred,
    shorter_sweep,
    shorter_way,
    sweep_from,
)
from solver.strategies.strategy import REVERSIBLE_REACH, Law, Strategy, stack_means

Number = Floats | float


@compiled
def _route(ahead: Floats, stops: int, loop: float, available: float, start_stop: float) -> Sweep:
    forward = min(1, stops - 1)
    # A stop at the window is the first in both directions.
    backward = stops - 1 if ahead[0] == 0 else max(stops - 2, 0)
    best = no_first_stop()
    for stop, along in ((forward, ahead[forward]), (backward, loop - ahead[backward])):
        distance, direction = shorter_way(ahead[stop], loop)
        _, onward = shorter_sweep(ahead, stops, loop, stop)
        best = preferred(best, FirstStop(along, distance, stop, direction, onward))
    return sweep_from(best)


def _two_line_kernel(x: Floats, t: Floats) -> Floats:
    """The integral of 4 (min(y, 2b) + (2b + y - 1)+), where y is the travel allowed.

    That is linear between its kinks, so the midpoint rule is exact.
    """
    s = x + t
    kinks = np.broadcast_arrays(0.0, 0.25, 0.5, t, s, s - 0.5, x / 2, s / 3, (1 - x) / 2, 1 - s)
    edges = np.sort(np.clip(kinks, 0, 0.5), axis=0)
    b = (edges[1:] + edges[:-1]) / 2
    y = np.clip(x - np.maximum(b - t, 0), 0, 0.5)
    density = 4 * (np.minimum(y, 2 * b) + np.maximum(2 * b + y - 1, 0))
    integral: Floats = (density * np.diff(edges, axis=0)).sum(axis=0)
    return integral


def _tail(b: Number, n: int, gap: Number, growth: int, constant: Number, slope: float) -> Floats:
    """The integral from b upward of 2n(n-1) (constant + slope b) R(gap + growth b).

    R(e) = u^(n-2) + (n-2) b u^(n-3) with u = (1 - 2b - e)+, and (1 - b - e)+ for three lines.
    """
    weight = constant + slope * b
    if n == 3:
        rate = 1 + growth
        u = np.maximum(1 - gap - rate * b, 0.0)
        return np.asarray(6 * u**2 * (weight + slope * u / (3 * rate)) / rate)
    rate = 2 + growth
    u = np.maximum(1 - gap - rate * b, 0.0)
    by_parts = (
        n * (n - 1) * b * weight
        + n * u * (weight + (weight + slope * b) / rate)
        + u**2 * slope * (1 + 2 / rate) / rate
    )
    return np.asarray(2 * positive_power(u, n - 2) * by_parts / rate)


def _kernel(x: Floats, t: Floats, n: int) -> Floats:
    """The chance that either gap beside the second line is long enough to leave out: the integral
    over B = b of 2n(n-1) ((b - d)+ R(0) + min(b, d) R(d)), d = (g + (b - t)+)+.

    The gap needed, d, is `gap` up to `grows`, then b - `slack`. It passes b at `passes`.
    """
    if n == 2:
        return _two_line_kernel(x, t)
    gap, slack = np.maximum(1 - x, 0.0), t + x - 1
    grows = np.minimum(np.maximum(t, slack), 0.5)
    passes = np.minimum(gap, grows)
    spare = np.maximum(slack, 0.0)

    def between(low: Number, high: Number, e: Number, growth: int, c: Number, slope: int) -> Floats:
        return _tail(low, n, e, growth, c, slope) - _tail(high, n, e, growth, c, slope)

    return (
        between(0.0, passes, gap, 0, 0.0, 1)
        + between(passes, grows, 0.0, 0, -gap, 1)
        + between(passes, grows, gap, 0, gap, 0)
        + between(grows, 0.5, 0.0, 0, spare, 0)
        + between(grows, 0.5, -slack, 1, -spare, 1)
    )


def _means(t: Floats, n: int) -> Floats:
    """The wait follows from the density of B, which is the kernel's integrand for unlimited x, and
    the travel is the integral of 1 - the kernel at the reach."""
    u = 1 - 2 * t
    if n == 2:  # 8b
        return stack_means(u**2 * (1 + t) / 3, 1 / 4, 1 - 4 * t**2)
    if n == 3:  # 12 b (1 - b)
        wait = u**2 * (5 + 4 * t - 4 * t**2) / 16
        return stack_means(wait, 5 / 8, 1 - 6 * t**2 + 4 * t**3)
    waiting = positive_power(u, n - 2) * (u**2 + 2 * n * t * u + n * (n - 1) * t**2)
    terms = 5 * u**2 / (4 * (n + 1)) + 3 * t * u / 2 + n * t**2 / 2
    return stack_means(positive_power(u, n - 1) * terms, 1 - 89 / (72 * (n + 1)), waiting)


SECOND_ITEM = Strategy(
    name="second_item",
    description=(
        "Turn to the second line in whichever direction has its second line nearer, then sweep "
        "whichever way is shorter."
    ),
    route=_route,
    law=Law(_kernel, _means, REVERSIBLE_REACH, longest=1.5),
    one_line_law=ONE_LINE_REVERSIBLE,
)
