"""Peak resident memory over many different requests, the largest allowed among them."""

import json
import random
import re
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

import psutil

import solver
from benchmarks.speed.loopback import Connection
from benchmarks.speed.report import Row
from benchmarks.speed.scenarios import (
    Body,
    body_for,
    new_body,
    new_real_pod,
    random_orders,
    replay_of,
    wave_of,
)
from carousel_throughput.order_files.limits import MAX_FILE_BYTES, MAX_ROWS
from tests.live_server import Server, running_server

Question = tuple[str, Body | bytes]

MOST_MIB = 1024
_VARIED_REQUESTS = 300
_REPEATS = 2
_RETRY_SECONDS = 2
_DOCKERFILE = Path(__file__).parents[2] / "Dockerfile"
AS_IN_THE_IMAGE = dict(re.findall(r"^ENV (GLIBC_TUNABLES)=(.+)", _DOCKERFILE.read_text(), re.M))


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


def _export(rows: int) -> bytes:
    row = b"%09d," + b"x" * (MAX_FILE_BYTES // rows - 11) + b"\n"
    return b"order,item\n" + b"".join(row % number for number in range(rows - 1))


def _largest_exports() -> Iterator[Question]:
    counted = "/order-sizes", _export(MAX_ROWS)
    placed = "/order-lines?carousels=3&bins=40", _export(solver.limits.MAX_WAVE_LINES)
    return iter([counted, placed] * _REPEATS)


def _largest_waves() -> Iterator[Question]:
    orders = random_orders(solver.limits.MAX_WAVE_LINES)
    replayed = "/replay", json.dumps(replay_of(orders)).encode()
    planned = "/plan", wave_of(orders[: solver.limits.MAX_PLANNED_ORDERS])
    return iter([*[replayed] * _REPEATS, planned])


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
        yield "/what-if", new_real_pod(strategy=strategy, carousels=12, batch_size=100)


def _ask_all(server: Server, questions: Iterator[Question]) -> Counter[int]:
    """A request that finds no room is sent again, so that none of the largest is left out."""
    statuses = Counter[int]()
    with Connection(server) as service:
        for question in questions:
            while (status := service.ask(*question).status) == 503:
                time.sleep(_RETRY_SECONDS)
            statuses[status] += 1
    return statuses


def resident_mib(server: Server) -> float:
    return psutil.Process(server.process.pid).memory_info().rss / 2**20


def peak_mib(server: Server, running: Sequence[Future[Any]]) -> float:
    peak = resident_mib(server)
    while wait(running, timeout=0.005).not_done:
        peak = max(peak, resident_mib(server))
    return peak


def _row(what: str, environment: dict[str, str]) -> Row:
    streams = [*map(_varied, range(3)), _largest(), _largest_exports(), _largest_waves()]
    with running_server(**environment) as server, ThreadPoolExecutor(len(streams)) as threads:
        idle = resident_mib(server)
        running = [threads.submit(_ask_all, server, stream) for stream in streams]
        peak = peak_mib(server, running)
        statuses = sum((each.result() for each in running), Counter[int]())
    answers = ", ".join(
        f"{count:,} with status {status}" for status, count in sorted(statuses.items())
    )
    measured = f"{idle:.0f} MiB when ready; {answers}"
    return Row(what, measured, peak, at_most=MOST_MIB)


def rows() -> Iterator[Row]:
    yield _row("Peak resident MiB, with the image's allocator setting", AS_IN_THE_IMAGE)
    yield _row("The same without it", {})
