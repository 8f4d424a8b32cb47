"""Text that any console can show, whatever a file held."""

import json
import re
import sys
from io import TextIOWrapper

from rich.console import Console

_BEYOND_PLAIN_ASCII = re.compile(r"[^ -~]")


def console(*, stderr: bool = False) -> Console:
    if isinstance(stream := sys.stderr if stderr else sys.stdout, TextIOWrapper):
        stream.reconfigure(errors="backslashreplace")  # a Windows code page lacks most letters
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def harmless(text: str) -> str:
    """The text as one line, with no character that could steer the terminal."""
    return "".join(each if each.isprintable() else " " if each.isspace() else "?" for each in text)


def say(text: str, *, stderr: bool = False) -> None:
    console(stderr=stderr).print(harmless(text), soft_wrap=True)


def say_json(document: bytes) -> None:
    """The same values in UTF-8, with an escape for each character that could steer the terminal."""

    def escaped(found: re.Match[str]) -> str:
        character = found.group()
        return character if character.isprintable() else json.dumps(character).strip('"')

    text = _BEYOND_PLAIN_ASCII.sub(escaped, document.decode())
    sys.stdout.buffer.write(f"{text}\n".encode())
    sys.stdout.buffer.flush()
