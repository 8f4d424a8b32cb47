import pytest

import solver
from solver.planning.bound import lower_bound
from tests.solver.planning.brute_force import shortest_seconds, tiny_wave, with_clock
from tests.solver.planning.dicts import solver_wave
from tests.waves import random_wave

POD = {
    "bins": 40,
    "rotation_seconds": 60,
    "pick_seconds": 5,
    "start_stop_seconds": 2,
    "switch_seconds": 1,
    "batch_seconds": 0,
    "reversible": True,
}


def bound_seconds(wave):
    return lower_bound(solver_wave(wave), wave["reversible"]) * wave["rotation_seconds"]


def test_no_schedule_of_a_tiny_wave_beats_the_bound():
    for seed in range(250):
        wave = tiny_wave(seed)
        assert bound_seconds(wave) <= shortest_seconds(wave) + 1e-9, seed


def test_nor_with_releases_and_a_busy_pod():
    for seed in range(150):
        wave = with_clock(tiny_wave(seed), seed, releases=seed % 3 > 0)
        wave["orders"] = [order | {"priority": 0} for order in wave["orders"]]
        assert bound_seconds(wave) <= shortest_seconds(wave) + 1e-9, seed


def test_a_wrong_bound_would_show(monkeypatch):
    wave = solver_wave(tiny_wave(0))
    too_high = solver.plan(wave).schedule.total * (1 + 1e-9)
    monkeypatch.setattr("solver.planning.plan.lower_bound", lambda *_: too_high)
    assert solver.plan(wave).lower_bound == too_high


def test_the_bound_waits_for_the_last_orders():
    lines = [{"carousel": 1, "bin": 1}]
    orders = [
        {"id": str(at), "lines": lines, "release_seconds": release}
        for at, release in enumerate([0, 500, 500, 501])
    ]
    wave = POD | {"carousels": 1, "batch_size": 2, "batch_seconds": 10, "orders": orders}
    assert bound_seconds(wave) == pytest.approx(500 + 3 * 5 + 2 * 10)


@pytest.mark.parametrize("seed", range(100, 120))
def test_no_plan_of_a_larger_wave_beats_the_bound(seed):
    wave, reversible = solver_wave(random_wave(seed)), seed % 3 > 0
    total = solver.plan(wave, reversible=reversible).schedule.total
    assert lower_bound(wave, reversible) <= total + 1e-9


@pytest.mark.parametrize(
    ("fields", "orders", "seconds"),
    [
        pytest.param(
            {"carousels": 1, "batch_size": 1},
            [[(1, 11)], [(1, 21)], [(1, 39)]],
            3 * 5 + (2 + 2 + 20) * 1.5 + 3 * 2,
            id="one tour that goes back first",
        ),
        pytest.param(
            {"carousels": 1, "batch_size": 1, "reversible": False},
            [[(1, 11)], [(1, 21)], [(1, 39)]],
            3 * 5 + 38 * 1.5 + 3 * 2,
            id="one tour forward",
        ),
        pytest.param(
            {"carousels": 1, "batch_size": 2},
            [[(1, 1), (1, 16)]] * 4,
            8 * 5 + 2 * (15 * 1.5 + 2),
            id="each batch crosses the carousel",
        ),
        pytest.param(
            {"carousels": 2, "batch_size": 1},
            [[(1, 1), (1, 11)], [(2, 1), (2, 11)]],
            4 * 5 + 2 * (10 * 1.5 + 2),
            id="single orders hide no turn of their own",
        ),
        pytest.param(
            {"carousels": 3, "batch_size": 3, "batch_seconds": 10},
            [[(1, 1)], [(2, 1)], [(3, 1)]],
            3 * 5 + 10 + 2 * 1,
            id="the picker switches",
        ),
    ],
)
def test_the_bound_counts_turns_and_switches(fields, orders, seconds):
    orders = [
        {"id": str(number), "lines": [{"carousel": at, "bin": bin_} for at, bin_ in places]}
        for number, places in enumerate(orders)
    ]
    assert bound_seconds(POD | fields | {"orders": orders}) == pytest.approx(seconds)
