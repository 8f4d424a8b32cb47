"""Where the items lie during the search, and what one item would cost in each sector.

An item is priced while it is lifted out of the layout. Its price has two parts: that of its share
of the lines, and that of its company, as far as the company differs from chance and is trusted.
"""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.runtime.compiled import helper
from solver.tuning.slotting.company import Company
from solver.tuning.slotting.costs import LOAD_STEPS, Costs


class Layout(NamedTuple):
    """But for the first two, all arrays are by sector."""

    item_sectors: Ints
    item_shares: Floats
    loads: Floats
    crowding: Floats
    """What the loads cost one more line here."""
    pairing: Floats
    """What it costs a line here to be ordered with one random other line."""
    load_prices: Floats
    """For the item last priced, and for each unit of its share."""
    company_prices: Floats
    """For the item last priced."""
    companions: Floats
    shared_stops: Floats
    last_orders: Ints
    """With the two before, room in which to count an item's company."""


def empty_layout(item_sectors: Ints, item_shares: Floats, sectors: int) -> Layout:
    """Every item is still lifted."""
    loads, crowding, pairing, *room = np.zeros((7, sectors))
    return Layout(
        item_sectors, item_shares, loads, crowding, pairing, *room, np.zeros(sectors, np.int64)
    )


@helper
def _at_load(table: Floats, load: float) -> float:
    at = np.sqrt(max(load, 0.0)) * LOAD_STEPS
    step = min(int(at), LOAD_STEPS - 1)
    return table[step] + (at - step) * (table[step + 1] - table[step])


@helper
def _spread(prices: Floats, by_distance: Floats, sector: int, weight: float) -> None:
    """Add what something in this sector costs in each sector of its carousel."""
    own = sector % len(by_distance)
    # Two plain runs, which the processor does several at a time.
    after, before, wrapped = prices[sector:], prices[sector - own :], by_distance[-own:]
    for apart in range(len(by_distance) - own):
        after[apart] += weight * by_distance[apart]
    for each in range(own):
        before[each] += weight * wrapped[each]


@helper
def _load(layout: Layout, costs: Costs, sector: int, share: float) -> None:
    layout.loads[sector] += share
    _spread(layout.crowding, costs.crowding, sector, share)
    _spread(layout.pairing, costs.pairing, sector, share)


@helper
def lift(layout: Layout, costs: Costs, item: int) -> None:
    """Take the item's load out of its sector."""
    _load(layout, costs, layout.item_sectors[item], -layout.item_shares[item])


@helper
def put(layout: Layout, costs: Costs, item: int, sector: int) -> None:
    """Put a lifted item down."""
    layout.item_sectors[item] = sector
    _load(layout, costs, sector, layout.item_shares[item])


@helper
def price(layout: Layout, costs: Costs, company: Company, item: int) -> None:
    """Fill `load_prices` and `company_prices` for a lifted item."""
    share = layout.item_shares[item]
    for sector, load in enumerate(layout.loads):
        stops = _at_load(costs.stops, load + share) - _at_load(costs.stops, load)
        layout.load_prices[sector] = stops / share + layout.crowding[sector]
    layout.company_prices[:] = 0.0
    if company.trust[item] > 0:
        _price_company(layout, costs, company, item)


@helper
def _price_company(layout: Layout, costs: Costs, company: Company, item: int) -> None:
    layout.companions[:], layout.shared_stops[:], layout.last_orders[:] = 0.0, 0.0, -1
    lines = 0.0
    for order in company.item_orders[company.item_starts[item] : company.item_starts[item + 1]]:
        weight = company.trust[item] * company.order_weights[order]
        closeness = weight * company.closeness[order]
        lines += weight
        start, end = company.order_starts[order], company.order_starts[order + 1]
        for other in company.order_items[start:end]:
            if other != item:
                sector = layout.item_sectors[other]
                layout.companions[sector] += closeness
                layout.shared_stops[sector] += weight * (layout.last_orders[sector] != order)
                layout.last_orders[sector] = order

    all_companions, rest = 0.0, 1 - layout.item_shares[item]
    for sector, companions in enumerate(layout.companions):
        if companions > 0:
            all_companions += companions
            _spread(layout.company_prices, costs.pairing, sector, companions)
    for sector, load in enumerate(layout.loads):
        shared = layout.shared_stops[sector] - lines * _at_load(costs.shared_by_chance, load / rest)
        layout.company_prices[sector] -= shared * _at_load(costs.shared_stop, load)
        layout.company_prices[sector] -= all_companions * layout.pairing[sector] / rest


@helper
def cost_of_move(layout: Layout, item: int, start: int, end: int) -> float:
    """For the item last priced, from one sector to another."""
    by_load = layout.load_prices[end] - layout.load_prices[start]
    by_company = layout.company_prices[end] - layout.company_prices[start]
    return layout.item_shares[item] * by_load + by_company
