"""Pauses that are known by their length, such as breaks and nights.

No limit is fixed, since a slow pod's pick is a fast pod's pause. The log's own picks are the
yardstick. Where a function takes `counts`, it says how often each step counts.
"""

import numpy as np

from solver.arrays import Floats
from solver.runtime.progress import checkpoint
from solver.tuning.fitting.log import Flags, Steps

FEWEST_FOR_A_YARDSTICK = 50

# A gap holds a pause if it passes the median by this many times the distance to the upper quartile,
# and by this many median picks. About 1 in 70,000 exponential picks is that slow.
_QUARTILES, _MEDIANS = 15, 4
_STRAY_PICKS = 3  # so many beyond the limit are no sign of pauses below it
_DENSER = 3  # gaps that are so much denser than the pauses are mostly picks
_FEWEST_OF_A_KIND = 5
_LONGEST_WORK = 100  # in typical gaps. Batches may be days, and a night is no tote change.


def first_weights(steps: Steps, typical: float) -> Floats:
    """Before any time is known, a gap counts if it is not much longer than the `typical` one, or
    than most that also hold a switch or a tote change."""
    usual = np.full(len(steps), typical)
    for kind in (steps.switches, steps.opens_batch):
        if kind.sum() >= _FEWEST_OF_A_KIND:
            usual[kind] = np.maximum(usual[kind], np.median(steps.gap[kind]))
    longest = np.minimum(_MEDIANS * usual, _LONGEST_WORK * typical)
    return (steps.has_origin & (steps.gap <= longest)).astype(np.float64)


def yardstick(steps: Steps) -> Flags:
    """The steps inside batches, which hold no wait for orders, or all if those are too few."""
    inside = steps.has_origin & ~steps.opens_batch
    return inside if inside.sum() >= FEWEST_FOR_A_YARDSTICK else steps.has_origin


def limit_for(steps: Steps, excess: Floats, pick: float, counts: Floats) -> float:
    """The excess beyond which a gap holds a pause.

    It starts far out. If many gaps lie just beyond it, pauses must be as dense just below it. It
    then comes down to where the gaps are so much denser that most of them are picks.
    """
    checkpoint()
    usual = yardstick(steps)
    median, quartile = np.quantile(excess[usual], [0.5, 0.75])
    reach = max(_QUARTILES * (quartile - median), _MEDIANS * max(pick + median, steps.tick))
    checkpoint()
    slow = np.flatnonzero(usual & (excess > quartile))
    slow = slow[np.argsort(excess[slow])]
    lengths = np.append(quartile, excess[slow]) - median
    gaps_up_to = np.cumsum(np.append(0, counts[slow]))
    while True:
        within, within_twice = np.searchsorted(lengths, [reach, 2 * reach], "right")
        density = (gaps_up_to[within_twice - 1] - gaps_up_to[within - 1] - _STRAY_PICKS) / reach
        surplus = gaps_up_to[:within] - _DENSER * density * lengths[:within]
        nearer = lengths[np.argmax(surplus)] + steps.tick
        if density <= 0 or nearer >= reach:
            return float(median + reach)
        reach = nearer


def is_short(steps: Steps, excess: Floats, limit: float) -> Flags:
    """The gaps within the limit. Where tote changes vary, a batch's first gets room for that."""
    if not (steps.totes_vary and steps.opens_batch.any()):
        return excess <= limit
    quartile, median = np.quantile(excess[steps.opens_batch], [0.25, 0.5])
    return excess <= limit + steps.opens_batch * (median + _MEDIANS * (median - quartile))


def undisturbed(steps: Steps, chance: Floats) -> Floats:
    """From the `chance` that each gap holds no pause, the chance of none since its carousel became
    free. A carousel that had to wait for an order left at a time that the log does not show."""
    checkpoint()
    running = np.append(0, np.cumsum(np.log(np.maximum(chance, 1e-12))))
    checkpoint()
    this = np.arange(len(steps))
    meanwhile = running[this] - running[np.maximum(this - steps.steps_away, 0)]
    return steps.has_origin * chance * np.exp(meanwhile)
