"""The vocabulary of routes, and the moves that follow from a plan.

A route function sees `ahead[:stops]`, the rising forward distances from the window to the order's
distinct stops on a loop of length `loop`. With bins the unit is one bin, so ties are exact.
"""

from collections.abc import Callable

import numpy as np
from numba import types

from solver.arrays import Floats, Ints
from solver.runtime.compiled import helper

FORWARD, NO_MOVE, BACKWARD = 1, 0, -1

# How a route opens.
PREPARE = 0  # turn to the first stop while the picker is away
STAY_PUT = 1  # turn only once the picker is there
PICK_HERE = 2  # pick the stop at the window, then follow the plan for the rest

# Times reach a route through divisions, so equal ones may differ in their last digits.
TIE = 1e-9

Plan = tuple[int, int, int, int]
"""The stop where the sweep starts, the direction to it, the sweep's direction, the opening."""
RouteFunction = Callable[[Floats, int, float, float, float], Plan]
"""(ahead, stops, loop, time available, start-stop time) to a plan."""
_NUMBER, _WHOLE = types.float64, types.int64
_PLAN = types.UniTuple(_WHOLE, 4)
ROUTE_SIGNATURE = _PLAN(_NUMBER[::1], _WHOLE, _NUMBER, _NUMBER, _NUMBER)
LAY_OUT_SIGNATURE = (_PLAN, _NUMBER[::1], _WHOLE, _NUMBER, _WHOLE[::1], _NUMBER[::1])
Candidate = tuple[float, float, int, int, int]
"""The loss that a strategy minimises, the distance to the stop, then its direction, the sweep's
direction and the stop."""


@helper
def no_candidate() -> Candidate:
    return np.inf, np.inf, NO_MOVE, NO_MOVE, 0


@helper
def preferred(best: Candidate, other: Candidate) -> Candidate:
    """The smaller loss; then the shorter preparation, a forward first move, a forward sweep."""
    if abs(other[0] - best[0]) > TIE:
        return other if other[0] < best[0] else best
    if other[1] != best[1]:
        return other if other[1] < best[1] else best
    if other[2] != best[2]:
        return other if other[2] > best[2] else best
    return other if other[3] > best[3] else best


@helper
def plan_of(candidate: Candidate) -> Plan:
    return candidate[4], candidate[2], candidate[3], PREPARE


@helper
def shorter_way(forward_distance: float, loop: float) -> tuple[float, int]:
    backward_distance = loop - forward_distance
    direction = FORWARD if forward_distance <= backward_distance else BACKWARD
    return min(forward_distance, backward_distance), direction


@helper
def move_time(distance: float, start_stop: float) -> float:
    return distance + start_stop if distance > 0 else 0.0


@helper
def gap_behind(ahead: Floats, stops: int, loop: float, stop: int) -> float:
    """The gap that a forward sweep from this stop leaves out."""
    return float(ahead[stop] - (ahead[stop - 1] if stop > 0 else ahead[stops - 1] - loop))


@helper
def gap_ahead(ahead: Floats, stops: int, loop: float, stop: int) -> float:
    """The gap that a backward sweep from this stop leaves out."""
    return gap_behind(ahead, stops, loop, stop + 1 if stop + 1 < stops else 0)


@helper
def shorter_sweep(ahead: Floats, stops: int, loop: float, stop: int) -> tuple[float, int]:
    """The larger gap beside a stop, and the direction of the sweep that leaves it out."""
    behind, in_front = gap_behind(ahead, stops, loop, stop), gap_ahead(ahead, stops, loop, stop)
    return max(behind, in_front), FORWARD if behind >= in_front else BACKWARD


@helper
def lay_out(plan: Plan, ahead: Floats, stops: int, loop: float, visit: Ints, move: Floats) -> None:
    """Fill `visit` with the stops in picking order and `move` with the signed distance to each."""
    stop, direction, sweep, opening = plan
    first_swept = 1 if opening == PICK_HERE else 0
    visit[0], move[0] = 0, 0.0
    position = 0.0
    for step in range(first_swept, stops):
        distance = (ahead[stop] - position) * direction
        visit[step] = stop
        move[step] = (distance + loop if distance < 0 else distance) * direction
        position, direction = ahead[stop], sweep
        stop += sweep
        if stop == stops:
            stop = first_swept
        elif stop < first_swept:
            stop = stops - 1
