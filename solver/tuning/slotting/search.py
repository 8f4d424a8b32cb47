"""The list of swaps, the most useful first.

The search goes over the items again and again, and makes each swap that saves more than a bar. The
bar falls after every pass, and the list ends when it is next to nothing. Each swap is priced with
only the earlier ones made, so any first part of the list stands on its own.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solver.arrays import Floats, Ints
from solver.runtime.calling import call
from solver.runtime.compiled import compiled, helper
from solver.runtime.progress import checkpoint, needs_memory
from solver.tuning.slotting.company import Company, forecast_company
from solver.tuning.slotting.costs import Costs, sectors_of
from solver.tuning.slotting.history import History
from solver.tuning.slotting.layout import Layout, cost_of_move, empty_layout, lift, price, put
from solver.tuning.slotting.popularity import Popularity

# A swap must save this share of the pod's time, and this share of what the earlier ones saved each.
_LEAST_SAVING, _LEAST_OF_MEAN = 1e-6, 0.04
_BAR_FALLS_TO = 0.7
# An item is passed over until the bar is down to this many times what it last could have saved.
_HOPE = 3
# These bound the time and the memory: the items that look for a swap, the others that all of them
# together look at in a pass, those priced exactly for one item, and the prices that are remembered.
_MOST_SEEKERS, _MOST_LOOKS, _MOST_TRIES, _MOST_REMEMBERED = 20_000, 10_000_000, 8, 16_000_000
_ITEMS_PER_CHECKPOINT = 100


class _Market(NamedTuple):
    """The items that may move, and what is remembered of each, to guess who would swap gladly."""

    items: Ints
    """By size, and otherwise shuffled."""
    firsts: Ints
    ends: Ints
    """With the one before, by item: the part of `items` that has its size."""
    columns: Ints
    """Each item's column in `company_prices`. Column 0 is for all that have none, and stays 0."""
    company_prices: NDArray[np.float32]
    """By sector and column, when the item was last priced."""
    own_prices: Floats
    """By item, the price of its company where it lies."""
    hopes: Floats
    """By item, what its best swap seemed to save."""
    moves: Floats
    """For the item that is looking: what it costs to move it to each sector."""
    guesses: Floats
    """For the same item: what a swap with each other item seems to save."""


def find_swaps(
    history: History, popularity: Popularity, costs: Costs, most: int, random: Generator
) -> Ints:
    """Up to `most` rows of two items, the more popular one first."""
    shares, wave = popularity.item_shares, history.wave
    sectors = wave.carousels * len(costs.crowding)
    layout = empty_layout(sectors_of(history.item_places, wave.bins), shares, sectors)
    company = forecast_company(history.contents, popularity.order_weights)
    is_ordered = np.bincount(history.line_items, minlength=len(shares)) > 0
    by_share = np.argsort(-shares, kind="stable")
    seekers = by_share[is_ordered[by_share]][:_MOST_SEEKERS]
    market = _open_market(history, is_ordered, seekers, company, sectors, random)
    call(_put_all, layout, costs)

    swaps: list[tuple[int, int]] = []
    saved, bar, least = 0.0, np.inf, _LEAST_SAVING
    while bar >= least and len(swaps) < most:
        hopeful = seekers[market.hopes[seekers] * _HOPE >= bar]
        hopeful = hopeful[np.argsort(-market.hopes[hopeful], kind="stable")]
        for first in range(0, len(hopeful), _ITEMS_PER_CHECKPOINT):
            checkpoint()
            items = hopeful[first : first + _ITEMS_PER_CHECKPOINT]
            others = items.copy()
            arguments = layout, costs, company, market, items, bar, random.random(), others
            saved += call(_swap_each, *arguments)
            swaps += zip(items[others != items], others[others != items], strict=True)
        bar = _BAR_FALLS_TO * min(bar, market.hopes[seekers].max())
        least = max(_LEAST_SAVING, _LEAST_OF_MEAN * saved / max(len(swaps), 1))
    found = np.array(swaps[:most], np.int64).reshape(-1, 2)
    return np.take_along_axis(found, np.argsort(-shares[found], kind="stable"), axis=1)


