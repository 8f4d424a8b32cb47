"""Takes the work of a request off the event loop, and stops it if its client leaves."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import partial
from typing import TypeVar

from starlette.requests import ClientDisconnect
from starlette.types import Receive

from service.http.problems import unavailable
from service.worker.memory import FullCollections, return_freed_memory
from service.worker.scheduler import Scheduler, Stopped, Task

Result = TypeVar("Result")

# Beyond those that long work can hold. With these, new work can always begin.
_SPARE_THREADS = 32
_MOST_WAITING_FOR_A_THREAD = 256


async def _stop_on_disconnect(task: Task, receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass
    task.stop()


def _after_returning_memory(work: Callable[[], Result]) -> Result:
    return_freed_memory()
    return work()


class WorkThreads:
    """A thread for each request under way. Call these methods from the event loop only."""

    def __init__(self, cores: int, queue: int) -> None:
        threads = cores + queue + _SPARE_THREADS
        self._executor = ThreadPoolExecutor(threads, "carousel")
        self._scheduler = Scheduler(cores, queue)
        self._full_collections = FullCollections()
        self._may_still_come = threads + _MOST_WAITING_FOR_A_THREAD
        self._why_refused = "busy: the queue for long requests is full"

    def close_queue(self) -> None:
        """For a shutdown: finish one long request for each core, and refuse the others."""
        self._why_refused = "shutting down"
        self._scheduler.close_queue()

    async def run(self, work: Callable[[], Result], receive: Receive, places: int) -> Result:
        """The work's result. `places` for large work are needed from its start."""
        if not self._may_still_come:
            raise unavailable("busy: too many requests are waiting", 1)
        if places > 1:
            work = partial(_after_returning_memory, work)
        self._may_still_come -= 1
        task = Task()
        client_left = asyncio.ensure_future(_stop_on_disconnect(task, receive))
        try:
            # Even stopped work is awaited, since until its end it needs its body's room.
            with self._full_collections.made_rare() if places else nullcontext():
                return await asyncio.get_running_loop().run_in_executor(
                    self._executor, self._scheduler.run, task, work, places
                )
        except Stopped:
            if client_left.done():
                raise ClientDisconnect from None
            raise unavailable(self._why_refused, 5) from None
        finally:
            task.stop()
            client_left.cancel()
            self._may_still_come += 1
