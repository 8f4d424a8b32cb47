"""Orders per hour for many scenarios."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.errors import errors_under
from carousel_throughput.models import (
    BatchRequest,
    BatchResult,
)
from carousel_throughput.work import ask, set_out


def throughput_batch(**fields: Any) -> BatchResult:
    """Orders per hour for each of `scenarios`, as in `models.BatchRequest`."""
    return ask(BatchRequest, fields)


@set_out.register
def _throughput_batch(request: BatchRequest, job: solver.Job) -> Callable[[], BatchResult]:
    solves = []
    for index, scenario in enumerate(request.scenarios):
        with errors_under(f"/scenarios/{index}"):
            solves.append(set_out(scenario, job))

    def answer() -> BatchResult:
        results = []
        for index, solve in enumerate(solves):
            solver.checkpoint()
            with errors_under(f"/scenarios/{index}"):
                results.append(solve())
        return BatchResult(results=results)

    return answer
