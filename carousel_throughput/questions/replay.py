"""The exact schedule of given orders."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import ReplayRequest, ReplayResult
from carousel_throughput.waves import in_rotations, in_seconds
from carousel_throughput.work import ask, set_out


def replay(**fields: Any) -> ReplayResult:
    """The schedule of orders picked as they come. Takes the fields of `models.ReplayRequest`."""
    return ask(ReplayRequest, fields)


@set_out.register
def _replay(request: ReplayRequest, job: solver.Job) -> Callable[[], ReplayResult]:
    wave = in_rotations(request)
    solve = job.replay(wave, request.strategy, request.change_carousel.value)
    return lambda: ReplayResult(**in_seconds(request, wave, solve()))
