"""The vocabulary in which every strategy states its route, and the moves that follow from one.

Every route is a sweep: the carousel turns to a first stop, and from there visits the others in one
direction, so that it leaves out one gap between neighbouring stops. A strategy only chooses the
first stop and the directions.

A route function sees `ahead[:stops]`, the rising forward distances from the window to the order's
distinct stops on a loop of length `loop`. With bins the unit is one bin, so ties are exact.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numba import types

from solver.arrays import Floats, Ints
from solver.runtime.compiled import helper

FORWARD, NO_MOVE, BACKWARD = 1, 0, -1

# How a route opens.
PREPARE = 0  # turn to the first stop while the picker is away
STAY_PUT = 1  # turn only once the picker is there
PICK_HERE = 2  # pick the stop at the window, then sweep the rest

# Times reach a route through divisions, so equal ones may differ in their last digits. On a loop of
# 100,000 bins that is about 1e-11 of a bin.
TIE = 1e-9


class Sweep(NamedTuple):
    """A strategy's choice of route."""

    first_stop: int
    """Its index in `ahead`."""
    approach: int
    """The direction of the move to it."""
    onward: int
    """The direction of all later moves."""
    opening: int


class FirstStop(NamedTuple):
    """A way to begin a sweep, which a strategy weighs against others."""

    loss: float
    """What the strategy minimises."""
    distance: float
    stop: int
    approach: int
    onward: int


RouteFunction = Callable[[Floats, int, float, float, float], Sweep]
"""From (ahead, stops, loop, time available, start-stop time)."""
_NUMBER, _WHOLE = types.float64, types.int64
_SWEEP = types.NamedUniTuple(_WHOLE, len(Sweep._fields), Sweep)
ROUTE_SIGNATURE = _SWEEP(_NUMBER[::1], _WHOLE, _NUMBER, _NUMBER, _NUMBER)
LAY_OUT_SIGNATURE = (_SWEEP, _NUMBER[::1], _WHOLE, _NUMBER, _WHOLE[::1], _NUMBER[::1])


@helper
def no_first_stop() -> FirstStop:
    return FirstStop(np.inf, np.inf, 0, NO_MOVE, NO_MOVE)


@helper
def preferred(best: FirstStop, other: FirstStop) -> FirstStop:
    """The smaller loss; then the shorter preparation, a forward first move, a forward sweep."""
    if abs(other.loss - best.loss) > TIE:
        return other if other.loss < best.loss else best
    if other.distance != best.distance:
        return other if other.distance < best.distance else best
    if other.approach != best.approach:
        return other if other.approach > best.approach else best
    return other if other.onward > best.onward else best


@helper
def sweep_from(first: FirstStop) -> Sweep:
    return Sweep(first.stop, first.approach, first.onward, PREPARE)


@helper
def shorter_way(forward_distance: float, loop: float) -> tuple[float, int]:
    """The distance to a stop on a carousel that turns both ways, and the direction."""
    backward_distance = loop - forward_distance
    direction = FORWARD if forward_distance <= backward_distance else BACKWARD
    return min(forward_distance, backward_distance), direction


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
def lay_out(
    sweep: Sweep, ahead: Floats, stops: int, loop: float, visit: Ints, move: Floats
) -> None:
    """Fill `visit` with the stops in picking order and `move` with the signed distance to each."""
    stop, direction = sweep.first_stop, sweep.approach
    first_swept = 1 if sweep.opening == PICK_HERE else 0
    visit[0], move[0] = 0, 0.0
    position = 0.0
    for step in range(first_swept, stops):
        distance = (ahead[stop] - position) * direction
        visit[step] = stop
        move[step] = (distance + loop if distance < 0 else distance) * direction
        position, direction = ahead[stop], sweep.onward
        stop += sweep.onward
        if stop == stops:
            stop = first_swept
        elif stop < first_swept:
            stop = stops - 1
