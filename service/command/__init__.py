"""The `carousel` command. Each command imports what it needs, so that `--help` is quick."""

from importlib.metadata import version
from typing import Annotated

import typer

from service.command import questions, serving
from service.command.faults import OneLineFaults

main = typer.Typer(
    cls=OneLineFaults,
    epilog=questions.example("compare"),
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
main.add_typer(questions.commands)
main.add_typer(serving.commands)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        typer.echo(f"carousel {version('carousel-throughput')}")
        raise typer.Exit


@main.callback(invoke_without_command=True)
def _carousel(
    context: typer.Context,
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Orders per hour and picking strategies for a pod of warehouse carousels."""
    if context.invoked_subcommand is None:
        typer.echo(context.get_help())
        raise typer.Exit(2)
