import asyncio
import threading

import pytest

import solver
from service.lanes import MAX_WORK_SECONDS, Lanes
from service.problems import InvalidError
from service.settings import Settings
from solver import effort
from solver.cache import SHARED


def thread_that_finishes(work):
    def work_and_tell():
        work()
        return threading.current_thread().name

    lanes = Lanes(Settings.model_construct())
    return asyncio.run(lanes.run(work_and_tell, asyncio.Event().wait, may_block=True))


@pytest.mark.parametrize(
    ("seconds", "size", "thread"),
    [
        (0.001, 0, "Main"),
        (0.01, 0, "small"),
        (1, 0, "medium"),
        (60, 0, "heavy"),
        (0, 10**8, "heavy"),
    ],
)
def test_work_runs_in_the_first_lane_that_it_fits(seconds, size, thread):
    assert thread in thread_that_finishes(lambda: (effort.spend(seconds), effort.need_bytes(size)))


def test_work_that_fits_no_lane_is_refused():
    with pytest.raises(InvalidError, match=f"limit of {MAX_WORK_SECONDS} s"):
        thread_that_finishes(lambda: effort.spend(MAX_WORK_SECONDS + 1))


def test_only_a_warm_solve_runs_on_the_event_loop():
    pod = solver.Pod(solver.OrderSize.uniform(1, 3), pick_time=0.1)
    SHARED.clear()
    cold, warm = (thread_that_finishes(lambda: solver.throughput(pod, "largest_gap")) for _ in "12")
    assert cold != warm == "MainThread"
