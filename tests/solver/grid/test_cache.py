import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from solver import Method, OrderSize, Pod, compare, throughput
from solver.runtime.cache import SHARED, ArrayCache


def test_threads_that_miss_together_build_once():
    cache, together, builds = ArrayCache(10**6), threading.Barrier(8), []

    def build():
        builds.append(1)
        threading.Event().wait(0.05)
        return np.ones(3)

    def ask(_):
        together.wait()
        return cache.get("key", build)

    with ThreadPoolExecutor(8) as threads:
        assert len({id(value) for value in list(threads.map(ask, range(8)))}) == 1
    assert len(builds) == 1


def test_bytes_are_bounded_and_the_least_recently_used_goes_first():
    cache = ArrayCache(300_000)
    kept = cache.get("kept", lambda: np.ones(10_000))
    for key in range(20):
        cache.get(key, lambda: np.zeros(10_000))
        assert cache.get("kept", list) is kept
    assert cache.get("too large", lambda: np.ones(100_000)).size == 100_000
    assert cache.use().entries == 3
    assert cache.use().bytes <= 300_000


def test_a_smaller_size_keeps_the_most_recently_used():
    cache = ArrayCache(10**6)
    first, *_ = [cache.get(key, lambda: np.ones(10_000)) for key in range(5)]
    cache.get(0, list)
    cache.resize(100_000)
    assert cache.use().entries == 1
    assert cache.get(0, list) is first


def test_a_failed_build_is_not_kept_and_a_kept_one_cannot_be_changed():
    cache = ArrayCache(10**6)
    with pytest.raises(ZeroDivisionError):
        cache.get("key", lambda: 1 / 0)
    with pytest.raises(ValueError, match="read-only"):
        cache.get("key", lambda: np.ones(3))[0] = 2


def test_new_weights_and_times_use_the_same_operators():
    throughput(Pod(OrderSize.table({1: 5, 2: 3, 3: 1}), pick_time=0.1), "second_item")
    builds = SHARED.use().builds
    throughput(
        Pod(OrderSize.table({1: 7, 2: 1, 3: 2}), pick_time=0.12, switch_time=0.01), "second_item"
    )
    assert SHARED.use().builds == builds


def test_fine_grids_keep_nothing_outside_the_bounded_cache():
    def solve(pick_time):
        pod = Pod(OrderSize.fixed(1), pick_time=pick_time)
        throughput(pod, "one_way_first_item", method=Method(grid_cells=400))

    solve(0.3)
    tracemalloc.start()
    for hundredths in range(1, 11):
        solve(hundredths / 100)
    kept, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept < 300_000


def test_answers_do_not_depend_on_what_is_cached():
    pod = Pod(OrderSize.table({1: 9, 3: 1}), pick_time=0.02)
    compare(Pod(OrderSize.fixed(3), carousels=1))
    warm = compare(pod)
    SHARED.clear()
    assert compare(pod) == warm
