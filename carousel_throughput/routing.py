"""The strategies, and the moves that one of them makes for one real order."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import (
    Direction,
    RouteRequest,
    RouteResult,
    Stop,
    Strategy,
    StrategyInfo,
)
from carousel_throughput.scenarios import FAR_BEYOND_ANY_SOJOURN, rotation_seconds
from carousel_throughput.work import ask, set_out


def strategies() -> list[StrategyInfo]:
    """What each strategy does, and what it needs of the hardware and its controller."""
    return [
        StrategyInfo(
            name=Strategy(strategy.name),
            description=strategy.description,
            needs_reversible=strategy.needs_reversible,
            needs_time_available=strategy.needs_time_available,
        )
        for strategy in map(solver.strategy_named, solver.STRATEGIES)
    ]


def route(**fields: Any) -> RouteResult:
    """The moves for one order on one carousel. Takes the fields of `models.RouteRequest`."""
    return ask(RouteRequest, fields)


def _warnings(request: RouteRequest) -> list[str] | None:
    # Generated clients send the default, so a 0 may mean that it was left out.
    if (
        request.seconds_available
        or not solver.strategy_named(request.strategy).needs_time_available
    ):
        return None
    return [
        f"{request.strategy} chooses its route by seconds_available, which is 0 or left out, so "
        "this route is for a picker who is at the carousel already. If the picker comes later, "
        "give the seconds until then, or the pod will deliver less."
    ]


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
            warnings=_warnings(request),
        )

    return answer
