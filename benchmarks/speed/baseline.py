"""The service beside an empty route, so that a latency can be stated as a multiple of it."""

import statistics
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from benchmarks.speed.loopback import Connection
from benchmarks.speed.report import duration
from benchmarks.speed.scenarios import Body
from tests.live_server import running, running_server

_EMPTY = (sys.executable, "-m", "uvicorn", "benchmarks.speed.empty_route:app", "--no-access-log")
_BLOCKS, _EMPTY_PER_BLOCK = 10, 90


class Latency(NamedTuple):
    """Medians."""

    seconds: float
    empty_seconds: float

    @property
    def multiple(self) -> float:
        return self.seconds / self.empty_seconds

    def __str__(self) -> str:
        return f"{duration(self.seconds)} against {duration(self.empty_seconds)}"


class SideBySide(NamedTuple):
    service: Connection
    empty: Connection

    def latency(self, path: str, ask: Callable[[], Body], requests: int = 300) -> Latency:
        """The two take turns in blocks, so that a slow spell of the machine hits both."""
        ours, baseline = [], []
        for _ in range(_BLOCKS):
            bodies = [ask() for _ in range(requests // _BLOCKS)]
            ours += [self.service.seconds(path, body) for body in bodies]
            baseline += [self.empty.seconds("/empty", bodies[0]) for _ in range(_EMPTY_PER_BLOCK)]
        return Latency(statistics.median(ours), statistics.median(baseline))


@contextmanager
def side_by_side() -> Iterator[SideBySide]:
    with (
        running_server() as server,
        running(*_EMPTY) as bare,
        Connection(server) as service,
        Connection(bare) as empty,
    ):
        yield SideBySide(service, empty)
