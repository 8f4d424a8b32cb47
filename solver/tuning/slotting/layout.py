"""Where the items lie during the search, and what an item's popularity costs in each sector.

An item is priced while it is lifted out of the layout.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import circulant

from solver.arrays import Floats, Ints
from solver.runtime.compiled import helper
from solver.tuning.slotting.costs import Costs, at_load

# The made-up load, as a share of a carousel's usual one.
_PULL = 0.3


class Layout(NamedTuple):
    """The first two are by item, and the rest by sector."""

    item_sectors: Ints
    item_shares: Floats
    loads: Floats
    crowding: Floats
    """What all loads cost one more line here."""
    prices: Floats
    """For the item last priced, and for each unit of its share."""


def lay_out(item_sectors: Ints, item_shares: Floats, carousels: int, costs: Costs) -> Layout:
    """The present layout, with a made-up extra load where each carousel's lines are nearest.

    That load draws popular items to one heap. Single swaps could not join two heaps later.
    """
    by_distance = circulant(costs.crowding)
    loads = np.bincount(item_sectors, item_shares, carousels * len(by_distance)).astype(float)
    crowding = loads.reshape(carousels, -1) @ by_distance
    crowding += _PULL / carousels * by_distance[crowding.argmin(axis=1)]
    return Layout(item_sectors, item_shares, loads, crowding.ravel(), np.zeros(len(loads)))


@helper
def _add_load(layout: Layout, costs: Costs, sector: int, share: float) -> None:
    layout.loads[sector] += share
    own = sector % len(costs.crowding)
    for each in range(len(costs.crowding)):
        layout.crowding[sector - own + each] += share * costs.crowding[abs(each - own)]


@helper
def lift(layout: Layout, costs: Costs, item: int) -> None:
    """Take the item's load out of its sector."""
    _add_load(layout, costs, layout.item_sectors[item], -layout.item_shares[item])


@helper
def put(layout: Layout, costs: Costs, item: int, sector: int) -> None:
    """Put a lifted item down."""
    layout.item_sectors[item] = sector
    _add_load(layout, costs, sector, layout.item_shares[item])


@helper
def price_load(layout: Layout, costs: Costs, item: int) -> None:
    """Fill `layout.prices` for a lifted item, as if it were ordered independently of all others."""
    share = layout.item_shares[item]
    for sector, load in enumerate(layout.loads):
        stops = at_load(costs.stops, load + share) - at_load(costs.stops, load)
        layout.prices[sector] = stops / share + layout.crowding[sector]
