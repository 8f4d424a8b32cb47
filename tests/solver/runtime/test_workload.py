import tracemalloc

import pytest

from solver import STRATEGIES, InputError, Job, Method, OrderSize, Pod, compare, sojourn
from solver.runtime.cache import SHARED
from tests.solver.pods import REAL, REAL_COUNTS, random_pod

USUAL = Pod(REAL, pick_time=6.5 / 60)
ANOTHER = Pod(OrderSize.table(REAL_COUNTS | {1: 2500, 2: 700}), pick_time=7.1 / 60)


@pytest.fixture(autouse=True)
def cold():
    SHARED.clear()


def is_short(question, *arguments, **named):
    job = Job()
    getattr(job, question)(*arguments, **named)
    return job.is_short


def test_sizing_builds_nothing():
    is_short("compare", USUAL)
    is_short("sojourn", USUAL, "earliest_finish")
    assert SHARED.use().entries == 0


@pytest.mark.parametrize("strategy", ["nearest_item", "largest_gap"])
def test_a_small_question_is_short_even_when_cold(strategy):
    assert is_short("throughput", USUAL, strategy)
    assert is_short("throughput", Pod(OrderSize.fixed(5)), strategy)


@pytest.mark.parametrize("pod", [USUAL, Pod(REAL), Pod(OrderSize.geometric(3), pick_time=0.1)])
def test_a_comparison_is_long_until_its_sizes_are_cached(pod):
    assert not is_short("compare", pod)
    compare(pod)
    assert is_short("compare", pod)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_distribution_is_short_for_new_weights_and_times_once_its_sizes_are_cached(strategy):
    assert not is_short("sojourn", ANOTHER, strategy)
    sojourn(USUAL, strategy)
    assert is_short("sojourn", ANOTHER, strategy)


def test_samples_count_although_the_baseline_is_cached():
    compare(USUAL, ["largest_gap"])
    assert not is_short("throughput", USUAL, "earliest_finish")


@pytest.mark.parametrize(
    ("question", "pod", "cells"),
    [
        ("throughput", Pod(OrderSize.table({1: 1, 2: 1}), pick_time=0.01), 600),
        ("throughput", Pod(OrderSize.fixed(1), carousels=4, pick_time=0.1), 64),
        ("throughput", Pod(OrderSize.uniform(1, 3000), pick_time=0.1, pick_cv=1), None),
        # These may need finer grids than the first.
        ("throughput", Pod(OrderSize.fixed(1), carousels=3, pick_time=0.01), None),
        ("sojourn", Pod(OrderSize.fixed(1), pick_time=0.1, pick_cv=0.3), None),
        ("sojourn", Pod(OrderSize.table({1: 1, 22: 1})), None),
    ],
)
def test_large_work_is_long_even_when_cached(question, pod, cells):
    method = Method(grid_cells=cells)
    getattr(Job(), question)(pod, "nearest_item", method=method)()
    assert not is_short(question, pod, "nearest_item", method=method)


def test_short_questions_add_up_to_a_long_one():
    job = Job()
    job.throughput(USUAL, "nearest_item")()
    assert job.is_short
    for _ in range(100):
        job.throughput(USUAL, "nearest_item")
    assert not job.is_short


def test_what_is_called_short_builds_little_and_needs_no_fine_grid():
    short = 0
    for seed in range(120):
        job, before = Job(), SHARED.use().builds
        ask = job.sojourn if seed % 4 == 0 else job.throughput
        answer = ask(random_pod(seed), STRATEGIES[seed % 9])
        if job.is_short:
            short += 1
            assert answer().accuracy.grid_cells <= 128
            assert SHARED.use().builds - before <= 20
    assert short >= 50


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
