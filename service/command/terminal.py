"""Text that any console can show, whatever a file held."""

import sys
from io import TextIOWrapper

from rich.console import Console


def console(*, stderr: bool = False) -> Console:
    if isinstance(stream := sys.stderr if stderr else sys.stdout, TextIOWrapper):
        stream.reconfigure(errors="backslashreplace")  # a Windows code page lacks most letters
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def say(text: str, *, stderr: bool = False) -> None:
    """One line, with no character that could steer the terminal."""
    line = "".join(each if each.isprintable() else " " if each.isspace() else "?" for each in text)
    console(stderr=stderr).print(line, soft_wrap=True)
