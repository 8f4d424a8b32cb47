"""Plans against the independent rules of a schedule, the replay and brute force."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest

import solver
from solver import limits
from solver.planning.wave_search import rank
from tests.schedule_rules import assert_can_be_carried_out
from tests.solver.planning.brute_force import shortest_seconds, tiny_wave
from tests.solver.planning.dicts import answer_of, solver_wave
from tests.waves import random_day, random_wave

POD = {"carousels": 3, "bins": 40, "rotation_seconds": 60, "pick_seconds": 6.5}


def orders_in(places):
    return [
        {"id": str(number), "lines": [{"carousel": carousel, "bin": bin_}]}
        for number, (carousel, bin_) in enumerate(places)
    ]


def in_one_bin(order_lines, **fields):
    ones = np.ones(sum(order_lines), int)
    return solver.Wave(
        carousels=1,
        bins=1,
        order_lines=order_lines,
        line_carousels=ones,
        line_bins=ones,
        line_pick_times=0.0 * ones,
        priorities=[0] * len(order_lines),
        current_bins=[1],
        **fields,
    )


def with_priorities(wave, priority_of):
    orders = [order | {"priority": priority_of(at)} for at, order in enumerate(wave["orders"])]
    return wave | {"orders": orders}


def checked_plan(wave, **options):
    """Passes the five rules, the priorities and the promises that come with a plan."""
    reversible = wave.get("reversible", True)
    plan = solver.plan(solver_wave(wave), reversible=reversible, **options)
    schedule = plan.schedule
    assert_can_be_carried_out(wave, answer_of(wave, schedule), respects_priority=True)

    listed = sorted(wave["orders"], key=lambda order: -order.get("priority", 0))
    strategy = "largest_gap" if reversible else "one_way_earliest_finish"
    replay = solver.replay(solver_wave(wave | {"orders": listed}), strategy, "when_ready")
    assert plan.lower_bound <= schedule.total <= plan.as_listed == replay.total
    return plan


@pytest.mark.parametrize("seed", range(60))
def test_any_wave_gets_a_plan_that_can_be_carried_out(seed):
    checked_plan(random_wave(seed, reversible=seed % 3 > 0), seed=seed)


AWKWARD = {
    "one order": random_wave(1, order_count=1, most_lines=30, **POD),
    "one line": random_wave(2, order_count=1, most_lines=1, **POD),
    "one carousel": random_wave(3, carousels=1, bins=40),
    "one bin": random_wave(4, orders=orders_in([(2, 9)] * 20), batch_size=3, **POD),
    "a batch larger than the wave": random_wave(5, order_count=9, batch_size=100, **POD),
    "every priority different": with_priorities(
        random_wave(6, order_count=25, batch_size=4, **POD), lambda at: at * 7 % 25
    ),
    "the largest pod": random_wave(7, carousels=limits.MAX_CAROUSELS, bins=limits.MAX_BINS),
    "the longest times": random_wave(
        8, **POD | {"rotation_seconds": 1, "pick_seconds": 1e6}, switch_seconds=1e6
    ),
}


@pytest.mark.parametrize("reversible", [True, False])
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_waves(name, reversible):
    checked_plan(AWKWARD[name] | {"reversible": reversible})


@pytest.mark.parametrize("clock", [{}, {"releases": [-1.0] * 5}, {"dues": [-1.0] * 5}])
def test_a_wave_that_takes_no_time(clock):
    assert solver.plan(in_one_bin([1] * 5, **clock)).schedule.total == 0


@pytest.mark.parametrize("seed", range(12))
def test_thorough_never_ends_worse_than_quick(seed):
    """So few steps leave the longer search to chance, and it would often lose on its own."""
    wave = solver_wave(random_day(seed, "due_times_alone", order_count=12))
    wave = wave if seed % 2 else replace(wave, dues=None)
    with patch("solver.planning.known_wave._THOROUGH", 100):
        quick, thorough = (solver.plan(wave, search=each) for each in ("quick", "thorough"))
    assert rank(wave, thorough.schedule) <= rank(wave, quick.schedule)


# In 17 and 171 the best schedule has only much worse ones around it.
@pytest.mark.parametrize("seed", [*range(12), 17, 171])
def test_thorough_finds_the_best_schedule_of_a_tiny_wave(seed):
    wave = tiny_wave(seed)
    total = checked_plan(wave, search="thorough").schedule.total
    assert total * wave["rotation_seconds"] == pytest.approx(shortest_seconds(wave))


def test_single_orders_on_one_carousel_are_picked_in_one_sweep():
    bins = np.random.default_rng(0).permutation(np.arange(2, 41)).tolist()
    orders = orders_in([(1, bin_) for bin_ in bins])
    fields = {"start_stop_seconds": 2, "switch_seconds": 0, "batch_size": 1, "batch_seconds": 0}
    plan = checked_plan(POD | fields | {"orders": orders})
    assert plan.schedule.total * 60 == pytest.approx(39 * (1.5 + 2 + 6.5))


def test_orders_that_share_a_bin_are_found_and_batched_together():
    places = [(1 + number % 3, 1 + number // 3 * 4) for number in range(30)]
    fields = {"start_stop_seconds": 2, "switch_seconds": 2, "batch_size": 5, "batch_seconds": 10}
    plan = checked_plan(POD | fields | {"orders": orders_in(places * 5)})
    assert len(plan.schedule.stop_bins) == len(places)


def test_the_seed_alone_decides_the_plan():
    wave = solver_wave(random_wave(0, order_count=40, batch_size=3, **POD))
    first, again, other = (solver.plan(wave, seed=seed).schedule for seed in (5, 5, 6))
    np.testing.assert_equal(vars(first), vars(again))
    assert not np.array_equal(first.stop_bins, other.stop_bins)


@pytest.mark.parametrize("kind", ["steady", "due_times_alone"])
def test_progress_rises_and_a_watcher_can_stop_the_search(kind):
    shares = []

    def stop_halfway(done):
        if done is not None:
            shares.append(done)
        if done and done > 0.5:
            raise TimeoutError

    wave = solver_wave(random_day(0, kind, order_count=40, batch_size=3, **POD))
    with solver.watched(stop_halfway), pytest.raises(TimeoutError):
        solver.plan(wave)
    assert shares == sorted(shares)
    assert shares[-1] < 0.6


def test_a_plan_is_never_short_work():
    job = solver.Job()
    job.plan(solver_wave(AWKWARD["one line"]))
    assert not job.is_short


@pytest.mark.parametrize(
    ("order_lines", "options", "message"),
    [
        ([1], {"search": "long"}, "search: must be 'quick' or 'thorough'"),
        ([1], {"seed": -1}, "seed: must be a whole number"),
        ([1] * 5_001, {}, "at most 5,000 orders, not 5,001"),
        ([50_001], {}, "at most 50,000 lines"),
    ],
)
def test_bad_input_is_refused_before_any_search(order_lines, options, message):
    with pytest.raises(solver.InputError, match=message):
        solver.Job().plan(in_one_bin(order_lines), **options)
