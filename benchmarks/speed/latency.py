"""Latency over HTTP, against an empty route that gets the same bodies in the same seconds."""

import statistics
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import solver
from benchmarks.speed.loopback import EMPTY, Connection, Server, started
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import WAREHOUSE, Body, body_for, new_body
from solver.limits import MAX_SIMULATED_LINES, MAX_SIMULATED_ORDERS

_BLOCKS, _BLOCK = 10, 30


def _medians(
    service: Connection, empty: Connection, path: str, ask: Callable[[], Body]
) -> tuple[float, float]:
    ours, baseline = [], []
    for _ in range(_BLOCKS):
        bodies = [ask() for _ in range(_BLOCK)]
        ours += [service.seconds(path, body) for body in bodies]
        baseline += [empty.seconds("/empty", body) for body in bodies * 3]
    return statistics.median(ours), statistics.median(baseline)


def _health_during_the_largest_simulation(server: Server) -> Row:
    size = {"kind": "fixed", "lines": MAX_SIMULATED_LINES // MAX_SIMULATED_ORDERS}
    largest = new_body(strategy="earliest_finish", order_size=size, bins=40)
    largest["simulated_orders"] = MAX_SIMULATED_ORDERS
    with server.connect() as probe, server.connect() as heavy, ThreadPoolExecutor(1) as thread:
        idle = statistics.median(probe.seconds("/healthz") for _ in range(2_000))
        simulation, busy = thread.submit(heavy.seconds, "/throughput", largest), []
        while not simulation.done():
            busy.append(probe.seconds("/healthz"))
            time.sleep(0.002)
    slow = statistics.quantiles(busy, n=100)[-1]
    measured = f"{duration(slow)} against {duration(idle)}, during {duration(simulation.result())}"
    what = "/healthz, 99th percentile during the largest simulation, over its idle median"
    return Row(what, measured, slow / idle, at_most=100)


def rows() -> Iterator[Row]:
    with (
        started() as server,
        started(EMPTY) as bare,
        server.connect() as service,
        bare.connect() as empty,
    ):

        def slowest(what: str, path: str, target: int, asks: dict[str, Callable[[], Body]]) -> Row:
            found = {name: _medians(service, empty, path, ask) for name, ask in asks.items()}
            name = max(found, key=lambda name: found[name][0] / found[name][1])
            ours, baseline = found[name]
            measured = f"{duration(ours)} against {duration(baseline)}"
            if len(found) > 1:
                measured += f" for `{name}`; fastest {duration(min(found.values())[0])}"
            return Row(what, measured, ours / baseline, at_most=target)

        def each_strategy(**fields: object) -> dict[str, Callable[[], Body]]:
            return {name: partial(new_body, strategy=name, **fields) for name in solver.STRATEGIES}

        repeated = partial(body_for, WAREHOUSE, strategy="nearest_item")
        yield slowest("New /throughput over the empty route", "/throughput", 8, each_strategy())
        yield slowest(
            "The same in the paper's model", "/throughput", 8, each_strategy(pick_seconds=0)
        )
        yield slowest("Repeated /throughput", "/throughput", 2, {"": repeated})
        yield slowest("New /compare, nine strategies", "/compare", 60, {"": new_body})
        yield slowest("New /sojourn, default options", "/sojourn", 80, each_strategy())
        yield slowest("New /throughput, pod of 4", "/throughput", 500, each_strategy(carousels=4))
        yield _health_during_the_largest_simulation(server)
