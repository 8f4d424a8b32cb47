"""The swaps for a whole history, and their gain on orders that the search has not seen.

Swaps fit the orders that they were learnt from too well. So a trial list is learnt from the older
two thirds and replayed on the newest third, and its gain is stated for the list that is returned.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from solver.arrays import Floats, Ints
from solver.model.caveat import Caveat
from solver.runtime.progress import checkpoint
from solver.tuning.slotting.costs import measure_costs
from solver.tuning.slotting.history import History
from solver.tuning.slotting.popularity import forecast_popularity
from solver.tuning.slotting.search import find_swaps

# The judged batches are cut into runs, which are long enough to be nearly independent.
_RUNS, _LEAST_RUNS = 20, 8
_POINTS = (10, 25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000)
# If every doubling of the orders adds the same gain, half as many again add this share of it.
_OF_A_DOUBLING = float(np.log2(1.5))
_NO_SWAPS = np.empty((0, 2), np.int64)


@dataclass(frozen=True, eq=False)
class Advice:
    """Gains are in orders an hour, as a share of the present rate."""

    swaps: Ints
    """Rows of two items, to be swapped in this order."""
    gain: float
    error: float
    """The half-width of the gain's 95% interval."""
    gains: dict[int, float]
    """The gain of the first so many swaps."""
    warnings: tuple[Caveat, ...]


class _Gain(NamedTuple):
    value: float
    error: float


class _Judge:
    """Replays orders that a search has not seen, before and after its swaps."""

    def __init__(self, unseen: History) -> None:
        self._unseen = unseen
        self._before = self._run_times(_NO_SWAPS)

    def _run_times(self, swaps: Ints) -> Floats:
        times = self._unseen.batch_times(self._unseen.places_after(swaps)[self._unseen.line_items])
        return np.array([run.sum() for run in np.array_split(times, min(_RUNS, len(times)))])

    def gain(self, swaps: Ints) -> _Gain:
        """The ratio of the two times, with the error of a ratio of means."""
        after = self._run_times(swaps)
        ratio, runs = self._before.sum() / after.sum(), len(after)
        deviation = np.std(self._before - ratio * after, ddof=1) / after.mean()
        return _Gain(float(ratio - 1), float(stdtrit(runs - 1, 0.975) * deviation / np.sqrt(runs)))


def advise_swaps(history: History, max_swaps: int | None = None, seed: int = 0) -> Advice:
    """The same arguments give the same swaps. There are none if no gain shows beyond its error."""
    orders, batch_size = np.arange(history.orders), history.wave.batch_size
    third, least = history.orders // 3, _LEAST_RUNS * batch_size
    if third < least:
        text = (
            f"The history has too few orders to judge any swap: {history.orders:,}, where this pod "
            f"needs {3 * least:,}. Some thousands give good advice."
        )
        return Advice(_NO_SWAPS, 0.0, 0.0, {}, (Caveat("short_history", text),))
    costs = measure_costs(history, np.random.default_rng(seed))

    def learn(part: History, most: int) -> tuple[Ints, bool]:
        popularity = forecast_popularity(part.contents)
        swaps = find_swaps(part, popularity, costs, most, np.random.default_rng(seed))
        return swaps, popularity.shifts

    checkpoint(0.05)
    swaps, shifts = learn(history, np.iinfo(np.int64).max if max_swaps is None else max_swaps)
    checkpoint(0.5)
    trial, _ = learn(history.part(orders[:-third]), len(swaps))
    checkpoint(0.8)
    half_trial, _ = learn(history.part(orders[third:-third]), len(swaps))

    judge = _Judge(history.part(orders[-third:]))
    gain, noise = judge.gain(trial)
    # The returned list has learnt from more orders than the trial, and may gain that much more.
    learning = _OF_A_DOUBLING * (gain - judge.gain(half_trial).value)
    error = float(np.hypot(noise, learning))
    if gain <= error:
        warnings = () if max_swaps == 0 else (_no_gain(gain, error),)
        return Advice(_NO_SWAPS, 0.0, error, {}, warnings)
    gains = {count: judge.gain(trial[:count]).value for count in _POINTS if count < len(swaps)}
    return Advice(swaps, gain, error, {**gains, len(swaps): gain}, tuple(_about_demand(shifts)))


def _no_gain(gain: float, error: float) -> Caveat:
    finding = f"The best swaps gained {gain:.2%} on the newest orders, with an error of {error:.2%}"
    return Caveat(
        "no_gain",
        f"{finding if error else 'No swap saves enough time to be worth making'}, so none is "
        "advised. The items may lie well already, be ordered at random, or need a longer history.",
    )


def _about_demand(shifts: bool) -> Iterator[Caveat]:
    if shifts:
        yield Caveat(
            "demand_shifts",
            "Which items are popular changed during this history, so newer orders counted for "
            "more. The gain will fade as demand moves on: ask again from time to time.",
        )
