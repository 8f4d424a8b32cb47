"""What one worker process keeps between requests. None of it changes an answer."""

from cachetools import LRUCache
from fastapi import Request

from carousel_throughput import CACHE
from service.http.bodies import MIB, Room
from service.monitoring.metrics import Metrics
from service.settings import Settings
from service.worker.cores import usable_cores
from service.worker.threads import WorkThreads

ANSWER_CACHE_BYTES = 8 * MIB
_ENTRY_OVERHEAD_BYTES = 400


class Runtime:
    def __init__(self, settings: Settings) -> None:
        CACHE.resize(settings.cache_mb * MIB)
        self.settings, self.metrics, self.room = settings, Metrics(), Room()
        self.is_ready = self.has_failed = False  # how the warm-up has ended
        self.answers: LRUCache[bytes, bytes] = LRUCache(
            ANSWER_CACHE_BYTES, lambda answer: len(answer) + _ENTRY_OVERHEAD_BYTES
        )
        self.threads = WorkThreads(settings.heavy_threads or usable_cores(), settings.heavy_queue)


def runtime_of(request: Request) -> Runtime:
    runtime: Runtime = request.app.state.runtime
    return runtime
