"""The commands that put a question about an export to the library."""

import os
from pathlib import Path
from typing import Any

import typer

from service.command.faults import Fault
from service.command.flags import with_flags
from service.command.progress import long_work
from service.command.terminal import console, say

_RANDOM_ORDERS_ONLY = {
    *("orders_span_carousels", "carousel_weights", "bin_weights", "pick_cv"),
    *("method", "target_error", "simulated_orders", "grid_cells"),
}
_WAVES_ONLY = {"current_bins", "max_orders", "include_stops", "out", "decimal_comma"}

commands = typer.Typer()


def example(command: str, *more_flags: str) -> str:
    pod = "--carousels 3 --bins 40 --rotation-seconds 60 --pick-seconds 6.5"
    # After \b, the help keeps the lines as they are.
    return " ".join(["\b\nExample:\n  carousel", command, "orders.csv", pod, *more_flags])


@commands.command(epilog=example("compare"))
@with_flags(without={*_WAVES_ONLY, "strategy", "search"})
def compare(**flags: Any) -> None:
    """Rank the picking strategies for an export's orders."""
    _run("compare", **flags)


@commands.command(epilog=example("what-if"))
@with_flags(without={*_WAVES_ONLY, "strategies", "search"})
def what_if(**flags: Any) -> None:
    """Find the one change that gains most for an export's orders."""
    _run("what_if", **flags)


@commands.command(epilog=example("replay", "--out picks.csv"))
@with_flags(without={*_RANDOM_ORDERS_ONLY, "reversible", "strategies", "search"})
def replay(**flags: Any) -> None:
    """Time an export's orders, picked as they are listed.

    It needs --carousels, --bins, --rotation-seconds and --pick-seconds.
    """
    _run("replay", **flags)


@commands.command(epilog=example("plan", "--out picks.csv"))
@with_flags(without={*_RANDOM_ORDERS_ONLY, "strategy", "change_carousel", "strategies"})
def plan(**flags: Any) -> None:
    """Batch and sequence an export's orders, so that they end soon.

    It needs --carousels, --bins, --rotation-seconds and --pick-seconds.
    """
    _run("plan", **flags)


def _run(
    question: str,
    *,
    file: Path,
    json: bool | None,
    out: Path | None = None,
    decimal_comma: bool | None = None,
    **flags: Any,
) -> None:
    if out and flags["include_stops"] is False:
        raise Fault("--no-include-stops: leaves nothing for --out to write")
    # Before NumPy loads, this saves starting its threads at all.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with long_work() as progress:
        from pydantic_core import to_json

        from carousel_throughput import watched
        from service.command import asking, notes, pick_list, tables

        if out:
            pick_list.require_writable(out, file)
        with watched(progress.watch):
            answer = asking.ask(question, file, flags)
    remarks = [*notes.about(answer, flags)]
    if out:
        pick_list.write(out, answer, "," if decimal_comma else ".")
        remarks.append(f"Wrote the pick list to {out}.")
    if json:
        typer.echo(to_json(answer.result, exclude_none=True))
    else:
        console().print(tables.table_of(answer.result))
        say("")
    for remark in remarks:
        say(remark, stderr=bool(json))
