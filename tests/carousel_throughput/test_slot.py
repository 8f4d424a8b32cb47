"""Swaps, judged on fresh orders, against brute force and closed forms, and bad input."""

from collections import Counter
from functools import cache
from itertools import permutations

import numpy as np
import pytest

from benchmarks.slotting.histories import (
    BATCHED,
    MANY,
    ONE_WAY,
    PAIR,
    SINGLE,
    Demand,
    percent_gain,
    random_places,
    request_for,
    swapped,
)
from carousel_throughput import InputError, slot
from carousel_throughput.models import SlotRequest
from tests.plain_replay import plain_replay

BEST_SELLERS = Demand(300, skew=1.0)
FAMILIES = Demand(240, mean_lines=4, family=6)
EXAMPLE = SlotRequest.model_config["json_schema_extra"]["examples"][0]


def made_up(demand, pod, orders=1_500, seed=0):
    """A request, the present places, and orders that the request does not hold."""
    random = np.random.default_rng(seed)
    places, history = (
        random_places(demand.names, pod, random),
        demand.orders(orders + 4_000, random),
    )
    return request_for(history[:orders], places, pod), places, history[orders:]


@cache
def usual():
    request, places, fresh = made_up(BEST_SELLERS, PAIR)
    return request, places, fresh, slot(**request)


def test_the_stated_gain_is_that_of_a_plain_replay_of_fresh_orders():
    _, places, fresh, found = usual()
    before, after = (
        plain_replay(request_for(fresh[:1_500], each, PAIR), "largest_gap", "when_ready")[1][-1]
        for each in (places, swapped(places, found.swaps))
    )
    true = 100 * (before["end_seconds"] / after["end_seconds"] - 1)
    assert abs(true - found.percent_gain) < found.percent_gain_error
    assert found.percent_gain_error < found.percent_gain / 2
    assert found.warnings == []


def test_stated_gains_are_mostly_within_their_errors():
    """With 95% cover, 4 or more misses in 20 have a chance of 1.6%."""
    misses = 0
    for seed in range(20):
        pod = (PAIR, SINGLE)[seed % 2]
        request, places, fresh = made_up(Demand(120, 0.9, family=3), pod, 600, seed)
        found = slot(**request)
        true = percent_gain(fresh, places, swapped(places, found.swaps), pod)
        assert found.swaps
        misses += abs(true - found.percent_gain) > found.percent_gain_error
    assert misses < 4


