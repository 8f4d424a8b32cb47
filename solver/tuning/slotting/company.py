"""Which items are ordered together, and how far that can be trusted to go on."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from solver.arrays import Floats, Ints
from solver.runtime.progress import checkpoint

# In items. An order's pairs cost time by the square of this, and a larger one says little of any.
LARGEST_ORDER = 300
_PAIRS_PER_BLOCK = 200_000
# The part of an item's company that must recur for all of it to count.
_FULL_TRUST = 0.3
_CLEAR_DEVIATIONS = 2.5


class Company(NamedTuple):
    """The orders of each item and the items of each order, one list after another."""

    item_starts: Ints
    item_orders: Ints
    order_starts: Ints
    order_items: Ints
    order_weights: Floats
    """The share of the lines to come that one line of each order stands for."""
    trust: Floats
    """By item, from 0 to 1: how far its past company is more than chance."""


def forecast_company(contents: sparse.csr_array, order_weights: Floats) -> Company:
    """`contents` is by order and item, and newer orders may weigh more."""
    sizes = np.diff(contents.indptr)
    weights, counted = order_weights / (order_weights @ sizes), sizes <= LARGEST_ORDER
    contents, weights, others = contents[counted], weights[counted], sizes[counted] - 1
    by_item = contents.T.tocsr()
    lists = by_item.indptr, by_item.indices, contents.indptr, contents.indices
    item_starts, item_orders, order_starts, order_items = (each.astype(np.int64) for each in lists)
    # Two items say less about each other the larger their order is.
    recurring = _recurring(contents, by_item, weights / np.sqrt(np.maximum(others, 1)))
    # An item's few orders may not show what those of all items together do.
    lines = by_item @ weights
    usual = lines @ recurring / lines.sum() if lines.any() else 0.0
    trust = np.minimum(np.maximum(recurring, usual) / _FULL_TRUST, 1) * (lines > 0)
    return Company(item_starts, item_orders, order_starts, order_items, weights, trust)


def _recurring(contents: sparse.csr_array, by_item: sparse.csr_array, weights: Floats) -> Floats:
    """Signal over signal plus noise, in how often an item met each other item.

    The squares of those counts add up to the single meetings, which are the noise, and the pairs of
    meetings with the same other item. Those repeats, less what chance would bring, are the signal.
    """
    others = np.diff(contents.indptr) - 1
    met, singles = by_item @ (weights * others), by_item @ (weights**2 * others)
    if not met.any():
        return np.zeros(len(met))
    weighted = (sparse.diags_array(weights) @ contents).tocsr()
    blocks = np.cumsum(by_item @ (others + 1)) // _PAIRS_PER_BLOCK
    squares = -((by_item @ weights) ** 2)  # an item is no company for itself
    for items in np.split(np.arange(len(met)), np.flatnonzero(np.diff(blocks)) + 1):
        checkpoint()
        meetings = by_item[items] @ weighted
        meetings.data **= 2
        squares[items] += meetings.sum(axis=1)
    same_twice = (met @ met - met**2) / (met.sum() - met) ** 2
    by_chance = np.maximum(met**2 - by_item @ (weights * others) ** 2, 0) * same_twice
    # The square of a Poisson count with mean m varies by 2 m^2 + 4 m^3, single meetings aside.
    one, cubes = singles / np.where(met > 0, met, 1), met**3 * np.sum((met / met.sum()) ** 3)
    excess, variance = squares - singles - by_chance, 2 * by_chance * one**2 + 4 * cubes * one
    # Among many items, some show a signal by chance. So all together must show one first.
    if excess.sum() <= _CLEAR_DEVIATIONS * np.sqrt(2 * variance.sum()):  # two items to a meeting
        return np.zeros(len(met))
    signal = np.maximum(excess - np.sqrt(variance), 0)
    return signal / np.where(met > 0, signal + singles, 1)
