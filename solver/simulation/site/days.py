"""Random days, drawn so that a few of them speak for all kinds of day.

Late orders come from the hard days, and those may be rare. So the kinds are ranked by strain and
cut into groups, the hardest into the smallest, and each *round* draws one day from every group.
Within a group a kind is drawn as often as its orders warrant. A day's weight undoes both biases.
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from solver.arrays import Floats
from solver.runtime.progress import needs_memory
from solver.simulation.random_orders import Orders, OrderSource
from solver.simulation.site.site import KindOfDay, Site

# A round has at most so many days. Planning a day costs far more than replaying it.
_GROUPS, _PLANNED_GROUPS = 16, 4
_BYTES_PER_LINE = 300  # while a day is being picked
_NO_TIME = 1e-3  # in hours; stands in for the time that an order has if it comes after the shift


class Day(NamedTuple):
    releases: Floats
    """By order, rising."""
    orders: Orders
    pod_draws: Floats
    """By line, in [0, 1): where its item lies among the pods of a split site."""
    weight: float
    """That of each of its orders. Over a round, the weights of all orders add up to about 1."""
    harder_share: float
    """The share of all orders that come on harder kinds of day."""
    surplus_by_hour: Floats
    """The lines beyond those expected, in mean orders. Those that wait count in the first hour."""


def strain(site: Site, kind: KindOfDay) -> float:
    """The orders an hour that would just do, if they came and were picked as an even flow.

    All that arrives between two times must be done between the first and the due time of the last.
    """
    arrived = np.cumsum([0.0, kind.waiting, *kind.by_hour])
    ends = np.arange(len(kind.by_hour) + 1.0)  # of the start, and of each hour
    begins = np.maximum(ends - 1, 0)
    orders = arrived[1:] - arrived[:-1, None]
    hours = site.dues(ends * site.hour) / site.hour - begins[:, None]
    return float((orders / np.maximum(hours, _NO_TIME)).max())


class Calendar:
    """The kinds of day that have orders, hardest first, and their groups."""

    def __init__(self, site: Site) -> None:
        self._site, self._hours = site, max(1, *(len(kind.by_hour) for kind in site.days))
        repeats = Counter(kind for kind in site.days if kind.orders > 0)
        strains = {kind: strain(site, kind) for kind in repeats}
        self._kinds = sorted(repeats, key=strains.__getitem__, reverse=True)
        self._strains = [strains[kind] for kind in self._kinds]
        orders = np.array([repeats[kind] * kind.orders for kind in self._kinds])
        self.mean_orders = float(orders.sum()) / len(site.days)
        # The kinds lie side by side from 0 to 1, each as wide as its share of all orders.
        self._edges = np.append(0.0, np.cumsum(orders)) / orders.sum()
        groups = _PLANNED_GROUPS if site.planned else _GROUPS
        labels = np.minimum(np.floor(groups * np.cbrt(self._edges[:-1])), groups - 1)
        _, firsts = np.unique(labels, return_index=True)
        self._group_edges = np.append(self._edges[firsts], self._edges[-1])
        self.group_shares = np.diff(self._group_edges)
        self.days_per_round = len(firsts)
        sizes = np.array([kind.orders for kind in self._kinds])
        self.orders_per_round = float(np.maximum.reduceat(sizes, firsts).sum())
        """At most, on average."""

    @property
    def deciding_strain(self) -> float:
        """That of the hardest day which the promise cannot afford to lose."""
        return self._strains[self._kind_at(1 - self._site.promise)]

    def _kind_at(self, share: float) -> int:
        return int(self._edges[1:-1].searchsorted(share, "right"))

    def days(self, seed: int) -> Iterator[Day]:
        """Round after round. The same seed gives the same days, whatever the number of pods."""
        source, random = OrderSource(self._site.pod, seed), np.random.default_rng([seed, 1])
        while True:
            for start, share in zip(self._group_edges[:-1], self.group_shares, strict=True):
                yield self._day(
                    self._kind_at(start + share * random.random()), share, source, random
                )

    def _day(self, rank: int, share: float, source: OrderSource, random: Generator) -> Day:
        """A day of the kind with this rank, whose group has this share of all orders."""
        kind = self._kinds[rank]
        needs_memory(kind.orders * self._site.mean_lines * _BYTES_PER_LINE)
        waiting = int(kind.waiting + random.random())  # a fraction is a chance of one more
        hours = np.repeat(np.arange(len(kind.by_hour)), random.poisson(kind.by_hour))
        hours = np.append(np.zeros(waiting, np.int64), hours)
        releases = hours.astype(np.float64)
        releases[waiting:] += random.random(len(hours) - waiting)
        orders = source.draw(len(hours))
        surplus = np.bincount(hours, orders.sizes, self._hours) / self._site.mean_lines
        surplus[: len(kind.by_hour)] -= kind.by_hour
        surplus[0] -= kind.waiting
        return Day(
            releases=np.sort(releases) * self._site.hour,
            orders=orders,
            pod_draws=random.random(len(orders.places)),
            weight=share / kind.orders,
            harder_share=self._edges[rank],
            surplus_by_hour=surplus,
        )
