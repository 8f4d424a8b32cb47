"""The swaps for a whole history, and their gain on orders that the search has not seen.

Swaps fit the orders that they were learnt from too well. So a trial list is learnt from the older
two thirds and replayed on the newest third, and its gain is stated for the list that is returned.
"""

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
_DEMAND_SHIFTS = Caveat(
    "demand_shifts",
    "Which items are popular changed during this history, so newer orders counted for more. The "
    "gain will fade as demand moves on: ask again from time to time.",
)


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


def advise_swaps(history: History, max_swaps: int | None = None, seed: int = 0) -> Advice:
    """The same arguments give the same swaps. There are none if no gain shows beyond its error."""
    orders, third = np.arange(history.orders), history.orders // 3
    if third < (least := _LEAST_RUNS * history.wave.batch_size):
        return Advice(_NO_SWAPS, 0.0, 0.0, {}, (_short_history(history.orders, 3 * least),))
    costs = measure_costs(history, np.random.default_rng(seed))

    def learn(part: History, most: int) -> tuple[Ints, bool]:
        popularity = forecast_popularity(part.contents)
        swaps = find_swaps(part, popularity, costs, most, np.random.default_rng(seed))
        return swaps, popularity.shifts

    checkpoint(0.05)
    swaps, shifts = learn(history, np.iinfo(np.int64).max if max_swaps is None else max_swaps)
    checkpoint(0.5)
    trial, _ = learn(history.part(orders[:-third]), len(swaps))
    unseen = history.part(orders[-third:])
    counts = [0, *(count for count in _POINTS if count < len(swaps)), len(swaps)]
    times = {count: _run_times(unseen, trial[:count]) for count in counts}
    length = _useful_length(times)
    gain, noise = _gain(times[0], times[length])

    # The returned list has learnt from more orders than the trial, and may gain that much more.
    checkpoint(0.8)
    half_trial, _ = learn(history.part(orders[third:-third]), length)
    doubling = gain - _gain(times[0], _run_times(unseen, half_trial)).value
    error = noise + _OF_A_DOUBLING * max(doubling, 0.0)
    if gain <= error:
        warnings = () if max_swaps == 0 else (_no_gain(gain, error),)
        return Advice(_NO_SWAPS, 0.0, error, {}, warnings)
    gains = {count: _gain(times[0], times[count]).value for count in counts if 0 < count <= length}
    return Advice(swaps[:length], gain, error, gains, (_DEMAND_SHIFTS,) if shifts else ())


def _run_times(unseen: History, swaps: Ints) -> Floats:
    """How long each run of batches takes after these swaps."""
    times = unseen.batch_times(unseen.places_after(swaps)[unseen.line_items])
    return np.array([run.sum() for run in np.array_split(times, min(_RUNS, len(times)))])


def _gain(before: Floats, after: Floats) -> _Gain:
    """From the times of the same runs, with the 95% half-width of a ratio of means."""
    ratio, runs = before.sum() / after.sum(), len(after)
    deviation = np.std(before - ratio * after, ddof=1) / after.mean()
    return _Gain(float(ratio - 1), float(stdtrit(runs - 1, 0.975) * deviation / np.sqrt(runs)))


def _useful_length(times: dict[int, Floats]) -> int:
    """The whole list, unless its end clearly loses time. `times` is by the number of swaps made."""
    best, whole = min(times, key=lambda count: times[count].sum()), max(times)
    end = _gain(times[best], times[whole])
    return best if end.value < -end.error else whole


def _short_history(orders: int, least: int) -> Caveat:
    return Caveat(
        "short_history",
        f"The history has too few orders to judge any swap: {orders:,}, where this pod needs "
        f"{least:,}. Some thousands give good advice.",
    )


def _no_gain(gain: float, error: float) -> Caveat:
    finding = f"The best swaps gained {gain:.2%} on the newest orders, with an error of {error:.2%}"
    return Caveat(
        "no_gain",
        f"{finding if error else 'No swap saves enough time to be worth making'}, so none is "
        "advised. The items may lie well already, be ordered at random, or need a longer history.",
    )
