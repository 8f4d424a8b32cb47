"""Waits for orders, which can be as short as a slow pick but come only before a batch.

The picks inside batches show how often a pick is slow. Whatever the first picks of batches have
beyond that is waiting. No single gap can be told that way, so each gets a chance.
"""

import numpy as np

from solver.arrays import Floats, Ints
from solver.runtime.progress import checkpoint
from solver.tuning.fitting.log import Steps
from solver.tuning.fitting.pauses import FEWEST_FOR_A_YARDSTICK, is_short, yardstick

_CELLS = 128  # of a histogram
_SHORTEST_RANGE = 8  # in standard deviations. A shorter one would pass for a longer tote change.
_FIRST_SHARE, _ROUNDS = 0.02, 25
# Tote changes vary if first picks are spread more than 1.3 + 3 / sqrt(batches) times as widely.
_WIDER, _WIDER_BY_CHANCE = 1.3, 3


def _histogram(cells: Ints, counts: Floats) -> Floats:
    return np.bincount(cells, counts, _CELLS).astype(np.float64)


def _shapes(usual: Floats, spread: float) -> Floats:
    """Histograms of the `usual` excess plus a wait, one to a row. The first has no wait. In the
    others it is spread evenly over a range, and each range reaches twice as far as the last.
    `spread` is the standard deviation of the usual excess, in cells."""
    smoothing = np.bartlett(2 * int(np.clip(spread / 2, 1, _CELLS // 4)) + 3)
    no_wait = np.convolve(usual, smoothing, "same")
    rows, shortest, longest = [no_wait], 1, int(_SHORTEST_RANGE * spread) + 2
    while shortest < _CELLS:
        rows.append(np.convolve(no_wait, np.arange(longest) >= shortest)[:_CELLS])
        shortest, longest = longest, 2 * longest
    shapes = np.array(rows) + 1e-12
    return shapes / shapes.sum(axis=1, keepdims=True)


def _chance_of_no_wait(shapes: Floats, seen: Floats) -> Floats:
    """For each cell of the histogram `seen`, taken as the likeliest mixture of the shapes. The
    rounds are those of expectation-maximisation."""
    shares = np.append(1, np.full(len(shapes) - 1, _FIRST_SHARE))
    for _ in range(_ROUNDS):
        shares *= shapes @ (seen / (shares @ shapes))
    return shares[0] * shapes[0] / (shares @ shapes)


def unpaused(steps: Steps, excess: Floats, limit: float, counts: Floats) -> Floats:
    """The chance that each gap holds neither a long pause nor a short wait."""
    checkpoint()
    short = is_short(steps, excess, limit)
    chance, usual = short.astype(np.float64), short & yardstick(steps)
    first = short & steps.opens_batch & steps.has_origin & ~usual
    if steps.totes_vary or not (first.any() and usual.any()):
        return chance
    spread = max(np.sqrt(np.average(excess[usual] ** 2, weights=counts[usual])), steps.tick)
    least = excess[usual].min()
    width = (limit - least + spread) / _CELLS
    checkpoint()
    cells = np.clip((excess - least) / width, 0, _CELLS - 1).astype(np.int64)
    shapes = _shapes(_histogram(cells[usual], counts[usual]), spread / width)
    # A picker who has waited is likelier to begin at another carousel.
    for kind in (first & steps.switches, first & ~steps.switches):
        if kind.any():
            seen = _histogram(cells[kind], counts[kind])
            chance[kind] = _chance_of_no_wait(shapes, seen)[cells[kind]]
    return chance


def _spread_of_quickest(excess: Floats, share: float) -> float:
    """The standard deviation within this share, less a hundredth that may be faults of the log."""
    return float(np.sort(excess)[len(excess) // 100 : int(share * len(excess))].std())


def totes_vary(steps: Steps, excess: Floats, limit: float) -> bool:
    """Whether tote changes differ so much that short waits cannot be told from them. A wait only
    adds time, so the quickest first picks would lie as close together as other quick picks do."""
    if steps.opens_batch.sum() < FEWEST_FOR_A_YARDSTICK:
        return False
    first = steps.opens_batch & (excess <= np.quantile(excess[steps.opens_batch], 0.25) + limit)
    no_wait = unpaused(steps, excess, limit, np.ones(len(steps)))[first].mean()
    # This share is about the quickest quarter of those that did not wait.
    first_spread = _spread_of_quickest(excess[first], max(no_wait, 0.5) / 4)
    usual_spread = max(_spread_of_quickest(excess[yardstick(steps)], 1 / 4), steps.tick / 2)
    return bool(first_spread > usual_spread * (_WIDER + _WIDER_BY_CHANCE / np.sqrt(first.sum())))
