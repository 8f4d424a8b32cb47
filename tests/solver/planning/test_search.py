"""The search times only what a move changes. That must agree with timing the whole wave."""

import numpy as np
import pytest

import solver
from solver.planning.aim import LEAST_TOTAL, little_lateness
from solver.planning.cooling import Cooling
from solver.planning.drafting import draft_of, path_in, ticks_per_rotation
from solver.planning.neighbours import nearness_keys, neighbours_of
from solver.planning.search import Run, anneal
from solver.planning.timetable import path_of, schedule_of
from solver.planning.timing import time_all
from solver.planning.visits import visits_of
from solver.planning.wave_search import rank
from solver.runtime.calling import call
from tests.schedule_rules import assert_can_be_carried_out
from tests.solver.planning.dicts import answer_of, solver_wave
from tests.waves import random_day


@pytest.mark.parametrize("seed", range(40))
def test_the_cost_after_many_moves_is_that_of_the_schedule(seed):
    given = random_day(seed, "due_times_alone", reversible=seed % 3 > 0)
    given["orders"].sort(key=lambda order: -order.get("priority", 0))
    wave, reversible = solver_wave(given), given["reversible"]
    visits, ticks = visits_of(wave), ticks_per_rotation(wave)
    start = path_of(solver.replay(wave, "one_way_first_item", "after_stop"))
    draft = draft_of(wave, visits, start, reversible)
    call(time_all, draft)
    dues = (wave.due_times - wave.picker_free_time) * ticks
    aim = little_lateness(draft, dues, 0.5, 0.0) if seed % 2 else LEAST_TOTAL
    neighbours = neighbours_of(visits.orders, nearness_keys(wave, visits))
    hot = Cooling(heats=np.array([3.0]), stage_steps=100_000)
    anneal(draft, Run(aim, neighbours, hot), np.random.default_rng(seed), lambda _: None)

    before, after = (schedule_of(wave, path, reversible) for path in (start, path_in(draft)))
    assert_can_be_carried_out(given, answer_of(given, after), respects_priority=True)
    if aim is LEAST_TOTAL:  # whose cost begins at 0
        cost = after.total - before.total
    else:
        cost = after.total - wave.picker_free_time + 0.5 * rank(wave, after).lateness
    roundings = 2 * len(wave.line_bins) * (1 + len(aim.orders))
    assert draft.trial["cost"] == pytest.approx(cost * ticks, abs=roundings)
