"""A worker's peak resident memory: for each of the largest requests, and for a mix."""

import re
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path

import psutil

from benchmarks.speed import largest
from benchmarks.speed.loopback import Question, answered
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import STRATEGY, new_real_pod
from tests.live_server import running_server

_MOST_MIB = 1024
_PAUSED_SIMULATIONS = 24
_DOCKERFILE = Path(__file__).parents[2] / "Dockerfile"
_AS_IN_THE_IMAGE = dict(re.findall(r"^ENV (GLIBC_TUNABLES)=(.+)", _DOCKERFILE.read_text(), re.M))
_LARGEST = {
    "/replay, long ids": largest.replay,
    "/replay, every field": largest.labelled_replay,
    "/pick-list": largest.pick_list,
    "/plan": largest.plan,
    "/slot": largest.slot,
    "/fit": largest.fit,
    "/size": largest.size,
    "/order-sizes": largest.order_sizes,
    "/order-lines with details": largest.order_lines,
    "/sojourn": largest.fine_grid,
    "/what-if": largest.what_if,
}


def peak_of(what: str, questions: Sequence[Question]) -> Row:
    """Asks them all at once, of a fresh server."""
    with (
        running_server(**_AS_IN_THE_IMAGE) as server,
        ThreadPoolExecutor(len(questions)) as threads,
    ):
        memory = psutil.Process(server.process.pid).memory_info
        peak = ready = memory().rss
        pending = [threads.submit(partial(answered, server), each) for each in questions]
        while wait(pending, timeout=0.005).not_done:
            peak = max(peak, memory().rss)
        seconds = max(each.result().seconds for each in pending)
    measured = f"{duration(seconds)}; {ready / 2**20:.0f} MiB when ready"
    return Row(f"Peak MiB, {what}", measured, peak / 2**20, at_most=_MOST_MIB)


def rows() -> Iterator[Row]:
    questions = {name: build() for name, build in _LARGEST.items()}
    for name, question in questions.items():
        yield peak_of(f"the largest {name}", [question])
    simulations: list[Question] = [
        ("/throughput", new_real_pod(strategy=STRATEGY, simulated_orders=10**7))
        for _ in range(_PAUSED_SIMULATIONS)
    ]
    together = [questions[name] for name in ("/replay, every field", "/plan", "/size", "/sojourn")]
    what = f"that /replay, /plan, /size and /sojourn beside {_PAUSED_SIMULATIONS} simulations"
    yield peak_of(what, [*simulations, *together])
