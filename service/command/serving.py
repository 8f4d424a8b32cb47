"""The commands that run the service, describe it and prepare it."""

import json
from typing import Annotated

import typer

commands = typer.Typer()


@commands.command()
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
    from pydantic import ValidationError

    from service import server
    from service.settings import Settings

    try:
        settings = Settings()
    except ValidationError as error:
        for fault in error.errors():
            typer.echo(f"CAROUSEL_{str(fault['loc'][0]).upper()}: {fault['msg']}", err=True)
        raise typer.Exit(2) from None
    server.serve(host, port, workers, settings.log_level)


@commands.command()
def openapi() -> None:
    """Print the OpenAPI document."""
    from service.app import create_app
    from service.settings import Settings

    typer.echo(json.dumps(create_app(Settings.model_construct()).openapi(), indent=2))


@commands.command("compile", short_help="Compile the code, so that later starts are quick.")
def compile_code() -> None:
    """Compile the routes and the simulator now, so that later starts are quick."""
    from carousel_throughput import warm_up

    warm_up()
