"""A day at a site, against the plain replay of each pod's parts."""

from collections import defaultdict

import numpy as np
import pytest

from solver import STRATEGIES, KindOfDay, OrderSize, Pod, Site
from solver.model.pod import PICKERS_RULES
from solver.simulation.site.days import Calendar
from solver.simulation.site.picking import Pods
from tests.plain_replay import plain_replay

HARDWARE = {"carousels": 2, "bins": 10, "batch_size": 3}
TIMES = {"pick": 0.11, "switch": 0.03, "start_stop": 0.02, "batch": 0.2}


def parts_by_pod(day, pods, is_copied):
    lines, parts = iter(range(len(day.pod_draws))), defaultdict(lambda: defaultdict(list))
    for order, size in enumerate(day.orders.sizes):
        for line in (next(lines) for _ in range(size)):
            pod = order % pods if is_copied else int(day.pod_draws[line] * pods)
            carousel = 1 if day.orders.carousel_draws[line] < 0.75 else 2
            parts[pod][order].append(
                {"carousel": carousel, "bin": int(day.orders.places[line]) + 1}
            )
    return parts.values()


@pytest.mark.parametrize("is_copied", [False, True])
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_each_order_is_done_when_the_plain_replay_ends_its_last_part(strategy, is_copied):
    rule = PICKERS_RULES[STRATEGIES.index(strategy) % 3]
    pod = Pod(
        OrderSize.uniform(1, 6),
        orders_span_carousels=True,
        carousel_weights=(3, 1),
        change_carousel=rule,
        **HARDWARE,
        **{f"{name}_time": time for name, time in TIMES.items()},
    )
    days = (KindOfDay(8, (30, 5)),)
    site = Site(pod=pod, strategy=strategy, days=days, hour=10, shift=30, is_copied=is_copied)
    day = next(Calendar(site).days(seed=1))

    wave = HARDWARE | {"rotation_seconds": 1} | {f"{name}_seconds": t for name, t in TIMES.items()}
    done = np.zeros(len(day.releases))
    for parts in parts_by_pod(day, 3, is_copied):
        orders = [
            {"id": order, "lines": lines, "release_seconds": float(day.releases[order])}
            for order, lines in parts.items()
        ]
        for batch in plain_replay(wave | {"orders": orders}, strategy, rule)[1]:
            done[batch["orders"]] = np.maximum(done[batch["orders"]], batch["end_seconds"])
    assert Pods(site, 3, seed=0).done_times(day) == pytest.approx(done, abs=1e-9)
