"""What places cost on this pod, measured by replaying its orders with lines at made-up places.

The search cannot afford a replay for each swap. It counts stops, turning and the balance between
the carousels instead, and a dozen replays say what each of those is worth. The pod's times,
strategy and batches enter in no other way. A cost of 1 is the time that the orders take with lines
at random places.

A *sector* is a bin, or a few neighbours where a carousel has very many. Its *load* is its share of
the lines.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.linalg import circulant

from solver.arrays import Floats, Ints
from solver.runtime.compiled import helper
from solver.tuning.slotting.company import LARGEST_ORDER
from solver.tuning.slotting.history import History

_MOST_SECTORS = 250
_MEASURED_LINES = 20_000
# The loads at which a table has its entries: closest together where most loads lie.
_LOAD_STEPS = 1024
_LOADS = np.linspace(0, 1, _LOAD_STEPS + 1) ** 2
# Two lines are near each other by 1 in one bin, falling evenly to 0 at this part of a turn.
REACH = 0.4
# `crowding` holds a part of what a pair of lines costs already, so only these shares of the
# measured costs are added. They did best on later orders, and their exact values matter little.
_OF_REMOTENESS, _OF_IMBALANCE = 0.5, 0.7


class Costs(NamedTuple):
    """The first three are tables by load, which `at_load` reads."""

    stops: Floats
    """The stops at a sector. They grow ever more slowly, since lines of a batch share a stop."""
    own_stop: Floats
    """A stop that an order adds. It is free if another order of the batch needs it too."""
    alone_by_chance: Floats
    """How often a line would be its order's only one there, if items were ordered independently."""
    crowding: Floats
    """By how many sectors two loads lie apart on one carousel, and times both: the turning between
    them, and their sharing a carousel."""
    remoteness: float
    """A line with no other of its order near. With `k` near, it is this over `1 + k`."""
    imbalance: float
    """A stop, for each stop that its order has on that carousel above the mean, and over the root
    of all its stops, since the carousels differ by about that much anyway."""


@helper
def at_load(table: Floats, load: float) -> float:
    """Reads a table between its entries."""
    at = np.sqrt(max(load, 0.0)) * _LOAD_STEPS
    step = min(int(at), _LOAD_STEPS - 1)
    return table[step] + (at - step) * (table[step + 1] - table[step])


def sectors_of(places: Ints, bins: int) -> Ints:
    """Like places, sectors count through one carousel after another."""
    return places * min(bins, _MOST_SECTORS) // bins


def turns_apart(parts: int) -> Floats:
    """On a carousel of so many equal parts, how far each is from the first, the shorter way."""
    ahead = np.arange(parts) / parts
    return np.minimum(ahead, 1 - ahead)


def measure_costs(history: History, random: Generator) -> Costs:
    """For the pod, and for orders of the sizes that the newest have."""
    bench = _Bench(history, random)
    wave = bench.sample.wave
    # A batch needs no move to a bin of its own earlier lines, or to one at a window.
    chances = np.bincount(wave.line_orders // wave.batch_size) + wave.carousels
    stops = (1 - _chance_of_no_line(chances)) / chances.mean()
    per_stop, crowding = bench.costs_of_loads(stops)
    others = wave.order_lines[wave.line_orders] - 1
    others = others[others < LARGEST_ORDER]
    return Costs(
        per_stop * stops,
        per_stop * _chance_of_no_line(wave.order_lines) ** (wave.batch_size - 1),
        _chance_of_no_line(others),
        crowding,
        *bench.costs_of_pairs(others[others > 0] - 1),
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
        self.carousels, self.bins = history.wave.carousels, history.wave.bins
        self.apart = turns_apart(min(self.bins, _MOST_SECTORS))
        self.draws = random.random(len(self.sample.line_items))
        self.even = (self.draws * self.carousels * self.bins).astype(np.int64)
        self.usual = self.sample.batch_times(self.even).sum()

    def time(self, line_places: Ints) -> float:
        return self.sample.batch_times(line_places).sum() / self.usual

    def trial_loads(self) -> Iterator[Floats]:
        """Even loads, and then an even floor with twice as much on top: in a wide or a narrow
        heap, or scattered, and on all carousels alike or half of it on the first."""
        sectors, alike = len(self.apart), np.ones(self.carousels)
        yield np.ones((self.carousels, sectors))
        lopsided = (alike + self.carousels * (np.arange(self.carousels) == 0)) / 2
        scattered = np.argsort(np.arange(sectors) * (5**0.5 - 1) / 2 % 1)  # the golden ratio
        for steepness in (6, 25):
            heap = np.exp(-steepness * self.apart)
            for carousels in (alike, lopsided):
                loads = 1 + 2 * np.outer(carousels, heap / heap.mean())
                yield from (loads, loads[:, scattered])

    def costs_of_loads(self, stops: Floats) -> tuple[float, Floats]:
        """The cost of a stop, and `crowding`, by least squares on the times of the trial loads."""
        distance = self.apart - self.apart.mean()
        measures, times = [], []
        for weights in self.trial_loads():
            loads = weights / weights.sum()
            sectors = np.searchsorted(np.cumsum(loads)[:-1], self.draws)
            times.append(self.time(-(-sectors * self.bins // len(self.apart))))
            all_stops = np.interp(loads, _LOADS, stops).sum()
            turning = np.sum(loads @ circulant(distance) * loads)
            measures.append((all_stops, turning, np.sum(loads.sum(axis=1) ** 2)))
        changes = np.array(measures) - np.mean(measures, axis=0)
        slower = np.array(times) - np.mean(times)
        per_stop, per_turn, sharing = np.linalg.lstsq(changes, slower, 1e-6)[0]
        return per_stop, 2 * (per_turn * distance + sharing)

    def costs_of_pairs(self, bystanders: Ints) -> tuple[float, float]:
        """`remoteness` and `imbalance`, from replays in which every second line of an order lies
        beside the line before, opposite it, or on the next carousel.

        `bystanders` has, for each such pair, the number of other lines in its order.
        """
        if not len(bystanders) or self.bins < 3:
            return 0.0, 0.0
        orders = self.sample.wave.line_orders
        seconds = np.flatnonzero((np.arange(len(orders)) - orders.searchsorted(orders)) % 2)
        carousels, bins = np.divmod(self.even[seconds - 1], self.bins)

        def cost(carousels_on: int, bins_on: int) -> float:
            places = self.even.copy()
            places[seconds] = (carousels + carousels_on) % self.carousels * self.bins
            places[seconds] += (bins + bins_on) % self.bins
            return self.time(places) * len(orders) / len(seconds)

        half = self.bins // 2
        beside, opposite, elsewhere = cost(0, 1), cost(0, half), cost(1, half)
        near, nearer = bystanders * REACH / self.carousels, 1 - 1 / (self.bins * REACH)
        remoteness = (opposite - beside) / np.mean(1 / (1 + near) - 1 / (1 + near + nearer))
        imbalance = (opposite - elsewhere) / np.mean((bystanders + 2) ** -0.5)
        return float(_OF_REMOTENESS * remoteness), float(_OF_IMBALANCE * imbalance)
