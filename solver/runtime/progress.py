"""The one way to follow long work, and to stop it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[float | None], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched(watcher: Watcher) -> Iterator[None]:
    """Within this block and thread, long work calls `watcher` many times a second.

    It gets the share of the work that is done, or None where that is not known. Whatever it
    raises stops the work and reaches the caller.
    """
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def checkpoint(done: float | None = None) -> None:
    """Call this in every loop that can run long."""
    if watcher := _watcher.get():
        watcher(done)
