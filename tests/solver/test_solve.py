import math
import subprocess
import sys

import pytest

from solver import STRATEGIES, InputError, Method, OrderSize, Pod, compare, throughput, watched
from tests.solver.pods import REAL, simulation

BEYOND_THE_GRID = [
    {"carousels": 5},
    {"bins": 30},
    {"start_stop_time": 0.01},
    {"change_carousel": "after_stop"},
]


@pytest.mark.parametrize("hardware", BEYOND_THE_GRID)
def test_auto_simulates_what_the_grid_refuses(hardware):
    pod = Pod(REAL, **hardware)
    automatic = throughput(pod, "nearest_item", method=Method(simulated_orders=1_000))
    assert automatic.accuracy.method == "simulation"
    with pytest.raises(InputError) as refusal:
        throughput(pod, "nearest_item", method=Method("grid"))
    assert [refusal.value.field] == list(hardware)


def test_a_ranking_shows_equal_rules_as_ties():
    ranking = compare(Pod(OrderSize.fixed(1), pick_time=0.1))
    tied = {place.throughput.strategy for place in ranking if place.tied_with_best}
    assert tied == {name for name in STRATEGIES if "one_way" not in name} - {"reachable_gap"}
    rates = [place.throughput.orders_per_rotation for place in ranking]
    assert rates == sorted(rates, reverse=True)
    assert ranking[-1].percent_below_best == pytest.approx(100 * (1 - rates[-1] / rates[0]))


@pytest.mark.parametrize(
    ("strategy", "hardware", "word"),
    [
        ("earliest_finish", {"pick_time": 0.1, "pick_cv": 1}, "foresight"),
        ("reachable_gap", {"pick_time": 0.1, "pick_cv": 1}, "foresight"),
        ("earliest_finish", {"bins": 2, "bin_weights": [2, 1]}, "bin_weights"),
        ("one_way_earliest_finish", {"bins": 9, "change_carousel": "after_stop"}, "after_stop"),
    ],
)
def test_warnings_name_the_limit_crossed(strategy, hardware, word):
    def warnings(pod, name):
        return throughput(pod, name, method=simulation(200_000)).warnings

    [warning] = warnings(Pod(REAL, **hardware), strategy)
    assert word in warning
    assert warnings(Pod(REAL, **hardware), "largest_gap") == ()
    assert warnings(Pod(REAL, bins=2, bin_weights=[3, 3], pick_time=0.1), strategy) == ()


@pytest.mark.parametrize(
    "fault",
    [
        {"carousels": 13},
        {"pick_time": math.inf},
        {"switch_time": -1},
        {"pick_cv": "1"},
        {"change_carousel": "never"},
    ],
)
def test_a_bad_pod_names_its_field(fault):
    with pytest.raises(InputError) as refusal:
        Pod(REAL, **fault)
    assert [refusal.value.field] == list(fault)


def test_a_watcher_follows_long_work_and_can_stop_it():
    def stop_soon(done):
        shares.append(done)
        if len(shares) == 5:
            raise KeyboardInterrupt

    shares = []
    with watched(stop_soon), pytest.raises(KeyboardInterrupt):
        throughput(Pod(REAL), "nearest_item", method=simulation(10**8))
    known = [share for share in shares if share is not None]
    assert known == sorted(known)
    assert 0 < known[-1] < 0.01
    throughput(Pod(REAL), "nearest_item", method=simulation(10**5))
    assert len(shares) == 5


def test_the_grid_compiles_nothing():
    script = """
import solver
from solver.strategies import REGISTRY
solver.compare(solver.Pod(solver.OrderSize.uniform(1, 3), pick_time=0.1))
solver.sojourn(solver.Pod(solver.OrderSize.fixed(3)), "earliest_finish")
assert not any(strategy.route.signatures for strategy in REGISTRY.values())
"""
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
