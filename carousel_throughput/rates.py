"""Orders per hour: for one scenario, for many, and for every strategy."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.errors import errors_under
from carousel_throughput.models import (
    BatchRequest,
    BatchResult,
    CompareRequest,
    CompareResult,
    RankedResult,
    ThroughputRequest,
    ThroughputResult,
)
from carousel_throughput.scenarios import SECONDS_PER_HOUR, Setup, set_up
from carousel_throughput.work import ask, set_out


def throughput(**fields: Any) -> ThroughputResult:
    """Orders per hour for one strategy. Takes the fields of `models.ThroughputRequest`."""
    return ask(ThroughputRequest, fields)


def throughput_batch(**fields: Any) -> BatchResult:
    """The same for each of `scenarios`, as in `models.BatchRequest`."""
    return ask(BatchRequest, fields)


def compare(**fields: Any) -> CompareResult:
    """The strategies ranked for a pod. Takes the fields of `models.CompareRequest`."""
    return ask(CompareRequest, fields)


def _in_seconds(result: solver.Throughput, setup: Setup) -> dict[str, Any]:
    rotation = setup.rotation_seconds
    orders_per_hour = SECONDS_PER_HOUR / (result.mean_sojourn * rotation)
    return {
        "strategy": result.strategy,
        "orders_per_hour": orders_per_hour,
        "lines_per_hour": orders_per_hour * result.mean_lines,
        "orders_per_rotation": result.orders_per_rotation,
        "mean_sojourn_seconds": result.mean_sojourn * rotation,
        "mean_wait_seconds": result.mean_wait * rotation,
        "mean_travel_seconds": result.mean_travel * rotation,
        "mean_pick_seconds": result.mean_pick * rotation,
        "mean_switch_seconds": result.mean_switch * rotation,
        "mean_batch_change_seconds": result.mean_batch_change * rotation,
        "picker_utilization": result.picker_utilization,
        "wait_probability": result.wait_probability,
        "accuracy": vars(result.accuracy),
        "warnings": result.warnings + setup.warnings,
    }


@set_out.register
def _throughput(request: ThroughputRequest, job: solver.Job) -> Callable[[], ThroughputResult]:
    setup = set_up(request)
    solve = job.throughput(setup.pod, request.strategy, method=setup.method)
    return lambda: ThroughputResult(**_in_seconds(solve(), setup))


@set_out.register
def _throughput_batch(request: BatchRequest, job: solver.Job) -> Callable[[], BatchResult]:
    solves = []
    for index, scenario in enumerate(request.scenarios):
        with errors_under(f"/scenarios/{index}"):
            solves.append(_throughput(scenario, job))

    def answer() -> BatchResult:
        results = []
        for index, solve in enumerate(solves):
            solver.checkpoint()
            with errors_under(f"/scenarios/{index}"):
                results.append(solve())
        return BatchResult(results=results)

    return answer


@set_out.register
def _compare(request: CompareRequest, job: solver.Job) -> Callable[[], CompareResult]:
    setup = set_up(request)
    solve = job.compare(
        setup.pod, request.strategies, reversible=request.reversible, method=setup.method
    )

    def answer() -> CompareResult:
        ranked = [
            RankedResult(
                **_in_seconds(place.throughput, setup),
                percent_below_best=place.percent_below_best,
                tied_with_best=place.tied_with_best,
            )
            for place in solve()
        ]
        return CompareResult(best=ranked[0].strategy, results=ranked)

    return answer
