"""For each route that can take much memory, a request at its limits."""

import json
import random
from collections.abc import Iterator

import carousel_throughput
from benchmarks.speed.loopback import Question
from benchmarks.speed.scenarios import (
    REAL_POD,
    STRATEGY,
    Body,
    new_body,
    new_real_pod,
    random_orders,
    replay_of,
    wave_of,
)
from solver import limits

_LINES = limits.MAX_WAVE_LINES
_PICK_LIST_LINES = 380_000  # with its schedule, such a wave nears the limit on a body's values
_EXPORT_ROWS = 3_000_000
_ITEMS = 20_000
_RULES = {"strategy": STRATEGY, "change_carousel": "when_ready"}


def _encoded(body: Body) -> bytes:
    return json.dumps(body, separators=(",", ":")).encode()


def _picked_items() -> Iterator[tuple[int, Body]]:
    """A number, and the item and place, of each of the most lines. Some items are popular."""
    draw = random.Random(1)
    for number in range(_LINES):
        item = int(_ITEMS * draw.random() ** 3)
        carousel, place = divmod(item * 7 % 120, REAL_POD["bins"])
        yield number, {"item": f"SKU-{item}", "carousel": carousel + 1, "bin": place + 1}


def replay() -> Question:
    """One-line orders with the longest ids, in batches of one, have the largest schedule."""
    orders = [
        {
            "id": f"{number:0100}",
            "priority": limits.MAX_PRIORITY - number,
            "lines": [line | {"item": None, "pick_seconds": 5 + number / _LINES}],
        }
        for number, line in _picked_items()
    ]
    return "/replay", _encoded(REAL_POD | _RULES | {"batch_size": 1, "orders": orders})


def labelled_replay() -> Question:
    """Every field of an order and of a line is given."""
    labels = {"pick_seconds": 6.25, "quantity": 2, "location": "HC1-05-C"}
    orders = [
        {
            "id": f"SO-{number}",
            "priority": number,
            "release_seconds": 10.5 * number,
            "due_seconds": 10.5 * number + 900,
            "lines": [line | labels | {"id": f"L-{number}"}],
        }
        for number, line in _picked_items()
    ]
    return "/replay", _encoded(REAL_POD | _RULES | {"batch_size": 1, "orders": orders})


def pick_list() -> Question:
    wave = replay_of(random_orders(_PICK_LIST_LINES))
    batches = carousel_throughput.replay(**wave).model_dump(mode="json")["batches"]
    return "/pick-list", _encoded({"orders": wave["orders"], "batches": batches})


def plan() -> Question:
    orders = random_orders(limits.MAX_PLANNED_LINES)[: limits.MAX_PLANNED_ORDERS]
    return "/plan", _encoded(wave_of(orders))


def slot() -> Question:
    orders = [{"id": f"{number:0100}", "lines": [line]} for number, line in _picked_items()]
    return "/slot", _encoded(REAL_POD | {"orders": orders})


def fit() -> Question:
    schedule = carousel_throughput.replay(**replay_of(random_orders(_LINES)))
    draw = random.Random(1)
    picks = [
        {
            "at_seconds": stop.pick_at_seconds + stop.pick_seconds + draw.random(),
            "carousel": stop.carousel,
            "bin": stop.bin,
            "batch": f"{number:0100}",
        }
        for number, batch in enumerate(schedule.batches)
        for stop in batch.stops
    ]
    return "/fit", _encoded({"bins": REAL_POD["bins"], "picks": picks})


def size() -> Question:
    """Some forty pods' worth of orders."""
    days = [{"orders_by_hour": [5_000 + day] * 8} for day in range(400)]
    shift = {"days": days, "shift_seconds": 9 * 3600, "stock": "copied"}
    return "/size", new_real_pod(strategy=STRATEGY, **shift)


def order_sizes() -> Question:
    row = b"%09d," + b"x" * (carousel_throughput.MAX_FILE_BYTES // _EXPORT_ROWS - 11) + b"\n"
    return "/order-sizes", b"order,item\n" + b"".join(row % n for n in range(_EXPORT_ROWS - 1))


def order_lines() -> Question:
    rows = (
        f"{number:0100},{line['item']:x<100},HC{line['carousel']}-{line['bin']},2,"
        f"2026-03-04 {8 + 8 * number // _LINES:02}:{number % 60:02}:00\n"
        for number, line in _picked_items()
    )
    query = "carousels=3&bins=40&location_pattern=HC%7Bcarousel%7D-%7Bbin%7D&details=true"
    export = "order,item,location,quantity,created\n" + "".join(rows)
    return f"/order-lines?{query}", export.encode()


def fine_grid() -> Question:
    fields = {"carousels": 4, "grid_cells": 128, "pick_seconds": 0.01, "pick_cv": 1}
    return "/sojourn", new_body(strategy=STRATEGY, **fields)


def what_if() -> Question:
    """A rare order of the most lines, in the largest batches, on carousels without bins."""
    rows = [{"lines": 1, "weight": 100_000}, {"lines": limits.MAX_LINES, "weight": 1}]
    pod = new_real_pod(strategy=STRATEGY, carousels=12, batch_size=100, target_error=0.01)
    return "/what-if", pod | {"bins": None, "order_size": {"kind": "table", "table": rows}}
