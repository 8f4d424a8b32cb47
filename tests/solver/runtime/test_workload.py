import tracemalloc

import pytest

from solver import InputError, Job, Method, OrderSize, Pod, sojourn
from solver.runtime.cache import SHARED
from tests.solver.pods import REAL

USUAL = Pod(REAL, pick_time=6.5 / 60)


@pytest.fixture(autouse=True)
def cold():
    SHARED.clear()


def test_sizing_builds_nothing():
    Job().compare(USUAL)
    Job().sojourn(USUAL, "earliest_finish")
    assert SHARED.use().entries == 0


@pytest.mark.parametrize(
    ("pod", "method", "times", "is_short"),
    [
        (USUAL, Method(), 1, True),
        (USUAL, Method(), 1_000, False),
        (USUAL, Method(), 0, False),
        (USUAL, Method(grid_cells=600), 1, False),
        (USUAL, Method("simulation"), 1, False),
    ],
)
def test_only_a_little_work_on_the_grid_is_called_short(pod, method, times, is_short):
    job = Job()
    for _ in range(times):
        job.throughput(pod, "nearest_item", method=method)
    assert job.is_short == is_short


@pytest.mark.parametrize(
    ("pod", "cells", "most", "field"),
    [
        (Pod(OrderSize.uniform(1, 9), pick_time=0.1), 1024, 11, "grid_cells"),
        (Pod(OrderSize.uniform(1, 9), carousels=4, pick_time=0.1), 128, 22, "grid_cells"),
        (
            Pod(OrderSize.uniform(1, 60), carousels=3, pick_time=0.1, pick_cv=1),
            512,
            6,
            "grid_cells",
        ),
        (Pod(OrderSize.uniform(1, 5000), pick_time=0.1), None, 50, "order_size"),
    ],
)
def test_the_limits_keep_what_callers_may_rely_on(pod, cells, most, field):
    job, method = Job(), Method(grid_cells=cells)
    for _ in range(most):
        job.throughput(pod, "nearest_item", method=method)
    with pytest.raises(InputError) as refusal:
        job.throughput(pod, "nearest_item", method=method)
    assert refusal.value.field == field


@pytest.mark.parametrize(("carousels", "cells"), [(2, 1024), (4, 128)])
def test_the_finest_grids_take_a_small_part_of_a_workers_memory(carousels, cells):
    pod = Pod([OrderSize.uniform(1, 1 + each % 2) for each in range(carousels)], pick_time=0.02)
    tracemalloc.start()
    try:
        sojourn(pod, "largest_gap", order_number=5, method=Method(grid_cells=cells))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 200 * 2**20
