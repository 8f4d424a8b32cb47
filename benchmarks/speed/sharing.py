"""How much later small requests are answered beside long ones, and whether long ones still end."""

import random
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor

from benchmarks.speed import largest
from benchmarks.speed.loopback import Connection, Question, answered
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import STRATEGY, Body, body_for, new_body, random_orders, wave_of
from tests.live_server import Server, running_server

_MOST_DELAY_MS = 300
_PAUSE_SECONDS = 0.05
_STREAM_CLIENTS = 6

_random = random.Random(1)


def _route() -> Body:
    line_bins = _random.sample(range(1, 41), 4)
    return {"strategy": STRATEGY, "bins": 40, "current_bin": 1, "line_bins": line_bins}


def _plan(orders: int, search: str = "quick") -> Body:
    wave = wave_of(random_orders(3 * orders)[:orders])
    return wave | {"search": search, "seed": _random.getrandbits(31)}


def _slow_simulation() -> Body:
    """Nothing in its size shows that it takes long: a rare order has 5,000 lines."""
    return body_for(
        {1: 100_000, 5_000: 1},
        strategy="earliest_finish",
        orders_span_carousels=True,
        carousels=12,
        change_carousel="when_ready",
        pick_cv=1,
        target_error=0.0023,
        seed=_random.getrandbits(31),
    )


_SMALL: dict[str, Callable[[], Body]] = {
    "/route": _route,
    "/throughput": lambda: new_body(strategy=STRATEGY),
    "/plan": lambda: _plan(4),
}


def _mixes() -> Iterator[tuple[str, list[Question]]]:
    plans: list[Question] = [("/plan", _plan(300, "thorough")) for _ in range(2)]
    simulations: list[Question] = [("/throughput", _slow_simulation()) for _ in range(8)]
    yield "two thorough plans and eight slow simulations", [*plans, *simulations]
    yield "the largest /replay and /size", [largest.replay(), largest.size()]
    yield "the largest /order-lines and a fine grid", [largest.order_lines(), largest.fine_grid()]
    yield "the largest /slot", [largest.slot()]
    yield "the largest /fit", [largest.fit()]


def _small_requests(server: Server, is_over: Callable[[], bool]) -> dict[str, list[float]]:
    """The seconds of each, by route."""
    seconds: dict[str, list[float]] = {path: [] for path in _SMALL}
    with Connection(server) as service:
        while not is_over():
            for path, new in _SMALL.items():
                time.sleep(_PAUSE_SECONDS)
                seconds[path].append(service.seconds(path, new()))
    return seconds


def _beside(server: Server, long: Sequence[Question]) -> dict[str, list[float]]:
    with ThreadPoolExecutor(len(long)) as threads:
        pending = [threads.submit(answered, server, question) for question in long]
        seconds = _small_requests(server, lambda: all(each.done() for each in pending))
    for each in pending:
        each.result()
    return seconds


def _under_a_stream(server: Server) -> Row:
    def keep_asking() -> None:
        while not long.done():
            answered(server, ("/plan", _plan(4)))

    plan = _plan(100, "thorough")
    alone = answered(server, ("/plan", plan)).seconds
    with ThreadPoolExecutor(1 + _STREAM_CLIENTS) as threads:
        long = threads.submit(answered, server, ("/plan", plan | {"seed": 0}))
        for client in [threads.submit(keep_asking) for _ in range(_STREAM_CLIENTS)]:
            client.result()
    what = f"Seconds for a thorough plan while {_STREAM_CLIENTS} clients keep asking for small ones"
    return Row(what, f"{duration(alone)} alone", long.result().seconds)


def rows() -> Iterator[Row]:
    with running_server() as server:
        end = time.monotonic() + 3
        idle = _small_requests(server, lambda: time.monotonic() > end)
        alone = {path: statistics.median(seconds) for path, seconds in idle.items()}
        for name, long in _mixes():
            beside = _beside(server, long)
            measured = "; ".join(
                f"{path} {duration(alone[path])} alone, usually "
                f"{duration(statistics.median(seconds))}, at most {duration(max(seconds))}"
                for path, seconds in beside.items()
            )
            delay = max(max(seconds) - alone[path] for path, seconds in beside.items())
            yield Row(f"Longest delay beside {name}, ms", measured, 1000 * delay, _MOST_DELAY_MS)
        yield _under_a_stream(server)
