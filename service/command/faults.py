"""Whatever the user can put right is one line on standard error, with exit status 2."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import typer
from typer.core import TyperGroup

from service.command.terminal import say


class Fault(typer.TyperException):
    """Its message names the flag, or the file and the row."""


@contextmanager
def naming_file_errors(subject: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Fault(f"{subject}: {error.strerror or error}") from None


class OneLineFaults(TyperGroup):
    """Typer by itself would print the usage as well."""

    def main(self, *args: Any, **kwargs: Any) -> Any:  # noqa: ANN401
        kwargs["standalone_mode"] = False
        try:
            sys.exit(super().main(*args, **kwargs))
        except typer.TyperException as fault:
            message = fault.format_message()
        except OSError as error:  # such as a full disk under standard output
            message = str(error)
        say(f"Error: {message}", stderr=True)
        sys.exit(2)
