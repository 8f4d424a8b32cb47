"""The description of a site, and the answer about it. Every time is in rotations."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError, require_whole
from solver.limits import MAX_CAROUSELS, MAX_PODS
from solver.model.caveat import Caveat
from solver.model.pod import Pod
from solver.model.wave import MAX_CLOCK

_FEWEST_ORDERS_A_DAY = 0.1  # below this, nearly every random day would be empty


class KindOfDay(NamedTuple):
    """The mean orders that are there at the start, and that arrive in each hour after it."""

    waiting: float
    by_hour: tuple[float, ...]

    @property
    def orders(self) -> float:
        return self.waiting + sum(self.by_hour)


@dataclass(frozen=True, kw_only=True)
class Site:
    """Pods like `pod`, whose orders span its carousels, and what is asked of them."""

    pod: Pod
    strategy: str
    days: tuple[KindOfDay, ...]
    """Equally likely."""
    hour: float
    shift: float
    """Every order is due by then."""
    lead: float = math.inf
    """Every order is also due this long after its release."""
    promise: float = 0.99
    """The share of orders that must be done when due."""
    is_copied: bool = False
    """Whether every pod holds every item. Otherwise each item lies in one pod."""
    site_carousels: int | None = None
    """If given, the pods share so many carousels, whatever `pod` has."""
    planned: bool = False
    reversible: bool = True
    pods: int | None = None
    """If given, the only number to be judged."""

    def __post_init__(self) -> None:
        if not any(day.orders >= _FEWEST_ORDERS_A_DAY for day in self.days):
            why = f"must have a day with orders, at least {_FEWEST_ORDERS_A_DAY} on average"
            raise InputError("days", why)
        if self.hours * self.hour > MAX_CLOCK:
            why = f"is too short: a day may last at most {MAX_CLOCK:,.0f} rotations"
            raise InputError("rotation_seconds", why)
        if self.planned and self.pod.bins is None:
            raise InputError("bins", "is required with planned, since a plan names each stop's bin")
        if self.pods is not None:
            require_whole("pods", self.pods, 1, MAX_PODS)
        if self.site_carousels is not None:
            self._check_site_carousels(self.site_carousels)

    def _check_site_carousels(self, carousels: int) -> None:
        require_whole("site_carousels", carousels, 1, MAX_PODS * MAX_CAROUSELS)
        if self.is_copied:
            raise InputError("site_carousels", "needs stock 'split': a copy fills each pod alike")
        if self.pod.carousel_weights is not None:
            why = "must be left out with carousel_weights, which fix the carousels of a pod"
            raise InputError("site_carousels", why)
        if self.pods is not None and self.pods not in self.possible_pods:
            raise InputError(
                "pods",
                f"must be at least {self.possible_pods.start} for {carousels} site_carousels, "
                f"since a pod has at most {MAX_CAROUSELS}",
            )

    @property
    def possible_pods(self) -> range:
        return range(math.ceil((self.site_carousels or 1) / MAX_CAROUSELS), MAX_PODS + 1)

    @property
    def mean_lines(self) -> float:
        """Of an order."""
        return self.pod.order_sizes[0].mean

    @cached_property
    def hours(self) -> int:
        """The hours until both the shift and the arrivals are over."""
        of_shift = math.ceil(self.shift / self.hour * (1 - 1e-12))  # less what rounding added
        return max(of_shift, *(len(day.by_hour) for day in self.days))

    def carousels_each(self, pods: int) -> int:
        if self.site_carousels is None:
            return len(self.pod.order_sizes)
        return math.ceil(self.site_carousels / pods)

    def one_of(self, pods: int) -> Pod:
        """Each pod, if the site has so many."""
        return replace(self.pod, carousels=self.carousels_each(pods))

    def dues(self, releases: Floats) -> Floats:
        return np.minimum(releases + self.lead, self.shift)


class Option(NamedTuple):
    """How one number of pods fares, over all orders."""

    pods: int
    carousels: int
    on_time_share: float
    on_time_error: float
    """A 95% half-width."""
    mean_lead: float
    p95_lead: float
    lines_per_rotation: float
    """Of the whole site, with orders always waiting."""
    backlog_by_hour: list[float]
    simulated_days: int


class Sizing(NamedTuple):
    pods: int | None
    """The fewest that keep the promise, among those that were open to choice."""
    options: list[Option]
    warnings: tuple[Caveat, ...]
