import tracemalloc
from collections import Counter, deque
from itertools import product

import numpy as np
import pytest

from solver import STRATEGIES, InputError, OrderSize, Pod, compare, route, sojourn, throughput
from tests.solver.pods import REAL, simulation

WEIGHTS = (8, 4, 2, 1, 1, 1, 1, 1)


def plain_simulation(pod, strategy, orders):
    """The same pod on one clock, executing `route` as a control system would."""
    random, laws = np.random.default_rng(5), pod.order_sizes
    chances = np.array(pod.bin_weights) / sum(pod.bin_weights)
    position, left, to_do = [1] * len(laws), [0.0] * len(laws), [deque() for _ in laws]
    clock, finishes, carousel = 0.0, [], 0
    while len(finishes) < orders:
        clock += pod.switch_time
        stops = to_do[carousel]
        if not stops:
            lines = random.choice(laws[carousel].lines, p=laws[carousel].probabilities)
            line_bins = (random.choice(pod.bins, lines, p=chances) + 1).tolist()
            plan = route(
                strategy,
                bins=pod.bins,
                current_bin=position[carousel],
                line_bins=line_bins,
                time_available=clock - left[carousel],
                start_stop_time=pod.start_stop_time,
            )
            stops.extend((stop.move_time, line_bins.count(stop.bin)) for stop in plan.stops)
            position[carousel] = plan.stops[-1].bin
            left[carousel] = left[carousel] if plan.preparation else clock
        for _ in range(1 if pod.change_carousel == "after_stop" else len(stops)):
            move, lines = stops.popleft()
            left[carousel] = clock = max(clock, left[carousel] + move) + lines * pod.pick_time
        finishes += [] if stops else [clock]
        carousel = (carousel + 1) % len(laws)
    return np.diff(finishes)


@pytest.mark.parametrize("change", ["after_order", "after_stop"])
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_simulator_agrees_with_a_plain_one(strategy, change):
    laws = [OrderSize.uniform(1, 5), OrderSize.fixed(1), OrderSize.table({1: 2, 3: 1})] * 2
    carousels = 1 + STRATEGIES.index(strategy) % 6
    times = {"pick_time": 0.02, "switch_time": 0.01, "start_stop_time": 0.04}
    pod = Pod(laws[:carousels], bins=8, bin_weights=WEIGHTS, change_carousel=change, **times)
    plain = plain_simulation(pod, strategy, 4_001)
    at = np.quantile(plain, [0.2, 0.5, 0.8]) + 1e-6
    seen = sojourn(pod, strategy, at=at, method=simulation(100_000))
    assert seen.mean == pytest.approx(plain.mean(), abs=3.5 * plain.std() / len(plain) ** 0.5)
    assert [p for _, p in seen.cdf] == pytest.approx([(plain <= x).mean() for x in at], abs=0.03)


def exact_lone_carousel(strategy):
    """The law of the bins lost to an order of two lines, from the chain of positions."""
    chances, steps = np.array(WEIGHTS) / sum(WEIGHTS), []
    transition = np.zeros((8, 8))
    for start, first, second in product(range(8), repeat=3):
        line_bins = [first + 1, second + 1]
        plan = route(
            strategy, bins=8, current_bin=start + 1, line_bins=line_bins, time_available=1 / 8
        )
        transition[start, plan.stops[-1].bin - 1] += chances[first] * chances[second]
        steps.append(
            (start, chances[first] * chances[second], round(8 * (plan.wait + plan.travel)))
        )
    steady, law = np.linalg.matrix_power(transition, 200)[0], Counter()
    for start, chance, lost in steps:
        law[lost] += steady[start] * chance
    return law


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_fast_and_slow_movers_against_the_exact_chain(strategy):
    law = exact_lone_carousel(strategy)
    pod = Pod(OrderSize.fixed(2), carousels=1, bins=8, bin_weights=WEIGHTS, switch_time=1 / 8)
    at = [(1 + lost) / 8 - nudge for lost in range(14) for nudge in (1e-7, 0)]
    exact = [sum(p for lost, p in law.items() if (1 + lost) / 8 <= time) for time in at]
    seen = sojourn(pod, strategy, at=at, method=simulation(300_000))
    assert [p for _, p in seen.cdf] == pytest.approx(exact, abs=2 * seen.accuracy.cdf_error)
    assert all(8 * time == pytest.approx(round(8 * time)) for _, time in seen.quantiles)


