"""Long work: a bar on a terminal, and Ctrl-C."""

import os
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table

from service.command.terminal import console

_QUIET_SECONDS = 1.5
_INTERRUPTED = 130


class Progress:
    def __init__(self) -> None:
        self._start = time.monotonic()
        self._done: float | None = None

    def watch(self, done: float | None) -> None:
        if done is not None:
            self._done = done

    def __rich__(self) -> Table:
        line = Table.grid(padding=(0, 1))
        if (seconds := time.monotonic() - self._start) > _QUIET_SECONDS:
            bar = ProgressBar(1, self._done or 0, width=30, pulse=self._done is None)
            line.add_row("Working", bar, f"{seconds:.0f} s, Ctrl-C stops")
        return line


@contextmanager
def long_work() -> Iterator[Progress]:
    """Ctrl-C ends the process on the spot, so nothing in this block may leave a file behind.

    A KeyboardInterrupt would not do: while Numba compiles or loads code, it can land in a callback
    or a finalizer, where Python prints it and carries on.
    """
    progress, terminal = Progress(), console(stderr=True)
    display = Live(progress, console=terminal, transient=True)

    def leave(*_: object) -> None:
        display.stop()
        os._exit(_INTERRUPTED)

    usual = signal.signal(signal.SIGINT, leave)
    try:
        if terminal.file.isatty() and terminal.is_interactive:
            display.start()
        yield progress
    finally:
        display.stop()
        signal.signal(signal.SIGINT, usual)
