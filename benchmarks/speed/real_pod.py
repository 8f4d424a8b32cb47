"""Spanning orders in batches over HTTP, beside a SimPy model of the same pod."""

import math
import time
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import stats

from benchmarks.speed import simpy_pod
from benchmarks.speed.loopback import Connection
from benchmarks.speed.report import Row
from benchmarks.speed.scenarios import (
    REAL_POD,
    STRATEGY,
    Body,
    new_real_pod,
    random_orders,
    replay_of,
)
from tests.live_server import running_server

_REQUESTS = 100
_SIMPY_LINES = 400_000
_GROUPS = 400  # of batches, each long enough to be independent of the next


class _SimPyRun(NamedTuple):
    seconds: float
    orders_per_hour: float
    relative_error: float


def _run_simpy(service: Connection) -> _SimPyRun:
    started = time.perf_counter()
    orders = random_orders(_SIMPY_LINES)
    ends = simpy_pod.batch_ends(simpy_pod.Pod(**REAL_POD), orders)
    seconds = time.perf_counter() - started
    replayed = service.result("/replay", replay_of(orders) | {"include_stops": False})
    if not np.allclose([batch["end_seconds"] for batch in replayed["batches"]], ends, rtol=1e-9):
        raise AssertionError("SimPy and /replay end the same batches at different times")
    spans = np.diff(ends[:: len(ends) // _GROUPS])
    error = stats.t.ppf(0.975, len(spans) - 1) * stats.sem(spans) / spans.mean()
    return _SimPyRun(seconds, 3600 * len(orders) / ends[-1], error)


def _agreement(service: Connection, simpy: _SimPyRun) -> Row:
    ours = service.result("/throughput", new_real_pod(strategy=STRATEGY, target_error=0.0002))
    rate, error = ours["orders_per_hour"], ours["accuracy"]["relative_error"]
    measured = (
        f"{rate:.2f} ± {error:.2%} orders an hour against {simpy.orders_per_hour:.2f} ± "
        f"{simpy.relative_error:.2%}; on the same orders, every batch ends at the same time"
    )
    apart = 1.96 * abs(simpy.orders_per_hour / rate - 1) / math.hypot(error, simpy.relative_error)
    return Row("Our rate from SimPy's, in standard errors", measured, apart, at_most=3)


def _new_readme_example() -> Body:
    sizes = {"kind": "geometric", "mean": 2.4}
    return new_real_pod(strategy=STRATEGY, order_size=sizes, batch_size=8, batch_seconds=15)


def rows() -> Iterator[Row]:
    with running_server() as server, Connection(server) as service:
        simpy = _run_simpy(service)
        yield _agreement(service, simpy)
        # The error falls with the root of the length.
        seconds = simpy.seconds * (simpy.relative_error / 0.001) ** 2
        yield Row("SimPy to 0.1%, s", f"scaled from {_SIMPY_LINES:,} lines", seconds)
        seconds = service.median_seconds("/throughput", _new_readme_example, _REQUESTS)
        yield Row("The README's /throughput, ms", "median", 1000 * seconds)
        for path, error, strategy in (
            ("/throughput", 0.01, {"strategy": STRATEGY}),
            ("/throughput", 0.001, {"strategy": STRATEGY}),
            ("/compare", 0.005, {}),
            ("/what-if", 0.005, {"strategy": STRATEGY}),
        ):
            new = partial(new_real_pod, target_error=error, **strategy)
            seconds = service.median_seconds(path, new, _REQUESTS)
            yield Row(f"Real pod, {path} to {error:.1%}, ms", "median", 1000 * seconds)
