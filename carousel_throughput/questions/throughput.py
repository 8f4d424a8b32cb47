"""Orders per hour for one scenario."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import (
    ThroughputRequest,
    ThroughputResult,
)
from carousel_throughput.models.fields import warned
from carousel_throughput.scenarios import SECONDS_PER_HOUR, Setup, set_up
from carousel_throughput.work import ask, set_out


def throughput(**fields: Any) -> ThroughputResult:
    """Orders per hour for one strategy. Takes the fields of `models.ThroughputRequest`."""
    return ask(ThroughputRequest, fields)


def in_seconds(result: solver.Throughput, setup: Setup) -> dict[str, Any]:
    """The fields of a `ThroughputResult`."""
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
        **warned(result.warnings + setup.warnings),
    }


@set_out.register
def _throughput(request: ThroughputRequest, job: solver.Job) -> Callable[[], ThroughputResult]:
    setup = set_up(request)
    solve = job.throughput(setup.pod, request.strategy, method=setup.method)
    return lambda: ThroughputResult(**in_seconds(solve(), setup))
