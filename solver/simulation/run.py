"""One pod and strategy at work on random orders, and the sums of what it has done."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.model.pod import Pod
from solver.model.selection import Selection
from solver.simulation import in_batches, in_turn
from solver.simulation.groups import Groups
from solver.simulation.histogram import Histogram
from solver.simulation.length import Length
from solver.simulation.machine import (
    PICK,
    RECORD_ROWS,
    SPENT_ROWS,
    SWITCHES,
    TRAVEL,
    UNIT,
    WAIT,
    idle_state,
    machine_for,
    with_room,
)
from solver.simulation.random_orders import LINES, TRAIT_ROWS, Block
from solver.strategies.strategy import Strategy


class Sums(NamedTuple):
    """What a run has observed, with a column for each group of units."""

    spent: Floats
    """The rows of a record."""
    counts: Floats
    """The units observed."""
    traits: Floats
    within_quartiles: Floats
    """For a distribution, the units that took no longer than each of its first quartiles."""


_ROWS_BEFORE = np.cumsum([SPENT_ROWS, 1, TRAIT_ROWS])  # each later field of `Sums`


class Run:
    """Serves the blocks of orders that it is given, and keeps only sums and any histogram."""

    def __init__(
        self,
        pod: Pod,
        strategy: Strategy,
        length: Length,
        selection: Selection,
        histogram: Histogram | None = None,
    ) -> None:
        self.pod, self.strategy, self.selection = pod, strategy, selection
        self.machine = machine_for(pod, pod.change_carousel)._replace(
            restart_after=int(length.restart_after),
            head_start=np.inf if length.restart_after and selection.start == "prepared" else 0.0,
        )
        self._state = idle_state(self.machine, 0)
        self._units_to_skip = length.warm_up // pod.batch_size
        self._traits_in_hand = np.zeros((TRAIT_ROWS, self.machine.carousels))
        self._histogram = histogram
        quartiles = len(histogram.first_quartiles) if histogram else 0
        self.groups = Groups(_ROWS_BEFORE[-1] + quartiles, length.group // pod.batch_size)

    @property
    def sums(self) -> Sums:
        spent, [counts], traits, within_quartiles = np.split(self.groups.sums, _ROWS_BEFORE)
        return Sums(spent, counts, traits, within_quartiles)

    def orders_short_of(self, goal: int) -> int:
        return goal + (self._units_to_skip - self.groups.units) * self.pod.batch_size

    def serve(self, block: Block, goal: int) -> None:
        """Serve a block, and observe its units from the end of the warm-up until the goal."""
        # Room for the largest batch that could occur might take hundreds of megabytes.
        self._state = with_room(self.machine, self._state, block.most_stops)
        record = np.empty((RECORD_ROWS, block.traits.shape[1] + self.machine.carousels))
        model = in_batches if self.pod.orders_span_carousels else in_turn
        count = model.serve(self.strategy.route, self.machine, self._state, block.shares, record)
        end = min(count, self.orders_short_of(goal) // self.pod.batch_size)
        skipped = min(self._units_to_skip, end)
        self._units_to_skip -= skipped
        traits = block.traits
        if self.pod.finishes_out_of_turn:
            # An order in hand from an earlier block has a negative index, so its traits go last.
            traits = np.hstack((traits, self._traits_in_hand))
            in_hand = self._state.carousels["unit"]
            self._traits_in_hand = traits.take(np.minimum(in_hand, traits.shape[1] - 1), axis=1)
        if end > skipped:
            record = record[:, skipped:end]
            self._observe(record, traits.take(record[UNIT].astype(np.int64), axis=1))

    def _observe(self, record: Floats, traits: Floats) -> None:
        spent = record[:SPENT_ROWS]
        if self._histogram is None:
            self.groups.add(spent, np.ones(record.shape[1]), traits)
            return
        selected = self._is_selected(record[UNIT], traits[LINES])
        times = (spent[WAIT] + spent[TRAVEL] + spent[PICK]) / self.machine.loop
        times += spent[SWITCHES] * self.pod.switch_time + self.pod.batch_time
        self._histogram.add(times[selected])
        within_quartiles = (times <= self._histogram.first_quartiles[:, None]) & selected
        self.groups.add(spent * selected, selected, traits * selected, within_quartiles)

    def _is_selected(self, units: Floats, lines: Floats) -> np.ndarray:
        number, selected = self.selection.order_number, np.full(len(units), True)
        if number and not self.machine.restart_after and not self.pod.orders_span_carousels:
            selected &= (units - (number - 1)) % self.machine.carousels == 0
        if self.selection.given_lines:
            selected &= lines == self.selection.given_lines
        return selected
