"""The command as a process: what it loads, and how it meets pipes, consoles and Ctrl-C."""

import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from tests.service.commands import EXAMPLE, POD, ROOT, as_flags

CAROUSEL = "from service.command import main; main()"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and pipes")


def start(*words, script=CAROUSEL, environment=None, **streams):
    return subprocess.Popen(
        [sys.executable, "-c", script, *map(str, words)],
        cwd=ROOT,
        env=os.environ | {"PYTHONUNBUFFERED": ""} | (environment or {}),
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
    )


@pytest.mark.parametrize("words", ["--help", "plan --help", "--version"])
def test_help_loads_neither_the_solver_nor_the_server(words):
    listing = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    shown, loaded = start(*words.split(), script=f"{listing}; {CAROUSEL}").communicate()
    modules = set(loaded.decode().split())
    assert "typer" in modules
    assert not modules & {"numpy", "numba", "scipy", "fastapi", "uvicorn"}
    assert (b"Example:" in shown) == ("--help" in words)


def test_a_pipe_in_a_windows_code_page_gets_plain_text_and_no_progress(tmp_path):
    export = tmp_path / "export.csv"
    export.write_text("注文,Item\nSO-1,A\n", encoding="utf-8")
    flags = as_flags(POD | {"order_column": 1})
    process = start("replay", export, *flags, environment={"PYTHONIOENCODING": "cp1252"})
    shown, errors = process.communicate()
    assert (process.returncode, errors) == (0, b"")
    assert rb'order "\u6ce8\u6587"' in shown


@posix_only
@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_is_quiet(flags):
    reader, writer = os.pipe()
    os.close(reader)
    process = start("replay", EXAMPLE, *as_flags(POD), *flags, stdout=writer)
    os.close(writer)
    assert (process.communicate()[1], process.returncode) == (b"", 1)


@posix_only
def test_long_work_shows_progress_on_a_terminal_and_ctrl_c_ends_it(tmp_path):
    endless = tmp_path / "export.csv"
    os.mkfifo(endless)
    screen, terminal = os.openpty()
    flags = as_flags(POD | {"out": tmp_path / "picks.csv"})
    process = start("plan", endless, *flags, environment={"TERM": "xterm"}, stderr=terminal)
    os.close(terminal)
    shown = b""
    try:
        with endless.open("wb"):  # returns once the command reads from it
            while b"Ctrl-C stops" not in shown:
                shown += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            with suppress(OSError):  # how Linux reports that the terminal is closed
                while more := os.read(screen, 4096):
                    shown += more
        assert (process.communicate()[0], process.returncode) == (b"", 130)
    finally:
        process.kill()
        os.close(screen)
    assert b"Traceback" not in shown
    show_cursor, hide_cursor = b"\x1b[?25h", b"\x1b[?25l"
    assert shown.rfind(show_cursor) > shown.rfind(hide_cursor)
    assert list(tmp_path.iterdir()) == [endless]
