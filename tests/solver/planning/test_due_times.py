"""Plans of waves with due times and no releases."""

import pytest

import carousel_throughput
from tests.schedule_rules import assert_can_be_carried_out
from tests.solver.planning.brute_force import least_lateness_and_total, tiny_wave, with_clock
from tests.waves import random_day


def checked_plan(wave):
    plan = carousel_throughput.plan(**wave).model_dump(mode="json")
    assert_can_be_carried_out(wave, plan, respects_priority=True)
    assert plan["late_seconds"] <= plan["as_listed"]["late_seconds"]
    assert plan["lower_bound_seconds"] <= plan["total_seconds"]
    return plan


@pytest.mark.parametrize("seed", range(15))
def test_no_plan_is_later_than_the_orders_as_listed(seed):
    checked_plan(random_day(seed, "due_times_alone", reversible=seed % 3 > 0))


@pytest.mark.parametrize("seed", range(12))
def test_a_tiny_wave_gets_the_least_lateness_and_then_the_least_total(seed):
    wave = with_clock(tiny_wave(seed), seed)
    plan = checked_plan(wave)
    found = plan["late_seconds"], plan["total_seconds"]
    assert found == pytest.approx(least_lateness_and_total(wave), abs=1e-5)


def test_due_times_that_do_not_bind_cost_nothing():
    wave = random_day(3, "due_times_alone", order_count=30)
    totals = [
        checked_plan(wave | {"orders": [order | {"due_seconds": due} for order in wave["orders"]]})
        for due in (None, 1e6)
    ]
    assert totals[0]["batches"] == totals[1]["batches"]


@pytest.mark.parametrize("pick_seconds", [6.5, 1e6])
def test_a_large_wave_is_planned_in_parts_that_join_up(monkeypatch, pick_seconds):
    monkeypatch.setattr("solver.planning.known_wave._MOST_ORDERS_WITH_DUES", 10)
    monkeypatch.setattr("solver.planning.known_wave.MAX_CLOCK", 1e6)
    pod = {"carousels": 3, "bins": 40, "batch_size": 3, "rotation_seconds": 20}
    plan = checked_plan(
        random_day(1, "due_times_alone", order_count=35, pick_seconds=pick_seconds, **pod)
    )
    assert plan["late_seconds"] < plan["as_listed"]["late_seconds"]
