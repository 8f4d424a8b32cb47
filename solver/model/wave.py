"""Given orders on a given pod, and the schedule that serves them. Every time is in rotations."""

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from solver import limits
from solver.arrays import Floats, Ints
from solver.errors import InputError, require_number, require_time, require_whole
from solver.model.caveat import Caveat

# How far from time 0 the clock may read. Further out, a move is lost in the rounding.
MAX_CLOCK = 1e9


def _require_on_clock(field: str, time: float) -> None:
    require_number(field, time, 0)
    if time > MAX_CLOCK:
        raise InputError(field, f"must be within {MAX_CLOCK:,.0f} rotations of time 0")


@dataclass(frozen=True, eq=False, kw_only=True)
class Wave:
    """Orders to be picked, and the pod that picks them.

    The lines of all orders stand one after another, and `order_lines` counts those of each.
    Carousels and bins count from 1. Any sequence will do for an array.
    """

    carousels: int
    bins: int
    order_lines: Ints
    line_carousels: Ints
    line_bins: Ints
    line_pick_times: Floats
    priorities: Ints
    """By order; larger is more urgent."""
    current_bins: Ints
    start_stop_time: float = 0.0
    switch_time: float = 0.0
    batch_size: int = 1
    batch_time: float = 0.0
    releases: Floats | None = None
    """When each order becomes known; below 0 if it has waited already. Left out, all are 0."""
    dues: Floats | None = None
    """When each order should be done; infinite for one that has no due time."""
    picker_carousel: int = 1
    picker_free_time: float = 0.0
    """With the one before, where and when the picker ends the batch that is open now."""
    carousel_free_times: Floats | None = None
    """When each carousel may leave its `current_bins`. Left out, all are 0."""

    def __post_init__(self) -> None:
        require_whole("carousels", self.carousels, 1, limits.MAX_CAROUSELS)
        require_whole("bins", self.bins, 1, limits.MAX_BINS)
        require_whole("batch_size", self.batch_size, 1, limits.MAX_BATCH_SIZE)
        for field in ("start_stop_time", "switch_time", "batch_time"):
            require_time(field, getattr(self, field))
        orders = len(self._freeze("order_lines", np.int64))
        if not orders:
            raise InputError("orders", "must have at least 1 order")
        if self.order_lines.min() < 1:
            raise InputError(f"orders/{self.order_lines.argmin()}/lines", "must not be empty")
        lines = int(self.order_lines.sum())
        self._freeze("priorities", np.int64, orders, "orders")
        for index, bin_ in enumerate(
            self._freeze("current_bins", np.int64, self.carousels, "carousels").tolist()
        ):
            require_whole(f"current_bins/{index}", bin_, 1, self.bins)
        for field, name, most in (
            ("line_carousels", "carousel", self.carousels),
            ("line_bins", "bin", self.bins),
        ):
            values = self._freeze(field, np.int64, lines, "lines")
            for line in np.flatnonzero((values < 1) | (values > most))[:1]:
                require_whole(self._place_of(line, name), values[line], 1, most)
        times = self._freeze("line_pick_times", np.float64, lines, "lines")
        usable = (times == 0) | ((times >= limits.MIN_POSITIVE_TIME) & (times <= limits.MAX_TIME))
        for line in np.flatnonzero(~usable)[:1]:
            require_time(self._place_of(line, "pick_time"), times[line])
        self._check_clock(orders)

    def _check_clock(self, orders: int) -> None:
        require_whole("picker_carousel", self.picker_carousel, 1, self.carousels)
        _require_on_clock("picker_free_time", self.picker_free_time)
        if self.carousel_free_times is not None:
            times = self._freeze("carousel_free_times", np.float64, self.carousels, "carousels")
            for index, time in enumerate(times.tolist()):
                _require_on_clock(f"carousel_free_times/{index}", time)
        for name, each in (("releases", "release_time"), ("dues", "due_time")):
            if getattr(self, name) is not None:
                times = self._freeze(name, np.float64, orders, "orders")
                sizes = np.where(times == np.inf, 0, abs(times)) if name == "dues" else abs(times)
                furthest = sizes.argmax()
                _require_on_clock(f"orders/{furthest}/{each}", sizes[furthest])

    def _freeze(self, field: str, kind: type, length: int | None = None, of: str = "") -> Ints:
        """Replace a field by a checked array of its own, which the caller cannot change later."""
        given: Sequence[float] = getattr(self, field)
        values = np.array(given)
        if values.ndim != 1 or (values.size and not np.can_cast(values.dtype, kind, "same_kind")):
            numbers = "whole numbers" if kind is np.int64 else "numbers"
            raise InputError(field, f"must be a list of {numbers}")
        if length not in (None, len(values)):
            raise InputError(field, f"must have one entry for each of the {length:,} {of}")
        object.__setattr__(self, field, values.astype(kind, copy=False))
        return getattr(self, field)

    def _place_of(self, line: int, name: str) -> str:
        order = int(self.line_orders[line])
        return f"orders/{order}/lines/{line - self.order_lines[:order].sum()}/{name}"

    @cached_property
    def line_orders(self) -> Ints:
        """The order of each line, from 0."""
        return np.arange(len(self.order_lines)).repeat(self.order_lines)

    @cached_property
    def release_times(self) -> Floats:
        """`releases`, also where they were left out."""
        return np.zeros(len(self.order_lines)) if self.releases is None else self.releases

    @cached_property
    def due_times(self) -> Floats:
        """`dues`, also where they were left out."""
        return np.full(len(self.order_lines), np.inf) if self.dues is None else self.dues

    @cached_property
    def free_times(self) -> Floats:
        """`carousel_free_times`, also where they were left out."""
        given = self.carousel_free_times
        return np.zeros(self.carousels) if given is None else given

    def lines_of(self, orders: Ints) -> Ints:
        """The indices of these orders' lines, order by order."""
        counts = self.order_lines[orders]
        shifts = (self.order_lines.cumsum()[orders] - counts.cumsum()).repeat(counts)
        return np.arange(len(shifts)) + shifts

    def relisted(self, orders: Ints) -> Self:
        """The wave of only these orders, in this sequence."""
        lines = self.lines_of(orders)
        return replace(
            self,
            order_lines=self.order_lines[orders],
            priorities=self.priorities[orders],
            releases=self.release_times[orders],
            dues=self.due_times[orders],
            line_carousels=self.line_carousels[lines],
            line_bins=self.line_bins[lines],
            line_pick_times=self.line_pick_times[lines],
        )


