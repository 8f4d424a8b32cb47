"""Simulated annealing over whole schedules: the batches, their sequence and every stop.

The temperature is a multiple, the heat, of the time that the draft now loses at an average stop.
So it suits any pod, and falls as the draft improves.
"""

from collections.abc import Iterable, Iterator

from numpy.random import Generator

from solver.planning.cooling import ready_for
from solver.planning.draft import Draft, keep, path_in, undo
from solver.planning.draws import allowance, below
from solver.planning.moves.reroute import reroute
from solver.planning.moves.reverse_batches import reverse_batches
from solver.planning.moves.shift_batches import shift_batches
from solver.planning.moves.shift_stops import shift_stops
from solver.planning.moves.split_batch import split_batch
from solver.planning.moves.swap_orders import swap_orders
from solver.planning.moves.swap_stops import swap_stops
from solver.planning.neighbours import Neighbours, near_orders
from solver.planning.timetable import Path
from solver.planning.timing import costs_at_most, time_all
from solver.runtime.compiled import compiled, helper

_STEPS_PER_MOVE = 10
# How much later batches are hoped to win back of a move's cost, in losses of an average stop.
_SLACK = 1.5
_SHARE_BY_RULE = 0.25
_NEVER = -(2**63)


def anneal(
    draft: Draft,
    neighbours: Neighbours,
    random: Generator,
    rounds: Iterable[tuple[int, float]],
    with_records: bool,
) -> Iterator[Path]:
    """The path at the end, and if asked each one on the way that is the shortest so far."""
    ready_for(time_all, draft)(draft)
    try_moves = ready_for(_try_moves, draft, neighbours, random, 0, 0.0, 0.0, 0)
    trial = draft.trial
    trial["kept_change"] = 0
    record = 0 if with_records else _NEVER
    for steps, heat in rounds:
        stop_loss = float(draft.batches["loss"].sum() / draft.batches["stops"].sum())
        temperature, slack = heat * stop_loss, _SLACK * stop_loss
        while try_moves(draft, neighbours, random, steps, temperature, slack, record):
            record = int(trial["kept_change"])
            yield path_in(draft)
        trial["steps"] -= steps  # what a long move overdraws comes out of the next round
    yield path_in(draft)


@compiled
def _try_moves(
    draft: Draft,
    neighbours: Neighbours,
    random: Generator,
    steps: int,
    temperature: float,
    slack: float,
    record: int,
) -> bool:
    """Until the steps are used up, or the record is beaten. Returns whether it was."""
    trial = draft.trial
    while trial.steps < steps and trial.kept_change >= record:
        trial.steps += _STEPS_PER_MOVE
        order, neighbour = near_orders(neighbours, random)
        if _make_move(draft, order, draft.order_batches[neighbour], random):
            if costs_at_most(draft, allowance(random, temperature), slack):
                keep(draft)
            else:
                undo(draft)
    return trial.kept_change < record


@helper
def _make_move(draft: Draft, order: int, target: int, random: Generator) -> bool:
    """The last quarter of the draw is for moves that need several orders to a batch."""
    batch = draft.order_batches[order]
    draw = below(random, 100 if draft.pod.batch_size > 1 else 75)
    moves_only_stops = 36 <= draw < 75
    draft.trial.by_rule = not moves_only_stops and random.random() < _SHARE_BY_RULE
    if draw < 30:
        return shift_batches(draft, batch, target, random)
    if draw < 36:
        return reverse_batches(draft, batch, random)
    if draw < 54:
        return shift_stops(draft, batch, random)
    if draw < 60:
        return swap_stops(draft, batch, random)
    if draw < 75:
        return reroute(draft, batch, random)
    if draw < 98:
        return swap_orders(draft, order, target, random)
    return split_batch(draft, order, target, random)
