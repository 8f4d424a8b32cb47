"""Two lanes of threads, so that long requests never hold up short ones."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect
from starlette.types import Receive

from carousel_throughput import watched
from service.http.problems import unavailable

Result = TypeVar("Result")


class Stopped(BaseException):
    """Ends work that nobody waits for. No handler of errors on the way mistakes it for one."""


def until_set(stop: threading.Event, work: Callable[[], Result]) -> Result:
    def watch(_: float | None) -> None:
        if stop.is_set():
            raise Stopped

    with watched(watch):
        return work()


async def _until_disconnect(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass


class Lane:
    """Call its methods from the event loop only."""

    def __init__(self, name: str, threads: int, queue: int, retry_seconds: int) -> None:
        self._threads, self._queue, self._retry_seconds = threads, queue, retry_seconds
        self._why_refused = f"busy: the queue for {name} requests is full"
        self._executor = ThreadPoolExecutor(threads, f"carousel-{name}")
        self._jobs: set[Future[Any]] = set()

    def close_queue(self) -> None:
        """Refuse the requests that wait. Those that run are finished."""
        self._queue, self._why_refused = 0, "shutting down"
        for job in self._jobs:
            job.cancel()

    async def run(self, work: Callable[[], Result], receive: Receive) -> Result:
        """The work stops early if the client leaves."""
        if len(self._jobs) >= self._threads + self._queue:
            raise unavailable(self._why_refused, self._retry_seconds)
        stop = threading.Event()
        job = self._executor.submit(until_set, stop, work)
        self._jobs.add(job)
        done, left = asyncio.wrap_future(job), asyncio.ensure_future(_until_disconnect(receive))
        try:
            await asyncio.wait((done, left), return_when=asyncio.FIRST_COMPLETED)
            if not done.done():
                stop.set()
                job.cancel()
                # Until the work has ended, it keeps its place and its body's room.
                await asyncio.gather(done, return_exceptions=True)
                raise ClientDisconnect
        finally:
            stop.set()
            left.cancel()
            self._jobs.remove(job)
        if done.cancelled():
            raise unavailable(self._why_refused, self._retry_seconds)
        return done.result()