def test_the_most_useful_swaps_come_first():
    _, places, fresh, found = usual()
    count = len(found.swaps)
    tenth, half, whole = (
        percent_gain(fresh, places, swapped(places, found.swaps[:first]), PAIR)
        for first in (count // 10, count // 2, count)
    )
    assert whole / 3 < tenth < half < whole
    assert (found.gains[-1].swaps, found.gains[-1].percent_gain) == (count, found.percent_gain)


@pytest.mark.parametrize("pod", [PAIR, SINGLE, MANY, BATCHED, ONE_WAY])
def test_families_gain_most_of_what_knowing_them_would(pod):
    """Who knows them may store them one after another. On many carousels, that gains nothing."""
    request, places, fresh = made_up(FAMILIES, pod)
    known = dict(zip(FAMILIES.names, sorted(places.values()), strict=True))
    gain = percent_gain(fresh, places, swapped(places, slot(**request).swaps), pod)
    assert gain > max(3, 0.7 * percent_gain(fresh, places, known, pod))


def test_single_lines_on_one_carousel_come_near_the_proven_best():
    """There the organ pipe by true popularity is optimal, and its mean time has a closed form."""
    demand = Demand(40, skew=1.0, mean_lines=1)
    request, places, _ = made_up(demand, SINGLE, 6_000)
    chances = 1 / np.arange(1, 41) / np.sum(1 / np.arange(1, 41))

    def mean_seconds(bins):
        ahead = np.subtract.outer(bins, bins) % 40
        apart = np.minimum(ahead, 40 - ahead)
        return 6.5 + chances @ (1.5 * apart + 2 * (apart > 0)) @ chances

    after = swapped(places, slot(**request).swaps)
    best = mean_seconds([(rank + 1) // 2 * (-1) ** rank for rank in range(40)])
    assert best <= mean_seconds([after[item][1] for item in demand.names]) < 1.01 * best


def test_a_tiny_store_comes_within_2_percent_of_the_best_layouts_rate():
    """The search ends where no single swap helps, which need not be the best of all layouts."""
    pod, demand = {**SINGLE, "bins": 6}, Demand(6, skew=0.7, family=2)
    request, _, fresh = made_up(demand, pod)
    places = {item: (1, bin_) for item, bin_ in zip(demand.names, (1, 4, 2, 5, 3, 6), strict=True)}
    request["stock"] = request_for([], places, pod)["stock"]
    fresh = fresh[:1_000]
    layouts = (
        {item: (1, bin_) for item, bin_ in zip(demand.names, (1, *rest), strict=True)}
        for rest in permutations(range(2, 7))
    )
    best = max(percent_gain(fresh, places, each, pod) for each in layouts)
    gain = percent_gain(fresh, places, swapped(places, slot(**request).swaps), pod)
    assert best > 10
    assert 100 + gain > 0.98 * (100 + best)


@pytest.mark.parametrize("seed", range(6))
def test_items_ordered_at_random_get_no_swaps(seed):
    found = slot(**made_up(Demand(400), (PAIR, BATCHED, SINGLE)[seed % 3], seed=seed)[0])
    assert (found.swaps, found.gains, found.percent_gain) == ([], [], 0)
    assert found.warning_codes == ["no_gain"]


def test_only_the_few_items_that_matter_are_moved():
    random = np.random.default_rng(0)
    names = Demand(400).names
    orders = [[names[random.integers(10 if random.random() < 0.6 else 400)]] for _ in range(3_000)]
    found = slot(**request_for(orders, random_places(names, PAIR, random), PAIR))
    assert 5 <= len(found.swaps) <= 25


def test_shifting_demand_is_followed_and_reported():
    old, new = [["a"], ["b"]] * 200, [["a"], ["c"]] * 300
    places = {"a": (1, 1), "b": (1, 2), "c": (1, 21), "d": (1, 11)}
    found = slot(**request_for(old + new, places, SINGLE))
    after = swapped(places, found.swaps)
    assert {after["a"], after["c"]} == {(1, 1), (1, 2)}
    assert found.warning_codes == ["demand_shifts"]


def test_each_swap_names_the_places_and_labels_left_by_the_earlier_ones():
    request, places, _, _ = usual()
    stock = [{**entry, "location": f"was-{entry['item']}"} for entry in request["stock"]]
    found = slot(**{**request, "stock": stock})
    now = {item: (*place, f"was-{item}") for item, place in places.items()}
    assert max(Counter(swap.item for swap in found.swaps).values()) > 1
    for swap in found.swaps:
        assert now[swap.item] == (swap.carousel, swap.bin, swap.location)
        assert now[swap.other_item] == (swap.other_carousel, swap.other_bin, swap.other_location)
        assert now[swap.item][:2] != now[swap.other_item][:2]
        now = swapped(now, [swap])
    lines = Counter(now[line["item"]][:2] for order in request["orders"] for line in order["lines"])
    for each in found.popularity:
        assert each.lines_after == [lines[each.carousel, bin_] for bin_ in range(1, 41)]


def test_items_trade_only_within_their_size():
    request = usual()[0]
    sizes = {each["item"]: ("S", "L", None)[n % 3] for n, each in enumerate(request["stock"])}
    stock = [{**entry, "size": sizes[entry["item"]]} for entry in request["stock"]]
    swaps = slot(**{**request, "stock": stock}).swaps
    pairs = {(sizes[swap.item], sizes[swap.other_item]) for swap in swaps}
    assert pairs == {("S", "S"), ("L", "L"), (None, None)}


@pytest.mark.parametrize("most", [0, 30])
def test_max_swaps_gives_the_top_of_the_same_list(most):
    request, _, _, found = usual()
    assert slot(**request, max_swaps=most).swaps == found.swaps[:most]


def test_the_stock_overrules_the_lines_and_offers_items_never_ordered():
    (swap,) = slot(**EXAMPLE).swaps
    assert (swap.item, swap.bin, swap.other_item, swap.other_bin) == ("nut", 24, "hinge", 6)
    moved = [{"item": "hinge", "carousel": 1, "bin": 24}, {"item": "nut", "carousel": 1, "bin": 6}]
    assert slot(**{**EXAMPLE, "stock": moved}).swaps == []


def test_an_item_lies_where_its_last_line_says():
    first = {"id": "first", "lines": [{"item": "nut", "carousel": 1, "bin": 30}]}
    found = slot(**{**EXAMPLE, "orders": [first, *EXAMPLE["orders"]]})
    assert 24 in (found.swaps[0].bin, found.swaps[0].other_bin)
    assert found.warning_codes == ["items_in_several_places"]


def test_the_clock_plays_no_part():
    orders = [{**each, "release_seconds": -500.0 * n} for n, each in enumerate(EXAMPLE["orders"])]
    found = slot(**{**EXAMPLE, "orders": orders}, picker_free_seconds=900)
    assert found.percent_gain == slot(**EXAMPLE).percent_gain
    assert found.warning_codes == ["releases_ignored"]


def test_a_short_history_gets_no_swaps():
    found = slot(**{**EXAMPLE, "orders": EXAMPLE["orders"][:23]})
    assert (found.swaps, found.warning_codes) == ([], ["short_history"])


@pytest.mark.parametrize(
    ("demand", "changes"),
    [
        (Demand(1), {}),
        (Demand(2, mean_lines=9), {"bins": 2}),
        (Demand(30, 1.0), {"bins": 1}),
        (Demand(30, 1.0), {"bins": 1, "carousels": 1}),
        (Demand(30, 1.0), {"bins": 100_000, "carousels": 12}),
        (Demand(30, 1.0), {"pick_seconds": 0, "start_stop_seconds": 0, "switch_seconds": 0}),
        (Demand(900, 0.3, mean_lines=2_000), {}),
    ],
)
def test_odd_pods_and_orders_get_no_advice_that_loses(demand, changes):
    pod, random = {**PAIR, **changes}, np.random.default_rng(0)
    places, orders = random_places(demand.names, pod, random), demand.orders(180, random)
    found = slot(**request_for(orders[:90], places, pod))
    assert percent_gain(orders[90:], places, swapped(places, found.swaps), pod) >= 0


HINGE = {"item": "hinge", "carousel": 1, "bin": 6}
AT_THE_WINDOW = [{"id": str(n), "lines": [{**HINGE, "bin": 1}]} for n in range(30)]


@pytest.mark.parametrize(
    ("changes", "pointer", "words"),
    [
        (
            {"orders": [{"id": "1", "lines": [HINGE, {"carousel": 1, "bin": 2}]}]},
            "/orders/0/lines/1/item",
            "is required",
        ),
        ({"stock": [HINGE, HINGE]}, "/stock/1/item", "listed twice"),
        ({"stock": [{**HINGE, "bin": 41}]}, "/stock/0/bin", "from 1 to 40"),
        ({"stock": [{**HINGE, "carousel": 2}]}, "/stock/0/carousel", "from 1 to 1"),
        ({"reversible": False, "strategy": "largest_gap"}, "/strategy", "one_way_"),
        ({"max_swaps": -1}, "/max_swaps", "0"),
        ({"pick_seconds": 0, "orders": AT_THE_WINDOW, "stock": None}, "/pick_seconds", "no time"),
    ],
)
def test_bad_input_is_named(changes, pointer, words):
    with pytest.raises(InputError) as refusal:
        slot(**{**EXAMPLE, **changes})
    ((where, why),) = refusal.value.errors
    assert where == pointer
    assert words in why
