"""From the table of flags to a command's options, and from a field's name to its flag."""

import re
from collections.abc import Callable, Iterable
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any

import typer

from service.command.flags import Flag, Flags

Command = Callable[..., None]

_QUOTED_OR_NAME = re.compile(r'"[^"]*"|\b[a-z]+(?:_[a-z]+)+\b')
_DECIMAL_COMMA = re.compile(r"-?\d*,\d+")


def spelled(field: str) -> str:
    return "--" + field.replace("_", "-")


def naming_flags(text: str, fields: Iterable[str]) -> str:
    """A message of the library with flags for these fields. What it quotes from a file stays."""
    return _QUOTED_OR_NAME.sub(
        lambda found: spelled(found.group()) if found.group() in fields else found.group(), text
    )


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        hint = f"; write decimals with a point, as {text.replace(',', '.')}, and no other marks"
        hint = hint if _DECIMAL_COMMA.fullmatch(text.strip()) else ""
        raise typer.BadParameter(f"{text!r} is not a number{hint}") from None


def _split_into(kind: type) -> Callable[[list[str] | None], list[Any] | None]:
    def split(texts: list[str] | None) -> list[Any] | None:
        try:
            return [kind(part.strip()) for part in ",".join(texts).split(",")] if texts else None
        except ValueError:
            numbers = "whole numbers" if kind is int else "numbers, with a point for decimals,"
            raise typer.BadParameter(f"must be {numbers} with commas between them") from None

    return split


def _spellings(name: str, flag: Flag) -> list[str]:
    """A bin is also called a carrier. None is given where Typer is to add the --no form."""
    if flag.kind is bool and flag.has_opposite:
        return []
    return [spelled(each) for each in dict.fromkeys((name, name.replace("bin", "carrier")))]


def _parameter(name: str, flag: Flag) -> Parameter:
    is_split = flag.is_list and flag.takes_commas
    is_number = flag.kind is float and not flag.is_list
    option = typer.Option(
        *_spellings(name, flag),
        help=flag.help,
        metavar="<list>" if is_split else "<float>" if is_number else None,
        callback=_split_into(flag.kind) if is_split else None,
        parser=_number if is_number else None,
    )
    kind = (list[str] if flag.is_list else flag.kind) | None
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind, option])


def with_flags(
    *groups: Flags, file: str = "An order export, with a row for each line."
) -> Callable[[Command], Command]:
    """Gives a command the file and these flags. It gets None for each flag that is left out."""

    def decorate(command: Command) -> Command:
        export = typer.Argument(metavar="FILE", help=file)
        parameters = [Parameter("file", Parameter.KEYWORD_ONLY, annotation=Annotated[Path, export])]
        parameters += [_parameter(name, flag) for group in groups for name, flag in group.items()]
        command.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
        command.__annotations__ = {each.name: each.annotation for each in parameters}
        return command

    return decorate
