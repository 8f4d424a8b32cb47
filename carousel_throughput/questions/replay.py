"""The exact schedule of given orders."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import ReplayRequest, ReplayResult
from carousel_throughput.waves import ids_of, in_rotations, in_seconds
from carousel_throughput.work import ask, set_out


def replay(**fields: Any) -> ReplayResult:
    """The schedule of orders picked as they come. Takes the fields of `models.ReplayRequest`."""
    return ask(ReplayRequest, fields)


@set_out.register
def _replay(request: ReplayRequest, job: solver.Job) -> Callable[[], ReplayResult]:
    wave, ids = in_rotations(request), ids_of(request)
    solve = job.replay(wave, request.strategy, request.change_carousel.value)
    # Keeping the orders until the answer is built would nearly double a large wave's memory.
    without_orders = request.model_copy(update={"orders": []})
    return lambda: ReplayResult(**in_seconds(without_orders, wave, solve(), ids))
