"""Orders per hour for every strategy, best first."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import (
    CompareRequest,
    CompareResult,
    RankedResult,
)
from carousel_throughput.questions.throughput import in_seconds
from carousel_throughput.scenarios import set_up
from carousel_throughput.work import ask, set_out


def compare(**fields: Any) -> CompareResult:
    """The strategies ranked for a pod. Takes the fields of `models.CompareRequest`."""
    return ask(CompareRequest, fields)


@set_out.register
def _compare(request: CompareRequest, job: solver.Job) -> Callable[[], CompareResult]:
    setup = set_up(request)
    solve = job.compare(
        setup.pod, request.strategies, reversible=request.reversible, method=setup.method
    )

    def answer() -> CompareResult:
        ranked = [
            RankedResult(
                **in_seconds(place.throughput, setup),
                percent_below_best=place.percent_below_best,
                tied_with_best=place.tied_with_best,
            )
            for place in solve()
        ]
        return CompareResult(best=ranked[0].strategy, results=ranked)

    return answer
