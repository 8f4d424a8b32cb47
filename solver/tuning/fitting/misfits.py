"""Where a log differs from the model, even with the times and the controller that fit it best."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from solver.model.caveat import Caveat
from solver.runtime.progress import checkpoint
from solver.tuning.fitting.gaps import Time
from solver.tuning.fitting.least_squares import Solution
from solver.tuning.fitting.log import Flags, PickLog
from solver.tuning.fitting.pauses import yardstick

_CLEAR = 5  # standard errors, since many kinds of gaps are tried and pick times are skewed
_WORTH_SAYING = 0.05  # as a share of the mean gap, or of all gaps
_FEWEST_OF_A_KIND = 30
_RANGES_OF_TURNS = 6
_SOON = 5  # batches
_QUICKEST_ROTATION = 5  # seconds. No real carousel comes near it.

_CAUSES = (
    "The times may be off by more than their errors. Check bins, and that the log is of one pod "
    "with one picker at a time."
)


def _kinds(solution: Solution) -> Iterator[tuple[str, Flags]]:
    """Kinds of picks that should all fit equally well."""
    steps, turn = solution.gaps.steps, solution.gaps.turn
    for carousel in np.unique(steps.carousel):
        yield f"on carousel {carousel}", steps.carousel == carousel
    yield "from the same bin as the pick before", steps.same_stop
    yield "from another bin of the same carousel", ~steps.switches & (turn > 0)
    edges = np.linspace(0, turn.max(), _RANGES_OF_TURNS + 1)
    for low, high in pairwise(edges):
        yield f"after {low:.0%} to {high:.0%} of a rotation", (low < turn) & (turn <= high)


def _worst_kind(solution: Solution) -> Caveat | None:
    worst, clearest = None, float(_CLEAR)
    for name, chosen in _kinds(solution):
        checkpoint()
        weights = solution.weights[chosen]
        if weights.sum() < _FEWEST_OF_A_KIND:
            continue
        mean = np.average(solution.excess[chosen], weights=weights)
        variance = max(solution.variance, solution.gaps.steps.tick**2) / weights.sum()
        clearness = abs(mean) / np.sqrt(variance)
        if clearness > clearest and abs(mean) > _WORTH_SAYING * solution.mean_gap:
            how = f"{abs(mean):.1f} s {'later' if mean > 0 else 'sooner'}"
            text = f"On average, picks {name} end {how} than the model expects. {_CAUSES}"
            worst, clearest = Caveat("poor_fit", text), clearness
    return worst


def _too_soon(solution: Solution) -> Caveat | None:
    """No pick takes less than no time. The margin is for errors in the times and the clock."""
    steps = solution.gaps.steps
    pick = max(solution.times[Time.PICK], solution.mean_gap / 2)
    margin = steps.tick + solution.mean_gap / 4
    share = np.mean((solution.excess < -steps.lines * pick - margin)[yardstick(steps)])
    if share < _WORTH_SAYING / 2:
        return None
    text = f"{share:.0%} of the picks were confirmed before their bin could be there. {_CAUSES}"
    return Caveat("poor_fit", text)


def _no_time_to_turn(solution: Solution) -> Caveat | None:
    """Between two picks on one carousel the whole move shows, so a longer one must take longer."""
    steps, turn = solution.gaps.steps, solution.gaps.turn
    direct = ~steps.switches & ~steps.opens_batch & (turn > 0) & (solution.weights > 0.5)
    if direct.sum() < _FEWEST_OF_A_KIND or solution.times[Time.ROTATION] > _QUICKEST_ROTATION:
        return None
    would_show = _QUICKEST_ROTATION * turn[direct].std() * np.sqrt(direct.sum())
    if would_show <= np.sqrt(solution.variance):
        return None
    text = (
        "A long move takes no longer than a short one. The bins may not be numbered in their order "
        "on the carousel, or the times may not be those of the picks. "
    )
    return Caveat("poor_fit", text + _CAUSES)


def interleaved_batches(log: PickLog) -> Caveat | None:
    """Names that soon come again are those of a batch's orders, unless a few are used in turn."""
    checkpoint()
    names = log.line_batches[np.argsort(log.seconds, kind="stable")]
    names = names[np.append(True, names[1:] != names[:-1])]
    if len(np.unique(names)) < _FEWEST_OF_A_KIND:
        return None
    come_again = sum(np.sum(names[back:] == names[:-back]) for back in range(1, _SOON + 1))
    if come_again <= 2 * _WORTH_SAYING * len(names):
        return None
    return Caveat(
        "batches_interleaved",
        "The picker often goes back to a batch just left, so these may be the names of orders "
        "that were picked together. The real tote changes then count as pauses, which makes "
        "batch_seconds too short and the rates too high. Name the batches, or leave them out.",
    )


def misfit(solution: Solution) -> Caveat | None:
    return _no_time_to_turn(solution) or _worst_kind(solution) or _too_soon(solution)
