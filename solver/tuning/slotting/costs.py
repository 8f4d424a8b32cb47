"""What places cost on this pod, measured by replaying its orders with lines at made-up places.

The search cannot afford a replay for each swap, so it works with a few rules of thumb, and a dozen
replays set their weights. The pod's times, strategy and batches enter in no other way. All costs
are shares of the time that the orders take with lines at random places.

A *sector* is a bin, or a few neighbours where a carousel has very many. Its *load* is its share of
the lines.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.linalg import circulant

from solver.arrays import Floats, Ints
from solver.tuning.slotting.company import LARGEST_ORDER
from solver.tuning.slotting.history import History

_MOST_SECTORS = 250
_MEASURED_LINES = 20_000
# The loads at which a table has its entries: closest together where most loads lie.
LOAD_STEPS = 1024
_LOADS = np.linspace(0, 1, LOAD_STEPS + 1) ** 2
# Where batches pass nearly every bin, dividing by the chance that they do not would blow up noise.
_LEAST_OPEN = 0.2
F_, G_ = 1.0, 1.0


class Costs(NamedTuple):
    """The first three are tables by load. The last two are by how many sectors apart two things lie
    on one carousel, and count from what they would cost on different carousels."""

    stops: Floats
    """The stops at a sector. They grow ever more slowly, since lines of a batch share a stop."""
    shared_stop: Floats
    """What a line saves if its own order stops there anyway."""
    shared_by_chance: Floats
    """How often that would happen if items were ordered independently."""
    crowding: Floats
    """For two loads, times both: the turning between them, and their taking turns on a carousel."""
    pairing: Floats
    """For two lines of one order, apart from a shared stop."""


def sectors_of(places: Ints, bins: int) -> Ints:
    """Like places, sectors count through one carousel after another."""
    return places * min(bins, _MOST_SECTORS) // bins


def measure_costs(history: History, random: Generator) -> Costs:
    """Fits the rules of thumb to the pod and to the sizes of the newest orders."""
    bench = _Bench(history, random)
    stops, crowding = bench.costs_of_loads()
    pairing = bench.costs_of_pairs()
    saving = pairing[:2].max() - pairing[0]
    pairing[0] += saving

    wave = bench.sample.wave
    # A shared stop saves nothing if another order of the batch needs that stop too.
    is_open = _chance_of_no_line(wave.order_lines) ** (wave.batch_size - 1)
    usually_open = np.interp(1 / (wave.carousels * bench.sectors), _LOADS, is_open)
    others = wave.order_lines[wave.line_orders] - 1
    return Costs(
        stops=stops,
        shared_stop=F_ * saving * is_open / max(usually_open, _LEAST_OPEN),
        shared_by_chance=1 - _chance_of_no_line(others[others < LARGEST_ORDER]),
        crowding=crowding,
        pairing=G_ * pairing,
    )


def _chance_of_no_line(lines: Ints) -> Floats:
    """By load, the mean chance that none of so many random lines falls on a sector."""
    counts, times = np.unique(lines, return_counts=True)
    return (1 - _LOADS[:, None]) ** counts @ times / max(len(lines), 1)


class _Bench:
    """The newest orders, repeated if they are few. All replays share their random draws."""

    def __init__(self, history: History, random: Generator) -> None:
        lines = np.cumsum(history.wave.order_lines[::-1])
        newest = np.arange(history.orders)[-1 - np.searchsorted(lines, _MEASURED_LINES) :]
        self.sample = history.part(np.tile(newest, max(_MEASURED_LINES // lines[-1], 1)))
        self.wave, self.sectors = self.sample.wave, min(history.wave.bins, _MOST_SECTORS)
        ahead = np.arange(self.sectors) / self.sectors
        self.apart = np.minimum(ahead, 1 - ahead)
        self.random, self.draws = random, random.random(len(self.sample.line_items))
        self.even = (self.draws * self.wave.carousels * self.wave.bins).astype(np.int64)
        self.usual = self.sample.batch_times(self.even).sum()

    def time(self, line_places: Ints) -> float:
        return self.sample.batch_times(line_places).sum() / self.usual

    def trial_loads(self) -> Iterator[Floats]:
        """Even loads, and uneven ones: in one heap or scattered, on carousels alike or not."""
        yield np.ones((self.wave.carousels, self.sectors))
        scattered = np.argsort(np.arange(self.sectors) * (5**0.5 - 1) / 2 % 1)  # evenly so
        for steepness in (4, 12):
            for tilt in (0, 1):
                carousels = np.exp(-tilt * np.linspace(0, 1, self.wave.carousels))
                heap = np.outer(carousels, np.exp(-steepness * self.apart))
                yield from (heap, heap[:, scattered])

    def costs_of_loads(self) -> tuple[Floats, Floats]:
        """`stops` and `crowding`, by least squares on the times of the trial loads."""
        wave = self.wave
        # A batch needs no move to a bin of its own earlier lines, or to one at a window.
        chances = np.bincount(wave.line_orders // wave.batch_size) + wave.carousels
        stops = (1 - _chance_of_no_line(chances)) / chances.mean()
        distance = self.apart - self.apart.mean()
        measures, times = [], []
        for weights in self.trial_loads():
            loads = weights / weights.sum()
            sectors = np.searchsorted(np.cumsum(loads)[:-1], self.draws)
            times.append(self.time(-(-sectors * wave.bins // self.sectors)))
            all_stops = np.interp(loads, _LOADS, stops).sum()
            turning = np.sum(loads @ circulant(distance) * loads)
            measures.append((all_stops, turning, np.sum(loads.sum(axis=1) ** 2)))
        changes = np.array(measures) - np.mean(measures, axis=0)
        per_stop, per_turn, imbalance = np.linalg.lstsq(changes, times - np.mean(times), 1e-6)[0]
        return per_stop * stops, 2 * (per_turn * distance + imbalance)

    def costs_of_pairs(self) -> Floats:
        """By distance, from replays in which every second line of an order follows the first."""
        orders, carousels, bins = self.wave.line_orders, self.wave.carousels, self.wave.bins
        followers = np.flatnonzero((np.arange(len(orders)) - orders.searchsorted(orders)) % 2)
        carousel, bin_ = np.divmod(self.even[followers - 1], bins)

        def cost(carousels_on: Ints | int, bins_on: Ints | int) -> float:
            places = self.even.copy()
            places[followers] = (carousel + carousels_on) % carousels * bins + (
                bin_ + bins_on
            ) % bins
            return self.time(places) * len(orders) / max(len(followers), 1)

        shifts = np.unique(np.minimum([0, 1, bins // 8, bins // 4, bins // 2], bins // 2))
        near = np.interp(self.apart, shifts / bins, [cost(0, each) for each in shifts])
        if carousels == 1:
            return near - near.mean()
        elsewhere = self.random.integers([[1], [0]], [[carousels], [bins]], (2, len(followers)))
        return near - cost(*elsewhere)
