import random
from itertools import product

import pytest
from pydantic import TypeAdapter

from carousel_throughput import InputError, replay, throughput
from carousel_throughput.models import Order
from solver import STRATEGIES
from tests.plain_replay import plain_replay
from tests.schedule_rules import assert_can_be_carried_out
from tests.service.bodies import REAL_SIZES
from tests.solver.pods import REAL_COUNTS
from tests.waves import DAYS, random_day, random_wave

RULES = ["after_order", "after_stop", "when_ready"]
PARTS = ["wait", "travel", "pick", "switch", "batch_change"]
TEN_BINS = {
    "strategy": "largest_gap",
    "change_carousel": "when_ready",
    "carousels": 2,
    "bins": 10,
    "rotation_seconds": 20,
    "start_stop_seconds": 1,
    "pick_seconds": 4,
    "switch_seconds": 3,
    "batch_size": 2,
    "batch_seconds": 6,
}


def order(name, *places):
    return {"id": name, "lines": [{"carousel": carousel, "bin": at} for carousel, at in places]}


def test_a_schedule_worked_out_on_paper():
    # A bin takes 2 s to pass. Both carousels set off at 0; the first is ready at 5 s, the second
    # at 7 s. The second goes on to order C's bin while the totes are changed.
    answer = replay(
        **TEN_BINS,
        orders=[order("A", (1, 3), (2, 8)), order("B", (2, 8)), order("C", (2, 2))],
    ).model_dump()
    assert [(b["orders"], b["end_seconds"]) for b in answer["batches"]] == [
        (["A", "B"], 26),
        (["C"], 39),
    ]
    assert [tuple(stop.values()) for b in answer["batches"] for stop in b["stops"]] == [
        (1, 3, "forward", 5, ["A"], 0, 5, 4, []),
        (2, 8, "backward", 12, ["A", "B"], 0, 7, 8, []),
        (2, 2, "forward", 29, ["C"], 20, 9, 4, []),
    ]
    assert [answer[f"{part}_seconds"] for part in PARTS] == [8, 0, 16, 3, 12]
    assert (answer["orders_per_hour"], answer["lines_per_hour"]) == (3600 * 3 / 39, 3600 * 4 / 39)
    assert answer["picker_utilization"] == pytest.approx(31 / 39)


def test_a_day_worked_out_on_paper():
    # The picker is free at 10 s, and only A is there, so it goes alone. B and C fill a batch at
    # 12 s, and carousel 1 turns ahead for it. D comes when the picker has stood idle for 64 s.
    first, second = order("A", (2, 3)), order("B", (1, 6))
    first["lines"][0]["id"], second["lines"][0]["id"] = "A.1", "B.1"
    answer = replay(
        **TEN_BINS,
        picker_carousel=2,
        picker_free_seconds=10,
        carousel_free_seconds=[4, 8],
        orders=[
            order("D", (1, 5)) | {"release_seconds": 106, "due_seconds": 119},
            order("C", (1, 6)) | {"release_seconds": 12, "due_seconds": 40},
            second | {"release_seconds": 11},
            first | {"release_seconds": -20, "due_seconds": -5},
        ],
    ).model_dump()
    assert [(b["orders"], b["end_seconds"]) for b in answer["batches"]] == [
        (["A"], 25),
        (["B", "C"], 42),
        (["D"], 119),
    ]
    assert [tuple(stop.values()) for b in answer["batches"] for stop in b["stops"]] == [
        (2, 3, "forward", 15, ["A"], 10, 5, 4, ["A.1"]),
        (1, 6, "forward", 28, ["B", "C"], 12, 11, 8, ["B.1"]),
        (1, 5, "backward", 109, ["D"], 106, 3, 4, []),
    ]
    assert [answer[f"{part}_seconds"] for part in PARTS] == [8, 0, 16, 3, 18]
    assert answer["idle_seconds"] == 10 + 64
    assert answer["mean_lead_seconds"] == (45 + 31 + 30 + 13) / 4
    assert answer["p95_lead_seconds"] == answer["longest_lead_seconds"] == 45
    assert (answer["late_orders"], answer["late_seconds"]) == (2, 30 + 2)


