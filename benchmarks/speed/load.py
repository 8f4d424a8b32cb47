"""Eight clients that ask for simulations, alone and with short requests beside them."""

import statistics
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psutil

from benchmarks.speed.loopback import Connection
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import STRATEGY, new_body
from tests.live_server import Server, running_server

_CLIENTS = 8
_SECONDS = 15
_PAUSE_SECONDS = 0.005


@contextmanager
def _long_requests(server: Server) -> Iterator[list[float]]:
    """The clients ask until the block ends. The list gathers their latencies."""
    latencies, is_over = list[float](), threading.Event()

    def keep_asking() -> None:
        with Connection(server) as service:
            while not is_over.is_set():
                body = new_body(strategy=STRATEGY, bins=40, start_stop_seconds=2)
                latencies.append(service.seconds("/throughput", body))

    with ThreadPoolExecutor(_CLIENTS) as threads:
        clients = [threads.submit(keep_asking) for _ in range(_CLIENTS)]
        try:
            yield latencies
        finally:
            is_over.set()
        for client in clients:
            client.result()


def _short_requests(server: Server, seconds: float) -> dict[str, list[float]]:
    latencies: dict[str, list[float]] = {"/healthz": [], "/throughput": [], "/compare": []}
    deadline = time.monotonic() + seconds
    with Connection(server) as service:
        while time.monotonic() < deadline:
            bodies = (None, new_body(strategy=STRATEGY), new_body())
            for path, body in zip(latencies, bodies, strict=True):
                latencies[path].append(service.seconds(path, body))
                time.sleep(_PAUSE_SECONDS)
    return latencies


def rows() -> Iterator[Row]:
    with running_server() as server:
        idle = _short_requests(server, _SECONDS / 3)
        process = psutil.Process(server.process.pid)
        process.cpu_percent()
        started = time.perf_counter()
        with _long_requests(server) as latencies:
            time.sleep(_SECONDS)
        seconds, cores = time.perf_counter() - started, process.cpu_percent() / 100
        yield Row(
            f"{_CLIENTS} clients on pods with bins, answers a second",
            f"on {cores:.2f} cores; median {duration(statistics.median(latencies))}",
            len(latencies) / seconds,
        )
        with _long_requests(server):
            busy = _short_requests(server, _SECONDS)
    for path, beside in busy.items():
        median, idle_median = statistics.median(beside), statistics.median(idle[path])
        slow = statistics.quantiles(beside, n=100)[-1]
        yield Row(
            f"Short {path} beside them: 99th percentile over its idle median",
            f"{duration(slow)}; median {duration(median)}, and {duration(idle_median)} when idle",
            slow / idle_median,
        )
