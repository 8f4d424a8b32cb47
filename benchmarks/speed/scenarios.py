"""What the benchmarks ask."""

import random
from collections.abc import Mapping
from typing import Any

import solver

Body = dict[str, Any]

STRATEGY = "largest_gap"
ROTATION_SECONDS, PICK_SECONDS = 60, 6.5
REAL_POD: Body = {
    "carousels": 3,
    "bins": 40,
    "rotation_seconds": ROTATION_SECONDS,
    "start_stop_seconds": 2,
    "pick_seconds": PICK_SECONDS,
    "switch_seconds": 2,
    "batch_size": 6,
    "batch_seconds": 20,
}
# Orders by number of lines in the picking data of github.com/samirsaci/picking-route (MIT).
WAREHOUSE = {1: 2642, 2: 652, 3: 179, 4: 70, 5: 21, 6: 15, 7: 2, 8: 1, 10: 2}
# The same for one day of the UCI Online Retail data set, as the sizes with each count of orders.
_RETAIL_SIZES_BY_COUNT = {
    25: [1],
    14: [2],
    6: [4, 7, 20],
    5: [5, 9, 22],
    4: [3, 6, 33],
    3: [8, 10, 13, 15, 17, 25],
    2: [11, 14, 16, 18, 19, 21],
    1: [
        *(12, 23, 28, 29, 30, 31, 34, 35, 36, 38, 39, 41, 42, 43, 44, 45, 46, 50, 51, 53),
        *(57, 68, 71, 72, 78, 83, 88, 92, 108, 115, 121, 143, 253, 271, 529, 662, 721),
    ],
}
RETAIL = {lines: count for count, sizes in _RETAIL_SIZES_BY_COUNT.items() for lines in sizes}

_random = random.Random(1)


def _varied(value: float) -> float:
    return round(value * _random.uniform(0.8, 1.25), 6)


def body_for(weights: Mapping[int, float], **fields: object) -> Body:
    rows = [{"lines": lines, "weight": weight} for lines, weight in weights.items()]
    times = {"rotation_seconds": ROTATION_SECONDS, "pick_seconds": PICK_SECONDS}
    return {"order_size": {"kind": "table", "table": rows}, **times, **fields}


def _new_weights() -> dict[int, float]:
    return {lines: _varied(count) for lines, count in WAREHOUSE.items()}


def new_body(**fields: object) -> Body:
    """The warehouse's sizes, with weights and times never asked before."""
    times = {"rotation_seconds": _varied(ROTATION_SECONDS), "pick_seconds": _varied(PICK_SECONDS)}
    return body_for(_new_weights(), **(times | fields))


def new_real_pod(**fields: object) -> Body:
    """Spanning orders on the real pod, with a seed never asked before."""
    rules = {"orders_span_carousels": True, "change_carousel": "when_ready"}
    return body_for(WAREHOUSE, **(REAL_POD | rules | {"seed": _random.getrandbits(31)} | fields))


def random_orders(lines: int) -> list[list[tuple[int, int]]]:
    """The carousel and bin of so many lines of the real pod, in orders of the warehouse's sizes."""
    draw, orders = random.Random(lines), []
    sizes, weights = list(WAREHOUSE), list(WAREHOUSE.values())
    carousels, bins = REAL_POD["carousels"], REAL_POD["bins"]
    while lines:
        size = min(lines, *draw.choices(sizes, weights))
        orders.append([(draw.randint(1, carousels), draw.randint(1, bins)) for _ in range(size)])
        lines -= size
    return orders


def wave_of(orders: list[list[tuple[int, int]]]) -> Body:
    listed = [
        {"id": f"SO-{number}", "lines": [{"carousel": place, "bin": stop} for place, stop in lines]}
        for number, lines in enumerate(orders, 1)
    ]
    return REAL_POD | {"orders": listed}


def replay_of(orders: list[list[tuple[int, int]]]) -> Body:
    return wave_of(orders) | {"strategy": STRATEGY, "change_carousel": "when_ready"}


def new_pod(pick_time: float) -> solver.Pod:
    return solver.Pod(solver.OrderSize.table(_new_weights()), pick_time=_varied(pick_time))
