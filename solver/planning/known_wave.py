"""Planning orders that are all there at time 0: the least lateness, and then the least total."""

import math
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.random import Generator

from solver.model.wave import MAX_CLOCK, Schedule, Wave
from solver.planning.baseline import listing
from solver.planning.cooling import Budget, Progress
from solver.planning.timetable import PodState, Timetable, path_of
from solver.planning.wave_search import WaveSearch, rank

# The steps of search for each order. Due times make a move dearer.
_QUICK, _QUICK_WITH_DUES, _THOROUGH = 120_000, 360_000, 2_630_000
# A wave with few orders counts its lines instead, within these bounds.
_COUNTED_LINES = (20, 300)
# The lateness of all orders is added up at each move, so a larger wave is planned in parts.
_MOST_ORDERS_WITH_DUES = 400


def plan_known_wave(
    wave: Wave, reversible: bool, seed: int, is_thorough: bool, as_listed: Schedule
) -> Schedule:
    """The best of the orders as listed and of what the searches find.

    Due times are heeded only if the plan that ignores them has an order late. A thorough search
    comes on top of the quick ones, so that it cannot end worse.
    """
    size = max(len(wave.order_lines), int(np.clip(len(wave.line_bins), *_COUNTED_LINES)))
    has_dues = bool(np.isfinite(wave.due_times).any())
    budget = Budget(size * (_QUICK + has_dues * _QUICK_WITH_DUES + is_thorough * _THOROUGH))
    random = np.random.default_rng(seed)
    shortest = WaveSearch(wave, reversible, random, budget.spend).shortest
    least_late = partial(_least_late, wave, reversible, random, budget.spend)

    found = [as_listed, quick := shortest(as_listed, size * _QUICK)]
    if is_late := rank(wave, quick).lateness > 0:
        found.append(least_late(size * _QUICK_WITH_DUES))
    if is_thorough:
        steps = size * _THOROUGH
        found.append(least_late(steps) if is_late else shortest(as_listed, steps))
    return min(found, key=partial(rank, wave))


def _least_late(
    wave: Wave, reversible: bool, random: Generator, progress: Progress, steps: int
) -> Schedule:
    """Plan the most pressing orders, then the next from where those leave the pod, and so on."""
    listed, timetable = listing(wave), Timetable(wave, reversible)
    parts = math.ceil(len(listed) / _MOST_ORDERS_WITH_DUES)
    part_size = math.ceil(len(listed) / parts / wave.batch_size) * wave.batch_size
    order_batches = np.empty_like(listed)
    for first in range(0, len(listed), part_size):
        orders = listed[first : first + part_size]
        part = _begun_from(wave.relisted(orders), timetable.state)
        search = WaveSearch(part, reversible, random, progress)
        path = path_of(search.least_late(steps * len(orders) // len(listed)))
        order_batches[orders] = timetable.batch_count + path.order_batches
        timetable.add_path(part, path)
    return timetable.schedule(order_batches)


def _begun_from(wave: Wave, pod: PodState) -> Wave:
    """The wave for a pod in that state, on a clock that is set back to stay within its limit."""
    zero = max(pod.picker_free - MAX_CLOCK / 2, 0.0)
    return replace(
        wave,
        current_bins=np.add(pod.windows, 1),
        picker_carousel=pod.picker_at + 1,
        picker_free_time=pod.picker_free - zero,
        carousel_free_times=np.maximum(np.subtract(pod.carousels_free, zero), 0),
        dues=np.maximum(wave.due_times - zero, -MAX_CLOCK),
    )
