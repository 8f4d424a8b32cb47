import asyncio
import os
import threading

import pytest
from starlette.requests import ClientDisconnect

import solver
from service.http.problems import ProblemError
from service.worker import cores
from service.worker.lanes import Lane
from tests.service.bodies import ORDER, POD, SCENARIO
from tests.waves import random_wave

REPLAY = {"strategy": "largest_gap", "change_carousel": "when_ready"}
SPANNING = SCENARIO | {"orders_span_carousels": True, "bins": 40}


async def client_stays():
    await asyncio.Event().wait()


@pytest.mark.parametrize(
    ("path", "body", "lane"),
    [
        ("/throughput", SCENARIO, "short"),
        ("/compare", POD, "short"),
        ("/route", ORDER, "short"),
        ("/throughput", SPANNING | {"target_error": 0.01}, "short"),
        ("/throughput", SPANNING, "long"),
        ("/throughput", SCENARIO | {"carousels": 4, "grid_cells": 96}, "long"),
        ("/replay", random_wave(1, order_count=300, most_lines=4) | REPLAY, "short"),
        ("/replay", random_wave(1, order_count=5_000, most_lines=4) | REPLAY, "long"),
        ("/plan", random_wave(1, order_count=2), "long"),
    ],
)
def test_work_is_done_once_and_in_the_lane_of_its_size(client, monkeypatch, path, body, lane):
    def note_thread(*_, **__):
        threads.append(threading.current_thread().name)
        return b"{}"

    threads = []
    client.post(path, json=body)
    client.app.state.runtime.answers.clear()
    monkeypatch.setattr("service.routes.json_route.to_json", note_thread)
    client.post(path, json=body)
    client.app.state.runtime.answers.clear()
    assert [name.partition("_")[0] for name in threads] == [f"carousel-{lane}"]


def test_a_lane_runs_as_many_at_once_as_it_has_threads():
    async def run_three():
        lane, all_running = Lane("long", 3, 0, 1), threading.Barrier(3, timeout=60)
        return await asyncio.gather(*(lane.run(all_running.wait, client_stays) for _ in range(3)))

    assert sorted(asyncio.run(run_three())) == [0, 1, 2]


def test_work_stops_when_its_client_leaves_and_frees_its_place():
    def endless():
        while True:
            started.set()
            solver.checkpoint()

    async def client_leaves():
        await asyncio.to_thread(started.wait)
        return {"type": "http.disconnect"}

    async def run_two():
        lane = Lane("long", 1, 0, 1)
        first = asyncio.ensure_future(lane.run(endless, client_leaves))
        await asyncio.sleep(0)
        with pytest.raises(ProblemError, match="queue for long requests is full"):
            await lane.run(lambda: "second", client_stays)
        with pytest.raises(ClientDisconnect):
            await first
        return await lane.run(lambda: "second", client_stays)

    started = threading.Event()
    assert asyncio.run(run_two()) == "second"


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
