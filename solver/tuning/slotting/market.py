"""How one item finds its best swap.

Pricing every possible partner would take too long. So the item guesses what each swap would save,
from the prices that the others had when they last looked, and prices only the best guesses anew.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solver.arrays import Floats, Ints
from solver.runtime.compiled import compiled, helper
from solver.runtime.progress import needs_memory
from solver.tuning.slotting.company import Company, forecast_company
from solver.tuning.slotting.costs import Costs, sectors_of
from solver.tuning.slotting.history import History
from solver.tuning.slotting.layout import Layout, lay_out, lift, price_load, put
from solver.tuning.slotting.popularity import Popularity
from solver.tuning.slotting.tally import Tally, empty_tally, price_company

# These bound time and memory: the guesses of one item and of all items in a pass, those that one
# item prices anew, and the prices that are remembered.
_MOST_GUESSES, _MOST_GUESSES_IN_ALL = 5_000, 10_000_000
_MOST_TRIES, _MOST_REMEMBERED = 6, 16_000_000


class Market(NamedTuple):
    """All that the search works on."""

    layout: Layout
    costs: Costs
    company: Company
    tally: Tally
    movable: Ints
    """The items that may move: by size, and otherwise shuffled."""
    firsts: Ints
    ends: Ints
    """With the one before, by item: the part of `movable` that has its size."""
    remembered: NDArray[np.float32]
    """By sector and column, the price of an item's company when it last looked."""
    columns: Ints
    """Each item's column there. Column 0 is for all that have none, and stays 0."""
    own_prices: Floats
    """By item, that price in its own sector."""
    hopes: Floats
    """By item, what its best swap last seemed to save."""
    moves: Floats
    """For the item that is looking, what it costs to move it to each sector."""
    guesses: Floats
    """For the same item, what a swap with each other item seems to save."""


def open_market(
    history: History, popularity: Popularity, costs: Costs, seekers: Ints, random: Generator
) -> Market:
    """An item that is neither ordered nor in the stock may not move: nobody knows of it yet."""
    sizes, carousels = history.item_sizes, history.wave.carousels
    sectors = carousels * len(costs.crowding)
    item_sectors = sectors_of(history.item_places, history.wave.bins)
    company = forecast_company(history.contents, popularity.order_weights)
    movable = random.permutation(np.flatnonzero(history.is_ordered | history.is_stocked))
    movable = movable[np.argsort(sizes[movable], kind="stable")]
    trusted = seekers[company.trust[seekers] > 0][: _MOST_REMEMBERED // sectors]
    needs_memory(4 * sectors * len(trusted))
    columns = np.zeros(len(sizes), np.int64)
    columns[movable[np.isin(movable, trusted)]] = 1 + np.arange(len(trusted))
    return Market(
        layout=lay_out(item_sectors, popularity.item_shares, carousels, costs),
        costs=costs,
        company=company,
        tally=empty_tally(carousels, len(costs.crowding)),
        movable=movable,
        firsts=np.searchsorted(sizes[movable], sizes, "left"),
        ends=np.searchsorted(sizes[movable], sizes, "right"),
        remembered=np.zeros((sectors, 1 + len(trusted)), np.float32),
        columns=columns,
        own_prices=np.zeros(len(sizes)),
        hopes=np.full(len(sizes), np.inf),
        moves=np.empty(sectors),
        guesses=np.empty(min(_MOST_GUESSES, _MOST_GUESSES_IN_ALL // len(seekers), len(movable))),
    )


@compiled
def swap_each(market: Market, items: Ints, others: Ints, bar: float, draw: float) -> float:
    """Make each item's best swap if it saves at least `bar`, and note in `others` with whom.

    Returns the time saved. Of very many items of a size, `draw` selects those that are looked at.
    """
    saved = 0.0
    for index, item in enumerate(items):
        alike = market.movable[market.firsts[item] : market.ends[item]]
        count = min(len(alike), len(market.guesses))
        first = min(int(draw * (1 + len(alike) // count)) * count, len(alike) - count)
        others[index], saving = _swap(market, item, alike[first : first + count], bar)
        saved += saving
    return saved


@helper
def _swap(market: Market, item: int, others: Ints, bar: float) -> tuple[int, float]:
    """Returns the other item and the saving, or the item itself if no swap passes the bar."""
    layout, costs = market.layout, market.costs
    here, guesses = layout.item_sectors[item], market.guesses[: len(others)]
    _lift_and_price(market, item)
    _guess(market, item, others)
    market.hopes[item] = 0.0
    for _ in range(_MOST_TRIES):
        best = _index_of_largest(guesses)
        other, guess, guesses[best] = others[best], guesses[best], 0.0
        if guess < bar:
            market.hopes[item] = max(market.hopes[item], guess)
            break
        there = layout.item_sectors[other]
        put(layout, costs, item, there)
        _lift_and_price(market, other)
        saving = -market.moves[there] - _cost_of_move(market, other, there, here)
        market.hopes[item] = max(market.hopes[item], saving)
        if saving >= bar:
            put(layout, costs, other, here)
            market.hopes[other] = saving
            market.own_prices[item] = market.remembered[there, market.columns[item]]
            market.own_prices[other] = market.remembered[here, market.columns[other]]
            return other, saving
        put(layout, costs, other, there)
        lift(layout, costs, item)
    put(layout, costs, item, here)
    return item, 0.0


@helper
def _lift_and_price(market: Market, item: int) -> None:
    lift(market.layout, market.costs, item)
    price_load(market.layout, market.costs, item)
    price_company(market.tally, market.layout, market.costs, market.company, item)
    if market.columns[item]:
        for sector, price in enumerate(market.tally.prices):
            market.remembered[sector, market.columns[item]] = price
        market.own_prices[item] = market.tally.prices[market.layout.item_sectors[item]]


@helper
def _cost_of_move(market: Market, item: int, start: int, end: int) -> float:
    """For the item last priced, from one sector to another."""
    by_load = market.layout.prices[end] - market.layout.prices[start]
    by_company = market.tally.prices[end] - market.tally.prices[start]
    return market.layout.item_shares[item] * by_load + by_company


@helper
def _guess(market: Market, item: int, others: Ints) -> None:
    """Fill `moves` and `guesses`. The other item's load is priced like the item's own."""
    layout = market.layout
    here = layout.item_sectors[item]
    for sector in range(len(market.moves)):
        market.moves[sector] = _cost_of_move(market, item, here, sector)
    for index, other in enumerate(others):
        there = layout.item_sectors[other]
        by_load = layout.item_shares[other] * (layout.prices[here] - layout.prices[there])
        by_company = market.remembered[here, market.columns[other]] - market.own_prices[other]
        cost = market.moves[there] + by_load + by_company
        market.guesses[index] = -cost if there != here else 0.0


@helper
def _index_of_largest(values: Floats) -> int:
    """NumPy's `argmax` would allocate."""
    best, largest = 0, values[0]
    for index, value in enumerate(values):
        if value > largest:
            best, largest = index, value
    return best
