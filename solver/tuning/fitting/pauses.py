"""Which gaps hold a pause. The log's own pick times are the yardstick, so no limit is fixed.

A break can come anywhere, and is known by its length. A wait for orders can be as short as a slow
pick, but comes only before a batch. So the picks inside batches show how often a pick is slow, and
whatever the first picks of batches have beyond that is waiting.

In each function, `counts` says how often each step counts.
"""

import numpy as np

from solver.arrays import Floats, Ints
from solver.runtime.progress import checkpoint
from solver.tuning.fitting.log import Flags, Steps

# A gap holds a pause if it passes the median by this many times the distance to the upper quartile,
# and by this many median picks. About 1 in 70,000 exponential picks is that slow.
_QUARTILES, _MEDIANS = 15, 4
_STRAY_PICKS = 3  # so many beyond the limit are no sign of pauses below it
_DENSER = 3
_FEWEST_OF_A_KIND = 5
_LONGEST_WORK = 100  # in typical gaps. Batches may be days, and a night is no tote change.
_FEWEST_FOR_A_YARDSTICK = 50
_CELLS = 128
_SHORTEST_RANGE = 4  # in standard deviations. Shorter waits would pass for a longer tote change.
_ROUNDS = 25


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
    """The steps inside batches, or all steps if those are too few."""
    inside = steps.has_origin & ~steps.opens_batch
    return inside if inside.sum() >= _FEWEST_FOR_A_YARDSTICK else steps.has_origin


def longest_excess(steps: Steps, excess: Floats, pick: float, counts: Floats) -> float:
    """The limit beyond which an excess is a pause.

    It starts far out. If many gaps lie just beyond it, pauses are as dense just below it. It then
    comes down to where the gaps are so much denser that most of them must be picks.
    """
    checkpoint()
    usual = yardstick(steps)
    median, quartile = np.quantile(excess[usual], [0.5, 0.75])
    limit = max(_QUARTILES * (quartile - median), _MEDIANS * (pick + median), _MEDIANS * steps.tick)
    slow = np.flatnonzero(usual & (excess > quartile))
    slow = slow[np.argsort(excess[slow])]
    lengths, up_to = (
        np.append(quartile, excess[slow]) - median,
        np.cumsum(np.append(0, counts[slow])),
    )
    while True:
        below, below_twice = np.searchsorted(lengths, [limit, 2 * limit], "right")
        density = (up_to[below_twice - 1] - up_to[below - 1] - _STRAY_PICKS) / limit
        last_pick = np.argmax(up_to[:below] - _DENSER * density * lengths[:below])
        lower = lengths[last_pick] + steps.tick
        if density <= 0 or lower >= limit:
            return median + limit
        limit = lower


def _histogram(cells: Ints, counts: Floats) -> Floats:
    return np.bincount(cells, counts, _CELLS).astype(np.float64)


def _shapes(usual: Floats, spread: float) -> Floats:
    """Histograms of a usual excess plus a wait, one to a row. The first row has no wait. In each
    other it is spread evenly over a range twice as long as the last. `spread` is in cells."""
    reach = int(np.clip(spread / 2, 1, _CELLS // 4))
    rows = [np.convolve(usual, np.bartlett(2 * reach + 3), "same")]
    shortest, longest = 1, int(_SHORTEST_RANGE * spread) + 2
    while shortest < _CELLS:
        rows.append(np.convolve(rows[0], np.arange(longest) >= shortest)[:_CELLS])
        shortest, longest = longest, 2 * longest
    shapes = np.array(rows) + 1e-12
    return shapes / shapes.sum(axis=1, keepdims=True)


def _chance_of_no_wait(shapes: Floats, seen: Floats) -> Floats:
    """For each cell of the histogram `seen`, taken as the likeliest mixture of the shapes. The
    rounds are those of expectation-maximisation."""
    shares = np.append(1, np.full(len(shapes) - 1, 0.02))
    for _ in range(_ROUNDS):
        shares *= shapes @ (seen / (shares @ shapes))
    return shares[0] * shapes[0] / (shares @ shapes)


def unpaused(steps: Steps, excess: Floats, longest: float, counts: Floats) -> Floats:
    """The chance that each gap holds no pause."""
    checkpoint()
    is_short = excess <= longest
    chance = is_short.astype(np.float64)
    usual = is_short & yardstick(steps)
    first = is_short & steps.opens_batch & steps.has_origin & ~usual
    if not first.any():
        return chance
    spread = max(np.sqrt(np.average(excess[usual] ** 2, weights=counts[usual])), steps.tick)
    least = excess[usual].min()
    width = (longest - least + spread) / _CELLS
    cells = np.clip((excess - least) / width, 0, _CELLS - 1).astype(np.int64)
    shapes = _shapes(_histogram(cells[usual], counts[usual]), spread / width)
    # A picker who has waited is likelier to begin at another carousel.
    for kind in (first & steps.switches, first & ~steps.switches):
        if kind.any():
            seen = _histogram(cells[kind], counts[kind])
            chance[kind] = _chance_of_no_wait(shapes, seen)[cells[kind]]
    return chance


def undisturbed(steps: Steps, chance: Floats) -> Floats:
    """From the `chance` that each gap holds no pause, the chance of none since its carousel became
    free. A carousel that had to wait for an order left at a time that the log does not show."""
    checkpoint()
    running = np.append(0, np.cumsum(np.log(np.maximum(chance, 1e-12))))
    this = np.arange(len(steps))
    meanwhile = running[this] - running[np.maximum(this - steps.steps_away, 0)]
    return steps.has_origin * chance * np.exp(meanwhile)
