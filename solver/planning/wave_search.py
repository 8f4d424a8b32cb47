"""The runs of the search that make up the plan of a wave which is known at time 0.

The orders are first grouped into batches by an estimate, and that schedule is then annealed stop
by stop.
"""

from functools import partial
from operator import attrgetter
from typing import NamedTuple

from numpy.random import Generator

from solver.model.wave import Schedule, Wave, lateness
from solver.planning.aim import LEAST_TOTAL, little_lateness
from solver.planning.baseline import listing, replayed
from solver.planning.cooling import Heat, Progress, cooling_over
from solver.planning.draft import Draft
from solver.planning.drafting import draft_of, path_in, ticks_per_rotation
from solver.planning.grouping import regrouped
from solver.planning.neighbours import nearness_keys, neighbours_of
from solver.planning.search import Run, anneal, records
from solver.planning.timetable import path_of, schedule_of
from solver.planning.timing import time_all
from solver.planning.visits import visits_of
from solver.runtime.calling import call

_GROUPING_SHARE = 0.35
_GROUPING = Heat(first=0.5, last=0.1)
_GROUPING_WITH_DUES = Heat(first=0.3, last=0.06)
_REFINING = Heat(first=0.22, last=0.06)  # too cool to undo the grouping
_STARTING_OVER = Heat(first=2.0, last=0.06)
# A small wave settles early, so it starts over as often as its lines fit into this number.
_LINES_OF_ALL_RUNS = 200
_LEAST_STEPS_PER_RUN = 300_000


class _Stage(NamedTuple):
    """One run against lateness, which costs `weight` times as much as total time."""

    weight: float
    with_square: bool
    """Whether its square in rotations counts too, so that no order drifts far behind."""
    heat: Heat
    share: float


# While lateness is cheap, orders can pass through late batches on their way to good ones.
_AGAINST_LATENESS = (
    _Stage(weight=0.05, with_square=True, heat=Heat(0.25, 0.17), share=0.3),
    _Stage(weight=0.2, with_square=True, heat=Heat(0.2, 0.12), share=0.3),
    _Stage(weight=1.0, with_square=False, heat=Heat(0.14, 0.08), share=0.25),
    _Stage(weight=100.0, with_square=False, heat=Heat(0.1, 0.04), share=0.15),
)
_AGAIN_AGAINST_LATENESS = (
    _Stage(weight=1.0, with_square=False, heat=Heat(4.0, 0.5), share=0.5),
    _Stage(weight=100.0, with_square=False, heat=_STARTING_OVER, share=0.5),
)


class Rank(NamedTuple):
    """Of two schedules, the one with the smaller rank is better."""

    lateness: float
    total: float


def rank(wave: Wave, schedule: Schedule) -> Rank:
    late = lateness(schedule.batch_ends[schedule.order_batches], wave.due_times)
    return Rank(float(late.sum()), schedule.total)


class WaveSearch:
    """Finds schedules of one wave, each within a given number of steps."""

    def __init__(self, wave: Wave, reversible: bool, random: Generator, progress: Progress) -> None:
        self._wave, self._reversible = wave, reversible
        self._random, self._progress = random, progress
        self._visits = visits_of(wave)
        self._neighbours = neighbours_of(self._visits.orders, nearness_keys(wave, self._visits))
        self._can_group = 1 < wave.batch_size < len(wave.order_lines)

    def shortest(self, best: Schedule, steps: int) -> Schedule:
        """A schedule with a total at most that of `best`, whatever the due times."""
        shorter = partial(min, key=attrgetter("total"))
        if self._can_group:
            grouping_steps = int(_GROUPING_SHARE * steps)
            best = shorter(best, self._grouped(grouping_steps, heeds_dues=False))
            steps -= grouping_steps
        runs = self._runs_in(steps)
        for number in range(runs):
            cooling = cooling_over(steps // runs, _STARTING_OVER if number else _REFINING)
            draft, run = self._draft_of(best), Run(LEAST_TOTAL, self._neighbours, cooling)
            if number:
                for record in records(draft, run, self._random, self._progress):
                    best = shorter(best, self._schedule_of(record))
            else:  # it sets records all the time, and noting them would take longer than the run
                anneal(draft, run, self._random, self._progress)
                best = shorter(best, self._schedule_of(draft))
        return best

    def least_late(self, steps: int) -> Schedule:
        """A schedule with little lateness, and then a short total."""
        wave, better = self._wave, partial(min, key=partial(rank, self._wave))
        best = start = replayed(wave, listing(wave), self._reversible)
        if self._can_group:
            grouping_steps = int(_GROUPING_SHARE * steps)
            start = self._grouped(grouping_steps, heeds_dues=True)
            steps -= grouping_steps
        ticks, runs = ticks_per_rotation(wave), self._runs_in(steps)
        dues = (wave.due_times - wave.picker_free_time) * ticks
        for number in range(runs):
            draft = self._draft_of(best if number else start)
            for stage in _AGAIN_AGAINST_LATENESS if number else _AGAINST_LATENESS:
                square_weight = stage.with_square * stage.weight / ticks
                aim = little_lateness(draft, dues, stage.weight, square_weight)
                cooling = cooling_over(int(stage.share * steps / runs), stage.heat)
                anneal(draft, Run(aim, self._neighbours, cooling), self._random, self._progress)
                best = better(best, self._schedule_of(draft))
        return best

    def _runs_in(self, steps: int) -> int:
        lines = len(self._wave.line_bins)
        return max(min(_LINES_OF_ALL_RUNS // lines, steps // _LEAST_STEPS_PER_RUN), 1)

    def _grouped(self, steps: int, heeds_dues: bool) -> Schedule:
        wave = self._wave
        cooling = cooling_over(steps, _GROUPING_WITH_DUES if heeds_dues else _GROUPING)
        sequence = regrouped(
            wave,
            self._visits,
            self._neighbours,
            listing(wave),
            self._random,
            cooling,
            self._progress,
            heeds_dues,
        )
        return replayed(wave, sequence, self._reversible)

    def _draft_of(self, schedule: Schedule) -> Draft:
        draft = draft_of(self._wave, self._visits, path_of(schedule), self._reversible)
        call(time_all, draft)
        return draft

    def _schedule_of(self, draft: Draft) -> Schedule:
        return schedule_of(self._wave, path_in(draft), self._reversible)
