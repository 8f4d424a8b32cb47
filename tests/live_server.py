"""Real server processes on loopback, for the tests, the benchmarks and the drill.

Only the standard library is used, since the drill runs in the image's environment.
"""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import Self

LOOPBACK = "127.0.0.1"
CAROUSEL = Path(sys.executable).with_name("carousel")

_START_SECONDS = 300  # the first start compiles
_STOP_SECONDS = 60


class ServerError(Exception):
    """A server did not start, or did not stop."""


def eventually(condition: Callable[[], object], seconds: float = 60) -> bool:
    """Whether the condition comes to hold within this time."""
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


class Server:
    """A port and a log, kept over restarts. Leaving the block stops the process."""

    def __init__(self, log_path: Path) -> None:
        self._log_path = log_path
        self._process: subprocess.Popen[bytes] | None = None
        # Bound but not listening, this keeps the port from others while the server is down.
        self._reservation = socket.socket()
        self._reservation.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self._reservation.bind((LOOPBACK, 0))
        self.port: int = self._reservation.getsockname()[1]
        self.address = f"{LOOPBACK}:{self.port}"
        self.url = f"http://{self.address}"
        if sys.platform != "linux":  # elsewhere it would keep the port from the server too
            self._reservation.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._reservation:
            if self._process:
                self.stop()

    @property
    def process(self) -> subprocess.Popen[bytes]:
        if self._process is None:
            raise ServerError("the server was never started")
        return self._process

    def log(self) -> str:
        return self._log_path.read_text(encoding="utf-8", errors="replace")

    def serve(self, *command: str | Path, **environment: str) -> None:
        """Start a command that takes `--host` and `--port`."""
        self.start(*command, "--host", LOOPBACK, "--port", str(self.port), **environment)

    def start(self, *command: str | Path, **environment: str) -> None:
        """Returns once /readyz answers. The caller's own CAROUSEL_ settings are left out."""
        inherited = {
            name: text for name, text in os.environ.items() if not name.startswith("CAROUSEL_")
        }
        with self._log_path.open("ab") as log:
            self._process = subprocess.Popen(
                command, env=inherited | environment, stdout=log, stderr=log
            )
        process = self.process
        settled = eventually(lambda: process.poll() is not None or self._is_ready(), _START_SECONDS)
        if not settled or process.poll() is not None:
            raise ServerError(f"{command[0]} did not become ready:\n{self.log()[-5_000:]}")

    def stop(self, how: signal.Signals = signal.SIGTERM) -> None:
        self.process.send_signal(how)
        try:
            self.process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
            raise ServerError(f"the server outlived {how.name} by {_STOP_SECONDS} s") from None

    def _is_ready(self) -> bool:
        with closing(HTTPConnection(LOOPBACK, self.port, timeout=10)) as connection:
            try:
                connection.request("GET", "/readyz")
                return connection.getresponse().status == 200
            except (OSError, HTTPException):
                return False


@contextmanager
def running(*command: str | Path, **environment: str) -> Iterator[Server]:
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        Server(Path(folder, "server.log")) as server,
    ):
        server.serve(*command, **environment)
        yield server


@contextmanager
def running_server(*arguments: str, **environment: str) -> Iterator[Server]:
    """This environment's `carousel serve`."""
    with running(CAROUSEL, "serve", *arguments, **environment) as server:
        yield server
