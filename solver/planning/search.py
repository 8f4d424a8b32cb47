"""Simulated annealing over whole schedules: the batches, their sequence and every stop.

The temperature is a multiple, the heat, of the time that the draft now loses at an average stop.
So it suits any pod, and falls as the draft improves.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from numpy.random import Generator

from solver.planning.aim import Aim, cost_of
from solver.planning.cooling import STEPS_PER_CHECKPOINT, Cooling, Progress
from solver.planning.draft import Draft, keep, ring_end, undo
from solver.planning.draws import allowance
from solver.planning.moves.table import Mix, make_move, mix_of
from solver.planning.neighbours import Neighbours, near_orders
from solver.planning.timing import adds_at_most
from solver.runtime.calling import call
from solver.runtime.compiled import compiled, helper

_STEPS_PER_MOVE = 10
# How much later batches are hoped to win back of a move's cost, in losses of an average stop.
_SLACK = 1.5


class Run(NamedTuple):
    """One run of the search: what it aims for, where it looks, and how it cools."""

    aim: Aim
    neighbours: Neighbours
    cooling: Cooling


def anneal(draft: Draft, run: Run, random: Generator, progress: Progress) -> None:
    """Improve a draft that has been timed."""
    for _ in _course(draft, run, random, progress, with_records=False):
        pass


def records(draft: Draft, run: Run, random: Generator, progress: Progress) -> Iterator[Draft]:
    """As `anneal`, but pauses whenever the draft is the best of the run so far."""
    return _course(draft, run, random, progress, with_records=True)


def _course(
    draft: Draft, run: Run, random: Generator, progress: Progress, with_records: bool
) -> Iterator[Draft]:
    mix = mix_of(for_orders=len(run.aim.orders) > 0, with_batching=draft.pod.batch_size > 1)
    steps = run.cooling.stage_steps * len(run.cooling.heats)
    draft.trial["steps"], draft.trial["record"] = 0, math.inf if with_records else -math.inf
    for spent in range(0, steps, STEPS_PER_CHECKPOINT):
        until = min(spent + STEPS_PER_CHECKPOINT, steps)
        while call(_try_moves, draft, run, mix, random, until):
            yield draft
        progress(until - spent)


@compiled
def _try_moves(draft: Draft, run: Run, mix: Mix, random: Generator, until: int) -> bool:
    """Go on `until` the run has taken so many steps, or to a new record. True at a record."""
    trial, aim, cooling = draft.trial, run.aim, run.cooling
    trial.cost = cost_of(draft, aim)
    trial.record = min(trial.record, trial.cost)
    while trial.steps < until:
        stage, stop_loss = trial.steps // cooling.stage_steps, _stop_loss(draft)
        temperature, slack = cooling.heats[stage] * stop_loss, _SLACK * stop_loss + aim.slack
        stage_end = min((stage + 1) * cooling.stage_steps, until)
        while trial.steps < stage_end:
            trial.steps += _STEPS_PER_MOVE
            order, neighbour = near_orders(run.neighbours, random)
            if make_move(draft, mix, order, draft.order_batches[neighbour], random):
                _keep_or_undo(draft, aim, allowance(random, temperature), slack)
                if trial.cost <= trial.record - 1:
                    return True
    return False


@helper
def _keep_or_undo(draft: Draft, aim: Aim, allowed: float, slack: float) -> None:
    trial = draft.trial
    if adds_at_most(draft, allowed + slack):
        trial.new_cost = cost_of(draft, aim)
        if trial.new_cost - trial.cost <= allowed:
            keep(draft)
            return
    undo(draft)


@helper
def _stop_loss(draft: Draft) -> float:
    """The time that the picker spends waiting and switching, for each stop."""
    loss, stops, batch = 0, 0, draft.batches[ring_end(draft)].next
    while batch != ring_end(draft):
        row = draft.batches[batch]
        loss, stops, batch = loss + row.loss, stops + row.stops, row.next
    return loss / stops
