"""First requests, each on a fresh server."""

import statistics
import time
from collections.abc import Iterator

from benchmarks.speed.loopback import Connection
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import RETAIL, Body, body_for
from tests.live_server import running_server

_STARTS = 3
_SLOWEST = "earliest_finish"


def _ready_first_and_next(path: str, body: Body) -> tuple[float, float, float]:
    """Seconds to ready, to the first answer, and to a new one on the same sizes."""
    started = time.perf_counter()
    with running_server() as server, Connection(server) as service:
        ready = time.perf_counter() - started
        first = service.seconds(path, body)
        return ready, first, service.seconds(path, body | {"rotation_seconds": 61})


def rows() -> Iterator[Row]:
    starts = [_ready_first_and_next("/compare", body_for(RETAIL)) for _ in range(_STARTS)]
    ready, first, again = map(statistics.median, zip(*starts, strict=True))
    yield Row("Seconds to ready, with compiled code cached", f"median of {_STARTS} starts", ready)
    what = f"Seconds for a first /compare over {len(RETAIL)} sizes"
    yield Row(what, f"then {duration(again)} for a new one", first)
    every_size = body_for({lines: 1 / lines for lines in range(1, 3_001)}, strategy=_SLOWEST)
    _, first, again = _ready_first_and_next("/sojourn", every_size)
    what = "Seconds for a first /sojourn over 3,000 sizes"
    yield Row(what, f"then {duration(again)} for a new one", first)
