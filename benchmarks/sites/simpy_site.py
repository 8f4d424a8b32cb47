"""A site with split stock, `largest_gap` and `when_ready`, as one would write it in SimPy.

It draws its own days and shares no code with the solver, so it checks the solver too.
"""

import math
import random
import statistics
from collections import Counter, defaultdict, deque
from dataclasses import dataclass, field
from typing import NamedTuple

import simpy

from benchmarks.sites.requests import HARDWARE, Request
from benchmarks.speed.simpy_pod import Line, Pod, Process, route

_FEWEST_DAYS = 10


@dataclass
class _Order:
    release: float
    done: float = 0.0


@dataclass
class _Share:
    """A batch's lines on one carousel by bin, and the state of the stop that is next."""

    lines: Counter[int]
    begun: simpy.Event
    bin_there: float = 0.0
    lines_there: int = 0
    picked: simpy.Event = field(init=False)


class _Batch(NamedTuple):
    orders: list[_Order]
    shares: dict[int, _Share]


class _RunningPod:
    def __init__(self, clock: simpy.Environment, pod: Pod) -> None:
        self._clock, self._pod, self._arrival = clock, pod, clock.event()
        self._waiting: list[tuple[_Order, list[Line]]] = []
        self._closed: deque[_Batch] = deque()
        self._to_turn = {number: simpy.Store(clock) for number in range(1, pod.carousels + 1)}
        for shares in self._to_turn.values():
            clock.process(self._carousel(shares))
        clock.process(self._picker())

    def take(self, order: _Order, lines: list[Line]) -> None:
        self._waiting.append((order, lines))
        if len(self._waiting) == self._pod.batch_size:
            self._close_batch()
        if not self._arrival.triggered:
            self._arrival.succeed()

    def _close_batch(self) -> None:
        lines, shares = [line for _, part in self._waiting for line in part], {}
        for number, queue in self._to_turn.items():
            if bins := Counter(bin_ for carousel, bin_ in lines if carousel == number):
                shares[number] = _Share(bins, self._clock.event())
                queue.put(shares[number])
        self._closed.append(_Batch([order for order, _ in self._waiting], shares))
        self._waiting = []

    def _carousel(self, shares: simpy.Store) -> Process:
        clock, pod, window = self._clock, self._pod, 1
        while True:
            share = yield shares.get()
            share.begun.succeed()
            for stop, turned in route(window, share.lines, pod.bins):
                seconds = turned / pod.bins * pod.rotation_seconds
                share.bin_there = clock.now + seconds + (pod.start_stop_seconds if turned else 0)
                window, share.lines_there, share.picked = stop, share.lines[stop], clock.event()
                yield share.picked
                del share.lines[stop]

    def _picker(self) -> Process:
        clock, pod, at = self._clock, self._pod, 1
        while True:
            if not self._closed and not self._waiting:
                self._arrival = clock.event()
                yield self._arrival
            if not self._closed:
                self._close_batch()
            orders, shares = self._closed.popleft()
            yield clock.all_of(share.begun for share in shares.values())
            while begins := self._soonest_picks(shares, at):
                at = min(begins, key=lambda number: round(begins[number], 9))
                picking = shares[at].lines_there * pod.pick_seconds
                yield clock.timeout(begins[at] - clock.now + picking)
                yield shares[at].picked.succeed()  # the carousel sets off before the next choice
            yield clock.timeout(pod.batch_seconds)
            for order in orders:
                order.done = clock.now

    def _soonest_picks(self, shares: dict[int, _Share], at: int) -> dict[int, float]:
        """By carousel with stops left, from the picker's own onwards."""
        now, pod = self._clock.now, self._pod
        cycle = ((at - 1 + step) % pod.carousels + 1 for step in range(pod.carousels))
        return {
            number: max(now + pod.switch_seconds * (number != at), shares[number].bin_there)
            for number in cycle
            if number in shares and shares[number].lines
        }


def _releases(day: Request, draw: random.Random) -> list[float]:
    releases = [0.0] * day["orders_waiting"]
    for hour, mean in enumerate(day["orders_by_hour"]):
        within = 0.0
        while (within := within + draw.expovariate(mean)) < 1:
            releases.append(3600 * (hour + within))
    return releases


def _one_day(site: Request, pods: int, draw: random.Random) -> list[_Order]:
    slowed = {name: site[name] / site["picking_share"] for name in HARDWARE if "seconds" in name}
    pod, clock = Pod(**{name: site[name] for name in HARDWARE} | slowed), simpy.Environment()
    running = [_RunningPod(clock, pod) for _ in range(pods)]
    orders = [_Order(release) for release in _releases(draw.choice(site["days"]), draw)]

    def customers() -> Process:
        for order in orders:
            if order.release > clock.now:
                yield clock.timeout(order.release - clock.now)
            parts: dict[_RunningPod, list[Line]] = defaultdict(list)
            while not parts or draw.random() > 1 / site["order_size"]["mean"]:
                line = draw.randint(1, pod.carousels), draw.randint(1, pod.bins)
                parts[draw.choice(running)].append(line)
            for target, lines in parts.items():
                target.take(order, lines)

    clock.process(customers())
    clock.run()
    return orders


class Estimate(NamedTuple):
    on_time_share: float
    on_time_error: float
    mean_lead_seconds: float
    days: int


def simulate(site: Request, pods: int, target_error: float) -> Estimate:
    """For geometric orders that are due at the end of the shift. Adds days until the error fits."""
    draw, counts, late, leads, error = random.Random(0), [], [], 0.0, math.inf
    while error > target_error:
        orders = _one_day(site, pods, draw)
        counts.append(len(orders))
        late.append(sum(order.done > site["shift_seconds"] for order in orders))
        leads += sum(order.done - order.release for order in orders)
        share = sum(late) / sum(counts)
        if len(counts) >= _FEWEST_DAYS:
            spread = statistics.stdev(x - share * n for x, n in zip(late, counts, strict=True))
            error = 2 * spread * math.sqrt(len(counts)) / sum(counts)
    return Estimate(1 - share, error, leads / sum(counts), len(counts))