def _assert_follows_the_rules(wave, strategy, rule):
    idle, expected = plain_replay(wave, strategy, rule)
    if expected[-1]["end_seconds"] == 0:
        return
    answer = replay(**wave, strategy=strategy, change_carousel=rule).model_dump()
    assert_can_be_carried_out(wave | {"reversible": "one_way" not in strategy}, answer)
    assert answer["idle_seconds"] == pytest.approx(idle, abs=1e-6)
    for batch, plain in zip(answer["batches"], expected, strict=True):
        assert batch["orders"] == plain["orders"]
        for stop, plain_stop in zip(batch["stops"], plain["stops"], strict=True):
            assert {name: stop[name] for name in plain_stop} == pytest.approx(plain_stop, abs=1e-6)


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_replay_can_be_carried_out_and_follows_the_rules(strategy, rule):
    for seed in range(12):
        _assert_follows_the_rules(random_wave(f"{strategy} {rule} {seed}"), strategy, rule)


@pytest.mark.parametrize("kind", DAYS)
def test_awkward_days_follow_the_rules_too(kind):
    for strategy, rule, seed in product(STRATEGIES, RULES, range(2)):
        day = random_day(f"{kind} {strategy} {rule} {seed}", kind)
        _assert_follows_the_rules(day, strategy, rule)


def test_a_day_that_is_served_in_several_pieces_follows_the_rules():
    day = random_day(1, "steady", order_count=900, most_lines=50, bins=7, batch_size=6)
    assert sum(len(order["lines"]) for order in day["orders"]) > 20_000
    _assert_follows_the_rules(day, "earliest_finish", "when_ready")


def test_a_clock_that_stands_at_zero_changes_nothing():
    wave = random_wave(5, carousels=3) | {"strategy": "reachable_gap", "change_carousel": RULES[0]}
    plain = replay(**wave)
    for each in wave["orders"]:
        each["release_seconds"] = 0
    assert replay(**wave, picker_free_seconds=0, carousel_free_seconds=[0, 0, 0]) == plain


def test_an_order_is_written_without_the_optional_fields_that_older_readers_refuse():
    adapter = TypeAdapter(Order)
    written = adapter.dump_python(adapter.validate_python(order("A", (1, 2))))
    line = {"carousel": 1, "bin": 2, "pick_seconds": None}
    assert written == {"id": "A", "lines": [line], "priority": None}


@pytest.mark.parametrize(
    ("strategy", "rule", "batch_size"),
    [
        ("largest_gap", "when_ready", 6),
        ("earliest_finish", "after_order", 1),
        ("reachable_gap", "after_stop", 4),
    ],
)
def test_a_long_replay_of_random_orders_agrees_with_the_steady_state(strategy, rule, batch_size):
    pod = {
        "strategy": strategy,
        "change_carousel": rule,
        "carousels": 3,
        "bins": 40,
        "rotation_seconds": 60,
        "start_stop_seconds": 2,
        "pick_seconds": 6.5,
        "switch_seconds": 2,
        "batch_size": batch_size,
        "batch_seconds": 10,
    }
    draw, weights = random.Random(3), [3, 2, 1]
    orders = [
        order(str(i), *((c, draw.randint(1, 40)) for c in draw.choices([1, 2, 3], weights, k=size)))
        for i, size in enumerate(draw.choices([*REAL_COUNTS], [*REAL_COUNTS.values()], k=36_000))
    ]
    seen = replay(**pod, orders=orders, include_stops=False)
    steady = throughput(
        **pod, order_size=REAL_SIZES, orders_span_carousels=True, carousel_weights=weights
    )
    # An order's time varies by about 60% of its mean, so three standard errors are 1%.
    assert seen.orders_per_hour == pytest.approx(steady.orders_per_hour, rel=0.01)
    for part in PARTS:
        assert getattr(seen, f"{part}_seconds") / len(orders) == pytest.approx(
            getattr(steady, f"mean_{part}_seconds"), abs=0.01 * steady.mean_sojourn_seconds
        )


def test_without_stops_the_batches_stay():
    wave = random_wave(4, batch_size=3) | {"strategy": "largest_gap", "change_carousel": RULES[2]}
    full, brief = replay(**wave), replay(**wave, include_stops=False)
    assert all(batch.stops for batch in full.batches)
    for batch in full.batches:
        batch.stops.clear()
    assert brief == full


def test_a_wave_that_takes_no_time_has_no_rate():
    wave = {"carousels": 1, "bins": 1, "rotation_seconds": 60, "pick_seconds": 0}
    with pytest.raises(InputError, match="takes no time"):
        replay(
            **wave, orders=[order("A", (1, 1))], strategy="largest_gap", change_carousel=RULES[0]
        )
