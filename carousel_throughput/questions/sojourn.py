"""The distribution of the picker's time for one order or batch."""

from collections.abc import Callable
from typing import Any

import solver
from carousel_throughput.models import SojournRequest, SojournResult
from carousel_throughput.models.fields import warned
from carousel_throughput.scenarios import FAR_BEYOND_ANY_SOJOURN, set_up
from carousel_throughput.work import ask, set_out


def sojourn(**fields: Any) -> SojournResult:
    """How long an order or a batch takes. Takes the fields of `models.SojournRequest`."""
    return ask(SojournRequest, fields)


@set_out.register
def _sojourn(request: SojournRequest, job: solver.Job) -> Callable[[], SojournResult]:
    pod, method, rotation, warnings = set_up(request)
    asked = request.at_seconds
    solve = job.sojourn(
        pod,
        request.strategy,
        quantiles=solver.DEFAULT_QUANTILES if request.quantiles is None else request.quantiles,
        at=asked and [min(seconds / rotation, FAR_BEYOND_ANY_SOJOURN) for seconds in asked],
        order_number=request.order_number,
        start=request.start.value,
        given_lines=request.given_lines,
        method=method,
    )

    def answer() -> SojournResult:
        result = solve()
        seconds = asked or [time * rotation for time, _ in result.cdf]
        return SojournResult.model_validate(
            {
                "strategy": result.strategy,
                "mean_seconds": result.mean * rotation,
                "std_seconds": result.std * rotation,
                "quantiles": [
                    {"probability": p, "seconds": time * rotation} for p, time in result.quantiles
                ],
                "cdf": [
                    {"seconds": at, "probability": p}
                    for at, (_, p) in zip(seconds, result.cdf, strict=True)
                ],
                "accuracy": vars(result.accuracy),
                **warned(result.warnings + warnings),
            }
        )

    return answer
