"""The moves that a strategy makes for one real order."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import (
    Direction,
    RouteRequest,
    RouteResult,
    Stop,
)
from carousel_throughput.models.fields import warned
from carousel_throughput.scenarios import FAR_BEYOND_ANY_SOJOURN, rotation_seconds
from carousel_throughput.work import ask, set_out


def route(**fields: Any) -> RouteResult:
    """The moves for one order on one carousel. Takes the fields of `models.RouteRequest`."""
    return ask(RouteRequest, fields)


def _warnings(request: RouteRequest) -> dict[str, Any]:
    """Unlike other results, a route has the two fields only if there is a warning."""
    # Generated clients send the default, so a 0 may mean that it was left out.
    if (
        request.seconds_available
        or not solver.strategy_named(request.strategy).needs_time_available
    ):
        return {}
    text = (
        f"{request.strategy} chooses its route by seconds_available, which is 0 or left out, so "
        "this route is for a picker who is at the carousel already. If the picker comes later, "
        "give the seconds until then, or the pod will deliver less."
    )
    return warned([solver.Caveat("no_seconds_available", text)])


@set_out.register
def _route(request: RouteRequest, job: solver.Job) -> Callable[[], RouteResult]:
    rotation = rotation_seconds(
        request.rotation_seconds,
        seconds_available=request.seconds_available,
        start_stop_seconds=request.start_stop_seconds,
    )
    solve = job.route(
        request.strategy,
        bins=request.bins,
        current_bin=request.current_bin,
        line_bins=request.line_bins,
        time_available=min(request.seconds_available / rotation, FAR_BEYOND_ANY_SOJOURN),
        start_stop_time=request.start_stop_seconds / rotation,
    )

    def answer() -> RouteResult:
        moves = solve()
        return RouteResult(
            stops=[
                Stop(
                    bin=stop.bin,
                    direction=Direction(stop.direction),
                    move_seconds=stop.move_time * rotation,
                )
                for stop in moves.stops
            ],
            preparation_seconds=moves.preparation * rotation,
            wait_seconds=moves.wait * rotation,
            travel_seconds=moves.travel * rotation,
            **_warnings(request),
        )

    return answer
