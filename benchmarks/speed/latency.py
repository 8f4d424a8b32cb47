"""Answers from the grid over HTTP."""

from collections.abc import Iterator
from functools import partial

from benchmarks.speed.loopback import Connection
from benchmarks.speed.report import Row
from benchmarks.speed.scenarios import STRATEGY, new_body
from tests.live_server import running_server

_REQUESTS = 300


def rows() -> Iterator[Row]:
    with_strategy = partial(new_body, strategy=STRATEGY)
    with running_server() as server, Connection(server) as service:
        seconds = service.median_seconds("/healthz", lambda: None, _REQUESTS)
        yield Row("/healthz, ms", "median", 1000 * seconds)
        for path, new in (
            ("/throughput", with_strategy),
            ("/sojourn", with_strategy),
            ("/compare", new_body),
        ):
            seconds = service.median_seconds(path, new, _REQUESTS)
            yield Row(f"Ideal pair, {path}, ms", "median", 1000 * seconds)
