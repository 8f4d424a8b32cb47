"""A pod with spanning orders, `largest_gap` and `when_ready`, as one would write it in SimPy.

It shares no code with the solver, so it checks the solver too.
"""

from collections import Counter, deque
from collections.abc import Generator, Iterable
from dataclasses import dataclass
from typing import Any

import simpy

Line = tuple[int, int]
"""Its carousel and its bin, from 1."""
Process = Generator[Any, Any, None]

_TIE_SECONDS = 1e-9


@dataclass(frozen=True)
class Pod:
    carousels: int
    bins: int
    rotation_seconds: float
    start_stop_seconds: float
    pick_seconds: float
    switch_seconds: float
    batch_size: int
    batch_seconds: float


def route(window: int, stops: Iterable[int], bins: int) -> list[tuple[int, int]]:
    """Each stop with the bins turned to reach it, from the nearer end of the largest gap."""
    ring = sorted(stops)
    choices = []
    for index, first in enumerate(ring):
        ahead = (first - window) % bins
        approach = min((ahead, False), (bins - ahead, True))  # its length, and if it is backward
        for sweep in (1, -1):
            gap = (sweep * (first - ring[(index - sweep) % len(ring)])) % bins or bins
            choices.append((-gap, *approach, sweep < 0, index, sweep))
    _, turned, _, _, index, sweep = min(choices)
    moves = [(ring[index], turned)]
    for step in range(1, len(ring)):
        stop = ring[(index + sweep * step) % len(ring)]
        moves.append((stop, (sweep * (stop - moves[-1][0])) % bins))
    return moves


class _Carousel:
    def __init__(self, clock: simpy.Environment, pod: Pod) -> None:
        self._clock, self._pod = clock, pod
        self.shares: deque[tuple[int, Counter[int]]] = deque()
        self.batch: int | None = None
        self.due, self.lines = 0.0, 0
        self.arrived = self.released = clock.event()

    def turn(self) -> Process:
        pod, window = self._pod, 1
        while self.shares:
            self.batch, share = self.shares.popleft()
            for stop, turned in route(window, share, pod.bins):
                seconds = turned / pod.bins * pod.rotation_seconds
                seconds += pod.start_stop_seconds if turned else 0
                window, self.lines, self.due = stop, share[stop], self._clock.now + seconds
                self.arrived, self.released = self._clock.timeout(seconds), self._clock.event()
                yield self.released
        self.batch = None


def _soonest(carousels: list[_Carousel], batch: int, at: int, now: float, pod: Pod) -> int | None:
    chosen, soonest = None, float("inf")
    for step in range(pod.carousels):
        index = (at + step) % pod.carousels
        begins = max(now + (pod.switch_seconds if step else 0), carousels[index].due)
        if carousels[index].batch == batch and begins < soonest - _TIE_SECONDS:
            chosen, soonest = index, begins
    return chosen


def batch_ends(pod: Pod, orders: list[list[Line]]) -> list[float]:
    clock, ends = simpy.Environment(), list[float]()
    carousels = [_Carousel(clock, pod) for _ in range(pod.carousels)]
    starts = range(0, len(orders), pod.batch_size)
    for batch, start in enumerate(starts):
        lines = [line for order in orders[start : start + pod.batch_size] for line in order]
        for number, carousel in enumerate(carousels, 1):
            if share := Counter(stop for place, stop in lines if place == number):
                carousel.shares.append((batch, share))

    def picker() -> Process:
        at = 0
        for batch in range(len(starts)):
            while (chosen := _soonest(carousels, batch, at, clock.now, pod)) is not None:
                carousel = carousels[chosen]
                if chosen != at:
                    yield clock.timeout(pod.switch_seconds)
                at = chosen
                yield carousel.arrived
                yield clock.timeout(carousel.lines * pod.pick_seconds)
                yield carousel.released.succeed()  # the carousel sets off before the next choice
            yield clock.timeout(pod.batch_seconds)
            ends.append(clock.now)

    for carousel in carousels:
        clock.process(carousel.turn())
    clock.run(clock.process(picker()))
    return ends
