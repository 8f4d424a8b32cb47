"""The one store of operators and tables that all requests share."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np
from cachetools import LRUCache

from solver.runtime.progress import checkpoint

DEFAULT_BYTES = 64 * 2**20
_ENTRY_OVERHEAD_BYTES = 1024
_MISSING = object()

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")


@dataclass(frozen=True)
class CacheUse:
    """What the cache has done since the start, and what it holds now."""

    hits: int
    builds: int
    entries: int
    bytes: int
    max_bytes: int


def _arrays_in(value: object) -> list[Any]:
    parts = value if isinstance(value, tuple) else (value,)
    return [part for part in parts if isinstance(part, np.ndarray)]


def _bytes_of(value: object) -> int:
    return _ENTRY_OVERHEAD_BYTES + sum(int(array.nbytes) for array in _arrays_in(value))


class ArrayCache:
    """Bounded in bytes. What was least recently used goes first."""

    def __init__(self, max_bytes: int) -> None:
        self._lock = threading.Lock()
        self._hits = self._builds = 0
        self._entries: LRUCache[Hashable, Any] = LRUCache(max_bytes, _bytes_of)

    def resize(self, max_bytes: int) -> None:
        with self._lock:
            if max_bytes != self._entries.maxsize:
                old, self._entries = self._entries, LRUCache(max_bytes, _bytes_of)
                while old:
                    self._keep(*old.popitem())

    def _keep(self, key: Hashable, value: object) -> None:
        if _bytes_of(value) <= self._entries.maxsize:
            self._entries[key] = value

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()

    def use(self) -> CacheUse:
        with self._lock:
            held = self._entries
            sizes = int(held.currsize), int(held.maxsize)
            return CacheUse(self._hits, self._builds, len(held), *sizes)

    def _find(self, key: Hashable) -> object:
        with self._lock:
            value = self._entries.get(key, _MISSING)
            self._hits += value is not _MISSING
            return value

    def holds(self, build: Callable[..., object], *arguments: Hashable) -> bool:
        """Whether a `cached` function has its result for these arguments."""
        return (build, arguments) in self._entries

    def get(self, key: Hashable, build: Callable[[], Value]) -> Value:
        """No thread waits for another one's build, since that one may be paused."""
        if (value := self._find(key)) is _MISSING:
            checkpoint()
            value = self._find(key)  # other work may have built it during a pause
        if value is _MISSING:
            value = build()
            for array in _arrays_in(value):
                array.flags.writeable = False
            with self._lock:
                self._builds += 1
                self._keep(key, value)
        return cast(Value, value)


SHARED = ArrayCache(DEFAULT_BYTES)


def cached(build: Callable[Arguments, Value]) -> Callable[Arguments, Value]:
    """Keep the results of a function of positional arguments: an array, or a tuple with arrays."""

    @wraps(build)
    def lookup(*arguments: Arguments.args, **named: Arguments.kwargs) -> Value:
        return SHARED.get((lookup, arguments), lambda: build(*arguments, **named))

    return lookup
