"""The times that fit a log best, by least squares on the gaps that hold no pause.

Each pick waits either for the picker or for its bin. Once it is known which, and where the pauses
are, the gaps are linear in the times. Both depend on the times, so each is found from the other in
rounds, until they settle.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.arrays import Floats
from solver.tuning.fitting import pauses, waits
from solver.tuning.fitting.gaps import Gaps, Time
from solver.tuning.fitting.log import Steps

_MOST_ROUNDS = 30
_SETTLED = 0.1  # in standard errors, for the change in one round
_HALVINGS = 6
_STIFFNESS = 1e-10  # holds a time in place if no gap depends on it
_FIRST_MOVES = (0.5, 2, 6)  # the mean move that each start assumes, in median gaps
_FIRST_ROUNDS = 6


@dataclass(frozen=True)
class Solution:
    gaps: Gaps
    times: Floats
    excess: Floats
    limit: float
    """An excess beyond this is a pause."""
    undisturbed: Floats
    """The chance that no pause has disturbed each gap."""
    weights: Floats
    """How much each gap counts."""

    @cached_property
    def variance(self) -> float:
        """That of one line's pick time, with the rounding of the clock in it."""
        weights = self.weights * pauses.yardstick(self.gaps.steps)
        return float(weights @ self.excess**2 / max(float(weights @ self.gaps.steps.lines), 1))

    @cached_property
    def mean_gap(self) -> float:
        return float(np.mean(self.gaps.steps.gap - self.excess))


def normal_matrix(paid: Floats, weights: Floats) -> Floats:
    """The matrix of the normal equations, made just stiff enough to have an inverse."""
    normal = (paid * weights) @ paid.T
    return normal + _STIFFNESS * (1 + normal.trace()) * np.eye(len(Time))


def _change(normal: Floats, pull: Floats, times: Floats) -> Floats:
    """Solves the normal equations. A time that would fall below 0 is held at 0."""
    free = np.ones(len(Time), np.bool_)
    while True:
        change = np.where(free, 0, -times)
        change[free] = np.linalg.solve(normal[free][:, free], (pull - normal @ change)[free])
        if (times + change).min() >= 0:
            return change
        free[np.argmin(times + change)] = False


def _improved(gaps: Gaps, times: Floats, weights: Floats) -> Floats:
    """Times with a smaller weighted sum of squares, or else the same."""
    excess, paid = gaps.excess(times), gaps.paid(gaps.bin_later_by(times) > 0)
    change = _change(normal_matrix(paid, weights), paid @ (weights * excess), times)
    before = weights @ excess**2
    for _ in range(_HALVINGS):
        if weights @ gaps.excess(times + change) ** 2 <= before:
            return times + change
        change /= 2
    return times


def _evened_out(steps: Steps, excess: Floats, weights: Floats) -> Floats:
    """Where tote changes vary, a gap with one counts as much less as its variance is greater."""
    first, others = weights * steps.opens_batch, weights * ~steps.opens_batch
    if not (steps.totes_vary and first.any() and others.any()):
        return weights
    squares = excess**2 + steps.tick**2 / 6
    return others + first * np.average(squares, weights=others) / np.average(squares, weights=first)


def first_guess(gaps: Gaps) -> Floats:
    """The sum of squares can have several valleys, so this starts from fast and slow carousels."""
    typical = max(float(np.median(gaps.steps.gap)), gaps.steps.tick)
    weights = pauses.first_weights(gaps.steps, typical)
    found = []
    for move in _FIRST_MOVES:
        times = np.full(len(Time), typical / 10)
        times[Time.ROTATION] = move * typical / (gaps.turn.mean() or 1)
        for _ in range(_FIRST_ROUNDS):
            times = _improved(gaps, times, weights)
        found.append(times)
    return min(found, key=lambda times: weights @ gaps.excess(times) ** 2)


def solve(
    gaps: Gaps, times: Floats, counts: Floats | None = None, limit: float | None = None
) -> Solution:
    """Starts from `times`. Each step counts once, or `counts` times, and an excess is a pause
    beyond `limit`, or else beyond the limit that the log suggests."""
    steps, excess = gaps.steps, gaps.excess(times)
    counts = np.ones(len(steps)) if counts is None else counts
    for _ in range(_MOST_ROUNDS):
        longest = limit or pauses.limit_for(steps, excess, times[Time.PICK], counts)
        unpaused = waits.unpaused(steps, excess, longest, counts)
        undisturbed = pauses.undisturbed(steps, unpaused)
        weights = _evened_out(steps, excess, counts * undisturbed)
        times = _improved(gaps, times, weights)
        before, excess = excess, gaps.excess(times)
        # A change of one standard error moves the gaps by a sum of squares of one variance.
        if weights @ (excess - before) ** 2 * weights.sum() <= _SETTLED**2 * weights @ excess**2:
            break
    return Solution(gaps, times, excess, longest, undisturbed, weights)
