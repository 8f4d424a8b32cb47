import random
import re
from statistics import fmean

import pytest

from carousel_throughput import InputError, compare, models, plan, throughput, what_if
from tests.service.bodies import POD, SCENARIO, fixed

USUAL = SCENARIO | {
    "orders_span_carousels": True,
    "carousels": 3,
    "bins": 40,
    "start_stop_seconds": 2,
    "switch_seconds": 2,
    "batch_size": 6,
    "batch_seconds": 10,
    "change_carousel": "when_ready",
    "target_error": 0.004,
}


def tried(scenario):
    """By field, the new values."""
    values = {}
    for change in what_if(**scenario).changes:
        values.setdefault(change.field, set()).add(getattr(change.request, change.field))
    return values


def test_each_change_is_tried_once():
    assert tried(USUAL | {"reversible": False, "strategy": "one_way_largest_gap"}) == {
        "strategy": {"one_way_earliest_finish"},
        "change_carousel": {"after_order", "after_stop"},
        "carousels": {2, 4},
        "batch_size": {3, 12},
        "rotation_seconds": {54},
        "start_stop_seconds": {1.8},
        "pick_seconds": {5.85},
        "switch_seconds": {1.8},
        "batch_seconds": {9},
    }


@pytest.mark.parametrize(
    ("scenario", "field", "values"),
    [
        (USUAL | {"carousels": 1}, "carousels", {2}),
        (USUAL | {"carousels": 1}, "change_carousel", None),
        (USUAL | {"carousels": 12}, "carousels", {11}),
        (USUAL | {"batch_size": 1}, "batch_size", {2}),
        (USUAL | {"batch_size": 97}, "batch_size", {48}),
        (USUAL | {"batch_seconds": 0}, "batch_seconds", None),
        (SCENARIO, "batch_size", None),
        (SCENARIO, "change_carousel", {"after_stop"}),
        (SCENARIO | {"carousels": 4, "method": "grid"}, "carousels", {3, 5}),
        (
            SCENARIO | {"order_size": None, "order_size_by_carousel": [fixed(2)] * 2},
            "carousels",
            None,
        ),
    ],
)
def test_changes_that_do_not_apply_are_left_out(scenario, field, values):
    assert tried(scenario | {"target_error": 0.02}).get(field) == values


@pytest.mark.parametrize(
    "scenario",
    [USUAL, USUAL | {"carousel_weights": [1, 5, 3], "pick_cv": 0.5}, SCENARIO | {"carousels": 4}],
)
def test_each_gain_is_that_of_its_own_request(scenario):
    answer = what_if(**scenario)
    assert answer.baseline == throughput(**scenario)
    gains = [change.percent_gain for change in answer.changes]
    assert gains == sorted(gains, reverse=True)
    closely = {"target_error": 0.001, "seed": 9}
    before = throughput(**scenario | closely)
    for change in answer.changes:
        after = throughput(**dict(change.request) | closely)
        ratio = after.orders_per_hour / before.orders_per_hour
        theirs = 100 * ratio * (before.accuracy.relative_error + after.accuracy.relative_error)
        error = 1.5 * change.percent_gain_error + theirs
        assert change.percent_gain == pytest.approx(100 * (ratio - 1), abs=error), change.field
        rate = answer.baseline.orders_per_hour * (1 + change.percent_gain / 100)
        assert change.orders_per_hour == pytest.approx(rate)


def test_small_gains_stand_out_from_the_noise_and_their_error_is_honest():
    def gain(**how):
        [change] = (c for c in what_if(**USUAL | how).changes if c.field == "switch_seconds")
        return change.percent_gain, change.percent_gain_error

    true, _ = gain(target_error=0.001)
    rough = [gain(target_error=0.02, seed=seed) for seed in range(1, 41)]
    assert max(error for _, error in rough) < true / 2 < 1
    assert 34 <= sum(abs(found - true) <= error for found, error in rough) <= 40


def test_the_other_strategy_is_the_best_one():
    [change] = (each for each in what_if(**SCENARIO).changes if each.field == "strategy")
    assert change.request.strategy == compare(**POD).best


