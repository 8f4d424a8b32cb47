"""The one way to follow long work, to pause it and to stop it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[float | None], None]

_MUCH_MEMORY_BYTES = 12 * 2**20

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)
_before_large: ContextVar[Callable[[], None] | None] = ContextVar("before_large", default=None)


@contextmanager
def watched(watcher: Watcher, before_large: Callable[[], None] | None = None) -> Iterator[None]:
    """Within this block and thread, long work calls `watcher` many times a second.

    It gets the share of the work that is done, or None where that is not known. `before_large` is
    called before the work takes more than some 12 MiB beyond its input and its result. Either may
    block to pause the work, and whatever they raise stops it and reaches the caller.
    """
    outer_watcher, outer_before_large = _watcher.set(watcher), _before_large.set(before_large)
    try:
        yield
    finally:
        _watcher.reset(outer_watcher)
        _before_large.reset(outer_before_large)


def checkpoint(done: float | None = None) -> None:
    """Call this in every loop that can run long, and never while holding a lock."""
    if watcher := _watcher.get():
        watcher(done)


def needs_memory(byte_count: float) -> None:
    """Call this before taking memory that a small request can make large. A rough count will do."""
    if byte_count > _MUCH_MEMORY_BYTES and (before_large := _before_large.get()):
        before_large()
