"""Running the application under uvicorn."""

import contextlib
import os
import sys
import tempfile
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import uvicorn

from service.settings import METRICS_FOLDER_VARIABLE

if TYPE_CHECKING:
    from fastapi import FastAPI

_SHARED_MEMORY = "/dev/shm"
_KEEP_ALIVE_SECONDS = 75  # longer than a proxy's, so that the proxy closes first
_SWITCH_SECONDS = 0.0005


def worker_app() -> "FastAPI":
    from service.app import create_app

    # The event loop gets the GIL back this soon from a thread that solves.
    sys.setswitchinterval(_SWITCH_SECONDS)
    return create_app()


def _log_config(level: str) -> dict[str, Any]:
    handled = {"handlers": ["stderr"], "level": level.upper(), "propagate": False}
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": "service.monitoring.log_format.JsonLines"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
        "loggers": {"carousel": handled, "uvicorn": handled},
    }


@contextlib.contextmanager
def _shared_metrics() -> Iterator[None]:
    """A fresh folder, in memory where possible, since the file system may be read-only."""
    parent = _SHARED_MEMORY if os.access(_SHARED_MEMORY, os.W_OK) else None
    with tempfile.TemporaryDirectory(prefix="carousel-metrics-", dir=parent) as folder:
        os.environ[METRICS_FOLDER_VARIABLE] = folder
        yield


def serve(host: str, port: int, workers: int, log_level: str) -> None:
    # Before NumPy loads, this saves starting its threads at all.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with _shared_metrics() if workers > 1 else contextlib.nullcontext():
        uvicorn.run(
            "service.server:worker_app",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            log_config=_log_config(log_level),
            access_log=False,
            server_header=False,
            # The quicker parser drops the body of a request that offers HTTP/2, as Java's do.
            http="h11",
            ws="none",
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_worker_healthcheck=60,
        )
