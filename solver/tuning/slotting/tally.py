"""What an item's company adds to its price in each sector, tallied over its past orders.

A line is cheap where its order stops anyway, near the order's other lines, and on a carousel that
has few of the order's stops. Nearness is counted on a few *arcs* of each carousel, which is quicker
than on its sectors.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import circulant

from solver.arrays import Floats, Ints
from solver.runtime.compiled import helper
from solver.tuning.slotting.company import Company
from solver.tuning.slotting.costs import REACH, Costs, at_load, turns_apart
from solver.tuning.slotting.layout import Layout

_MOST_ARCS = 16
# A like order in future will lack some of the same items. So each one in a sector leaves this
# chance that the order does not stop there.
_ABSENT = 0.55


class Tally(NamedTuple):
    """Room in which to add up one item's orders."""

    sector_arcs: Ints
    sector_carousels: Ints
    nearness: Floats
    """Between the arcs of one carousel."""
    # For the order in hand:
    stops: Ints
    """The sectors of its other lines, each once."""
    no_stop: Floats
    """By sector, the chance that those lines need no stop there."""
    arc_lines: Floats
    arc_near: Floats
    carousel_excess: Floats
    # Summed over the item's orders:
    remoteness: Floats
    """By arc."""
    imbalance: Floats
    """By carousel, if every line needed a stop of its own."""
    shared_stops: Floats
    shared_imbalance: Floats
    """With the one before, by sector: what is saved by lines that need no stop of their own."""
    prices: Floats
    """The result, by sector."""


def empty_tally(carousels: int, sectors_each: int) -> Tally:
    """For a pod of so many carousels, with so many sectors on each."""
    sectors, arcs_each = carousels * sectors_each, min(sectors_each, _MOST_ARCS)
    return Tally(
        sector_arcs=np.arange(sectors) * arcs_each // sectors_each,
        sector_carousels=np.arange(sectors) // sectors_each,
        nearness=circulant(np.maximum(1 - turns_apart(arcs_each) / REACH, 0)),
        stops=np.zeros(sectors + 1, np.int64),
        no_stop=np.ones(sectors),
        arc_lines=np.zeros(carousels * arcs_each),
        arc_near=np.zeros(arcs_each),
        carousel_excess=np.zeros(carousels),
        remoteness=np.zeros(carousels * arcs_each),
        imbalance=np.zeros(carousels),
        shared_stops=np.zeros(sectors),
        shared_imbalance=np.zeros(sectors),
        prices=np.zeros(sectors),
    )


@helper
def price_company(tally: Tally, layout: Layout, costs: Costs, company: Company, item: int) -> None:
    """Fill `tally.prices` for a lifted item. They count only as far as its company is trusted."""
    tally.prices[:] = 0.0
    if company.trust[item] == 0:
        return
    tally.remoteness[:], tally.imbalance[:] = 0.0, 0.0
    tally.shared_stops[:], tally.shared_imbalance[:] = 0.0, 0.0
    lines = 0.0
    for order in company.item_orders[company.item_starts[item] : company.item_starts[item + 1]]:
        weight = company.trust[item] * company.order_weights[order]
        others = company.order_items[company.order_starts[order] : company.order_starts[order + 1]]
        lines += weight
        if len(others) > 1:
            count = _find_stops(tally, layout, others, item)
            _add_stops(tally, tally.stops[:count], weight)
            _add_remoteness(tally, weight)

    for sector, load in enumerate(layout.loads):
        # The price of the item's load holds the stops that it would need by chance.
        by_chance = lines * at_load(costs.alone_by_chance, load)
        stops = lines - tally.shared_stops[sector] - by_chance
        imbalance = tally.imbalance[tally.sector_carousels[sector]] - tally.shared_imbalance[sector]
        tally.prices[sector] = (
            at_load(costs.own_stop, load) * stops
            + costs.imbalance * imbalance
            + costs.remoteness * tally.remoteness[tally.sector_arcs[sector]]
        )


@helper
def _find_stops(tally: Tally, layout: Layout, others: Ints, item: int) -> int:
    """Note where an order's lines lie, but for that of the item. Returns the number of stops."""
    count = 0
    for other in others:
        if other != item:
            sector = layout.item_sectors[other]
            tally.stops[count] = sector
            count += tally.no_stop[sector] == 1
            tally.no_stop[sector] *= _ABSENT
            tally.arc_lines[tally.sector_arcs[sector]] += 1
    return count


@helper
def _add_stops(tally: Tally, stops: Ints, weight: float) -> None:
    excess = tally.carousel_excess
    excess[:] = -len(stops) / len(excess)
    for sector in stops:
        excess[tally.sector_carousels[sector]] += 1
    for carousel in range(len(excess)):
        excess[carousel] *= weight / np.sqrt(len(stops) + 1.0)
        tally.imbalance[carousel] += excess[carousel]
    for sector in stops:
        shared, tally.no_stop[sector] = 1 - tally.no_stop[sector], 1.0
        tally.shared_stops[sector] += shared * weight
        tally.shared_imbalance[sector] += shared * excess[tally.sector_carousels[sector]]


@helper
def _add_remoteness(tally: Tally, weight: float) -> None:
    near, arcs = tally.arc_near, len(tally.arc_near)
    for first in range(0, len(tally.arc_lines), arcs):
        near[:] = 0.0
        for arc in range(arcs):
            lines, tally.arc_lines[first + arc] = tally.arc_lines[first + arc], 0.0
            if lines:
                for each in range(arcs):
                    near[each] += lines * tally.nearness[arc, each]
        remoteness = tally.remoteness[first:]
        for each in range(arcs):
            remoteness[each] += weight / (1 + near[each])
