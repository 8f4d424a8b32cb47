"""Time and memory of /replay for a large wave and for the largest, each on a fresh server."""

import json
import statistics
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from benchmarks.speed.baseline import side_by_side
from benchmarks.speed.loopback import Connection
from benchmarks.speed.memory import MOST_MIB, peak_mib, resident_mib
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import new_body, random_orders, replay_of
from tests.live_server import running_server

_RUNS = 3


def _seconds_and_memory(lines: int, include_stops: bool) -> tuple[float, float, float]:
    wave = replay_of(random_orders(lines)) | {"include_stops": include_stops}
    # No body is sent twice, so that no answer comes from a cache.
    bodies = [json.dumps(wave | {"batch_seconds": 20 + run}).encode() for run in range(_RUNS)]
    with running_server() as server, Connection(server) as service, ThreadPoolExecutor(1) as thread:
        idle = resident_mib(server)
        runs = [thread.submit(service.seconds, "/replay", body) for body in bodies]
        peak = peak_mib(server, runs)
    return statistics.median(run.result() for run in runs), idle, peak


def rows() -> Iterator[Row]:
    with side_by_side() as both:
        empty = statistics.median(both.empty.seconds("/empty", new_body()) for _ in range(3_000))
    for include_stops in (True, False):
        name = f"/replay {'with' if include_stops else 'without'} stops"
        times = []
        for lines in (50_000, 500_000):
            seconds, idle, peak = _seconds_and_memory(lines, include_stops)
            times.append(seconds)
            measured = (
                f"{duration(seconds)} or {seconds / empty:,.0f} empty routes; {idle:.0f} MiB before"
            )
            yield Row(f"{name}, {lines:,} lines: peak MiB", measured, peak, at_most=MOST_MIB)
        yield Row(f"{name}: growth in time for 10 times the lines", "", times[1] / times[0])
