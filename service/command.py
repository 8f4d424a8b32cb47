"""The `carousel` command. It imports the solver only when a command needs it."""

import json
from typing import Annotated

import typer
from pydantic import ValidationError

from service import server
from service.settings import Settings

main = typer.Typer(
    help="Orders per hour and picking strategies for a pod of warehouse carousels.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)


def _settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        for fault in error.errors():
            typer.echo(f"CAROUSEL_{str(fault['loc'][0]).upper()}: {fault['msg']}", err=True)
        raise typer.Exit(2) from None


@main.command()
def serve(
    host: Annotated[
        str, typer.Option(envvar="CAROUSEL_HOST", help="Address to listen on.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(envvar="CAROUSEL_PORT", min=0, max=65535, help="Port to listen on.")
    ] = 8000,
    workers: Annotated[
        int, typer.Option(envvar="CAROUSEL_WORKERS", min=1, max=256, help="Processes to run.")
    ] = 1,
) -> None:
    """Serve the API, its reference at /docs and the page at /."""
    server.serve(host, port, workers, _settings().log_level)


@main.command()
def openapi() -> None:
    """Print the OpenAPI document."""
    from service.app import create_app

    typer.echo(json.dumps(create_app(Settings.model_construct()).openapi(), indent=2))


@main.command("compile")
def compile_code() -> None:
    """Compile the routes and the simulator now, so that later starts are quick."""
    from carousel_throughput import warm_up

    warm_up()
