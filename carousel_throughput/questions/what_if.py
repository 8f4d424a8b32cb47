"""What each single change to a scenario would gain."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import solver
from carousel_throughput.changes import Proposal, proposals
from carousel_throughput.errors import InputError
from carousel_throughput.models import (
    Change,
    Method,
    ThroughputRequest,
    WhatIfRequest,
    WhatIfResult,
)
from carousel_throughput.models.fields import warned
from carousel_throughput.planning_gain import planning_gain
from carousel_throughput.scenarios import Setup, set_up
from carousel_throughput.validation import validated
from carousel_throughput.work import ask, set_out


class _Trial(NamedTuple):
    proposal: Proposal
    request: ThroughputRequest
    setup: Setup


def what_if(**fields: Any) -> WhatIfResult:
    """Which one change gains most. Takes the fields of `models.WhatIfRequest`."""
    return ask(WhatIfRequest, fields)


def _trials(given: dict[str, Any], changes: Iterator[Proposal]) -> Iterator[_Trial]:
    """The changes that give a valid scenario."""
    if given["method"] == Method.GRID:  # a changed pod may lie beyond the grid
        given = given | {"method": Method.AUTO}
    for proposal in changes:
        with suppress(InputError, solver.InputError):
            changed = validated(ThroughputRequest, given | proposal.new_fields)
            yield _Trial(proposal, changed, set_up(changed))


def _with_tote_time_in_proportion(
    request: WhatIfRequest, trials: list[_Trial]
) -> Iterator[Proposal]:
    """Each change of the batch once more, for pods where more totes take longer to change."""
    for trial in trials:
        if trial.proposal.field == "batch_size" and request.batch_seconds:
            seconds = request.batch_seconds * trial.request.batch_size / request.batch_size
            yield trial.proposal._replace(
                new_fields=trial.proposal.new_fields | {"batch_seconds": seconds}
            )


def _about_totes(request: WhatIfRequest, usual: Change, in_proportion: Change) -> solver.Caveat:
    return solver.Caveat(
        "same_tote_time",
        f"The gain of {usual.percent_gain:+z.1f}% assumes that the change of totes takes "
        f"{request.batch_seconds:.4g} s for a batch of {usual.request.batch_size}, as it does for "
        f"{request.batch_size}. If it takes {in_proportion.request.batch_seconds:.4g} s, in "
        f"proportion to the totes, the gain is {in_proportion.percent_gain:+z.1f}%.",
    )


def _with_one_strategy(ranked: list[Change]) -> list[Change]:
    best = next((change for change in ranked if change.field == "strategy"), None)
    return [change for change in ranked if change.field != "strategy" or change is best]


@set_out.register
def _what_if(request: WhatIfRequest, job: solver.Job) -> Callable[[], WhatIfResult]:
    if solver.strategy_named(request.strategy).needs_reversible and not request.reversible:
        why = f"{request.strategy} needs a reversible carousel, but reversible is false"
        raise InputError(("/strategy", why))
    given = {name: value for name, value in request if name in ThroughputRequest.model_fields}
    # The baseline is solved alone as well, so that it is the very answer of `throughput`.
    solve_baseline = set_out(ThroughputRequest(**given), job)
    setup = set_up(request)
    trials = list(_trials(given, proposals(request, len(setup.pod.order_sizes))))
    cross_checks = list(_trials(given, _with_tote_time_in_proportion(request, trials)))
    solve = job.variants(
        [(setup.pod, request.strategy, setup.method)]
        + [
            (each.setup.pod, each.request.strategy, each.setup.method)
            for each in trials + cross_checks
        ]
    )

    def answer() -> WhatIfResult:
        baseline, (unchanged, *variants) = solve_baseline(), solve()
        before = unchanged.throughput.mean_sojourn * setup.rotation_seconds
        changes: dict[str, Change] = {}
        for trial, variant in zip(trials + cross_checks, variants, strict=True):
            ratio = before / (variant.throughput.mean_sojourn * trial.setup.rotation_seconds)
            change = Change(
                field=trial.proposal.field,
                description=trial.proposal.description,
                orders_per_hour=ratio * baseline.orders_per_hour,
                lines_per_hour=ratio * baseline.lines_per_hour,
                percent_gain=100 * (ratio - 1),
                percent_gain_error=100 * ratio * variant.ratio_error,
                request=trial.request,
                **warned(variant.throughput.warnings + trial.setup.warnings),
            )
            usual = changes.setdefault(change.description, change)
            if usual is not change:  # a cross-check, which only comments on its change
                caveat = _about_totes(request, usual, change)
                usual.warnings.append(str(caveat))
                usual.warning_codes.append(caveat.code)
        ranked = sorted(changes.values(), key=lambda change: -change.percent_gain)
        planning = planning_gain(request, setup.pod, baseline) if request.with_planning else None
        return WhatIfResult(
            baseline=baseline, changes=_with_one_strategy(ranked), planning=planning
        )

    return answer
