"""Orders that span the carousels, against rates from a separate simulator and closed forms."""

from itertools import product

import pytest

from carousel_throughput import InputError, compare, route, sojourn, throughput
from solver import STRATEGIES
from tests.service.bodies import ORDER, REAL_SIZES, SCENARIO, fixed, table, uniform

POD = {
    "order_size": REAL_SIZES,
    "orders_span_carousels": True,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
}
USUAL = POD | {
    "strategy": "largest_gap",
    "carousels": 3,
    "batch_size": 6,
    "batch_seconds": 10,
    "change_carousel": "when_ready",
}
RULES = ["after_order", "after_stop", "when_ready"]
# Carousels, batch size and batch seconds; then the rate under each rule, and its standard error.
RATES = [
    (2, 1, 0, [154.739, 157.522, 158.928], [3e-4, 3e-4, 3e-4]),
    (3, 6, 10, [157.672, 220.747, 232.397], [2e-4, 2e-4, 2e-4]),
    (3, 1, 0, [176.912, 180.936, 183.276], [3e-4, 3e-4, 3e-4]),
    (3, 12, 20, [167.918, 247.875, 256.002], [1e-4, 1e-4, 1e-4]),
    (10, 8, 15, [174.29, 247.172, 250.715], [2e-4, 1e-4, 2e-4]),
]
LONG_ORDERS = USUAL | {"order_size": table({1: 3, 4: 2, 9: 1})}
POPULAR_BINS = [round(1 + 30 / (1 + abs(at - 8)) ** 2, 2) for at in range(1, 41)]
KNOWN = [
    (USUAL | {"carousels": count, "batch_size": size, "batch_seconds": totes} | rule, *known)
    for count, size, totes, rates, errors in RATES
    for rule, *known in zip([{"change_carousel": r} for r in RULES], rates, errors, strict=True)
] + [
    (LONG_ORDERS | {"strategy": "one_way_first_item"}, 114.817, 9e-5),
    (LONG_ORDERS | {"strategy": "nearest_item"}, 114.908, 9e-5),
    (LONG_ORDERS, 116.416, 8e-5),
    (LONG_ORDERS | {"strategy": "earliest_finish"}, 116.551, 8e-5),
    (USUAL | {"bin_weights": POPULAR_BINS, "carousel_weights": [3, 2, 1]}, 239.457, 2e-4),
]


def test_rates_of_a_separate_simulator():
    def distance_in_both_errors(scenario, rate, standard_error, **accuracy):
        found = throughput(**scenario, **accuracy)
        both_errors = found.accuracy.relative_error + 1.96 * standard_error
        return abs(found.orders_per_hour / rate - 1) / both_errors

    distances = [distance_in_both_errors(*known) for known in KNOWN]
    missed = [known for known, distance in zip(KNOWN, distances, strict=True) if distance > 1]
    # A 95% error may narrowly miss one rate in twenty. If by chance, a closer look finds no gap.
    assert len(distances) == 20
    assert len(missed) <= 1
    assert all(distance <= 1.2 for distance in distances)
    assert all(distance_in_both_errors(*known, target_error=1e-4) <= 1 for known in missed)


@pytest.mark.parametrize("strategy", sorted(set(STRATEGIES) - {"reachable_gap"}))
def test_one_carousel_agrees_with_the_grid(strategy):
    pod = {"strategy": strategy, "order_size": uniform(1, 6), "carousels": 1}
    pod |= {"rotation_seconds": 60, "pick_seconds": 4, "pick_cv": 0.5}
    spanning = pod | {"orders_span_carousels": True, "batch_seconds": 11}
    exact, found = throughput(**pod, switch_seconds=11), throughput(**spanning)
    assert found.accuracy.method == "simulation" != exact.accuracy.method
    error = 1.7 * found.accuracy.relative_error + exact.accuracy.relative_error  # 99.9%
    assert found.orders_per_hour == pytest.approx(exact.orders_per_hour, rel=error)
    assert found.mean_batch_change_seconds == pytest.approx(exact.mean_switch_seconds)
    at = {"at_seconds": [30, 50, 70]}
    exact, found = sojourn(**pod, switch_seconds=11, **at), sojourn(**spanning, **at)
    assert [point.probability for point in found.cdf] == pytest.approx(
        [point.probability for point in exact.cdf], abs=1.7 * found.accuracy.cdf_error
    )


