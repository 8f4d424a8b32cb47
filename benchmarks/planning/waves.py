"""The waves to measure, as the plain dicts that `/plan` takes."""

import json
import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import carousel_throughput

Wave = dict[str, Any]
Table = Iterator[list[str]]
"""What a part of the benchmark makes of them: a header, and then the rows."""

_DEFAULTS = {"start_stop_seconds": 0, "switch_seconds": 0, "batch_size": 1, "batch_seconds": 0}
_POD = {
    "carousels": 3,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
    "batch_size": 6,
    "batch_seconds": 10,
}
_ITEMS = 2_000
SHAPES: dict[str, dict[str, Any]] = {
    "single orders": {"batch_size": 1, "batch_seconds": 0},
    "batches of 6": {},
    "batches of 30": {"batch_size": 30, "batch_seconds": 45},
    "long orders": {"orders": 100, "mean_lines": 5},
    "one carousel": {"carousels": 1},
    "one way": {"carousels": 2, "batch_size": 4, "reversible": False},
    "slow and large": {"carousels": 6, "bins": 200, "rotation_seconds": 180, "pick_seconds": 4},
    "four priorities": {"priorities": 4},
}


def generated(
    orders: int = 300, mean_lines: float = 1.5, priorities: int = 1, **pod: float
) -> Wave:
    """Order sizes are geometric. Items lie at random, and the k-th is wanted as 1 / k^0.8."""
    wave: Wave = _POD | pod
    draw = random.Random(0)
    places = [
        {"carousel": draw.randint(1, wave["carousels"]), "bin": draw.randint(1, wave["bins"])}
        for _ in range(_ITEMS)
    ]
    demand = [rank**-0.8 for rank in range(1, _ITEMS + 1)]
    wave["orders"] = []
    for number in range(orders):
        size = 1
        while draw.random() > 1 / mean_lines:
            size += 1
        lines = draw.choices(places, demand, k=size)
        wave["orders"].append(
            {"id": str(number), "lines": lines, "priority": draw.randrange(priorities)}
        )
    return wave


def generated_day(orders: int, load: float, waiting: int = 0, seed: int = 0, **shape: Any) -> Wave:
    """Some orders are `waiting` at first. The others arrive at random, at `load` times the rate at
    which the pod picks them as listed."""
    wave, draw, now = generated(orders, **shape), random.Random(seed), 0.0
    listed = carousel_throughput.replay(
        **wave, strategy="largest_gap", change_carousel="when_ready", include_stops=False
    )
    for number, order in enumerate(wave["orders"]):
        if number >= waiting:
            now += draw.expovariate(load * orders / listed.total_seconds)
        order["release_seconds"] = round(now, 1)
    return wave


def named_waves(file: Path | None) -> dict[str, Wave]:
    """The file holds a JSON list of objects, each with a `name` and a `request`."""
    if file is None:
        return {name: generated(**shape) for name, shape in SHAPES.items()}
    return {wave["name"]: _DEFAULTS | wave["request"] for wave in json.loads(file.read_bytes())}
