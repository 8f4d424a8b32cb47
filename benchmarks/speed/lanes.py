"""Grid requests that are sized as short, against the processor time that they then take."""

import random
import time
from collections.abc import Callable, Iterator

import numpy as np

import solver
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import RETAIL, WAREHOUSE
from solver.runtime.cache import SHARED

_REQUESTS, _BETWEEN_COLD_STARTS = 1_500, 250


def _random_law(draw: random.Random) -> solver.OrderSize:
    size = solver.OrderSize
    return draw.choice(
        [
            size.fixed(draw.choice([1, 2, 3, 5, 10, 50, 700])),
            size.geometric(draw.uniform(1.1, 5)),
            size.poisson(draw.uniform(1.2, 10)),
            size.uniform(draw.choice([1, 1, 3]), draw.randint(3, 15)),
            size.table({1: draw.choice([1, 30]), draw.randint(2, 200): 1}),
            size.table(draw.choice([WAREHOUSE, WAREHOUSE, RETAIL])),
        ]
    )


def _random_request(draw: random.Random, job: solver.Job) -> Callable[[], object]:
    carousels, has_times = draw.choice([1, 2, 2, 2, 2, 3, 4]), draw.random() < 0.85
    laws = [_random_law(draw) for _ in range(carousels)]
    pod = solver.Pod(
        laws if draw.random() < 0.15 else laws[0],
        carousels=carousels,
        pick_time=(has_times or carousels == 1) * 10 ** draw.uniform(-2.3, -0.4),
        pick_cv=draw.choice([0, 0, 0, 0, 0.03, 0.3, 1, 3]),
        switch_time=has_times * draw.choice([0, 10 ** draw.uniform(-2.3, -0.7)]),
    )
    method = solver.Method(grid_cells=draw.choice([None] * 9 + [16, 100, 128]))
    if draw.random() < 0.2:
        return job.compare(pod, method=method)
    ask = job.throughput if draw.random() < 0.6 else job.sojourn
    return ask(pod, draw.choice(solver.STRATEGIES), method=method)


def rows() -> Iterator[Row]:
    draw, short = random.Random(1), []
    for index in range(_REQUESTS):
        if index % _BETWEEN_COLD_STARTS == 0:
            SHARED.clear()
        job = solver.Job()
        answer = _random_request(draw, job)
        # Some of the long ones run too, because they fill the cache.
        if job.is_short or draw.random() < 0.1:
            started = time.process_time()
            answer()
            if job.is_short:
                short.append(time.process_time() - started)
    median, slow = np.quantile(short, [0.5, 0.99]).tolist()
    measured = f"{len(short)} requests; median {duration(median)}, slowest {duration(max(short))}"
    what = "Milliseconds of a short grid request, cold or warm, 99th percentile"
    yield Row(what, measured, 1000 * slow, at_most=50)
