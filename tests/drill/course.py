"""The course of the drill: a reference, steady load, a stop, a kill."""

import json
import signal
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing
from pathlib import Path

from tests.drill.client import Client, Request
from tests.drill.load import Load, serial_reference
from tests.drill.mix import Mix
from tests.drill.outcome import FULL_REQUESTS, Outcome
from tests.drill.servers import LONG_THREADS, DrillError, Memory, Proxy, Replica

_STOP_AT, _KILL_AT = 0.75, 0.9  # shares of the load
_MEMORY_SAMPLES = 15
_SECONDS_PER_STEP = 300
_LEAST_POSTS_IN_ROTATION = 50


def _wait_for(condition: Callable[[], bool], what: str, load: Load) -> None:
    deadline = time.monotonic() + _SECONDS_PER_STEP
    while not condition():
        load.require_no_fault()
        if time.monotonic() > deadline:
            raise DrillError(f"waited {_SECONDS_PER_STEP} s for {what}")
        time.sleep(0.05)


def _reach(load: Load, count: float) -> None:
    _wait_for(lambda: len(load.latencies) >= count, f"{count:.0f} answers", load)


def _watch_memory(load: Load, replicas: list[Replica], until: float) -> dict[str, list[Memory]]:
    memory: dict[str, list[Memory]] = {replica.name: [] for replica in replicas}
    for step in range(1, _MEMORY_SAMPLES + 1):
        _reach(load, until * step / _MEMORY_SAMPLES)
        for replica in replicas:
            memory[replica.name].append(replica.memory())
    return memory


def _stop_during(replica: Replica, long_answers: Mapping[Request, bytes]) -> None:
    """Long requests go straight to the replica, so that no retry can hide their fate."""
    with ExitStack() as stack:
        clients = {
            request: stack.enter_context(closing(Client(replica.port))) for request in long_answers
        }
        for request, client in clients.items():
            client.send(request)
        # Once the first is answered, the next are running and the last are waiting.
        clients.pop(next(iter(clients))).receive()
        replica.stop(signal.SIGTERM)
        answers = {request: client.receive() for request, client in clients.items()}
    finished = sum(answer.digest() == long_answers[request] for request, answer in answers.items())
    turned_away = sum(answer.status == 503 for answer in answers.values())
    if not finished or not turned_away or finished + turned_away < len(answers):
        raise DrillError(
            "after SIGTERM, running work must finish and waiting work must get a 503, but of "
            f"{len(answers)} long requests {finished} finished and {turned_away} got a 503"
        )


def _restart(replica: Replica, load: Load) -> None:
    replica.bring_up()
    answered = replica.posts_answered()
    _wait_for(
        lambda: replica.posts_answered() >= answered + _LEAST_POSTS_IN_ROTATION,
        f"nginx to take {replica.name} back",
        load,
    )


def run(count: int, seed: int, folder: Path) -> Outcome:
    with Replica("reference", folder) as alone:
        alone.bring_up()
        strategies = json.loads(Client(alone.port).get_once("/strategies").body)
        mix = Mix([strategy["name"] for strategy in strategies], seed)
        requests = mix.draw(count)
        reference = serial_reference(alone.port, requests)
        long_requests = [mix.long_simulation() for _ in range(3 * LONG_THREADS)]
        long_answers = serial_reference(alone.port, long_requests)

    with (
        Replica("stopped-replica", folder) as stopped,
        Replica("killed-replica", folder) as killed,
        Proxy(folder) as proxy,
    ):
        stopped.bring_up()
        killed.bring_up()
        proxy.bring_up(stopped, killed)
        started = time.monotonic()
        with Load(proxy.port, requests, reference) as load:
            memory = _watch_memory(load, [stopped, killed], _STOP_AT * count)
            _stop_during(stopped, long_answers)
            _restart(stopped, load)
            _reach(load, _KILL_AT * count)
            load.expects_a_kill = True
            killed.stop(signal.SIGKILL)
            _restart(killed, load)
            load.expects_a_kill = False
            _reach(load, count)
        load.require_no_fault()
        return Outcome(
            is_full=count >= FULL_REQUESTS,
            latencies=load.latencies,
            seconds=time.monotonic() - started,
            distinct=len(set(requests)),
            memory=memory,
            after_stop=proxy.retries_from(stopped),
            after_kill=proxy.retries_from(killed),
            cut_in_half=len(load.cut_in_half),
        )
