"""What each single change to a scenario would gain."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import solver
from carousel_throughput.changes import Candidate, candidates
from carousel_throughput.errors import InputError
from carousel_throughput.models import (
    Change,
    Method,
    ThroughputRequest,
    WhatIfRequest,
    WhatIfResult,
)
from carousel_throughput.scenarios import Setup, set_up
from carousel_throughput.validation import validated
from carousel_throughput.work import ask, set_out


class _Trial(NamedTuple):
    candidate: Candidate
    request: ThroughputRequest
    setup: Setup


def what_if(**fields: Any) -> WhatIfResult:
    """Which one change gains most. Takes the fields of `models.WhatIfRequest`."""
    return ask(WhatIfRequest, fields)


def _trials(request: WhatIfRequest, given: dict[str, Any], carousels: int) -> Iterator[_Trial]:
    if request.method == Method.GRID:  # a changed pod may lie beyond the grid
        given = given | {"method": Method.AUTO}
    for candidate in candidates(request, carousels):
        with suppress(InputError, solver.InputError):
            changed = validated(ThroughputRequest, given | candidate.new_fields)
            yield _Trial(candidate, changed, set_up(changed))


def _with_one_strategy(ranked: list[Change]) -> list[Change]:
    best = next((change for change in ranked if change.field == "strategy"), None)
    return [change for change in ranked if change.field != "strategy" or change is best]


@set_out.register
def _what_if(request: WhatIfRequest, job: solver.Job) -> Callable[[], WhatIfResult]:
    if solver.strategy_named(request.strategy).needs_reversible and not request.reversible:
        why = f"{request.strategy} needs a reversible carousel, but reversible is false"
        raise InputError(("/strategy", why))
    given = {name: value for name, value in request if name != "reversible"}
    # The baseline is solved alone as well, so that it is the very answer of `throughput`.
    solve_baseline = set_out(ThroughputRequest(**given), job)
    setup = set_up(request)
    trials = list(_trials(request, given, len(setup.pod.order_sizes)))
    solve = job.variants(
        [(setup.pod, request.strategy, setup.method)]
        + [(each.setup.pod, each.request.strategy, each.setup.method) for each in trials]
    )

    def answer() -> WhatIfResult:
        baseline, (unchanged, *variants) = solve_baseline(), solve()
        before = unchanged.throughput.mean_sojourn * setup.rotation_seconds
        changes = []
        for trial, variant in zip(trials, variants, strict=True):
            ratio = before / (variant.throughput.mean_sojourn * trial.setup.rotation_seconds)
            changes.append(
                Change(
                    field=trial.candidate.field,
                    description=trial.candidate.description,
                    orders_per_hour=ratio * baseline.orders_per_hour,
                    lines_per_hour=ratio * baseline.lines_per_hour,
                    percent_gain=100 * (ratio - 1),
                    percent_gain_error=100 * ratio * variant.ratio_error,
                    request=trial.request,
                )
            )
        changes.sort(key=lambda change: -change.percent_gain)
        return WhatIfResult(baseline=baseline, changes=_with_one_strategy(changes))

    return answer
