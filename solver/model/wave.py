"""Given orders on a given pod, and the schedule that serves them. Every time is in rotations."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver import limits
from solver.arrays import Floats, Ints
from solver.errors import InputError, require_time, require_whole
from solver.model.caveat import Caveat


@dataclass(frozen=True, eq=False, kw_only=True)
class Wave:
    """The lines of all orders stand one after another, and `order_lines` counts those of each.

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

    def _freeze(self, field: str, kind: type, length: int | None = None, of: str = "") -> Ints:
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
        return np.repeat(np.arange(len(self.order_lines)), self.order_lines)


@dataclass(frozen=True, eq=False, kw_only=True)
class Schedule:
    """Batches in order, from 0, and all their stops in picking order."""

    order_batches: Ints
    """The batch of each order of the wave."""
    batch_ends: Floats
    """When each batch ends, its change of totes included."""
    stop_batches: Ints
    stop_carousels: Ints
    stop_bins: Ints
    stop_directions: Ints
    """1 is forward, -1 backward, and 0 a bin that is at the window already."""
    stop_pick_starts: Floats
    # The picker's time, in parts that add up to `total`.
    wait: float
    travel: float
    pick: float
    switch: float
    batch_change: float
    warnings: tuple[Caveat, ...] = ()

    @property
    def total(self) -> float:
        return float(self.batch_ends[-1])
