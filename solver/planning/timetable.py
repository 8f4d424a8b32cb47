"""From the choices of a plan to its schedule, in which every pick begins as soon as it can."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.model.wave import Schedule, Wave
from solver.planning.visits import places_of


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


def timetable(wave: Wave, path: Path, reversible: bool) -> Schedule:
    picks = stop_sums(wave, path, wave.line_pick_times)
    directions, turns = _turns(wave, path, reversible)
    switches = wave.switch_time * (np.diff(path.stop_carousels, prepend=0) != 0)
    opens_batch = np.diff(path.stop_batches, prepend=0) != 0
    walks = switches + wave.batch_time * opens_batch
    starts, wait = _pick_starts(wave, path.stop_carousels, walks, turns, picks)
    batch_ends = (starts + picks)[np.append(opens_batch[1:], True)] + wave.batch_time
    return Schedule(
        order_batches=path.order_batches,
        batch_ends=batch_ends,
        stop_batches=path.stop_batches,
        stop_carousels=path.stop_carousels + 1,
        stop_bins=path.stop_bins + 1,
        stop_directions=directions,
        stop_pick_starts=starts,
        wait=wait,
        travel=0.0,
        pick=float(picks.sum()),
        switch=float(switches.sum()),
        batch_change=len(batch_ends) * wave.batch_time,
    )


def _turns(wave: Wave, path: Path, reversible: bool) -> tuple[Ints, Floats]:
    """The direction and the time of the shortest turn to each stop."""
    ahead = np.empty_like(path.stop_bins)
    for carousel, window in enumerate(wave.current_bins - 1):
        own = path.stop_carousels == carousel
        ahead[own] = np.diff(path.stop_bins[own], prepend=window) % wave.bins
    passed = np.where(reversible & (2 * ahead > wave.bins), ahead - wave.bins, ahead)
    return np.sign(passed), np.abs(passed) / wave.bins + wave.start_stop_time * (passed != 0)


def _pick_starts(
    wave: Wave, carousels: Ints, walks: Floats, turns: Floats, picks: Floats
) -> tuple[Floats, float]:
    """When each pick begins, and how long the picker waits in all."""
    starts, now, wait = [], 0.0, 0.0
    free_since = [0.0] * wave.carousels
    for carousel, walk, turn, pick in zip(
        carousels.tolist(), walks.tolist(), turns.tolist(), picks.tolist(), strict=True
    ):
        start = max(now + walk, free_since[carousel] + turn)
        starts.append(start)
        wait += start - (now + walk)
        now = free_since[carousel] = start + pick
    return np.array(starts), wait
