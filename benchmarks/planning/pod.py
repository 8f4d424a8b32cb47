"""Carrying out given stops, each pick as soon as it can begin."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from benchmarks.planning.waves import Wave
from carousel_throughput.models import PlanResult, ReplayResult

Order = dict[str, Any]
Place = tuple[int, int]
"""A carousel and a bin."""


class Batch(NamedTuple):
    orders: list[Order]
    places: list[Place]
    """In picking order."""


class Pod(NamedTuple):
    """The pod at the end of a batch."""

    now: float
    picker_at: int
    windows: dict[int, int]
    free_since: dict[int, float]


def idle_pod(wave: Wave) -> Pod:
    windows = dict(enumerate(wave.get("current_bins") or [1] * wave["carousels"], 1))
    return Pod(0.0, 1, windows, dict.fromkeys(windows, 0.0))


def turn_seconds(wave: Wave, window: int, bin_: int) -> float:
    passed = (bin_ - window) % wave["bins"]
    if wave.get("reversible", True):
        passed = min(passed, wave["bins"] - passed)
    return passed and passed / wave["bins"] * wave["rotation_seconds"] + wave["start_stop_seconds"]


def picks_of(wave: Wave, orders: Iterable[Order]) -> dict[Place, float]:
    """The seconds of picking that these orders need at each place."""
    picks: dict[Place, float] = defaultdict(float)
    for order in orders:
        for line in order["lines"]:
            picks[line["carousel"], line["bin"]] += line.get("pick_seconds", wave["pick_seconds"])
    return picks


def batches_of(wave: Wave, answer: PlanResult | ReplayResult) -> list[Batch]:
    """Those of a replay or a plan, with this wave's orders."""
    orders = {order["id"]: order for order in wave["orders"]}
    return [
        Batch(
            [orders[name] for name in batch.orders],
            [(stop.carousel, stop.bin) for stop in batch.stops],
        )
        for batch in answer.batches
    ]


def after(wave: Wave, pod: Pod, batches: Iterable[Batch]) -> Pod:
    now, picker_at = pod.now, pod.picker_at
    windows, free_since = dict(pod.windows), dict(pod.free_since)
    for batch in batches:
        picks = picks_of(wave, batch.orders)
        for carousel, bin_ in batch.places:
            picker_there = now + wave["switch_seconds"] * (carousel != picker_at)
            bin_there = free_since[carousel] + turn_seconds(wave, windows[carousel], bin_)
            now = free_since[carousel] = max(picker_there, bin_there) + picks[carousel, bin_]
            picker_at, windows[carousel] = carousel, bin_
        now += wave["batch_seconds"]
    return Pod(now, picker_at, windows, free_since)
