"""The search times only what a move changes. That must agree with timing the whole wave."""

import numpy as np
import pytest

import solver
from solver.planning.draft import draft_of
from solver.planning.neighbours import neighbours_of
from solver.planning.search import anneal
from solver.planning.timetable import path_of, timetable
from solver.planning.visits import visits_of
from tests.schedule_rules import assert_can_be_carried_out
from tests.solver.planning.dicts import answer_of, solver_wave
from tests.waves import random_wave


@pytest.mark.parametrize("seed", range(40))
def test_the_changes_of_all_kept_moves_add_up(seed):
    given = random_wave(seed, reversible=seed % 3 > 0)
    given["orders"].sort(key=lambda order: -order.get("priority", 0))
    wave, reversible = solver_wave(given), given["reversible"]
    visits = visits_of(wave)
    start = path_of(solver.replay(wave, "one_way_first_item", "after_stop"))
    draft = draft_of(wave, visits, start, reversible)
    hot_rounds, random = [(100_000, 3.0)], np.random.default_rng(seed)
    (path,) = anneal(draft, neighbours_of(wave, visits), random, hot_rounds, with_records=False)

    before, after = (timetable(wave, each, reversible) for each in (start, path))
    assert_can_be_carried_out(given, answer_of(given, after), respects_priority=True)
    rotation = draft.pod.bin_time * draft.pod.bins
    roundings = 2 * len(wave.line_bins)
    change = (after.total - before.total) * rotation
    assert draft.trial["kept_change"] == pytest.approx(change, abs=roundings)
