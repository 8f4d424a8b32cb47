import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from solver import Method, OrderSize, Pod, compare, throughput, watched
from solver.runtime.cache import SHARED, ArrayCache


def test_a_paused_build_holds_up_no_other_thread():
    def paused_build():
        with ThreadPoolExecutor(1) as other:
            return other.submit(cache.get, "key", lambda: np.ones(3)).result(timeout=60)

    cache = ArrayCache(10**6)
    assert cache.get("key", paused_build).sum() == 3


def test_what_was_built_during_a_pause_is_not_built_again():
    def meanwhile(_):
        with watched(lambda _: None):
            cache.get("key", lambda: np.ones(3))

    cache = ArrayCache(10**6)
    with watched(meanwhile):
        assert cache.get("key", lambda: np.zeros(3)).sum() == 3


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