def test_with_unequal_weights_earliest_finish_is_not_optimal():
    chances, distance = np.array(WEIGHTS) / sum(WEIGHTS), [0, 1, 2, 3, 4, 3, 2, 1]

    def cost(start, first, last, value):
        return max(distance[first - start] - 1, 0) + distance[last - first] + value[last]

    value = np.zeros(8)
    for _ in range(60):
        before = value
        value = np.zeros(8)
        for start, a, b in product(range(8), repeat=3):
            best = min(cost(start, a, b, before), cost(start, b, a, before))
            value[start] += chances[a] * chances[b] * best
    greedy = sum(lost * p for lost, p in exact_lone_carousel("earliest_finish").items())
    # The second figure depends on how ties are broken: other rules give 1.967 to 1.991.
    assert ((value - before)[0], greedy) == pytest.approx((1.959, 1.977), abs=5e-4)


@pytest.mark.parametrize("spanning", [False, True])
def test_every_strategy_gets_the_same_orders(spanning):
    # With one line these two are one rule, so any difference would come from the orders.
    pod = Pod(OrderSize.fixed(1), bins=24, pick_time=0.1, pick_cv=1, orders_span_carousels=spanning)
    alike = compare(pod, ["nearest_item", "largest_gap"], method=simulation(5_000))
    assert alike[1].percent_below_best == 0


def test_the_seed_alone_decides_the_answer():
    answers = [
        throughput(Pod(REAL, bins=30), "nearest_item", method=simulation(2_000, s))
        for s in (1, 1, 2)
    ]
    assert answers[0] == answers[1] != answers[2]


def test_memory_does_not_grow_with_the_number_of_orders():
    def peak(orders):
        tracemalloc.start()
        sojourn(Pod(OrderSize.fixed(1)), "nearest_item", method=simulation(orders))
        bytes_at_most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return bytes_at_most

    assert peak(1_000) < peak(5_000_000) < 1.2 * peak(1_000_000)


def test_the_default_length_reaches_a_tenth_of_a_percent():
    pod = Pod(REAL, bins=30, pick_time=0.108, switch_time=0.02, start_stop_time=0.03)
    assert max(place.throughput.accuracy.relative_error for place in compare(pod)) < 1e-3


def test_batch_picking_pays_a_switch_for_each_distinct_bin():
    pod = Pod(OrderSize.fixed(30), bins=20, switch_time=0.5, change_carousel="after_stop")
    result = throughput(pod, "one_way_first_item", method=simulation(20_000))
    assert result.mean_switch == pytest.approx(0.5 * 20 * (1 - 0.95**30), rel=3e-3)
    assert result.mean_travel == 0


def test_uneven_batches_finish_in_proportion_to_their_stops():
    laws = [OrderSize.fixed(1), OrderSize.fixed(3)]
    pod = Pod(laws, pick_time=1, change_carousel="after_stop")
    result = throughput(pod, "nearest_item", method=simulation(20_000))
    assert (result.mean_lines, result.mean_pick) == pytest.approx((1.5, 1.5))


def test_a_size_too_rare_to_observe_is_refused():
    with pytest.raises(InputError, match="raise simulated_orders"):
        sojourn(Pod(REAL), "nearest_item", given_lines=8, method=simulation(1_000))


def test_a_pod_whose_orders_take_no_time_has_no_rate():
    with pytest.raises(InputError, match="no time"):
        throughput(Pod(REAL, bins=1), "nearest_item")
