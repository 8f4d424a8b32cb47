import math

import pytest

import carousel_throughput
from tests.schedule_rules import assert_can_be_carried_out, punctuality
from tests.service.problem_checks import refusals_in
from tests.waves import DAYS, random_day, random_wave

POD = {"carousels": 3, "bins": 40, "rotation_seconds": 60, "pick_seconds": 6.5}
WAVE = random_wave(0, order_count=30, most_lines=2, batch_size=3, **POD)
LINE = {"carousel": 1, "bin": 1}


def planned(client, wave):
    response = client.post("/plan", json=wave)
    assert response.status_code == 200, response.text
    return response.json()


@pytest.mark.parametrize("seed", range(200, 224))
def test_a_plan_can_be_carried_out_and_is_measured_against_the_replay(client, seed):
    wave, reversible = random_wave(seed), seed % 3 > 0
    plan = planned(client, wave | {"reversible": reversible})
    assert_can_be_carried_out(wave | {"reversible": reversible}, plan, respects_priority=True)

    listed = {
        "orders": sorted(wave["orders"], key=lambda order: -order.get("priority", 0)),
        "strategy": "largest_gap" if reversible else "one_way_earliest_finish",
        "change_carousel": "when_ready",
    }
    replay = client.post("/replay", json=wave | listed).json()
    assert plan["as_listed_seconds"] == replay["total_seconds"]
    assert plan["lower_bound_seconds"] <= plan["total_seconds"] <= plan["as_listed_seconds"]
    gain = plan["orders_per_hour"] / replay["orders_per_hour"] - 1
    assert plan["percent_faster"] == pytest.approx(100 * gain, abs=1e-9)
    parts = ("wait", "travel", "pick", "switch", "batch_change")
    assert sum(plan[f"{part}_seconds"] for part in parts) == pytest.approx(plan["total_seconds"])


@pytest.mark.parametrize("kind", DAYS)
def test_as_listed_is_the_replay_by_priority_and_then_by_due_time(client, kind):
    def urgency(order):
        return -order.get("priority", 0), order.get("due_seconds", math.inf)

    wave = random_day(DAYS.index(kind), kind, order_count=20, **POD)
    rules = {"strategy": "largest_gap", "change_carousel": "when_ready"}
    listed = wave | rules | {"orders": sorted(wave["orders"], key=urgency)}
    plan, replay = planned(client, wave), client.post("/replay", json=listed).json()
    assert plan["as_listed_seconds"] == replay["total_seconds"]
    assert plan["as_listed"] == pytest.approx(punctuality(wave, replay["batches"]))


def test_the_library_gives_the_same_plan(client):
    assert carousel_throughput.plan(**WAVE).model_dump(mode="json") == planned(client, WAVE)


@pytest.mark.parametrize("change", [{"seed": 1}, {"search": "thorough"}])
def test_the_seed_and_the_search_reach_the_planner(client, change):
    assert planned(client, WAVE | change)["batches"] != planned(client, WAVE)["batches"]


def test_leaving_out_the_stops_changes_nothing_else(client):
    full = planned(client, WAVE)
    bare = full | {"batches": [batch | {"stops": []} for batch in full["batches"]]}
    assert planned(client, WAVE | {"include_stops": False}) == bare


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"search": "best"}, "/search", "thorough"),
        ({"orders": [{"id": "a", "lines": [LINE]}] * 2}, "/orders/1/id", "unique"),
        ({"orders": [{"id": "a", "lines": [LINE | {"bin": 41}]}]}, "/orders/0/lines/0/bin", "40"),
        ({"orders": [{"id": "a", "lines": [LINE] * 50_001}]}, "/orders", "50,000"),
        ({"orders": [{"id": str(at), "lines": [LINE]} for at in range(5_001)]}, "/orders", "5,000"),
        (
            {"orders": [{"id": "a", "lines": [LINE]}], "current_bins": None}
            | {"pick_seconds": 0, "batch_seconds": 0},
            "/pick_seconds",
            "takes no time",
        ),
    ],
)
def test_a_bad_wave_names_the_field(client, change, pointer, words):
    assert words in refusals_in(client.post("/plan", json=WAVE | change))[pointer]
