"""Plans of waves with releases: the rules, no foresight, and what the aim promises."""

import random

import pytest

import carousel_throughput
from benchmarks.planning.waves import generated_day
from solver.planning.day import plan_day_briefly
from tests.schedule_rules import assert_can_be_carried_out
from tests.solver.planning.dicts import answer_of, solver_wave
from tests.waves import DAYS, random_day

WITH_RELEASES = [kind for kind in DAYS if kind != "due_times_alone"]
POD = {"carousels": 2, "bins": 40, "rotation_seconds": 60, "pick_seconds": 6, "batch_seconds": 10}


def planned(wave):
    plan = carousel_throughput.plan(**wave).model_dump(mode="json")
    assert_can_be_carried_out(wave, plan, respects_priority=True)
    assert plan["lower_bound_seconds"] <= plan["total_seconds"]
    return plan


def order_at(name, bins, **fields):
    return {"id": name, "lines": [{"carousel": 1, "bin": bin_} for bin_ in bins], **fields}


@pytest.fixture
def little_room(monkeypatch):
    """Few orders then fill the search, and others push them out."""
    monkeypatch.setattr("solver.planning.waiting._MOST_CONSIDERED", 4)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", WITH_RELEASES)
def test_any_day_gets_a_plan_that_can_be_carried_out(kind, seed):
    planned(random_day(seed, kind, reversible=seed % 3 > 0))


@pytest.mark.parametrize("seed", range(20, 24))
@pytest.mark.parametrize("kind", WITH_RELEASES)
def test_so_does_one_with_more_orders_waiting_than_the_search_takes(little_room, kind, seed):
    wave = random_day(seed, kind, order_count=60, batch_size=1 + seed % 3)
    schedule = plan_day_briefly(solver_wave(wave), True, seed)
    assert_can_be_carried_out(wave, answer_of(wave, schedule), respects_priority=True)


def test_orders_too_large_to_trade():
    orders = [
        order_at(str(at), range(1 + at, size, 2), release_seconds=at - 2)
        for at, size in enumerate([9, 5_000, 20, 900, 30, 700])
    ]
    planned(POD | {"bins": 5_000, "batch_size": 3, "orders": orders})


def events_before(plan, time):
    stops = [stop for batch in plan["batches"] for stop in batch["stops"]]
    move = "carousel", "bin", "direction", "leave_at_seconds", "turn_seconds"
    moves = [[stop[name] for name in move] for stop in stops if stop["leave_at_seconds"] < time]
    return moves, [stop for stop in stops if stop["pick_at_seconds"] < time]


def assert_no_foresight(wave, draw):
    releases = sorted(order["release_seconds"] for order in wave["orders"])
    time = max(releases[len(releases) // 2], 0) + draw.uniform(30, 90)
    earlier = [order for order in wave["orders"] if order["release_seconds"] <= time]
    earlier[0]["release_seconds"] -= 0.25  # so that the aim is the same without the later ones

    def changed(order):
        lines = draw.choice(wave["orders"])["lines"] * draw.randint(1, 3)
        clock = {"release_seconds": time + draw.expovariate(0.05), "due_seconds": -100}
        priority = draw.choice([-500, 0, 1, 500])
        return order | clock | {"lines": lines, "priority": priority}

    kept = {order["id"] for order in earlier}
    added = [changed({"id": f"new {number}"}) for number in range(15)]
    others = [order if order["id"] in kept else changed(order) for order in wave["orders"]]
    expected = events_before(planned(wave), time)
    assert any(expected) or wave.get("picker_free_seconds") or wave.get("carousel_free_seconds")
    for orders in (earlier, added + wave["orders"], others):
        assert events_before(planned(wave | {"orders": orders}), time) == expected


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", WITH_RELEASES)
def test_later_orders_change_no_earlier_move_or_pick(kind, seed):
    assert_no_foresight(random_day(seed, kind, reversible=seed > 0), random.Random(seed))


@pytest.mark.parametrize("seed", range(4))
def test_nor_when_more_wait_than_the_search_takes(little_room, seed):
    wave = random_day(seed, "bursts", order_count=30, batch_size=1 + seed % 2)
    assert_no_foresight(wave, random.Random(seed))


def test_a_lone_order_is_picked_at_once():
    plan = planned(POD | {"batch_size": 6, "orders": [order_at("A", [11], release_seconds=100)]})
    assert plan["idle_seconds"] == 100
    assert plan["mean_lead_seconds"] == 15 + 6 + 10


def test_an_order_joins_the_next_batch_until_a_carousel_must_leave():
    """The picker is free at 50 s, and the turn takes 15 s."""
    orders = [order_at(str(time), [11], release_seconds=time) for time in (-5, 34, 36)]
    plan = planned(POD | {"batch_size": 6, "picker_free_seconds": 50, "orders": orders})
    assert [batch["orders"] for batch in plan["batches"]] == [["-5", "34"], ["36"]]
    assert plan["batches"][0]["stops"][0]["pick_at_seconds"] == 50


def test_an_order_that_is_due_goes_before_older_and_nearer_ones():
    orders = [order_at(str(at), [at], release_seconds=-600) for at in range(1, 9)]
    orders.append(order_at("due", [21], release_seconds=-1, due_seconds=50))
    assert planned(POD | {"orders": orders})["late_orders"] == 0


def test_a_busy_day_has_far_shorter_leads_and_the_brief_search_nearly_so():
    day = generated_day(orders=400, load=1.1)
    plan = planned(day)
    for figure in ("mean_lead_seconds", "longest_lead_seconds"):
        assert plan[figure] < 0.7 * plan["as_listed"][figure]
    brief = answer_of(day, plan_day_briefly(solver_wave(day), True, 0))
    assert brief["mean_lead_seconds"] == pytest.approx(plan["mean_lead_seconds"], rel=0.1)


def test_no_order_is_passed_over_for_long_when_all_are_late():
    day = generated_day(orders=300, load=1.2)
    day["orders"] = [order | {"due_seconds": -1} for order in day["orders"]]
    plan = planned(day)
    assert plan["longest_lead_seconds"] < plan["as_listed"]["longest_lead_seconds"]
