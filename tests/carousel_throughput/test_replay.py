import random

import pytest

from carousel_throughput import InputError, replay, throughput
from solver import STRATEGIES
from tests.plain_replay import plain_replay
from tests.schedule_rules import assert_can_be_carried_out
from tests.service.bodies import REAL_SIZES
from tests.solver.pods import REAL_COUNTS
from tests.waves import random_wave

RULES = ["after_order", "after_stop", "when_ready"]
PARTS = ["wait", "travel", "pick", "switch", "batch_change"]


def order(name, *places):
    return {"id": name, "lines": [{"carousel": carousel, "bin": at} for carousel, at in places]}


def test_a_schedule_worked_out_on_paper():
    # A bin takes 2 s to pass. Both carousels set off at 0; the first is ready at 5 s, the second
    # at 7 s. The second goes on to order C's bin while the totes are changed.
    answer = replay(
        strategy="largest_gap",
        change_carousel="when_ready",
        carousels=2,
        bins=10,
        rotation_seconds=20,
        start_stop_seconds=1,
        pick_seconds=4,
        switch_seconds=3,
        batch_size=2,
        batch_seconds=6,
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


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_every_replay_can_be_carried_out_and_follows_the_rules(strategy, rule):
    for seed in range(12):
        wave = random_wave(f"{strategy} {rule} {seed}")
        total, stops = plain_replay(wave, strategy, rule)
        if total == 0:
            continue
        answer = replay(**wave, strategy=strategy, change_carousel=rule).model_dump()
        assert_can_be_carried_out(wave | {"reversible": "one_way" not in strategy}, answer)
        found = [stop for batch in answer["batches"] for stop in batch["stops"]]
        assert [(stop["carousel"], stop["bin"]) for stop in found] == [each[:2] for each in stops]
        times = [stop["pick_at_seconds"] for stop in found]
        assert times == pytest.approx([each[2] for each in stops], abs=1e-6)
        assert answer["total_seconds"] == pytest.approx(total, abs=1e-6)
        assert sum(answer[f"{part}_seconds"] for part in PARTS) == pytest.approx(total, abs=1e-6)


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
