"""The optimal strategies: whichever first stop and direction finish the order soonest.

A sweep that starts B away and leaves out a gap G loses X = (B - t)+ + 1 - G, so the route takes the
stop with the least wait minus gap. docs/strategies.md says why that is optimal.

One way, X <= 1 - g needs G - (B - t)+ >= g: a gap that holds an arc of length g which ends at most
t ahead of the window. So the kernel is 1 - Q(g, t), with the Q of `gaps.no_long_gap`. Both ways,
no formula is known, and samples of the choices correct the law of `largest_gap`.
"""

import numpy as np

from solver.arrays import Floats, positive_power
from solver.model.motion import move_time, wait_for
from solver.runtime.compiled import compiled, helper
from solver.strategies.gaps import (
    alternating_sum,
    integrate_over_gap,
    long_gap_is_certain,
    no_long_gap,
    no_long_gap_term,
)
from solver.strategies.largest_gap import LARGEST_GAP
from solver.strategies.one_line import ONE_LINE_ONE_WAY, ONE_LINE_REVERSIBLE
from solver.strategies.routing import (
    BACKWARD,
    FORWARD,
    PICK_HERE,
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
from solver.strategies.strategy import ONE_WAY_REACH, Choices, Law, Strategy, stack_means


@compiled
def _one_way_route(
    ahead: Floats, stops: int, loop: float, available: float, start_stop: float
) -> Sweep:
    best = no_first_stop()
    for stop in range(stops):
        wait = wait_for(move_time(ahead[stop], start_stop), available)
        loss = wait - gap_behind(ahead, stops, loop, stop)
        best = preferred(best, FirstStop(loss, ahead[stop], stop, FORWARD, FORWARD))
    return sweep_from(best)


def _one_way_kernel(x: Floats, t: Floats, n: int) -> Floats:
    return 1 - no_long_gap(1 - x, t, n)


def _one_way_terms(g: Floats, t: Floats, n: int, j: int) -> tuple[Floats, Floats]:
    """The j-th terms of Q, of dQ/dt, and of dQ/dt integrated over all shorter loops.

    The letters are those of `no_long_gap_term`, whose p and u grow with t, and f and c with the
    loop's length.
    """
    value, bound = no_long_gap_term(g, t, n, j)
    p, f = t - (j - 1) * g, 1 - j * g
    a, u, c = np.minimum(p, f), p - g, f - g
    high = np.maximum(u, c)
    f_power, high_power = positive_power(f, n - j), positive_power(high, n - j)
    a_power, u_power = positive_power(a, j - 1), positive_power(u, j - 1)
    a_rest, u_rest = positive_power(a, n - j + 1), positive_power(u, n - j)
    slope = j * (f_power * a_power - high_power * u_power)
    swept = j * (
        (a_power * a_rest - u_power * u_rest * u) / n
        + (a_power * (f_power * f - a_rest) - u_power * (high_power * high - u_rest * u))
        / (n - j + 1)
        - u_power * u_rest * np.minimum(g, 1 - t)
    )
    return np.array([value, slope, swept]), bound + j * f_power * a_power / n


def _one_way_means(t: Floats, n: int) -> Floats:
    """Each mean is an integral over g.

    1 - Q integrates to the mean of 1 - X. More time lowers X exactly where the picker waits, so
    -dQ/dt is the density of waiting with X = 1 - g, and integrates to the chance of waiting. A wait
    above r means a further empty arc of r. Cut out, it leaves the same event on a loop of 1 - r, so
    integrating over r as well gives the mean wait.
    """

    def integrand(g: Floats, at: Floats) -> Floats:
        sums, is_open = np.zeros((3, len(g))), ~long_gap_is_certain(g, at, n)
        sums[:, is_open] = alternating_sum(_one_way_terms, g[is_open], at[is_open], n)
        q, slope, swept = sums
        q += np.where(is_open, 1 - positive_power(1 - g, n), 0.0)
        return np.array([1 - q, -slope, -swept])

    # The derivative is one-sided at t = 0, where the picker always waits.
    t = np.maximum(t, 1e-300)
    saved, waiting, wait = integrate_over_gap(integrand, t, [t, t / 2, t / 3, t / 4, 1 - t], n)
    return stack_means(wait, 1 - saved - wait, waiting)


ONE_WAY_EARLIEST_FINISH = Strategy(
    name="one_way_earliest_finish",
    description=(
        "Turn forward to whichever line finishes the order soonest, given when the picker "
        "arrives. Optimal for one-way carousels."
    ),
    route=_one_way_route,
    law=Law(_one_way_kernel, _one_way_means, ONE_WAY_REACH, seeks_largest_gap=True),
    one_line_law=ONE_LINE_ONE_WAY,
    needs_time_available=True,
    claims_optimality=True,
)


@helper
def _best_after_picking_here(ahead: Floats, stops: int, loop: float) -> FirstStop:
    """The best sweep of the other stops after a pick at the window, with a comparable loss.

    A sweep that passes the window later would have to start and stop once more for it.
    """
    best = no_first_stop()
    last = stops - 1
    for stop in range(1, stops):
        distance, direction = shorter_way(ahead[stop], loop)
        behind = ahead[stop] - (ahead[stop - 1] if stop > 1 else ahead[last] - loop)
        in_front = (ahead[stop + 1] if stop < last else ahead[1] + loop) - ahead[stop]
        best = preferred(best, FirstStop(distance - behind, 0.0, stop, direction, FORWARD))
        best = preferred(best, FirstStop(distance - in_front, 0.0, stop, direction, BACKWARD))
    return best


@compiled
def _route(ahead: Floats, stops: int, loop: float, available: float, start_stop: float) -> Sweep:
    best = no_first_stop()
    for stop in range(stops):
        distance, direction = shorter_way(ahead[stop], loop)
        wait = wait_for(move_time(distance, start_stop), available)
        gap, onward = shorter_sweep(ahead, stops, loop, stop)
        best = preferred(best, FirstStop(wait - gap, distance, stop, direction, onward))
    if start_stop > 0 and ahead[0] == 0 and stops > 2:
        here = _best_after_picking_here(ahead, stops, loop)
        if here.loss < best.loss - TIE or (here.loss <= best.loss + TIE and best.distance > 0):
            return Sweep(here.stop, here.approach, here.onward, PICK_HERE)
    return sweep_from(best)


def _sample_choices(gaps: Floats, starts: Floats) -> Choices:
    """The gaps that orders leave out as t grows. Each row is an order: its gaps, and where each
    begins as seen from the window.

    Leaving out a gap G whose nearer end is B away saves min(G, t - (B - G)). So only a gap larger
    than all those with a smaller B - G is ever chosen, and it takes over from the one before it
    when t reaches that one's G plus its own B - G.
    """
    ends = starts + gaps
    preparation = np.minimum(np.abs(starts - np.rint(starts)), np.abs(ends - np.rint(ends)))
    ranking = np.argsort(preparation - gaps, axis=1)
    ranked = np.take_along_axis(gaps, ranking, axis=1)
    order, rank = np.nonzero(ranked == np.maximum.accumulate(ranked, axis=1))
    gap, distance = ranked[order, rank], preparation[order, ranking[order, rank]]
    since = np.where(rank == 0, 0.0, np.maximum(np.roll(gap, 1) + distance - gap, 0.0))
    return Choices(order, since, distance, 1 - gap)


EARLIEST_FINISH = Strategy(
    name="earliest_finish",
    description=(
        "Take whichever first stop and direction finish the order soonest, given when the picker "
        "arrives. Optimal for reversible carousels."
    ),
    route=_route,
    law=LARGEST_GAP.law,
    one_line_law=ONE_LINE_REVERSIBLE,
    needs_time_available=True,
    claims_optimality=True,
    sample_choices=_sample_choices,
)
