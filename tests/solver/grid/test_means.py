import math

import numpy as np
import pytest

from solver import Method, OrderSize, Pod, SolveError, compare, sojourn, throughput
from solver.grid import recursion
from solver.model.results import Accuracy
from tests.solver.pods import EXACT_STRATEGIES, REAL, random_pod


def assert_within_stated_error(result, exact, tolerance):
    assert abs(result.mean_sojourn / exact - 1) <= result.accuracy.relative_error <= tolerance


@pytest.mark.parametrize("pick", [0, 0.001, 0.1, 1 / 3, 0.777, 0.99])
def test_one_line_on_a_one_way_pair(pick):
    result = throughput(Pod(OrderSize.fixed(1), pick_time=pick), "one_way_first_item")
    exact = (1 - math.sin(1 - pick)) / math.cos(1 - pick)
    assert_within_stated_error(result, exact, 3e-5 if pick else 1e-7)
    assert 1 - result.wait_probability == pytest.approx(exact, abs=3e-5)


@pytest.mark.parametrize("lines", [60, 721, 5000])
def test_large_orders_never_wait(lines):
    least = 1 - sum(1 / k for k in range(1, lines + 1)) / lines
    exact = {
        "one_way_first_item": 1 - 2 / (lines + 1),
        "nearest_item": 1 - 2 / (lines + 1),
        "nearest_item_shortest_way": 1 - 9 / (4 * (lines + 1)),
        "largest_gap": least,
        "reachable_gap": least,
        "earliest_finish": least,
    }
    for strategy, mean in exact.items():
        assert_within_stated_error(throughput(Pod(OrderSize.fixed(lines)), strategy), mean, 1e-7)


def test_a_lone_carousel_prepares_only_during_the_switch():
    pod = Pod(OrderSize.fixed(1), carousels=1, pick_time=0.3, switch_time=0.1)
    assert throughput(pod, "nearest_item").mean_wait == pytest.approx(0.4**2, rel=1e-9)


@pytest.mark.parametrize("seed", range(32))
def test_stated_error_covers_the_change_to_a_much_finer_grid(seed):
    pod, strategy = random_pod(seed, (2, 2, 3, 4)), EXACT_STRATEGIES[seed % 8]
    carousels = len(pod.order_sizes)
    finer = throughput(pod, strategy, method=Method(grid_cells={2: 300, 3: 300, 4: 90}[carousels]))
    is_papers = carousels == 2 and not pod.pick_time + pod.switch_time
    tolerance = 1e-7 if is_papers else 1e-4 if carousels == 4 else 3e-5
    assert_within_stated_error(throughput(pod, strategy), finer.mean_sojourn, tolerance)


@pytest.mark.parametrize(
    ("strategy", "pod", "tolerance"),
    [
        ("one_way_first_item", Pod([OrderSize.fixed(1), OrderSize.fixed(200)]), 1e-7),
        ("one_way_earliest_finish", Pod(OrderSize.table({1: 1, 721: 1})), 1e-7),
        ("nearest_item", Pod(OrderSize.table({1: 3, 721: 1}), pick_time=0.002, pick_cv=1), 3e-5),
    ],
)
def test_large_orders_that_follow_almost_no_time(strategy, pod, tolerance):
    finest = throughput(pod, strategy, method=Method(grid_cells=1000))
    assert_within_stated_error(throughput(pod, strategy), finest.mean_sojourn, tolerance)


@pytest.mark.parametrize("strategy", EXACT_STRATEGIES)
@pytest.mark.parametrize("cells", [8, 15, 32])
def test_a_coarse_grid_admits_its_error(strategy, cells):
    for pod in (Pod(REAL), Pod(REAL, pick_time=0.108), Pod(REAL, carousels=3, switch_time=0.03)):
        exact = throughput(pod, strategy, method=Method(grid_cells=256)).mean_sojourn
        assert_within_stated_error(
            throughput(pod, strategy, method=Method(grid_cells=cells)), exact, 0.05
        )


@pytest.mark.parametrize("strategy", ["one_way_largest_gap", "reachable_gap", "second_item"])
def test_stand_in_sizes_give_the_mean_of_the_sizes_themselves(strategy):
    # On a lone carousel orders are independent, so a mix is the mean of its sizes.
    sizes = [
        1,
        33,
        37,
        41,
        46,
        47,
        52,
        58,
        63,
        71,
        77,
        80,
        85,
        91,
        99,
        104,
        111,
        118,
        125,
        131,
        140,
    ]

    def mean(law):
        return throughput(Pod(law, carousels=1, switch_time=0.004), strategy).mean_sojourn

    each = np.mean([mean(OrderSize.fixed(lines)) for lines in sizes])
    assert mean(OrderSize.table(dict.fromkeys(sizes, 1))) == pytest.approx(each, rel=2e-8)


@pytest.mark.parametrize("seed", range(12))
def test_no_strategy_beats_earliest_finish(seed):
    results = {place.throughput.strategy: place.throughput for place in compare(random_pod(seed))}
    for name, other in results.items():
        best = results["one_way_earliest_finish" if "one_way" in name else "earliest_finish"]
        errors = best.accuracy.relative_error + other.accuracy.relative_error
        assert best.mean_sojourn <= other.mean_sojourn * (1 + errors)
    assert results["earliest_finish"].accuracy.relative_error < 2e-4


@pytest.mark.parametrize("carousels", [2, 3, 4])
def test_a_late_order_is_in_the_steady_state(carousels):
    pod = Pod(REAL, carousels=carousels, pick_time=0.03)
    late = sojourn(pod, "largest_gap", order_number=1_000_000, start="prepared")
    assert late.mean == pytest.approx(throughput(pod, "largest_gap").mean_sojourn, rel=3e-5)


def test_an_iteration_that_does_not_settle_is_an_error():
    alternating = np.array([[0.0, 1.0], [1.0, 0.0]])
    with pytest.raises(SolveError, match="did not converge"):
        recursion.steady_state([alternating], 3)


def test_a_result_that_is_not_finite_is_an_error():
    with pytest.raises(SolveError, match="not finite"):
        Accuracy("grid", math.nan)
