"""One pod and strategy at work on random orders, and the sums of what it has done."""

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
    SWITCHES,
    UNIT,
    WAIT,
    idle_state,
    machine_for,
)
from solver.simulation.random_orders import LINES, TRAIT_ROWS, Block
from solver.strategies.strategy import Strategy

# The sums have the rows of a record, with COUNT in the place of UNIT; then a unit's traits; then,
# for a distribution, the units that take no longer than each of its quartiles.
COUNT, TRAITS, QUARTILES = UNIT, RECORD_ROWS, RECORD_ROWS + TRAIT_ROWS


class Run:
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
        most_lines = pod.batch_size * max(law.lines[-1] for law in pod.order_sizes)
        self._state = idle_state(self.machine, min(most_lines, pod.bins or most_lines))
        self._units_to_skip = length.warm_up // pod.batch_size
        self._traits_in_hand = np.zeros((TRAIT_ROWS, self.machine.carousels))
        self._histogram = histogram
        self.groups = Groups(QUARTILES + (3 if histogram else 0), length.group // pod.batch_size)

    def orders_short_of(self, goal: int) -> int:
        return goal + (self._units_to_skip - self.groups.units) * self.pod.batch_size

    def serve(self, block: Block, goal: int) -> None:
        """Units past the goal are served but not observed."""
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
        if self._histogram is None:
            record[COUNT] = 1.0
            self.groups.add(record, traits)
            return
        selected = self._is_selected(record[UNIT], traits[LINES])
        times = record[WAIT : PICK + 1].sum(axis=0) / self.machine.loop
        times += record[SWITCHES] * self.pod.switch_time + self.pod.batch_time
        self._histogram.add(times[selected])
        record[COUNT] = 1.0
        record *= selected
        traits *= selected
        below = (times <= self._histogram.first_quartiles[:, None]) & selected
        self.groups.add(record, traits, below)

    def _is_selected(self, units: Floats, lines: Floats) -> np.ndarray:
        number, selected = self.selection.order_number, np.full(len(units), True)
        if number and not self.machine.restart_after and not self.pod.orders_span_carousels:
            selected &= (units - (number - 1)) % self.machine.carousels == 0
        if self.selection.given_lines:
            selected &= lines == self.selection.given_lines
        return selected
