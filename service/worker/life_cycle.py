"""A worker's start and end: it warms up, and on a signal it stops queueing long requests."""

import asyncio
import signal
import threading
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager, contextmanager
from types import FrameType

from fastapi import FastAPI
from threadpoolctl import threadpool_limits

from carousel_throughput import warm_up, watched
from service.monitoring.request_log import log
from service.worker.runtime import Runtime
from service.worker.scheduler import Stopped


async def _become_ready(runtime: Runtime, stop: threading.Event) -> None:
    def end_if_stopped(_: float | None) -> None:
        if stop.is_set():
            raise Stopped

    try:
        with watched(end_if_stopped):
            await asyncio.to_thread(warm_up)
    except Stopped:
        return
    except Exception:
        log.exception("warm-up failed")
        runtime.has_failed = True
        return
    runtime.is_ready = True
    runtime.metrics.note_operator_use()
    log.info("ready")


@contextmanager
def _also_on(number: signal.Signals, action: Callable[[], None]) -> Iterator[None]:
    """Run the action on a signal, beside the server's own handler.

    The server tells the application of a shutdown only once all requests are answered.
    """
    servers, loop = signal.getsignal(number), asyncio.get_running_loop()
    if threading.current_thread() is not threading.main_thread() or not callable(servers):
        yield
        return

    def handle(number: int, frame: FrameType | None) -> None:
        loop.call_soon_threadsafe(action)
        servers(number, frame)

    signal.signal(number, handle)
    try:
        yield
    finally:
        signal.signal(number, servers)


@asynccontextmanager
async def lifespan(app: FastAPI) -> AsyncIterator[None]:
    runtime: Runtime = app.state.runtime
    with (
        # These matrices are too small to gain from threads, which would take other work's cores.
        threadpool_limits(1, "blas"),
        _also_on(signal.SIGTERM, runtime.threads.close_queue),
        _also_on(signal.SIGINT, runtime.threads.close_queue),
    ):
        stop = threading.Event()
        warming = asyncio.create_task(_become_ready(runtime, stop))
        yield
        stop.set()
        await warming
