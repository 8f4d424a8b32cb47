"""Sites whose pods are run by the planner."""

import pytest

from carousel_throughput import size
from tests.carousel_throughput.sites import COUNTER, POD, day

# Turning takes most of the time here, so that a plan has much to gain.
SLOW = POD | {
    "order_size": {"kind": "fixed", "lines": 1},
    "rotation_seconds": 240,
    "batch_size": 4,
    "days": [day(waiting=120)],
    "shift_seconds": 1_900,
    "on_time_share": 0.9,
    "simulated_orders": 1_000,
}


def test_planning_saves_a_pod():
    unplanned, planned = size(**SLOW), size(**SLOW, planned=True)
    assert (unplanned.pods, planned.pods, planned.warnings) == (2, 1, [])
    for before, after in zip(unplanned.options, planned.options, strict=False):
        assert after.pods == before.pods
        assert after.simulated_days >= 8
        assert after.mean_lead_seconds < before.mean_lead_seconds
        assert after.lines_per_hour > before.lines_per_hour


def test_where_nothing_turns_a_plan_changes_nothing():
    site = COUNTER | {"days": [day(60, waiting=20)], "shift_seconds": 4_000, "lead_seconds": 1_000}
    site |= {"pods": 2, "simulated_orders": 3_200}  # 40 days either way
    [unplanned], [planned] = (size(**site, planned=each).options for each in (False, True))
    assert planned.mean_lead_seconds == pytest.approx(unplanned.mean_lead_seconds)
    assert planned.backlog_by_hour == pytest.approx(unplanned.backlog_by_hour)
    assert planned.lines_per_hour == pytest.approx(720)


def test_carousels_that_turn_one_way_take_longer():
    both, one = (size(**SLOW, planned=True, pods=2, reversible=each) for each in (True, False))
    assert both.options[0].mean_lead_seconds < one.options[0].mean_lead_seconds


def test_a_plan_that_knows_random_pick_times_says_so():
    site = COUNTER | {"days": [day(5, waiting=5)], "shift_seconds": 7_200, "on_time_share": 0.5}
    assert size(**site, pick_cv=5, planned=True, pods=3).warning_codes == ["needs_foresight"]
