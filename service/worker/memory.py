"""Prepares the allocator and the garbage collector for large work."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# In collections of the middle generation. The largest request causes about a tenth as many.
_RARELY = 10_000


def return_freed_memory() -> None:
    """glibc keeps what each thread has freed, where work in another thread cannot use it."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


class FullCollections:
    """Keeps them rare until the last large work has ended. Call from the event loop only.

    A full collection visits every object while no thread runs. With the largest wave in memory it
    takes half a second and finds nothing, and its repeats make up a third of the request's time.
    """

    def __init__(self) -> None:
        self._usual, self._holders = gc.get_threshold(), 0

    @contextmanager
    def made_rare(self) -> Iterator[None]:
        young, middle, _ = self._usual
        gc.set_threshold(young, middle, _RARELY)
        self._holders += 1
        try:
            yield
        finally:
            self._holders -= 1
            if not self._holders:
                gc.set_threshold(*self._usual)
