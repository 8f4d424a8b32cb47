"""A pod's real times, from a log of its picks."""

from collections.abc import Callable
from typing import Any

import numpy as np

import solver
from carousel_throughput.errors import InputError
from carousel_throughput.models import Estimate, FitRequest, FitResult
from carousel_throughput.models.fields import warned
from carousel_throughput.scenarios import SECONDS_PER_HOUR
from carousel_throughput.work import ask, set_out


def fit(**fields: Any) -> FitResult:
    """The times of the pod that made a log. Takes the fields of `models.FitRequest`."""
    return ask(FitRequest, fields)


def _log(request: FitRequest) -> solver.PickLog:
    picks = request.picks
    bins = np.array([pick.bin for pick in picks])
    if bins.max() > request.bins:
        first = np.argmax(bins > request.bins)
        raise InputError(
            (f"/picks/{first}/bin", f"must be at most bins, which is {request.bins:,}")
        )
    solver.checkpoint()
    numbers: dict[str | None, int] = {}
    batches = np.array([numbers.setdefault(pick.batch, len(numbers)) for pick in picks])
    solver.checkpoint()
    return solver.PickLog(
        bins=request.bins,
        reversible=request.reversible,
        seconds=np.array([pick.at_seconds for pick in picks], np.float64),
        line_carousels=np.array([pick.carousel for pick in picks]),
        line_bins=bins,
        line_batches=batches,
    )


def _estimate(found: solver.Estimate | None) -> Estimate | None:
    return None if found is None else Estimate(value=found.value, error=found.error)


def _per_hour(rate: float | None) -> float | None:
    return None if rate is None else SECONDS_PER_HOUR * rate


@set_out.register
def _fit(request: FitRequest, job: solver.Job) -> Callable[[], FitResult]:
    log = _log(request)

    def answer() -> FitResult:
        found = solver.fit_times(log)
        return FitResult(
            pick_seconds=_estimate(found.pick),
            pick_cv=_estimate(found.pick_cv),
            switch_seconds=_estimate(found.switch),
            batch_seconds=_estimate(found.batch),
            rotation_seconds=_estimate(found.rotation),
            start_stop_seconds=_estimate(found.start_stop),
            busy_share=found.busy_share,
            logged_lines_per_hour=_per_hour(found.logged_rate),
            modelled_lines_per_hour=_per_hour(found.modelled_rate),
            **warned(found.warnings),
        )

    return answer
