"""Made-up histories of orders, and how a list of swaps fares on other orders."""

from dataclasses import dataclass
from typing import Any

import numpy as np

import solver
from carousel_throughput.models import Swap

Orders = list[list[str]]
"""The items of each order."""
Places = dict[str, tuple[int, int]]
"""The carousel and bin of each item."""
Pod = dict[str, Any]

PAIR: Pod = {
    "carousels": 2,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
}
BATCHED: Pod = {**PAIR, "carousels": 3, "batch_size": 6, "batch_seconds": 15}
SINGLE: Pod = {**PAIR, "carousels": 1}
MANY: Pod = {**PAIR, "carousels": 6}
ONE_WAY: Pod = {**PAIR, "reversible": False}


@dataclass(frozen=True)
class Demand:
    """The k-th most popular item is ordered in proportion to `k ** -skew`."""

    items: int
    skew: float = 0.0
    mean_lines: float = 2.0
    family: int = 1
    """Items of neighbouring rank form families of this size."""
    loyalty: float = 0.8
    """The chance that a further line comes from the family of its order's first."""
    drift: float = 0.0
    """By how many ranks every item falls with each order. The last then becomes the first."""

    @property
    def names(self) -> list[str]:
        return [f"item-{number}" for number in range(self.items)]

    def orders(self, count: int, random: np.random.Generator) -> Orders:
        sizes = random.geometric(1 / self.mean_lines, count)
        weights = np.arange(1.0, self.items + 1) ** -self.skew
        ranks = random.choice(self.items, sizes.sum(), p=weights / weights.sum())
        line_orders, firsts = np.arange(count).repeat(sizes), sizes.cumsum() - sizes
        if self.family > 1:
            families = ranks[firsts][line_orders] // self.family
            kin = families * self.family + random.integers(self.family, size=len(ranks))
            ranks = np.where(random.random(len(ranks)) < self.loyalty, kin, ranks)
        items = np.array(self.names)[(ranks - (self.drift * line_orders).astype(int)) % self.items]
        return [list(dict.fromkeys(each.tolist())) for each in np.split(items, firsts[1:])]


def random_places(items: list[str], pod: Pod, random: np.random.Generator) -> Places:
    """The bins are filled evenly."""
    places = random.permutation(len(items)) % (pod["carousels"] * pod["bins"])
    carousels, bins = np.divmod(places, pod["bins"])
    both = zip((carousels + 1).tolist(), (bins + 1).tolist(), strict=True)
    return dict(zip(items, both, strict=True))


def request_for(orders: Orders, places: Places, pod: Pod) -> dict[str, Any]:
    """The fields for `slot`, with all items in the stock."""
    entries = {item: {"item": item, "carousel": c, "bin": b} for item, (c, b) in places.items()}
    listed = [
        {"id": str(number), "lines": [dict(entries[item]) for item in order]}
        for number, order in enumerate(orders)
    ]
    return {**pod, "orders": listed, "stock": list(entries.values())}


def swapped(places: Places, swaps: list[Swap]) -> Places:
    after = dict(places)
    for swap in swaps:
        after[swap.item], after[swap.other_item] = after[swap.other_item], after[swap.item]
    return after


def organ_pipe(orders: Orders, places: Places, pod: Pod) -> Places:
    """The plain method: the most popular items in bin 1 of each carousel, the rest ever further."""
    counts = dict.fromkeys(places, 0)
    for order in orders:
        for item in order:
            counts[item] += 1
    filled: dict[tuple[int, int], int] = {}
    slots = []
    for carousel, bin_ in places.values():
        depth = filled[carousel, bin_] = filled.get((carousel, bin_), 0) + 1
        slots.append((min(bin_ - 1, pod["bins"] + 1 - bin_), bin_, depth, carousel))
    by_count = sorted(counts, key=counts.__getitem__, reverse=True)
    return {item: (c, b) for item, (_, b, _, c) in zip(by_count, sorted(slots), strict=True)}


def percent_gain(orders: Orders, before: Places, after: Places, pod: Pod) -> float:
    """In orders an hour, by replay."""
    return 100 * (_rotations(orders, before, pod) / _rotations(orders, after, pod) - 1)


def _rotations(orders: Orders, places: Places, pod: Pod) -> float:
    carousels, bins = np.array([places[item] for order in orders for item in order]).T
    rotation = pod["rotation_seconds"]
    wave = solver.Wave(
        carousels=pod["carousels"],
        bins=pod["bins"],
        order_lines=np.array(list(map(len, orders))),
        line_carousels=carousels,
        line_bins=bins,
        line_pick_times=np.full(len(bins), pod["pick_seconds"] / rotation),
        priorities=np.zeros(len(orders), np.int64),
        current_bins=np.ones(pod["carousels"], np.int64),
        start_stop_time=pod["start_stop_seconds"] / rotation,
        switch_time=pod["switch_seconds"] / rotation,
        batch_size=pod.get("batch_size", 1),
        batch_time=pod.get("batch_seconds", 0) / rotation,
    )
    strategy = "largest_gap" if pod.get("reversible", True) else "one_way_earliest_finish"
    return solver.replay(wave, strategy, "when_ready").total