def _open_market(
    history: History,
    is_ordered: NDArray[np.bool_],
    seekers: Ints,
    company: Company,
    sectors: int,
    random: Generator,
) -> _Market:
    """An item that only later orders bring to light may not move: nobody knows of it yet."""
    sizes = history.item_sizes
    items = random.permutation(np.flatnonzero(is_ordered | history.is_stocked))
    items = items[np.argsort(sizes[items], kind="stable")]
    remembered = seekers[company.trust[seekers] > 0][: _MOST_REMEMBERED // sectors]
    needs_memory(4 * sectors * len(remembered))
    columns = np.zeros(len(sizes), np.int64)
    columns[items[np.isin(items, remembered)]] = 1 + np.arange(len(remembered))
    return _Market(
        items=items,
        firsts=np.searchsorted(sizes[items], sizes, "left"),
        ends=np.searchsorted(sizes[items], sizes, "right"),
        columns=columns,
        company_prices=np.zeros((sectors, 1 + len(remembered)), np.float32),
        own_prices=np.zeros(len(sizes)),
        hopes=np.full(len(sizes), np.inf),
        moves=np.empty(sectors),
        guesses=np.empty(min(_MOST_LOOKS // len(seekers), len(items))),
    )


@compiled
def _put_all(layout: Layout, costs: Costs) -> None:
    for item, sector in enumerate(layout.item_sectors):
        put(layout, costs, item, sector)


@compiled
def _swap_each(
    layout: Layout,
    costs: Costs,
    company: Company,
    market: _Market,
    items: Ints,
    bar: float,
    draw: float,
    others: Ints,
) -> float:
    """Make each item's best swap if it passes the bar, and note in `others` with whom.

    Returns the time saved. Of very many items of a size, `draw` selects those that are looked at.
    """
    saved = 0.0
    for index, item in enumerate(items):
        alike = market.items[market.firsts[item] : market.ends[item]]
        looks = min(len(alike), len(market.guesses))
        first = int(draw * (len(alike) - looks + 1))
        other, saving = _swap(layout, costs, company, market, item, alike[first:][:looks], bar)
        others[index], saved = other, saved + saving
    return saved


@helper
def _swap(
    layout: Layout,
    costs: Costs,
    company: Company,
    market: _Market,
    item: int,
    others: Ints,
    bar: float,
) -> tuple[int, float]:
    """Price the most promising swaps exactly. Returns the item itself if none passes the bar."""
    here = layout.item_sectors[item]
    _lift_and_price(layout, costs, company, market, item)
    _guess(layout, market, item, others)
    market.hopes[item] = 0.0
    for _ in range(_MOST_TRIES):
        best = _largest(market.guesses, len(others))
        other, saving = others[best], market.guesses[best]
        if saving >= bar:
            there, market.guesses[best] = layout.item_sectors[other], 0.0
            put(layout, costs, item, there)
            _lift_and_price(layout, costs, company, market, other)
            saving = -market.moves[there] - cost_of_move(layout, other, there, here)
            market.hopes[item] = max(market.hopes[item], saving)
            if saving >= bar:
                put(layout, costs, other, here)
                market.hopes[other] = saving
                for moved in (item, other):
                    sector, column = layout.item_sectors[moved], market.columns[moved]
                    market.own_prices[moved] = market.company_prices[sector, column]
                return other, saving
            put(layout, costs, other, there)
            lift(layout, costs, item)
        else:
            market.hopes[item] = max(market.hopes[item], saving)
            break
    put(layout, costs, item, here)
    return item, 0.0


@helper
def _lift_and_price(
    layout: Layout, costs: Costs, company: Company, market: _Market, item: int
) -> None:
    lift(layout, costs, item)
    price(layout, costs, company, item)
    if market.columns[item]:
        for sector, company_price in enumerate(layout.company_prices):
            market.company_prices[sector, market.columns[item]] = company_price
        market.own_prices[item] = layout.company_prices[layout.item_sectors[item]]


@helper
def _guess(layout: Layout, market: _Market, item: int, others: Ints) -> None:
    """What each swap seems to save, if the other's load is priced like the item's own."""
    here = layout.item_sectors[item]
    for sector in range(len(market.moves)):
        market.moves[sector] = cost_of_move(layout, item, here, sector)
    for index, other in enumerate(others):
        there = layout.item_sectors[other]
        by_load = layout.item_shares[other] * (layout.load_prices[here] - layout.load_prices[there])
        by_company = market.company_prices[here, market.columns[other]] - market.own_prices[other]
        cost = market.moves[there] + by_load + by_company
        market.guesses[index] = -cost if there != here else 0.0


@helper
def _largest(values: Floats, count: int) -> int:
    best, largest = 0, values[0]
    for index in range(count):
        if values[index] > largest:
            best, largest = index, values[index]
    return best