def lateness(done: Floats, dues: Floats) -> Floats:
    """By how much each order is late. One that is done on the dot is not, however sums round."""
    excess = done - dues
    return np.where(excess > 1e-9 + 1e-13 * done, excess, 0.0)


class Punctuality(NamedTuple):
    """How well a schedule serves its orders. A lead time runs from release to done."""

    mean_lead: float
    p95_lead: float
    """The least lead time that 95% of the orders stay within."""
    longest_lead: float
    late_orders: int
    lateness: float
    """The sum over all orders."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Schedule:
    """What a pod does to pick a wave: batches from 0 on, and all their stops in picking order."""

    order_batches: Ints
    """The batch of each order of the wave."""
    batch_ends: Floats
    """When each batch ends, its change of totes included."""
    stop_batches: Ints
    stop_carousels: Ints
    stop_bins: Ints
    stop_directions: Ints
    """1 is forward, -1 backward, and 0 a bin that is at the window already."""
    stop_leaves: Floats = dataclasses.field(default_factory=lambda: np.empty(0))
    """When the carousel starts to turn to each stop."""
    stop_turns: Floats = dataclasses.field(default_factory=lambda: np.empty(0))
    """How long that move takes."""
    stop_pick_starts: Floats
    # The picker's time, in parts that add up to `total`.
    wait: float
    travel: float
    pick: float
    switch: float
    batch_change: float
    idle: float = 0.0
    """With none of the wave's batches to work on."""
    warnings: tuple[Caveat, ...] = ()

    @property
    def total(self) -> float:
        return float(self.batch_ends[-1])

    def punctuality(self, wave: Wave) -> Punctuality:
        """The lead times and lateness of the wave that this schedule picks."""
        done = self.batch_ends[self.order_batches]
        leads, late = np.sort(done - wave.release_times), lateness(done, wave.due_times)
        return Punctuality(
            mean_lead=float(leads.mean()),
            p95_lead=float(leads[math.ceil(len(leads) * 95 / 100) - 1]),
            longest_lead=float(leads[-1]),
            late_orders=int(np.count_nonzero(late)),
            lateness=float(late.sum()),
        )

    def line_stops(self, wave: Wave) -> Ints:
        """The stop at which each line of the wave is picked."""
        shape = len(self.batch_ends), wave.carousels + 1, wave.bins + 1
        of_stops = self.stop_batches, self.stop_carousels, self.stop_bins
        of_lines = self.order_batches[wave.line_orders], wave.line_carousels, wave.line_bins
        stop_keys, line_keys = (np.ravel_multi_index(each, shape) for each in (of_stops, of_lines))
        by_key = np.argsort(stop_keys)
        return by_key[np.searchsorted(stop_keys, line_keys, sorter=by_key)]
