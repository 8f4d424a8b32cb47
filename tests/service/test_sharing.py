"""The scheduler's rules, on work that goes on until a test lets it end."""

import asyncio
import gzip
import os
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from starlette.requests import ClientDisconnect

import solver
from service.http.problems import ProblemError
from service.worker import cores, scheduler
from service.worker.scheduler import Scheduler, Stopped, Task
from service.worker.threads import WorkThreads
from tests.live_server import eventually
from tests.service.bodies import POD, SCENARIO, fixed
from tests.waves import random_wave

REPLAY = {"strategy": "largest_gap", "change_carousel": "when_ready"}
SPANNING = SCENARIO | {"orders_span_carousels": True, "target_error": 0.05}
EXPORT = b"order,item\n1,a\n1,b\n2,a\n"


class Endless:
    """Counts its steps. It seems to have run for `seconds` already, which settles its rank."""

    def __init__(self, seconds, memory):
        self.task, self.steps, self._memory = Task(), 0, memory
        self.task.seconds_run = lambda: seconds if self.steps else 0

    def has_begun(self):
        return self.steps > 0

    def __call__(self):
        solver.needs_memory(self._memory)
        while True:
            self.steps += 1
            solver.checkpoint()
            time.sleep(0.001)


@pytest.fixture
def begin():
    def begun(shared, seconds=0, memory=0, places=0):
        work = Endless(seconds, memory)
        work.outcome = threads.submit(shared.run, work.task, work, places)
        stopping.callback(work.task.stop)
        assert eventually(lambda: work.task in shared._tasks or work.outcome.done())
        return work

    with ThreadPoolExecutor(8) as threads, ExitStack() as stopping:
        yield begun


def running(*works):
    """Whether each takes a step within a tenth of a second."""
    before = [work.steps for work in works]
    time.sleep(0.1)
    return [work.steps > steps for work, steps in zip(works, before, strict=True)]


def is_stopped(work):
    return isinstance(work.outcome.exception(60), Stopped)


def test_the_cores_go_to_the_work_that_has_run_least_and_the_oldest_never_pauses(begin):
    shared = Scheduler(cores=2, queue=8)
    works = [begin(shared, seconds) for seconds in (90, 30, 40, 10, 20)]
    assert eventually(lambda: running(*works) == [True, False, False, True, True])
    works[3].task.stop()
    assert eventually(lambda: running(*works) == [True, True, False, False, True])
    works[0].task.stop()
    assert eventually(lambda: running(*works) == [False, True, False, False, True])


def test_after_a_burst_the_newest_goes_first(begin):
    shared = Scheduler(cores=1, queue=8)
    works = [begin(shared, seconds) for seconds in (0.01, 0.02, 0.03, 0.07)]
    assert eventually(lambda: running(*works) == [True, False, False, True])


def test_a_pause_does_not_count_as_time_run():
    task = Task()
    task.begin_slice()
    time.sleep(0.01)
    task.end_slice()
    seconds = task.seconds_run()
    time.sleep(0.01)
    assert task.seconds_run() == seconds >= 0.01


def test_large_work_waits_for_a_place_before_it_takes_memory_and_small_work_passes(begin):
    shared = Scheduler(cores=1, queue=8)
    first, second = (begin(shared, memory=2**30) for _ in range(2))
    small = begin(shared, memory=2**20)
    assert eventually(lambda: running(first, second, small) == [True, False, True])
    assert not second.has_begun()
    first.task.stop()
    assert eventually(second.has_begun)


@pytest.mark.parametrize("count", [1, 2])
def test_the_largest_work_takes_two_places_or_the_only_one(begin, count):
    shared = Scheduler(cores=count, queue=8)
    works = [begin(shared, places=places) for places in (1, 2, 1)]
    for turn, work in enumerate(works):
        assert eventually(work.has_begun)
        assert running(*works[turn + 1 :]) == [False] * (2 - turn)
        work.task.stop()


def test_work_that_turns_out_long_is_refused_if_the_queue_is_full(begin, monkeypatch):
    shared = Scheduler(cores=1, queue=1)
    kept = [begin(shared, memory=2**30) for _ in range(2)]
    assert eventually(lambda: len(shared._long) == 2)
    assert shared.run(Task(), lambda: "short") == "short"
    monkeypatch.setattr(scheduler, "_LONG_SECONDS", 0)
    assert is_stopped(begin(shared))
    assert not any(work.outcome.done() for work in kept)


def test_work_stops_when_its_client_leaves_and_frees_its_place():
    async def client_stays():
        await asyncio.Event().wait()

    async def client_leaves():
        await refused.wait()
        return {"type": "http.disconnect"}

    async def run_three():
        threads, endless = WorkThreads(cores=1, queue=0), Endless(0, 0)
        first = asyncio.ensure_future(threads.run(endless, client_leaves, places=1))
        assert await asyncio.to_thread(eventually, endless.has_begun)
        with pytest.raises(ProblemError, match="queue for long requests is full"):
            await threads.run(lambda: "second", client_stays, places=1)
        refused.set()
        with pytest.raises(ClientDisconnect):
            await first
        return await threads.run(lambda: "third", client_stays, places=1)

    refused = asyncio.Event()
    assert asyncio.run(run_three()) == "third"


@pytest.mark.parametrize(
    ("path", "body", "is_large"),
    [
        ("/compare", POD, False),
        ("/throughput", SCENARIO | {"carousels": 4}, False),
        ("/throughput", SCENARIO | {"carousels": 4, "grid_cells": 96}, True),
        ("/throughput", SPANNING, False),
        ("/throughput", SPANNING | {"order_size": fixed(500), "batch_size": 100}, True),
        ("/replay", random_wave(1, order_count=300, most_lines=4) | REPLAY, False),
        ("/replay", random_wave(1, order_count=5_000, most_lines=4) | REPLAY, True),
        ("/order-sizes", EXPORT, False),
        ("/order-sizes", gzip.compress(EXPORT), True),
    ],
    ids=lambda value: value if isinstance(value, str | bool) else "",
)
def test_which_requests_need_a_place_for_large_work(client, monkeypatch, path, body, is_large):
    runtime = client.app.state.runtime
    runtime.answers.clear()
    # With no place for large work, it is refused.
    monkeypatch.setattr(scheduler, "_LONG_SECONDS", 600)
    monkeypatch.setattr(runtime, "threads", WorkThreads(cores=0, queue=0))
    response = client.post(path, **{"content" if isinstance(body, bytes) else "json": body})
    assert response.status_code == (503 if is_large else 200)


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, 8),
        ({"cpu.max": "max 100000\n"}, 8),
        ({"cpu.max": "150000 100000\n"}, 2),
        ({"cpu.max": "6400000 100000\n"}, 8),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, 8),
        ({"cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 3),
    ],
)
def test_a_containers_quota_bounds_the_cores(tmp_path, monkeypatch, files, expected):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(8)), raising=False)
    (tmp_path / "cpu").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert cores.usable_cores(tmp_path) == expected
