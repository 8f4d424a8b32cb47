"""The moves for one real order, from the route function that the simulator executes."""

from collections.abc import Sequence

import numpy as np

from solver.arrays import Floats, Ints
from solver.errors import InputError, require_number, require_time, require_whole
from solver.limits import MAX_BINS, MAX_LINES
from solver.model.motion import move_time, wait_for
from solver.model.results import Direction, Route, Stop
from solver.runtime.compiled import compiled, loaded
from solver.strategies import strategy_named
from solver.strategies.routing import (
    LAY_OUT_SIGNATURE,
    ROUTE_SIGNATURE,
    STAY_PUT,
    TIE,
    Sweep,
    lay_out,
)

_DIRECTIONS: dict[int, Direction] = {1: "forward", 0: "none", -1: "backward"}


@compiled
def lay_out_route(
    sweep: Sweep, ahead: Floats, stops: int, loop: float, visit: Ints, move: Floats
) -> None:
    lay_out(sweep, ahead, stops, loop, visit, move)


def route(
    strategy: str,
    *,
    bins: int,
    current_bin: int,
    line_bins: Sequence[int],
    time_available: float = 0.0,
    start_stop_time: float = 0.0,
) -> Route:
    """The stops of one order in picking order. Bins count from 1.

    `time_available` is the time until the picker arrives.
    """
    choose_sweep = loaded(strategy_named(strategy).route, ROUTE_SIGNATURE)
    require_whole("bins", bins, 1, MAX_BINS)
    require_whole("current_bin", current_bin, 1, bins)
    if not 1 <= len(line_bins) <= MAX_LINES:
        raise InputError("line_bins", f"must have 1 to {MAX_LINES:,} bins")
    for index, line_bin in enumerate(line_bins):
        require_whole(f"line_bins/{index}", line_bin, 1, bins)
    require_number("time_available", time_available, 0)
    require_time("start_stop_time", start_stop_time)

    distances = sorted({(int(line_bin) - current_bin) % bins for line_bin in line_bins})
    ahead, count, loop = np.array(distances, dtype=np.float64), len(distances), float(bins)
    sweep = choose_sweep(ahead, count, loop, time_available * loop, start_stop_time * loop)
    visit, move = np.empty(count, np.int64), np.empty(count)
    loaded(lay_out_route, LAY_OUT_SIGNATURE)(sweep, ahead, count, loop, visit, move)
    stops = tuple(
        Stop(
            (current_bin - 1 + distances[stop]) % bins + 1,
            _DIRECTIONS[(distance > 0) - (distance < 0)],
            move_time(abs(distance) / bins, start_stop_time),
        )
        for stop, distance in zip(visit.tolist(), move.tolist(), strict=True)
    )
    prepared_moves = 0 if sweep.opening == STAY_PUT else 1
    preparation = sum((stop.move_time for stop in stops[:prepared_moves]), 0.0)
    wait = wait_for(preparation, time_available)
    travel = sum((stop.move_time for stop in stops[prepared_moves:]), 0.0)
    return Route(stops, preparation, wait if wait * loop > TIE else 0.0, travel)
