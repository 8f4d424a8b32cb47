"""The figures of one number of pods, against closed forms and a separate simulator."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import poisson

from carousel_throughput import size, throughput
from tests.carousel_throughput.sites import COUNTER, POD, SITE, day
from tests.service.bodies import table

WEIGHTS = [580, 336.4, 195.1, 113.2, 65.6, 38.1, 22.1, 12.8, 7.4, 4.3, 2.5, 1.4]
BY_HOUR = 150, 220, 300, 420, 460, 380, 270
USUAL = POD | {
    "order_size": table(dict(enumerate(WEIGHTS, 1))),
    "batch_size": 6,
    "shift_seconds": 28_800,
}
BY_EVENING = USUAL | {"days": [day(*BY_HOUR, waiting=300)], "picking_share": 0.85}
PROMPT = USUAL | {"days": [day(*BY_HOUR)], "lead_seconds": 1_200}
COPIED = PROMPT | {"stock": "copied"}
SINGLES = POD | {
    "order_size": table({1: 1, 3: 1, 8: 1}),
    "carousels": 2,
    "batch_size": 1,
    "batch_seconds": 0,
    "days": [day(330, 330, 330, 330)],
    "shift_seconds": 18_000,
    "lead_seconds": 600,
}


def option(site, pods=1, **fields):
    [only] = size(**site | fields, pods=pods).options
    return only


@pytest.mark.parametrize(
    ("site", "pods", "share", "standard_error", "mean_lead", "lines_per_hour"),
    [
        (BY_EVENING, 2, 0.74667, 0.00046, 7034.8, 555.4),
        (BY_EVENING, 3, 0.99978, 0.00004, 1635.8, 798.1),
        (BY_EVENING, 4, 1.0, 0.0, 494.16, 1037.5),
        (PROMPT, 2, 0.36703, 0.00067, 2888.9, 653.5),
        (COPIED, 2, 0.4198, 0.00081, 2115.2, 710.5),
        (PROMPT, 3, 0.89995, 0.0027, 522.74, 938.9),
        (COPIED, 3, 0.99984, 0.00006, 211.94, 1065.7),
        (SINGLES, 6, 0.72308, 0.0052, 456.69, 1336.7),
    ],
)
def test_a_separate_simulator_agrees(site, pods, share, standard_error, mean_lead, lines_per_hour):
    found = option(site, pods)
    assert 0 < found.on_time_error <= 0.01
    assert abs(found.on_time_share - share) <= found.on_time_error + 1.96 * standard_error
    assert found.mean_lead_seconds == pytest.approx(mean_lead, rel=0.04)
    assert found.lines_per_hour == pytest.approx(lines_per_hour, rel=0.004)


def waits_at_most(seconds, arrivals, service):
    """Erlang's formula for the M/D/1 queue."""
    loads = [arrivals * (k * service - seconds) for k in range(int(seconds / service) + 1)]
    terms = (load**k * math.exp(-load) / math.factorial(k) for k, load in enumerate(loads))
    return (1 - arrivals * service) * sum(terms)


QUEUE = COUNTER | {"days": [day(*[216] * 24)], "shift_seconds": 90_000, "lead_seconds": 35}


def test_one_bin_and_single_lines_make_an_m_d_1_queue():
    runs = [option(QUEUE, target_error=0.002, seed=seed) for seed in range(3)]
    found, arrivals, load = runs[0], 0.06, 0.6
    lead = 10 + 10 * load / (2 * (1 - load))
    p95_wait = brentq(lambda seconds: waits_at_most(seconds, arrivals, 10) - 0.95, 0, 100)
    share = np.mean([run.on_time_share for run in runs])  # one run in 20 lies outside its error
    assert abs(share - waits_at_most(25, arrivals, 10)) <= found.on_time_error <= 0.002
    assert found.mean_lead_seconds == pytest.approx(lead, rel=0.01)
    assert found.p95_lead_seconds == pytest.approx(10 + p95_wait, rel=0.02)
    assert np.mean(found.backlog_by_hour[:24]) == pytest.approx(arrivals * lead, rel=0.07)
    assert found.backlog_by_hour[24:] == [0]
    assert found.lines_per_hour == pytest.approx(360)


