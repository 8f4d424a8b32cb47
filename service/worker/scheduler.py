"""Shares the cores among the requests under way, without knowing how long any will take.

Each request works in a thread of its own, and three rules decide which threads may go on:

1. At a checkpoint, work pauses if there is other work for every core that has run for less time.
   So a small request is answered at once. The oldest work never pauses, so all work ends.
2. Paused work keeps its memory. So work that needs much of it, *large* work, first waits for one
   of as many places as there are cores, and keeps it to its end. The largest takes two.
3. Work that is large, or has used a quarter of a second, is *long*. If the cores and the queue
   are already taken up by long work, it is refused.
"""

import threading
import time
from collections.abc import Callable
from itertools import accumulate
from typing import TypeVar

from carousel_throughput import watched

Result = TypeVar("Result")

_SLICE_SECONDS = 0.02  # between looks at the other work
# Up to this much time run, the newest goes first. A small request that follows a burst of long ones
# would otherwise wait until each of them had run for as long as it needs itself.
_NEW_SECONDS = 0.15
_LONG_SECONDS = 0.25
# Paused work looks for itself this often, in case no work that runs comes to a checkpoint.
_RECHECK_SECONDS = 0.1


class Stopped(BaseException):
    """Ends work before its time. No handler of errors on the way mistakes it for one."""


class Task:
    """The work of one request, as the scheduler sees it."""

    def __init__(self) -> None:
        self.may_go_on = threading.Event()
        self.is_stopped = False
        self._seconds_before_slice = 0.0
        self._slice_start: float | None = None

    def stop(self) -> None:
        """Have the work raise `Stopped` at its next checkpoint."""
        self.is_stopped = True
        self.may_go_on.set()

    def begin_slice(self) -> None:
        self._slice_start = time.monotonic()

    def end_slice(self) -> None:
        self._seconds_before_slice, self._slice_start = self.seconds_run(), None

    def seconds_in_slice(self) -> float:
        return 0.0 if self._slice_start is None else time.monotonic() - self._slice_start

    def seconds_run(self) -> float:
        return self._seconds_before_slice + self.seconds_in_slice()


class Scheduler:
    """Applies the three rules. Any thread may call it."""

    def __init__(self, cores: int, queue: int) -> None:
        self._cores, self._queue = cores, queue
        self._lock = threading.Lock()
        # Each is in the order of entry.
        self._tasks: dict[Task, None] = {}
        self._large: dict[Task, int] = {}  # with the places that each needs
        self._long: dict[Task, None] = {}

    def close_queue(self) -> None:
        """From now on, keep only as much long work as there are cores."""
        self._queue = 0
        self._decide()

    def run(self, task: Task, work: Callable[[], Result], places: int = 0) -> Result:
        """Do the work in this thread. `places` are those that it needs from its start.

        Raises `Stopped` if the task is stopped or refused.
        """
        long_from = time.thread_time() + _LONG_SECONDS

        def at_checkpoint(_: float | None) -> None:
            if task.is_stopped or task.seconds_in_slice() >= _SLICE_SECONDS:
                self._take_turn(task, is_long=time.thread_time() > long_from)

        def before_large() -> None:
            self._take_turn(task, places or 1)

        try:
            self._take_turn(task, places)
            with watched(at_checkpoint, before_large):
                return work()
        finally:
            with self._lock:
                for group in (self._tasks, self._large, self._long):
                    group.pop(task, None)
            self._decide()

    def _take_turn(self, task: Task, places: int = 0, is_long: bool = False) -> None:
        """Note what the task has turned out to be, and return once it may go on."""
        with self._lock:
            task.end_slice()
            self._tasks[task] = None
            if places:
                self._large[task] = min(places, self._cores)
            if places or is_long:
                self._long[task] = None
        self._decide()
        while not task.may_go_on.wait(_RECHECK_SECONDS):
            self._decide()
        if task.is_stopped:
            raise Stopped
        task.begin_slice()

    def _decide(self) -> None:
        with self._lock:
            for task in list(self._long)[self._cores + self._queue :]:
                task.stop()
            taken = zip(self._large, accumulate(self._large.values()), strict=True)
            without_place = {task for task, places in taken if places > self._cores}
            able = [task for task in self._tasks if task not in without_place]
            newest_first = able[::-1]
            by_turn = sorted(newest_first, key=lambda task: max(task.seconds_run(), _NEW_SECONDS))
            chosen = able[:1] + by_turn[: self._cores]
            for task in self._tasks:
                if task in chosen or task.is_stopped:
                    task.may_go_on.set()
                else:
                    task.may_go_on.clear()
