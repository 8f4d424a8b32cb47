"""How often a simulation's stated 95% error covers the true rate, over seeds and pods.

The true rate is the grid's where the grid applies, and otherwise that of a far longer simulation.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from scipy import stats

import carousel_throughput
from benchmarks.speed.report import Row
from benchmarks.speed.scenarios import RETAIL, STRATEGY, WAREHOUSE, Body, body_for, new_real_pod

# Runs of each pod for each target. A tenth of the error takes a hundred times the orders.
_RUNS = {0.01: 400, 0.001: 50}
_REFERENCE_ERROR = 0.0002  # widens what is measured at 0.1% by a fiftieth

_ON_THE_GRID = (
    body_for(WAREHOUSE, strategy=STRATEGY),
    body_for({5: 1}, strategy="nearest_item", carousels=3, pick_cv=0.5, switch_seconds=2),
    body_for({1: 9, 12: 1}, strategy="one_way_first_item", carousels=1, pick_seconds=2),
)
_SPANNING = (
    new_real_pod(strategy=STRATEGY),
    new_real_pod(strategy="nearest_item", carousels=2, batch_size=1, change_carousel="after_order"),
    new_real_pod(strategy="second_item", carousel_weights=[5, 1, 1], change_carousel="after_stop"),
    new_real_pod(strategy=STRATEGY, carousels=6, batch_size=24, pick_cv=0.5),
)
# Rare orders of hundreds of lines make a short run overconfident. At 0.1% this pod takes too long.
_SKEWED = new_real_pod(strategy=STRATEGY, order_size=body_for(RETAIL)["order_size"])


def _simulated(pod: Body, target_error: float, seed: int) -> tuple[float, float]:
    fields = pod | {"method": "simulation", "target_error": target_error, "seed": seed}
    result = carousel_throughput.throughput(**fields)
    return result.orders_per_hour, result.accuracy.relative_error


def _row(target_error: float, covered: list[int]) -> Row:
    runs = _RUNS[target_error] * len(covered)
    least, most = (100 * count / runs for count in stats.binom.interval(0.99, runs, 0.95))
    measured = (
        f"{', '.join(map(str, covered))} of {_RUNS[target_error]} for each pod; "
        f"by chance alone {least:.1f} to {most:.1f}"
    )
    what = f"Runs in 100 whose stated error covers the true rate, at {target_error:.1%}"
    return Row(what, measured, 100 * sum(covered) / runs, at_least=round(least, 1))


def rows() -> Iterator[Row]:
    with ThreadPoolExecutor(2) as threads:
        long_runs = threads.map(lambda pod: _simulated(pod, _REFERENCE_ERROR, 0)[0], _SPANNING)
        known = [
            *((pod, carousel_throughput.throughput(**pod).orders_per_hour) for pod in _ON_THE_GRID),
            *zip(_SPANNING, long_runs, strict=True),
        ]
        skewed = _SKEWED, _simulated(_SKEWED, 0.001, 0)[0]
        for target_error, pods in ((0.01, [*known, skewed]), (0.001, known)):
            covered = []
            for index, (pod, true_rate) in enumerate(pods):
                first_seed = 1 + index * _RUNS[target_error]
                seeds = range(first_seed, first_seed + _RUNS[target_error])
                runs = threads.map(partial(_simulated, pod, target_error), seeds)
                covered.append(sum(abs(rate / true_rate - 1) <= error for rate, error in runs))
            yield _row(target_error, covered)
