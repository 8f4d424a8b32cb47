"""Whether the carousels turn as the model assumes, or another controller fits clearly better."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from solver.model.caveat import Caveat
from solver.tuning.fitting.gaps import Controller, Leaves, Way, gaps_under
from solver.tuning.fitting.least_squares import Solution, first_guess, solve
from solver.tuning.fitting.log import Steps

# A rival must save this much loss, this many standard errors of it, and this share of it.
_LEAST_SAVED, _CLEAR, _WORTH_SAYING = 10, 2, 0.005

_LEAVES = {
    Leaves.WITH_BATCH: "only when the batch of its next bin has begun",
    Leaves.AFTER_LAST_PICK: "only when the pick before has ended, even on another carousel",
    Leaves.ON_ARRIVAL: "only when the picker has come to it",
}


def _gain(rival: Solution, held: Solution) -> float:
    """How much better the rival fits, or 0 if that may be chance. The loss is minus the log of a
    Cauchy likelihood. It grows slowly with the excess, so that a few pauses decide nothing."""
    weights = np.maximum(rival.weights, held.weights)
    scale = max(min(rival.variance, held.variance), held.gaps.steps.tick**2)
    rivals_loss, loss = (weights * np.log1p(each.excess**2 / scale) for each in (rival, held))
    saved = loss - rivals_loss
    least = max(
        _LEAST_SAVED, _CLEAR * saved.std() * np.sqrt(len(saved)), _WORTH_SAYING * loss.sum()
    )
    return float(saved.sum()) if saved.sum() > least else 0


def best_fitting(stated: Controller, steps: Steps) -> tuple[Controller, Solution]:
    """Begins with the stated controller, and changes each of its two habits only on clear proof."""

    @cache
    def solution(controller: Controller) -> Solution:
        gaps = gaps_under(controller, steps)
        return solve(gaps, first_guess(gaps))

    held = stated
    for _ in Controller._fields:
        rivals = [held._replace(way=way) for way in Way]
        rivals += [held._replace(leaves=leaves) for leaves in Leaves]
        gains = {each: _gain(solution(each), solution(held)) for each in rivals}
        held = max([held, *rivals], key=gains.__getitem__)
    return held, solution(held)


def differences(stated: Controller, found: Controller) -> Iterator[Caveat]:
    if found.leaves != stated.leaves:
        yield Caveat(
            "no_turning_ahead",
            f"The carousels do not turn ahead: each seems to start {_LEAVES[found.leaves]}. The "
            "times were fitted that way. All other answers assume that a carousel starts as soon "
            "as its own last pick ends, so their rates are too high for this pod. Ask whether its "
            "controller can do that.",
        )
    if found.way == stated.way:
        return
    if found.way == Way.SHORTER:
        yield Caveat(
            "turns_both_ways",
            "The carousels seem to turn the shorter way round, although reversible is false. The "
            "times were fitted that way.",
        )
    else:
        toward = "higher" if found.way == Way.FORWARD else "lower"
        advice = "" if found.way == Way.FORWARD else "number the bins the other way round, and "
        yield Caveat(
            "not_shorter_way" if stated.way == Way.SHORTER else "turns_backward",
            f"The carousels seem always to turn toward {toward} bins, even where the other way is "
            f"shorter. The times were fitted that way. To describe this pod, {advice}set "
            "reversible to false.",
        )
