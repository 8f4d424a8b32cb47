"""How much of a log is work, and whether the model foretells the rate of that work.

A gap that a pause has disturbed also holds work, which is taken to have lasted as long as expected.
"""

from typing import NamedTuple

import numpy as np

from solver.model.caveat import Caveat
from solver.tuning.fitting.gaps import Controller, gaps_under
from solver.tuning.fitting.least_squares import Solution, solve
from solver.tuning.fitting.log import Steps

_CLEAR = 4.5  # standard errors
_WORTH_SAYING = 0.03  # as a share of the rate


class Rates(NamedTuple):
    """In lines a second, outside pauses."""

    logged: float | None
    modelled: float | None
    difference: Caveat | None


def newest_third(steps: Steps) -> slice:
    return slice(2 * len(steps) // 3, None)


def _busy_seconds(solution: Solution) -> float:
    return float(solution.gaps.steps.gap.sum() - (1 - solution.undisturbed) @ solution.excess)


def busy_share(solution: Solution) -> float:
    return min(1, _busy_seconds(solution) / float(solution.gaps.steps.gap.sum()))


def held_out(whole: Solution, found: Controller, stated: Controller) -> Rates:
    """The rates of the newest third. The times are fitted on the rest under the controller that
    was `found`, and the model then runs the `stated` one, as it does in other answers."""
    steps = whole.gaps.steps
    third = newest_third(steps)
    # The newest third has a fit of its own only to find its pauses.
    older, newest = (
        solve(gaps_under(found, part), whole.times, limit=whole.limit)
        for part in (steps[: third.start], steps[third])
    )
    logged = _busy_seconds(newest)
    modelled = (steps.gap[third] - gaps_under(stated, steps[third]).excess(older.times)).sum()
    if min(logged, modelled) <= 0:
        return Rates(None, None, None)
    lines = steps.lines[third].sum()
    chance = lines * np.sqrt(
        sum(max(each.variance, steps.tick**2) / each.weights.sum() for each in (older, newest))
    )
    difference = None
    if abs(logged - modelled) > max(_CLEAR * chance, _WORTH_SAYING * logged):
        faster = modelled / logged - 1
        how = f"{abs(faster):.0%} {'faster' if faster > 0 else 'slower'}"
        difference = Caveat(
            "rates_differ",
            f"The newest third of the log is {how} than the times of the rest foretell. The "
            "picker, the goods or the pod may have changed. The stated times are a mean over the "
            "whole log.",
        )
    return Rates(float(lines / logged), float(lines / modelled), difference)
