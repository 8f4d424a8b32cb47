"""The list of swaps, the most useful first.

The search goes over the items again and again, and makes each swap that saves more than a bar. The
bar falls after every pass, and the list ends when it is next to nothing. Each swap is priced with
only the earlier ones made, so any first part of the list stands on its own.
"""

import numpy as np
from numpy.random import Generator

from solver.arrays import Ints
from solver.runtime.calling import call
from solver.runtime.progress import checkpoint
from solver.tuning.slotting.costs import Costs
from solver.tuning.slotting.history import History
from solver.tuning.slotting.market import open_market, swap_each
from solver.tuning.slotting.popularity import Popularity

# A swap must save this share of the pod's time, and this share of what the earlier ones saved each.
_LEAST_SAVING, _LEAST_OF_MEAN = 5e-7, 0.02
_BAR_FALLS_TO = 0.6
# An item is passed over until the bar is down to this many times what it last could have saved.
_HOPE = 3
# Late swaps open up others, so there are a few passes over all items at the lowest bar.
_LAST_PASSES = 2
# Only so many of the most popular items look for a swap. The rest can still be its other half.
_MOST_SEEKERS = 20_000
_ITEMS_PER_CHECKPOINT = 50


def find_swaps(
    history: History, popularity: Popularity, costs: Costs, most: int, random: Generator
) -> Ints:
    """Up to `most` rows of two items, the more popular one first."""
    shares = popularity.item_shares
    by_share = np.argsort(-shares, kind="stable")
    seekers = by_share[history.is_ordered[by_share]][:_MOST_SEEKERS]
    market = open_market(history, popularity, costs, seekers, random)
    swaps: list[tuple[int, int]] = []

    def one_pass(hopeful: Ints, bar: float) -> float:
        hopeful, saved = hopeful[np.argsort(-market.hopes[hopeful], kind="stable")], 0.0
        for first in range(0, len(hopeful), _ITEMS_PER_CHECKPOINT):
            if len(swaps) >= most:
                break
            checkpoint()
            items = hopeful[first : first + _ITEMS_PER_CHECKPOINT]
            others = items.copy()
            saved += call(swap_each, market, items, others, float(bar), random.random())
            swaps.extend(zip(items[others != items], others[others != items], strict=True))
        return saved

    saved, bar, least = 0.0, np.inf, _LEAST_SAVING
    while bar > least and len(swaps) < most:
        saved += one_pass(seekers[market.hopes[seekers] * _HOPE >= bar], bar)
        bar = _BAR_FALLS_TO * min(bar, market.hopes[seekers].max())
        least = max(_LEAST_SAVING, _LEAST_OF_MEAN * saved / max(len(swaps), 1))
    for _ in range(_LAST_PASSES):
        one_pass(seekers, least)
    found = np.array(swaps[:most], np.int64).reshape(-1, 2)
    return np.take_along_axis(found, np.argsort(-shares[found], kind="stable"), axis=1)
