"""Peak resident memory over thousands of different requests, the largest allowed among them."""

import random
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import repeat

import psutil

import solver
from benchmarks.speed.loopback import Server, started
from benchmarks.speed.report import Row
from benchmarks.speed.scenarios import Body, body_for, new_body
from carousel_throughput.order_files.limits import MAX_FILE_BYTES, MAX_ROWS

Question = tuple[str, Body | bytes]

_VARIED_REQUESTS = 3_000
_EXPORTS = 12


def _varied(seed: int) -> Iterator[Question]:
    draw = random.Random(seed)
    for _ in range(_VARIED_REQUESTS // 3):
        sizes = {int(5_000 ** draw.random() ** 2): draw.random() + 0.01 for _ in range(4)}
        body = body_for(
            sizes,
            strategy=draw.choice(solver.STRATEGIES),
            carousels=draw.randint(1, 4),
            pick_seconds=draw.choice([0, 10 * draw.random()]),
            pick_cv=draw.choice([0, 0, 1]),
        )
        if draw.random() < 0.1:
            body |= {"bins": draw.randint(2, 100), "simulated_orders": 1_000}
        yield draw.choice(["/throughput", "/throughput", "/sojourn"]), body


def _largest_exports() -> Iterator[Question]:
    row = b"%09d," + b"x" * (MAX_FILE_BYTES // MAX_ROWS - 11) + b"\n"
    export = b"order,item\n" + b"".join(row % number for number in range(MAX_ROWS - 1))
    return repeat(("/order-sizes", export), _EXPORTS)


def _largest() -> Iterator[Question]:
    every_size = {"kind": "uniform", "min": 1, "max": 5_000}
    for strategy in ("largest_gap", "one_way_earliest_finish"):
        slight = new_body(strategy=strategy, pick_seconds=0.01, pick_cv=1)
        yield "/sojourn", slight | {"carousels": 4, "grid_cells": 128}
        yield "/sojourn", slight | {"carousels": 3, "grid_cells": 512}
        yield "/sojourn", slight | {"grid_cells": 1024, "order_size": every_size}
        yield (
            "/throughput/batch",
            {"scenarios": [new_body(strategy=strategy) for _ in range(1_000)]},
        )
        yield (
            "/throughput/batch",
            {"scenarios": [slight | {"order_size": every_size, "carousels": 1}] * 100},
        )
        yield "/sojourn", slight | {"bins": 100_000, "bin_weights": list(range(100_000))}


def _ask_all(server: Server, questions: Iterator[Question]) -> Counter[int]:
    with server.connect() as service:
        return Counter(service.ask(*question).status for question in questions)


def rows() -> Iterator[Row]:
    streams = [*map(_varied, range(3)), _largest(), _largest_exports()]
    with started() as server, ThreadPoolExecutor(len(streams)) as threads:
        memory = psutil.Process(server.pid).memory_info
        peak = idle = memory().rss
        running = [threads.submit(_ask_all, server, stream) for stream in streams]
        while wait(running, timeout=0.005).not_done:
            peak = max(peak, memory().rss)
        statuses = sum((each.result() for each in running), Counter[int]())
    answers = ", ".join(
        f"{count:,} with status {status}" for status, count in sorted(statuses.items())
    )
    yield Row(
        "Peak resident memory, MB",
        f"{idle / 1e6:.0f} MB when ready; {answers}",
        peak / 1e6,
        at_most=600,
    )
