"""First requests, each on a fresh server."""

import statistics
import time
from collections.abc import Iterator

from benchmarks.speed.loopback import Connection
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import RETAIL, Body, body_for
from tests.live_server import running_server


def _first_and_next(body: Body) -> tuple[float, float, float]:
    """Seconds to ready, to the first comparison, and to a new one on the same sizes."""
    started = time.perf_counter()
    with running_server() as server, Connection(server) as service:
        ready = time.perf_counter() - started
        first = service.seconds("/compare", body)
        again = service.seconds("/compare", body | {"rotation_seconds": 61})
        return ready, first, again


def rows() -> Iterator[Row]:
    ready, first, again = map(
        statistics.median, zip(*(_first_and_next(body_for(RETAIL)) for _ in range(3)), strict=True)
    )
    yield Row("Seconds to ready, with compiled code cached", "median of 3 starts", ready, at_most=3)
    what = f"Seconds for a cold /compare over {len(RETAIL)} sizes, up to {max(RETAIL)} lines"
    yield Row(what, f"then {duration(again)} for a new one", first, at_most=2)
    previous = None
    for sizes in (30, 300, 3_000):
        _, first, again = _first_and_next(body_for({n: 1 / n for n in range(1, sizes + 1)}))
        measured = f"{duration(first)}, then {duration(again)} for a new one"
        growth = previous and max(first / previous[0], again / previous[1])
        what = f"Cold /compare over {sizes:,} sizes" + (
            ": growth for 10 times the sizes" if growth else ""
        )
        yield Row(what, measured, growth, at_most=10)
        previous = first, again
