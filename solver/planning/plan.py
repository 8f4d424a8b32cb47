"""Plan a wave: group its orders, replay them, and then improve that schedule stop by stop."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solver import limits
from solver.arrays import Ints
from solver.errors import InputError, require_whole
from solver.model.wave import Schedule, Wave
from solver.planning.bound import lower_bound
from solver.planning.cooling import Budget
from solver.planning.draft import draft_of
from solver.planning.grouping import regrouped
from solver.planning.neighbours import neighbours_of
from solver.planning.search import anneal
from solver.planning.timetable import path_of, timetable
from solver.planning.visits import visits_of
from solver.simulation.replay import replay_wave
from solver.strategies import strategy_named

Search = Literal["quick", "thorough"]

_STEPS_PER_ORDER = {"quick": 120_000, "thorough": 2_750_000}
# A wave with few orders counts its lines instead, within these bounds.
_COUNTED_LINES = (20, 300)
_GROUPING_SHARE = 0.35
# The first and the last heat of a run. Refining stays too cool to undo the grouping.
_GROUPING, _REFINING, _STARTING_OVER = (0.5, 0.1), (0.22, 0.06), (2.0, 0.06)
# A small wave settles early, so it starts over as often as its lines fit into this number.
_LINES_OF_ALL_RUNS = 200
_LEAST_STEPS_PER_RUN = 300_000


@dataclass(frozen=True, eq=False)
class Plan:
    schedule: Schedule
    as_listed: float
    """The total time of the orders by falling priority, and otherwise in the given order."""
    lower_bound: float
    """No schedule has a shorter total time."""


def require_plannable(wave: Wave, search: Search, seed: int) -> None:
    if search not in _STEPS_PER_ORDER:
        raise InputError("search", "must be 'quick' or 'thorough'")
    require_whole("seed", seed, 0, limits.MAX_SEED)
    for name, count, most in (
        ("orders", len(wave.order_lines), limits.MAX_PLANNED_ORDERS),
        ("lines", len(wave.line_bins), limits.MAX_PLANNED_LINES),
    ):
        if count > most:
            reason = f"a plan takes at most {most:,} {name}, not {count:,}; split the wave"
            raise InputError("orders", reason)


def plan_wave(wave: Wave, reversible: bool, search: Search, seed: int) -> Plan:
    listed = np.argsort(-wave.priorities, kind="stable")
    best = as_listed = _replayed(wave, listed, reversible)
    visits, random = visits_of(wave), np.random.default_rng(seed)
    neighbours = neighbours_of(wave, visits)
    size = max(len(listed), int(np.clip(len(wave.line_bins), *_COUNTED_LINES)))
    budget = Budget(size * _STEPS_PER_ORDER[search])

    grouping_steps = int(_GROUPING_SHARE * budget.steps) * (1 < wave.batch_size < len(listed))
    if grouping_steps:
        rounds = budget.cooling(grouping_steps, *_GROUPING)
        sequence = regrouped(wave, visits, neighbours, listed, random, rounds)
        best = _shorter(best, _replayed(wave, sequence, reversible))

    steps = budget.steps - grouping_steps
    runs = max(min(_LINES_OF_ALL_RUNS // len(wave.line_bins), steps // _LEAST_STEPS_PER_RUN), 1)
    for run in range(runs):
        draft = draft_of(wave, visits, path_of(best), reversible)
        rounds = budget.cooling(steps // runs, *(_STARTING_OVER if run else _REFINING))
        # The first run sets records all the time, and noting them would take longer than the run.
        for path in anneal(draft, neighbours, random, rounds, with_records=run > 0):
            best = _shorter(best, timetable(wave, path, reversible))
    # A bound that is reached may differ from the total in its rounding.
    return Plan(best, as_listed.total, min(lower_bound(wave, reversible), best.total))


def _shorter(best: Schedule, other: Schedule) -> Schedule:
    return other if other.total < best.total else best


def _replayed(wave: Wave, sequence: Ints, reversible: bool) -> Schedule:
    """The orders in this sequence, under the best rules that need no plan."""
    seats = np.argsort(sequence)
    lines = np.argsort(seats[wave.line_orders], kind="stable")
    relisted = replace(
        wave,
        order_lines=wave.order_lines[sequence],
        priorities=wave.priorities[sequence],
        line_carousels=wave.line_carousels[lines],
        line_bins=wave.line_bins[lines],
        line_pick_times=wave.line_pick_times[lines],
    )
    strategy = "largest_gap" if reversible else "one_way_earliest_finish"
    schedule = replay_wave(relisted, strategy_named(strategy), "when_ready")
    return replace(schedule, order_batches=schedule.order_batches[seats])
