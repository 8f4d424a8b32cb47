"""Random orders, drawn in blocks, and their arrangement into the units and shares of a pod."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numba import types

from solver.arrays import Floats, Ints
from solver.model.pod import Pod
from solver.runtime.compiled import compiled, loaded
from solver.simulation.shares import PLACE_BITS, SHARES_TYPE, Shares, gather_shares

# The rows that describe each unit. All but the first have a mean of 0, and serve as controls: how
# far its picking, its lines and their inverse, its lines that share a stop, and the unevenness of
# its shares lie above what is expected.
LINES, EXTRA_WORK, EXTRA_LINES, EXTRA_INVERSE, EXTRA_SHARING, EXTRA_UNEVENNESS = range(6)
TRAIT_ROWS = 6
CONTROLS = [EXTRA_WORK, EXTRA_LINES, EXTRA_INVERSE, EXTRA_SHARING, EXTRA_UNEVENNESS]


class Orders(NamedTuple):
    """Drawn orders for any pod with the same laws, whatever its carousels, batches and times."""

    sizes: Ints
    size_traits: Floats
    """By order: EXTRA_LINES and EXTRA_INVERSE."""
    carousel_draws: Floats
    """By line, in [0, 1)."""
    places: Ints
    expected_work: Floats
    work: Floats
    """By line: 1, and a draw with that mean."""
    same_place_chance: float


class Block(NamedTuple):
    """Drawn orders as one pod serves them."""

    shares: Shares
    traits: Floats
    most_stops: int
    """Of any one share."""


def _chances(weights: Sequence[float]) -> Floats:
    scaled = np.array(weights, dtype=np.float64) / max(weights)  # so that the sum is finite
    return scaled / scaled.sum()


def _limits(chances: Floats) -> Floats:
    """Cuts [0, 1) by these chances. A draw selects the choice numbered by the limits it reaches."""
    sums = np.cumsum(chances)
    return sums[:-1] / sums[-1]


class OrderSource:
    """Draws a pod's random orders. The same seed gives the same orders."""

    def __init__(self, pod: Pod, seed: int) -> None:
        self._pod, self._random = pod, np.random.default_rng(seed)
        laws = pod.order_sizes if len(set(pod.order_sizes)) > 1 else pod.order_sizes[:1]
        self._laws = []
        for law in laws:
            lines, chances = law.arrays
            traits = np.array([lines, 1 / (lines + 1)])
            self._laws.append((_limits(chances), lines, traits - (traits @ chances)[:, None]))
        self._bin_limits, self._same_place_chance = None, 1 / pod.bins if pod.bins else 0.0
        if pod.bin_weights:
            chances = _chances(pod.bin_weights)
            self._bin_limits, self._same_place_chance = _limits(chances), float(chances @ chances)

    def draw(self, count: int) -> Orders:
        random, pod = self._random, self._pod
        sizes, size_traits = np.empty(count, np.int64), np.empty((2, count))
        for carousel, (limits, lines, traits) in enumerate(self._laws):
            own = slice(carousel, None, len(self._laws))
            drawn = limits.searchsorted(random.random(len(sizes[own])), "right")
            sizes[own], size_traits[:, own] = lines[drawn], traits.take(drawn, axis=1)
        total = int(sizes.sum())
        if self._bin_limits is None:
            places = random.integers(pod.bins or 2**PLACE_BITS, size=total)
        else:
            places = self._bin_limits.searchsorted(random.random(total), "right")
        carousel_draws = random.random(total if pod.orders_span_carousels else 0)
        spread = pod.pick_cv**2
        is_random = pod.pick_time > 0 and 1 + spread > 1
        ones = np.ones(total)
        work = random.gamma(1 / spread, spread, total) if is_random else ones
        by_line = carousel_draws, places, ones, work
        return Orders(sizes, size_traits, *by_line, self._same_place_chance)


@compiled
def _units_to_keys(lines: Ints, places: Ints, draws: Floats, limits: Floats) -> None:
    """Replace each line's unit by its key, with the carousel that its draw selects."""
    for line, unit in enumerate(lines):
        share = unit * (len(limits) + 1)
        for limit in limits:
            share += draws[line] >= limit
        lines[line] = (share << PLACE_BITS) + places[line]


@compiled
def _describe(shares: Shares, chances: Floats, same_place_chance: float, traits: Floats) -> None:
    """Fill in the traits that depend on where each unit's lines fell.

    Any two lines share a carousel or a stop with a known chance, so the counts of such pairs have a
    known mean.
    """
    same_share_chance = 0.0
    for chance in chances:
        same_share_chance += chance**2
    for unit in range(traits.shape[1]):
        lines = work = pairs_in_stops = pairs_in_shares = 0.0
        for share in range(unit * len(chances), (unit + 1) * len(chances)):
            in_share = 0.0
            for stop in range(shares.starts[share], shares.starts[share + 1]):
                in_stop = shares.expected_work[stop]
                in_share, work = in_share + in_stop, work + shares.work[stop]
                pairs_in_stops += in_stop * (in_stop - 1)
            lines, pairs_in_shares = lines + in_share, pairs_in_shares + in_share * (in_share - 1)
        traits[LINES, unit], traits[EXTRA_WORK, unit] = lines, work - lines
        traits[EXTRA_SHARING, unit] = (pairs_in_stops - pairs_in_shares * same_place_chance) / lines
        traits[EXTRA_UNEVENNESS, unit] = pairs_in_shares / lines - (lines - 1) * same_share_chance


_FLOATS, _INTS = types.float64[::1], types.int64[::1]


def _share_chances(pod: Pod) -> Floats:
    shares = len(pod.order_sizes) if pod.orders_span_carousels else 1
    return _chances(pod.carousel_weights or (1,) * shares)


def line_keys(orders: Orders, pod: Pod, line_units: Ints | None = None) -> Ints:
    """Each line's key, as `shares` defines it. Without units, a line's share is its carousel.

    The keys take the place of `line_units`.
    """
    keys = np.zeros_like(orders.places) if line_units is None else line_units
    make_keys = loaded(_units_to_keys, (_INTS, _INTS, _FLOATS, _FLOATS))
    make_keys(keys, orders.places, orders.carousel_draws, _limits(_share_chances(pod)))
    return keys


def arranged(orders: Orders, pod: Pod) -> Block:
    """The orders as this pod serves them. Their number must be a multiple of the batch size."""
    units, chances = len(orders.sizes) // pod.batch_size, _share_chances(pod)
    # Along so short an axis, einsum adds several times as fast as sum.
    lines_by_unit = np.einsum("ub->u", orders.sizes.reshape(units, -1))
    keys = line_keys(orders, pod, np.arange(units).repeat(lines_by_unit))
    keys.sort()
    # Pick times are independent of places, so they need not follow the sort.
    shares = gather_shares(
        keys, units * len(chances), orders.expected_work, orders.work, bool(pod.bins)
    )
    traits = np.empty((TRAIT_ROWS, units))
    by_batch = orders.size_traits.reshape(-1, units, pod.batch_size)
    traits[EXTRA_LINES], traits[EXTRA_INVERSE] = np.einsum("tub->tu", by_batch)
    describe = loaded(_describe, (SHARES_TYPE, _FLOATS, types.float64, types.float64[:, ::1]))
    describe(shares, chances, orders.same_place_chance, traits)
    return Block(shares, traits, int((shares.starts[1:] - shares.starts[:-1]).max()))
