"""Planning for a running pod: one batch at a time, from the orders that wait at that moment.

Each batch is chosen as late as that costs it nothing, so that the last arrivals can join or go
first, and never before the first pick of the batch before it. Nothing that is done for it depends
on an order released later, and that includes the search's random numbers, effort and scales.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solver.model.wave import Schedule, Wave
from solver.planning.timetable import Timetable, Work
from solver.planning.waiting import WaitingOrders
from solver.runtime.progress import checkpoint

# The steps of search that a new order brings.
_BRIEF, _QUICK, _THOROUGH = 35_000, 200_000, 3_600_000


def plan_day(wave: Wave, reversible: bool, seed: int, is_thorough: bool) -> Schedule:
    """A schedule with little lateness and short leads, made with no foresight."""
    return _planned(wave, reversible, seed, _THOROUGH if is_thorough else _QUICK, checkpoint)


def plan_day_briefly(wave: Wave, reversible: bool, seed: int) -> Schedule:
    """As `plan_day`, with a search that is short enough to simulate many days."""
    return _planned(wave, reversible, seed, _BRIEF, report=lambda _: checkpoint())


def _planned(
    wave: Wave, reversible: bool, seed: int, effort: int, report: Callable[[float], None]
) -> Schedule:
    by_release = np.argsort(wave.release_times, kind="stable")
    wave = wave.relisted(by_release)
    waiting = WaitingOrders(wave, reversible, np.random.default_rng(seed), effort)
    timetable = Timetable(wave, reversible)
    order_batches, picked, earliest = np.empty_like(by_release), 0, 0.0
    while picked < len(by_release):
        work, chosen = _next_batch(waiting, timetable, earliest)
        orders = waiting.take_first_batch()
        order_batches[orders] = timetable.batch_count
        first_stop, *_ = timetable.add(work, chosen)
        picked, earliest = picked + len(orders), first_stop.pick_start
        report(picked / len(by_release))
    schedule = timetable.schedule(order_batches)
    return replace(schedule, order_batches=order_batches[np.argsort(by_release)])


def _next_batch(
    waiting: WaitingOrders, timetable: Timetable, earliest: float
) -> tuple[list[Work], float]:
    """The stops of the next batch, and when it is chosen."""
    pod = timetable.state
    now = waiting.take_in(max(earliest, pod.picker_free - waiting.longest_turn))
    while True:
        work = waiting.plan_first_batch(pod.held_until(now))
        stops = timetable.pick_batch(work, pod.held_until(now))
        last_moment = min(pod.picker_free, *(stop.pick_start - stop.turn for stop in stops))
        released = waiting.released
        now = waiting.take_in(max(now, last_moment))
        if waiting.released == released:
            return work, now
