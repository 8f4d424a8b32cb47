"""Which moves the search tries, and how often."""

from enum import IntEnum
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from solver.arrays import Floats, Ints
from solver.planning.draft import Draft
from solver.planning.draws import below
from solver.planning.moves.reroute import reroute
from solver.planning.moves.reverse_batches import reverse_batches
from solver.planning.moves.shift_batches import shift_batches
from solver.planning.moves.shift_stops import shift_stops
from solver.planning.moves.split_batch import split_batch
from solver.planning.moves.swap_orders import swap_orders
from solver.planning.moves.swap_stops import swap_stops
from solver.runtime.compiled import helper


class Move(IntEnum):
    """Each is the function of that name, in a file of its own."""

    SHIFT_BATCHES = 0
    REVERSE_BATCHES = 1
    SHIFT_STOPS = 2
    SWAP_STOPS = 3
    REROUTE = 4
    SWAP_ORDERS = 5
    SPLIT_BATCH = 6


class _Shares(NamedTuple):
    """How many of 100 moves are of one kind, by the aim."""

    for_total: int
    for_orders: int
    """With releases or due times, where it matters most which orders go first."""


_TABLE = {
    Move.SHIFT_BATCHES: _Shares(for_total=30, for_orders=17),
    Move.REVERSE_BATCHES: _Shares(for_total=6, for_orders=3),
    Move.SHIFT_STOPS: _Shares(for_total=18, for_orders=10),
    Move.SWAP_STOPS: _Shares(for_total=6, for_orders=3),
    Move.REROUTE: _Shares(for_total=15, for_orders=9),
    Move.SWAP_ORDERS: _Shares(for_total=23, for_orders=56),
    Move.SPLIT_BATCH: _Shares(for_total=2, for_orders=2),
}
_NEED_BATCHING = (Move.SWAP_ORDERS, Move.SPLIT_BATCH)
_WITHIN_A_BATCH = (Move.SHIFT_STOPS, Move.SWAP_STOPS, Move.REROUTE)
# How many of the other moves also give the batches that they change new routes, by `rules.py`.
_BY_RULE = _Shares(for_total=25, for_orders=12)


class Mix(NamedTuple):
    """One column of the table, in a form that compiled code can draw from."""

    lots: Ints
    """Each move, as often as its share."""
    by_rule: Floats
    """For each move, the chance of new routes."""


@cache
def mix_of(for_orders: bool, with_batching: bool) -> Mix:
    def share(shares: _Shares) -> int:
        return shares.for_orders if for_orders else shares.for_total

    moves = [move for move in Move if with_batching or move not in _NEED_BATCHING]
    return Mix(
        lots=np.repeat(moves, [share(_TABLE[move]) for move in moves]),
        by_rule=np.array([share(_BY_RULE) / 100 * (move not in _WITHIN_A_BATCH) for move in Move]),
    )


@helper
def make_move(draft: Draft, mix: Mix, order: int, target: int, random: Generator) -> bool:
    """Draw a move for the order and a target batch, and make it. False if it does not apply."""
    move = mix.lots[below(random, len(mix.lots))]
    draft.trial.by_rule = mix.by_rule[move] > 0 and random.random() < mix.by_rule[move]
    batch = draft.order_batches[order]
    # Compiled code cannot keep the functions in the table itself.
    if move == Move.SHIFT_BATCHES:
        return shift_batches(draft, batch, target, random)
    if move == Move.REVERSE_BATCHES:
        return reverse_batches(draft, batch, random)
    if move == Move.SHIFT_STOPS:
        return shift_stops(draft, batch, random)
    if move == Move.SWAP_STOPS:
        return swap_stops(draft, batch, random)
    if move == Move.REROUTE:
        return reroute(draft, batch, random)
    if move == Move.SWAP_ORDERS:
        return swap_orders(draft, order, target, random)
    return split_batch(draft, order, target, random)