def test_random_pick_times_make_it_an_m_m_1_queue():
    found = option(QUEUE, pick_cv=1)
    assert abs(found.on_time_share - (1 - math.exp(-0.04 * 35))) <= found.on_time_error
    assert found.mean_lead_seconds == pytest.approx(1 / 0.04, rel=0.02)


def test_orders_that_all_wait_are_done_one_after_another():
    site = COUNTER | {"days": [day(waiting=1_000)], "shift_seconds": 7_200, "stock": "copied"}
    found = option(site, 2, picking_share=0.5)  # 20 s an order, and 500 orders for each pod
    assert found.on_time_share == pytest.approx(360 / 500)
    assert found.mean_lead_seconds == pytest.approx(20 * 501 / 2)
    assert found.p95_lead_seconds == pytest.approx(20 * 475, abs=20)
    assert found.backlog_by_hour == pytest.approx([640, 280])


def test_a_fraction_of_a_waiting_order_is_a_chance_of_one_more():
    found = option(COUNTER | {"days": [day(waiting=1.25)], "shift_seconds": 15})
    assert abs(found.on_time_share - 1 / 1.25) <= found.on_time_error


def test_shares_are_over_all_orders_and_the_backlog_over_all_days():
    days = [day(waiting=500), day(waiting=100), day(waiting=100), day()]
    found = option(COUNTER | {"days": days, "shift_seconds": 3_600})
    assert found.on_time_share == pytest.approx(1 - 140 / 700)
    assert found.backlog_by_hour == pytest.approx([140 / 4])


@pytest.mark.parametrize("seed", range(3))
def test_one_heavy_day_in_400_is_not_missed(seed):
    counts = [100 + number // 2 for number in range(399)] + [2_000]
    days = [day(waiting=count) for count in counts]
    found = option(COUNTER | {"days": days, "shift_seconds": 3_600}, seed=seed)
    assert found.on_time_share == pytest.approx(1 - (2_000 - 360) / sum(counts))


def test_rare_large_orders_are_not_missed():
    """One order in 5,000 takes longer than the shift, and makes all after it late."""
    site = COUNTER | {"days": [day(waiting=100)], "shift_seconds": 3_600, "on_time_share": 0.5}
    found = option(site, order_size=table({1: 4_999, 400: 1}))
    share = np.mean((1 - 1 / 5_000) ** np.arange(1, 101))
    assert abs(found.on_time_share - share) <= found.on_time_error < 1 - share


def test_the_error_covers_about_95_in_100():
    """The picker is busy until the last order has come, so all beyond the 720th are late."""
    site = COUNTER | {"days": [day(100, waiting=620)], "shift_seconds": 7_200, "on_time_share": 0.5}
    arrivals = np.arange(300)
    share = 1 - poisson.pmf(arrivals, 100) @ np.maximum(arrivals - 100, 0) / 720
    found = [option(site, seed=seed) for seed in range(60)]
    misses = np.array([each.on_time_share - share for each in found])
    errors = np.array([each.on_time_error for each in found])
    assert np.mean(np.abs(misses) <= errors) >= 0.9
    assert errors.mean() <= 3.5 * misses.std()


@pytest.mark.parametrize(
    "fields",
    [
        {},
        {
            "bins": None,
            "pick_cv": 1,
            "strategy": "earliest_finish",
            "change_carousel": "after_order",
        },
        {"bins": 3, "bin_weights": [5, 0, 1], "carousel_weights": [4, 1, 1]},
    ],
)
def test_copied_pods_each_pick_as_much_as_a_lone_one(fields):
    lone = throughput(**POD | fields, orders_span_carousels=True).lines_per_hour
    found = option(SITE | fields, 4, stock="copied", picking_share=0.8)
    assert found.lines_per_hour == pytest.approx(4 * 0.8 * lone, rel=0.004)


def test_split_pods_pick_less():
    rates = [option(SITE, pods).lines_per_hour / pods for pods in (1, 2, 3)]
    assert rates == pytest.approx([377, 352, 340], rel=0.005)
