"""How much of a log is work, and whether the model foretells the rate of that work.

A gap that holds a pause also holds a pick, which is taken to have lasted as long as expected.
"""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.model.caveat import Caveat
from solver.tuning.fitting.gaps import Controller, gaps_under
from solver.tuning.fitting.least_squares import Solution, first_guess, solve
from solver.tuning.fitting.log import Steps

_CLEAR = 4  # standard errors
_WORTH_SAYING = 0.03  # as a share of the rate


class Rates(NamedTuple):
    """In lines a second, outside pauses."""

    logged: float | None
    modelled: float | None
    difference: Caveat | None


def newest_third(steps: Steps) -> slice:
    return slice(2 * len(steps) // 3, None)


def _busy_seconds(solution: Solution) -> Floats:
    paused = (1 - solution.unpaused) * solution.excess
    return solution.gaps.steps.gap - paused


def busy_share(solution: Solution) -> float:
    return min(1, float(_busy_seconds(solution).sum() / solution.gaps.steps.gap.sum()))


def held_out(whole: Solution, found: Controller, stated: Controller) -> Rates:
    """The rates of the newest third. The times are fitted on the rest under the controller that
    was `found`, and the model then runs the `stated` one, as it does in other answers."""
    steps = whole.gaps.steps
    newest = newest_third(steps)
    older_gaps = gaps_under(found, steps[: newest.start])
    older = solve(older_gaps, first_guess(older_gaps))
    excess = gaps_under(stated, steps[newest]).excess(older.times)
    logged = _busy_seconds(whole)[newest].sum()
    modelled = (steps.gap[newest] - excess).sum()
    if min(logged, modelled) <= 0:
        return Rates(None, None, None)
    # Chance is in the newest picks, and half as much again in the times from twice as many.
    lines = steps.lines[newest].sum()
    chance = np.sqrt(1.5 * lines * max(whole.variance, steps.tick**2))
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