def test_a_pod_that_never_turns_has_a_closed_form():
    # With one bin and single lines, the picker walks whenever the carousel differs from the last.
    weights = [0.5, 0.3, 0.2]
    still = {"order_size": fixed(1), "bins": 1, "batch_size": 1, "carousel_weights": weights}
    found = throughput(**USUAL | still)
    expected = 6.5 + 10 + 2 * (1 - sum(share**2 for share in weights))
    assert found.mean_sojourn_seconds == pytest.approx(expected, rel=1e-3)
    assert (found.wait_probability, found.picker_utilization) == (0, 1)


@pytest.mark.parametrize("target_error", [0.01, 0.001])
def test_the_stated_error_covers_the_exact_rate_95_times_in_100(target_error):
    pod = {"strategy": "nearest_item", "order_size": fixed(12), "carousels": 1}
    pod |= {"rotation_seconds": 60, "pick_seconds": 6.5}
    exact = throughput(**pod, switch_seconds=5).mean_sojourn_seconds
    pod |= {"orders_span_carousels": True, "batch_seconds": 5, "target_error": target_error}
    answers = [throughput(**pod, seed=seed) for seed in range(200)]
    errors = [answer.accuracy.relative_error for answer in answers]
    misses = [abs(answer.mean_sojourn_seconds / exact - 1) for answer in answers]
    assert max(errors) <= target_error
    # With a true 95%, 200 trials fall outside these bounds about once in 500.
    assert 180 <= sum(miss <= error for miss, error in zip(misses, errors, strict=True)) <= 198


def test_the_time_per_batch_fits_the_rate():
    rate, batch = throughput(**USUAL), sojourn(**USUAL)
    assert batch.mean_seconds == pytest.approx(6 * rate.mean_sojourn_seconds, rel=0.002)
    assert rate.mean_sojourn_seconds == pytest.approx(3600 / rate.orders_per_hour)


@pytest.mark.parametrize(("start", "waits"), [("idle", True), ("prepared", False)])
def test_the_first_batch_against_all_its_cases(start, waits):
    times = []
    for carousel, at in product((1, 2), range(8)):
        turn = min(at, 8 - at) * 60 / 8 + 2 * (at > 0)
        times.append(max(2 * (carousel != 1), turn * waits) + 6.5 + 10)
    pod = USUAL | {"order_size": fixed(1), "carousels": 2, "bins": 8, "batch_size": 1}
    found = sojourn(**pod, order_number=1, start=start, target_error=0.002)
    assert found.mean_seconds == pytest.approx(sum(times) / len(times), rel=0.0034)


def test_sizes_of_single_orders_add_up_to_the_whole():
    pod = USUAL | {"order_size": table({1: 3, 4: 1}), "batch_size": 1, "target_error": 0.003}
    short, long = (sojourn(**pod, given_lines=lines).mean_seconds for lines in (1, 4))
    assert 0.75 * short + 0.25 * long == pytest.approx(sojourn(**pod).mean_seconds, rel=0.007)
    with pytest.raises(InputError, match=r"given_lines.*batch_size"):
        sojourn(**USUAL, given_lines=1)


def test_every_strategy_runs_on_the_largest_pod_without_bins():
    pod = POD | {"bins": None, "carousels": 12, "batch_size": 100, "pick_cv": 1}
    ranking = compare(**pod, change_carousel="when_ready", target_error=0.01)
    assert sorted(each.strategy for each in ranking.results) == sorted(STRATEGIES)
    for each in ranking.results:
        assert each.accuracy.relative_error <= 0.01
        assert each.mean_pick_seconds < each.mean_sojourn_seconds < 1.6 * each.mean_pick_seconds


@pytest.mark.parametrize(
    ("change", "warns"),
    [
        ({}, True),
        ({"orders_span_carousels": None}, True),
        ({"orders_span_carousels": False}, False),
        ({"carousels": 1}, False),
        ({"pick_seconds": 0}, False),
    ],
)
def test_the_assumption_of_one_carousel_an_order_is_pointed_out(change, warns):
    for answer in (throughput(**SCENARIO | change), sojourn(**SCENARIO | change)):
        assert ["orders_span_carousels" in each for each in answer.warnings] == [True] * warns


@pytest.mark.parametrize(
    ("change", "warns"), [({}, True), ({"batch_size": 1}, False), ({"carousels": 1}, False)]
)
def test_batches_picked_carousel_by_carousel_are_pointed_out(change, warns):
    answer = throughput(**USUAL | {"change_carousel": "after_order", "target_error": 0.01} | change)
    assert ["when_ready" in each for each in answer.warnings] == [True] * warns


def test_a_route_that_needs_the_time_available_says_when_it_has_none():
    order = ORDER | {"strategy": "reachable_gap", "rotation_seconds": 60}
    [warning] = route(**order).warnings
    assert "seconds_available" in warning
    assert route(**order, seconds_available=5).warnings is route(**ORDER).warnings is None