def test_a_new_carousel_takes_an_equal_part_and_the_least_used_one_goes():
    changes = what_if(**USUAL, carousel_weights=[5, 1, 3]).changes
    weights = [each.request.carousel_weights for each in changes if each.field == "carousels"]
    assert weights == [[5, 1, 3, 3], [5, 3]]


def test_a_strategy_that_the_hardware_cannot_run_is_refused():
    with pytest.raises(InputError, match="strategy: nearest_item needs a reversible"):
        what_if(**USUAL, reversible=False)


def test_a_change_has_the_warnings_of_its_own_request():
    answer = what_if(**SCENARIO | {"pick_cv": 1, "orders_span_carousels": False})
    [change] = (each for each in answer.changes if each.field == "strategy")
    assert (answer.baseline.warnings, change.warning_codes) == ([], ["needs_foresight"])
    assert change.warnings == throughput(**dict(change.request)).warnings


@pytest.mark.parametrize(("size", "seconds"), [(12, 20), (3, 5)])
def test_another_batch_size_also_gives_its_gain_if_totes_take_time_in_proportion(size, seconds):
    answer = what_if(**USUAL)
    [change] = (each for each in answer.changes if each.request.batch_size == size)
    [warning] = change.warnings
    stated, in_proportion = map(float, re.findall(r"([-+][\d.]+)%", warning))
    slower = throughput(**USUAL | {"batch_size": size, "batch_seconds": seconds})
    expected = 100 * (slower.orders_per_hour / answer.baseline.orders_per_hour - 1)
    assert (change.warning_codes, stated) == (["same_tote_time"], round(change.percent_gain, 1))
    assert in_proportion == pytest.approx(expected, abs=0.8)
    assert abs(stated - in_proportion) > 2


def test_totes_that_take_no_time_need_no_warning():
    changes = what_if(**USUAL | {"batch_seconds": 0}).changes
    assert [each.warnings for each in changes if each.field == "batch_size"] == [[], []]


def test_the_gain_of_planning_is_that_on_other_waves_of_such_orders():
    scenario = USUAL | {"order_size": fixed(2), "strategy": "largest_gap"}
    result = what_if(**scenario, with_planning=True)
    draw = random.Random(5)
    pod = {
        name: value for name, value in scenario.items() if name in models.PlanRequest.model_fields
    }

    def line():
        return {"carousel": draw.randint(1, 3), "bin": draw.randint(1, 40)}

    def gain():
        orders = [{"id": str(number), "lines": [line(), line()]} for number in range(200)]
        return plan(**pod, orders=orders).percent_faster

    found = result.planning
    assert found.percent_gain == pytest.approx(fmean(gain() for _ in range(3)), abs=2.5)
    assert 0 < found.percent_gain_error < 4 < found.percent_gain
    assert found.orders_per_hour == pytest.approx(
        result.baseline.orders_per_hour * (1 + found.percent_gain / 100)
    )
    assert found.warning_codes == ["orders_waiting_assumed"]


@pytest.mark.parametrize(
    "scenario",
    [USUAL, USUAL | {"bins": None, "with_planning": True}, SCENARIO | {"with_planning": True}],
)
def test_planning_is_judged_only_on_request_and_where_a_plan_can_be_made(scenario):
    assert what_if(**scenario).planning is None


def test_a_gain_from_waits_too_rare_to_be_seen_is_not_stated_as_exactly_none():
    scenario = SCENARIO | {"order_size": fixed(1), "carousels": 6, "bins": 40}
    scenario |= {"pick_seconds": 10, "pick_cv": 0.3}

    def faster_turn(orders):
        changes = what_if(**scenario, simulated_orders=orders).changes
        return next(change for change in changes if change.field == "rotation_seconds")

    short, long = faster_turn(1_000), faster_turn(300_000)
    assert short.percent_gain == pytest.approx(0, abs=1e-9)
    assert 1e-7 < long.percent_gain < short.percent_gain_error
