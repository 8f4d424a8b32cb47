"""A schedule that gets the orders done on time and sooner."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import PlanRequest, PlanResult, Punctuality
from carousel_throughput.waves import in_rotations, in_seconds, punctuality, seconds
from carousel_throughput.work import ask, set_out


def plan(**fields: Any) -> PlanResult:
    """Batch and sequence a wave's orders, so that they are done on time and soon.

    Takes the fields of `models.PlanRequest`.
    """
    return ask(PlanRequest, fields)


@set_out.register
def _plan(request: PlanRequest, job: solver.Job) -> Callable[[], PlanResult]:
    wave = in_rotations(request)
    solve = job.plan(
        wave, reversible=request.reversible, search=request.search.value, seed=request.seed
    )

    def answer() -> PlanResult:
        found = solve()
        assert found.listed_schedule
        schedule = in_seconds(request, wave, found.schedule)
        as_listed = seconds(found.as_listed, request)
        return PlanResult(
            **schedule,
            as_listed_seconds=as_listed,
            as_listed=Punctuality(**punctuality(request, wave, found.listed_schedule)),
            percent_faster=100 * (as_listed / schedule["total_seconds"] - 1),
            lower_bound_seconds=seconds(found.lower_bound, request),
        )

    return answer
