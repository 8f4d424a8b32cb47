"""From the choices of a plan to its schedule, in which every pick begins as soon as it can."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np

from solver.arrays import Floats, Ints
from solver.model.motion import move_time, pick_start
from solver.model.wave import Schedule, Wave
from solver.planning.visits import places_of
from solver.runtime.progress import checkpoint


class Path(NamedTuple):
    """The batch of each order, and all stops in picking order. Everything counts from 0."""

    order_batches: Ints
    stop_batches: Ints
    stop_carousels: Ints
    stop_bins: Ints


def path_of(schedule: Schedule) -> Path:
    carousels, bins = schedule.stop_carousels - 1, schedule.stop_bins - 1
    return Path(schedule.order_batches, schedule.stop_batches, carousels, bins)


def stop_sums(wave: Wave, path: Path, line_values: Floats) -> Floats:
    """For each stop, the sum of a value over its lines."""
    places = wave.carousels * wave.bins
    line_places = places_of(wave, wave.line_carousels - 1, wave.line_bins - 1)
    line_keys = path.order_batches[wave.line_orders] * places + line_places
    keys = path.stop_batches * places + places_of(wave, path.stop_carousels, path.stop_bins)
    ranking = np.argsort(keys)
    line_stops = ranking[np.searchsorted(keys, line_keys, sorter=ranking)]
    return np.bincount(line_stops, line_values).astype(np.float64)


@dataclass
class PodState:
    """The pod between two batches. Carousels and bins count from 0."""

    picker_at: int
    picker_free: float
    windows: list[int]
    carousels_free: list[float]

    @classmethod
    def at_start(cls, wave: Wave) -> Self:
        windows, free = (wave.current_bins - 1).tolist(), wave.free_times.tolist()
        return cls(wave.picker_carousel - 1, wave.picker_free_time, windows, free)

    def held_until(self, time: float) -> Self:
        """A copy in which nobody starts on the next batch before that time."""
        return type(self)(
            picker_at=self.picker_at,
            picker_free=max(self.picker_free, time),
            windows=self.windows.copy(),
            carousels_free=[max(free, time) for free in self.carousels_free],
        )


class Work(NamedTuple):
    """What a batch has to pick in one bin."""

    carousel: int
    bin: int
    pick_time: float


class TimedStop(NamedTuple):
    """A stop of a schedule. `switch` and `wait` are what it costs the picker before its pick."""

    carousel: int
    bin: int
    direction: int
    leaves: float
    turn: float
    switch: float
    wait: float
    pick_start: float


class Timetable:
    """A schedule that grows batch by batch."""

    def __init__(self, wave: Wave, reversible: bool) -> None:
        self._wave, self._reversible = wave, reversible
        self.state = PodState.at_start(wave)
        self._idle = wave.picker_free_time
        self._batches: list[list[TimedStop]] = []
        self._ends: list[float] = []

    @property
    def batch_count(self) -> int:
        return len(self._batches)

    def pick_batch(self, work: list[Work], state: PodState) -> list[TimedStop]:
        """The times of a batch that finds the pod in `state`, which is brought to its end."""
        wave, stops = self._wave, []
        for carousel, bin_, pick_time in work:
            passed = (bin_ - state.windows[carousel]) % wave.bins
            if self._reversible and 2 * passed > wave.bins:
                passed -= wave.bins
            direction = (passed > 0) - (passed < 0)
            leaves = state.carousels_free[carousel]
            turn = move_time(abs(passed) / wave.bins, wave.start_stop_time)
            switch = wave.switch_time * (carousel != state.picker_at)
            there = state.picker_free + switch
            start = pick_start(there, leaves, turn)
            stops.append(
                TimedStop(carousel, bin_, direction, leaves, turn, switch, start - there, start)
            )
            state.picker_at, state.windows[carousel] = carousel, bin_
            state.picker_free = state.carousels_free[carousel] = start + pick_time
        state.picker_free += wave.batch_time
        return stops

    def add(self, work: list[Work], chosen: float = 0.0) -> list[TimedStop]:
        """Pick one more batch, for which nothing moves before it is `chosen`."""
        self._idle += max(chosen - self.state.picker_free, 0.0)
        self.state = self.state.held_until(chosen)
        stops = self.pick_batch(work, self.state)
        self._batches.append(stops)
        self._ends.append(self.state.picker_free)
        return stops

    def add_path(self, part: Wave, path: Path) -> None:
        """Pick all batches of a path through the wave, or through a part of its orders."""
        picks = stop_sums(part, path, part.line_pick_times).tolist()
        work = list(map(Work, path.stop_carousels.tolist(), path.stop_bins.tolist(), picks))
        firsts = np.flatnonzero(np.diff(path.stop_batches, prepend=-1)).tolist()
        for first, end in pairwise([*firsts, len(work)]):
            checkpoint()
            self.add(work[first:end])

    def schedule(self, order_batches: Ints) -> Schedule:
        """Once all orders have been picked."""
        stops = [stop for batch in self._batches for stop in batch]
        by_field = zip(TimedStop._fields, zip(*stops, strict=True), strict=True)
        column = {field: np.array(values) for field, values in by_field}
        count = len(self._batches)
        return Schedule(
            order_batches=order_batches,
            batch_ends=np.array(self._ends),
            stop_batches=np.repeat(np.arange(count), list(map(len, self._batches))),
            stop_carousels=column["carousel"] + 1,
            stop_bins=column["bin"] + 1,
            stop_directions=column["direction"],
            stop_leaves=column["leaves"],
            stop_turns=column["turn"],
            stop_pick_starts=column["pick_start"],
            wait=float(column["wait"].sum()),
            travel=0.0,
            pick=float(self._wave.line_pick_times.sum()),
            switch=float(column["switch"].sum()),
            batch_change=count * self._wave.batch_time,
            idle=self._idle,
        )


def schedule_of(wave: Wave, path: Path, reversible: bool) -> Schedule:
    """The schedule of a path through a wave that is known at time 0."""
    timetable = Timetable(wave, reversible)
    timetable.add_path(wave, path)
    return timetable.schedule(path.order_batches)
