"""Past orders of named items, where those items lie now, and how long the pod takes over them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from solver.arrays import Floats, Ints
from solver.errors import InputError
from solver.model.wave import Wave
from solver.runtime.progress import checkpoint
from solver.simulation.replay import replay_wave
from solver.strategies import strategy_named

Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False, kw_only=True)
class History:
    """Items count from 0. So do places, which are the bins of one carousel after another."""

    wave: Wave
    """The orders, oldest first, and the pod. The places of its lines play no part."""
    line_items: Ints
    item_places: Ints
    item_sizes: Ints
    """Only items with the same number here may trade places."""
    is_stocked: Flags
    """By item, whether it is known to be in the pod even if no order holds it."""
    strategy: str
    change_carousel: str

    @property
    def orders(self) -> int:
        return len(self.wave.order_lines)

    @cached_property
    def contents(self) -> sparse.csr_array:
        """By order and item, 1 where the order holds the item, in however many lines."""
        where = self.wave.line_orders, self.line_items
        shape = self.orders, len(self.item_places)
        return sparse.csr_array((np.ones(len(self.line_items)), where), shape).sign()

    @cached_property
    def is_ordered(self) -> Flags:
        """By item, whether any order holds it."""
        return np.bincount(self.line_items, minlength=len(self.item_places)) > 0

    def part(self, orders: Ints) -> Self:
        """The history of only these orders, in this sequence."""
        lines = self.wave.lines_of(orders)
        return replace(self, wave=self.wave.relisted(orders), line_items=self.line_items[lines])

    def places_after(self, swaps: Ints) -> Ints:
        """The place of each item, once the two items of each row have traded places in turn."""
        places = self.item_places.copy()
        for item, other in swaps.tolist():
            places[item], places[other] = places[other], places[item]
        return places

    def batch_times(self, line_places: Ints) -> Floats:
        """How long each batch takes in a replay with the lines at these places."""
        checkpoint()
        carousels, bins = np.divmod(line_places, self.wave.bins)
        wave = replace(self.wave, line_carousels=carousels + 1, line_bins=bins + 1)
        schedule = replay_wave(wave, strategy_named(self.strategy), self.change_carousel)
        if schedule.total == 0:
            why = "must be above 0 here: no carousel need ever turn, so orders take no time"
            raise InputError("pick_time", why)
        return np.diff(schedule.batch_ends, prepend=0)
