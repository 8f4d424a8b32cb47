"""Prometheus metrics. With several workers they add up through files in a shared folder."""

import os
from pathlib import Path

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector, mark_process_dead

from carousel_throughput import CACHE
from service.settings import METRICS_FOLDER_VARIABLE

_METHODS = frozenset({"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"})
_BUCKETS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 2.5, 10, 30, 120)


def _forget_dead_workers(folder: str) -> None:
    if os.name != "posix":  # elsewhere, signal 0 is no harmless question
        return
    for path in Path(folder).glob("gauge_livesum_*.db"):
        pid = int(path.stem.rpartition("_")[2])
        try:
            os.kill(pid, 0)
        except OSError:
            mark_process_dead(pid, folder)  # type: ignore[no-untyped-call]


class Metrics:
    """What /metrics reports. Call these methods from the event loop only."""

    def __init__(self) -> None:
        self._registry = own = CollectorRegistry()
        self._requests = Counter(
            "carousel_requests", "Requests answered.", ("method", "route", "status"), registry=own
        )
        self._latency = Histogram(
            "carousel_request_seconds",
            "Time to answer.",
            ("route",),
            registry=own,
            buckets=_BUCKETS,
        )
        hits = Counter("carousel_cache_hits", "Lookups that hit.", ("cache",), registry=own)
        misses = Counter("carousel_cache_misses", "Lookups that missed.", ("cache",), registry=own)
        held = Gauge(
            "carousel_cache_bytes",
            "Bytes held.",
            ("cache",),
            registry=own,
            multiprocess_mode="livesum",
        )
        self.answer_hits, self.answer_misses, self.answer_bytes = (
            hits.labels("answers"),
            misses.labels("answers"),
            held.labels("answers"),
        )
        self._operator_hits, self._operator_misses, self._operator_bytes = (
            hits.labels("operators"),
            misses.labels("operators"),
            held.labels("operators"),
        )
        self._reported = CACHE.use()
        self._series: dict[tuple[str, str, int], tuple[Counter, Histogram]] = {}

    def count_request(self, method: str, route: str, status: int, seconds: float) -> None:
        key = method if method in _METHODS else "other", route, status
        if key not in self._series:
            self._series[key] = self._requests.labels(*key), self._latency.labels(route)
        requests, latency = self._series[key]
        requests.inc()
        latency.observe(seconds)

    def note_operator_use(self) -> None:
        before, self._reported = self._reported, CACHE.use()
        self._operator_hits.inc(self._reported.hits - before.hits)
        self._operator_misses.inc(self._reported.builds - before.builds)
        self._operator_bytes.set(self._reported.bytes)

    def exposition(self) -> bytes:
        self.note_operator_use()
        folder = os.environ.get(METRICS_FOLDER_VARIABLE)
        if folder is None:
            return generate_latest(self._registry)
        _forget_dead_workers(folder)
        everyone = CollectorRegistry()
        MultiProcessCollector(everyone, folder)  # type: ignore[no-untyped-call]
        return generate_latest(everyone)
