"""The schedule that needs no plan: the orders in a given sequence, picked by the best rules."""

from dataclasses import replace

import numpy as np

from solver.arrays import Ints
from solver.model.wave import Schedule, Wave
from solver.simulation.replay import replay_wave
from solver.strategies import strategy_named


def listing(wave: Wave) -> Ints:
    """The orders by falling priority, then by rising due time, and otherwise as given."""
    return np.lexsort((wave.due_times, -wave.priorities))


def baseline_strategy(reversible: bool) -> str:
    """The strategy that a plan is measured against."""
    return "largest_gap" if reversible else "one_way_earliest_finish"


def replayed(wave: Wave, sequence: Ints, reversible: bool) -> Schedule:
    """The replay of the orders in this sequence, as far as their releases allow."""
    strategy = strategy_named(baseline_strategy(reversible))
    schedule = replay_wave(wave.relisted(sequence), strategy, "when_ready")
    return replace(schedule, order_batches=schedule.order_batches[np.argsort(sequence)])
