"""What one worker process keeps between requests. None of it changes an answer."""

from dataclasses import dataclass, field

from cachetools import LRUCache
from fastapi import Request

from carousel_throughput.order_files import MAX_FILE_BYTES
from service.bodies import MAX_JSON_BYTES, MIB, Room
from service.lanes import Lanes
from service.metrics import Metrics
from service.settings import Settings
from solver.cache import SHARED

ANSWER_CACHE_BYTES = 8 * MIB
_ENTRY_OVERHEAD_BYTES = 400
_LARGE_UPLOAD_BYTES, _LENT_BYTES, _LEAST_CACHE_BYTES = 32 * MIB, 48 * MIB, 16 * MIB


def _answer_cache() -> LRUCache[bytes, bytes]:
    return LRUCache(ANSWER_CACHE_BYTES, lambda answer: len(answer) + _ENTRY_OVERHEAD_BYTES)


@dataclass
class Runtime:
    settings: Settings
    lanes: Lanes
    metrics: Metrics = field(default_factory=Metrics)
    answers: LRUCache[bytes, bytes] = field(default_factory=_answer_cache)
    json_room: Room = field(default_factory=lambda: Room(MAX_JSON_BYTES, 6 * MAX_JSON_BYTES))
    upload_room: Room = field(default_factory=lambda: Room(MAX_FILE_BYTES, MAX_FILE_BYTES))
    is_ready: bool = False

    def fit_operator_cache(self) -> None:
        """A large export borrows from the cache, so that both together stay within the memory."""
        is_lending = MAX_FILE_BYTES - self.upload_room.free > _LARGE_UPLOAD_BYTES
        full = self.settings.cache_mb * MIB
        SHARED.resize(max(full - _LENT_BYTES, _LEAST_CACHE_BYTES) if is_lending else full)


def runtime_of(request: Request) -> Runtime:
    runtime: Runtime = request.app.state.runtime
    return runtime
