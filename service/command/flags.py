"""Each flag, defined once. Its name is that of a request's field, and the library checks its value.

They are not read from the library's models, because those load the solver.
"""

import re
from collections.abc import Callable
from inspect import Parameter, Signature
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import typer

Command = Callable[..., None]


class Flag(NamedTuple):
    kind: type
    help: str
    is_list: bool = False


POD = {
    "carousels": Flag(int, "Carousels that one picker serves."),
    "bins": Flag(int, "Carriers on each carousel."),
    "rotation_seconds": Flag(float, "Seconds for one full turn."),
    "start_stop_seconds": Flag(float, "Seconds added to each move, to start and brake."),
    "pick_seconds": Flag(float, "Seconds to pick one line by hand."),
    "switch_seconds": Flag(float, "Seconds to go to another carousel."),
    "batch_size": Flag(int, "Orders that are picked together."),
    "batch_seconds": Flag(float, "Seconds to change the totes after a batch."),
    "reversible": Flag(bool, "Whether the carousels turn both ways."),
    "strategy": Flag(str, "A strategy that compare lists, such as largest_gap."),
    "change_carousel": Flag(str, "When the picker moves on: when_ready, after_stop, after_order."),
    "orders_span_carousels": Flag(bool, "Whether an order's lines are spread over the pod."),
    "carousel_weights": Flag(float, "Each carousel's share of the lines, as 5,3,2.", is_list=True),
    "bin_weights": Flag(float, "Each bin's share of the lines, as 5,3,2.", is_list=True),
    "pick_cv": Flag(float, "Standard deviation of a line's pick time over its mean."),
    "current_bins": Flag(int, "The bin at each window at the start, as 1,17,4.", is_list=True),
}
PLACES = {
    "carousel_column": Flag(str, "The column of the carousel."),
    "bin_column": Flag(str, "The column of the bin."),
    "location_column": Flag(str, "The column of a location code."),
    "location_pattern": Flag(str, 'How to read that code, as "HC{carousel}-{bin}-*".'),
    "item_column": Flag(str, "The column of the item. Without places, each gets one at random."),
}
EXPORT = {
    "order_column": Flag(str, "The column of the order number, by name or position."),
    **PLACES,
    "max_orders": Flag(int, "Take only the first so many orders."),
}
_SOLVING = {
    "strategies": Flag(str, "Rank only these, as largest_gap,nearest_item.", is_list=True),
    "search": Flag(str, "How long to look for a plan: quick or thorough."),
    "method": Flag(str, "auto, grid or simulation."),
    "target_error": Flag(float, "The 95% half-width to aim for, as a share of the mean."),
    "simulated_orders": Flag(int, "The orders to simulate, in place of a target error."),
    "grid_cells": Flag(int, "The cells of the grid."),
    "seed": Flag(int, "Selects all that is random. The same seed gives the same answer."),
}
_OUTPUT = {
    "json": Flag(bool, "Print the answer of the HTTP API, and the notes on standard error."),
    "include_stops": Flag(bool, "Whether that answer lists each batch's stops."),
    "out": Flag(Path, "Write the pick list to this CSV file."),
    "decimal_comma": Flag(bool, "Write it with decimal commas, and semicolons between cells."),
}
_ALL = POD | EXPORT | _SOLVING | _OUTPUT
_WITHOUT_OPPOSITE = {"json", "decimal_comma"}
_NAMES_IN_TEXT = re.compile(
    "|".join(['"[^"]*"', *(rf"\b{name}\b" for name in _ALL if "_" in name)])
)


def spelled(field: str) -> str:
    return "--" + field.replace("_", "-")


def naming_flags(text: str) -> str:
    """A message of the library with flags for its fields. What it quotes from a file stays."""
    return _NAMES_IN_TEXT.sub(
        lambda found: found[0] if '"' in found[0] else spelled(found[0]), text
    )


def _split_into(kind: type) -> Callable[[list[str] | None], list[Any] | None]:
    def split(texts: list[str] | None) -> list[Any] | None:
        try:
            return [kind(part.strip()) for part in ",".join(texts).split(",")] if texts else None
        except ValueError:
            numbers = "whole numbers" if kind is int else "numbers"
            raise typer.BadParameter(f"must be {numbers} with commas between them") from None

    return split


def _parameter(name: str, flag: Flag) -> Parameter:
    option = typer.Option(
        *([spelled(name)] if name in _WITHOUT_OPPOSITE else []),
        help=flag.help,
        metavar="<list>" if flag.is_list else None,
        callback=_split_into(flag.kind) if flag.is_list else None,
    )
    kind = (list[str] if flag.is_list else flag.kind) | None
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind, option])


def with_flags(*, without: set[str]) -> Callable[[Command], Command]:
    """Gives a command the file and the flags. It gets None for each flag that is left out."""

    def decorate(command: Command) -> Command:
        export = typer.Argument(metavar="FILE", help="An order export, with a row for each line.")
        parameters = [Parameter("file", Parameter.KEYWORD_ONLY, annotation=Annotated[Path, export])]
        parameters += [_parameter(name, flag) for name, flag in _ALL.items() if name not in without]
        command.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
        command.__annotations__ = {each.name: each.annotation for each in parameters}
        return command

    return decorate
