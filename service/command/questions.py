"""The commands that put a question about a file to the library."""

import gc
import os
from importlib import import_module
from pathlib import Path
from typing import Any

import typer

from service.command import flags as groups
from service.command.options import with_flags
from service.command.progress import long_work
from service.command.terminal import console, say, say_json

_SCENARIO = groups.RANDOM_ORDERS, groups.EXPORT, groups.DAY, groups.METHOD, groups.JSON
_WAVE = groups.POD_AT_START, groups.BUSY_POD, groups.EXPORT, groups.DAY, groups.FIRST_ORDERS
_SCHEDULE = groups.ARRIVALS, groups.SEED, groups.JSON, groups.STOPS, groups.OUT
_RUNNING_POD = groups.POD, groups.HARDWARE, groups.RULES
_PICKERS_RULE = {"change_carousel": groups.RULES["change_carousel"]}
_PATTERN = '\\\n    --location-pattern "HC{carousel}-{bin}-*"'

commands = typer.Typer()


def _example(*words: str) -> str:
    # After \b, the help keeps the lines as they are.
    return " ".join(["\b\nExample:\n  carousel", *words])


def example(command: str, *more_flags: str) -> str:
    pod = "--carousels 3 --bins 40 --rotation-seconds 60 --pick-seconds 6.5"
    return _example(command, "orders.csv", pod, *more_flags)


@commands.command(epilog=example("size", "--orders-per-day 2500"))
@with_flags(
    *(*_RUNNING_POD, groups.RANDOM_ORDERS, groups.PROMISE, groups.SITE),
    *(groups.EXPORT, groups.SIMULATION, groups.JSON),
)
def size(**flags: Any) -> None:
    """Find how many pods keep a promise on an export's days."""
    _run("site", "size", **flags)


@commands.command(epilog=example("compare"))
@with_flags(groups.POD, groups.HARDWARE, _PICKERS_RULE, groups.RANKING, *_SCENARIO)
def compare(**flags: Any) -> None:
    """Rank the picking strategies for an export's orders."""
    _run("rates", "compare", **flags)


@commands.command(epilog=example("what-if"))
@with_flags(*_RUNNING_POD, groups.PLANNING_GAIN, *_SCENARIO)
def what_if(**flags: Any) -> None:
    """Find the one change that gains most for an export's orders."""
    _run("rates", "what_if", **flags)


@commands.command(epilog=example("replay", "--out picks.csv"))
@with_flags(groups.POD, groups.RULES, *_WAVE, *_SCHEDULE)
def replay(**flags: Any) -> None:
    """Time an export's orders, picked as they are listed.

    It needs --carousels, --bins, --rotation-seconds and --pick-seconds.
    """
    _run("waves", "replay", **flags)


@commands.command(epilog=example("plan", "--out picks.csv"))
@with_flags(groups.POD, groups.HARDWARE, *_WAVE, groups.SEARCH, *_SCHEDULE)
def plan(**flags: Any) -> None:
    """Batch and sequence an export's orders, so that they end soon.

    It needs --carousels, --bins, --rotation-seconds and --pick-seconds.
    """
    _run("waves", "plan", **flags)


@commands.command(epilog=_example("fit pick-log.csv --carousels 3 --bins 40", _PATTERN))
@with_flags(
    *(groups.SHAPE, groups.HARDWARE, groups.EXPORT, groups.LOG, groups.DAY, groups.JSON),
    file="A pod's log, with the time and the place of each pick.",
)
def fit(**flags: Any) -> None:
    """Find a running pod's real times from its log.

    It needs --carousels and --bins.
    """
    _run("fitting", "fit", **flags)


@commands.command(epilog=example("slot", _PATTERN, "--out swaps.csv"))
@with_flags(
    *(*_RUNNING_POD, groups.SWAPS, groups.EXPORT, groups.FIRST_ORDERS),
    *(groups.SEED, groups.JSON, groups.OUT),
)
def slot(**flags: Any) -> None:
    """Find which items should trade places, and what that gains.

    It needs --carousels, --bins, --rotation-seconds and --pick-seconds.
    """
    _run("slotting", "slot", **flags)


def _run(topic: str, question: str, *, file: Path, **flags: Any) -> None:
    """Calls the function `question` of the module `topic` in `inquiries`, and shows its answer."""
    # Before NumPy loads, this saves starting its threads at all.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Full collections would scan a large wave's lines again and again, for a quarter of the time.
    young, middle, _ = gc.get_threshold()
    gc.set_threshold(young, middle, 10_000)
    out, is_json = flags.get("out"), bool(flags["json"])
    with long_work() as progress:
        from pydantic_core import to_json

        from carousel_throughput import watched
        from service.command import notes, out_file, tables
        from service.command.asking import Inquiry

        if out:
            out_file.require_writable(out, [file, flags.get("stock") or file])
        ask = getattr(import_module(f"service.command.inquiries.{topic}"), question)
        inquiry = Inquiry(file, flags)
        with watched(progress.watch), inquiry.as_faults():
            answer = ask(inquiry)
    remarks = [*notes.about(answer, inquiry)]
    if out and answer.listing:
        out_file.write(out, answer.listing.text)
        remarks.append(f"Wrote the {answer.listing.name} to {out}.")
    if is_json:
        say_json(to_json(answer.result, exclude_none=True))
    else:
        for part in tables.parts_of(answer.result, answer.request):
            console().print(part)
            say("")
    for remark in remarks:
        say(remark, stderr=is_json)
