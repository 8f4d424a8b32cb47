"""Serving orders that span the carousels, a batch at a time.

A carousel plans its next share as soon as it is free, which may be batches ahead. That plan depends
only on where and when the carousel came free, so it is made here when the share's batch begins.
Both clocks, the real one and that of expected work, read 0 at the start of each batch.
"""

import numba
import numpy as np

from solver.arrays import Floats
from solver.runtime.compiled import compiled, helper, loaded
from solver.simulation.machine import (
    AFTER_ORDER,
    PICK,
    SERVE_SIGNATURE,
    SWITCHES,
    TRAVEL,
    VISITS,
    WAIT,
    WAITS,
    WHEN_READY,
    Machine,
    State,
    finish_unit,
    plan_share,
    wrapped,
)
from solver.simulation.shares import Shares
from solver.strategies.routing import ROUTE_SIGNATURE, TIE, RouteFunction, move_time

# The columns of a log, which has a row for each stop. Its time counts from its batch's start.
LOG_CAROUSEL, LOG_PLACE, LOG_MOVE, LOG_TIME = range(4)
_NO_LOG = np.empty((0, 4))
_SIGNATURE = (*SERVE_SIGNATURE, numba.float64[:, ::1])


@helper
def _arrivals(machine: Machine, state: State, number: int, now: float) -> tuple[float, float]:
    """When the picker can be at this carousel, and when its next bin can."""
    carousel = state.carousels[number]
    move = abs(state.routes[number, carousel["next"]]["move"])
    picker = now + machine.switch * (number != state.picker[0]["at"])
    return picker, carousel["free_at"] + move_time(move, machine.start_stop)


@helper
def _choose_carousel(machine: Machine, state: State, now: float, opens_batch: bool) -> int:
    picker = state.picker[0]
    own_comes_first = (
        machine.rule == WHEN_READY
        or (machine.rule == AFTER_ORDER and not opens_batch)
        or (opens_batch and picker["units"] == 0)
    )
    first = picker["at"] + (not own_comes_first)
    chosen, soonest = -1, np.inf
    for turn in range(first, first + machine.carousels):
        number = wrapped(turn, machine.carousels)
        if state.carousels[number]["next"] < state.carousels[number]["stops"]:
            if machine.rule != WHEN_READY:
                return number
            begins = max(_arrivals(machine, state, number, now))
            if begins < soonest - TIE:
                chosen, soonest = number, begins
    return chosen


@helper
def _pick_stop(machine: Machine, state: State, number: int, now: float) -> float:
    """Go to this carousel's next stop and pick it. Returns the time at which the pick began."""
    picker, carousel = state.picker[0], state.carousels[number]
    work, spent = state.routes[number, carousel["next"]]["work"], picker["spent"]
    picker_there, bin_there = _arrivals(machine, state, number, now)
    begins = max(picker_there, bin_there)
    if machine.rule == AFTER_ORDER and carousel["next"] > 0:
        spent[TRAVEL] += begins - picker_there
    else:
        spent[WAIT] += begins - picker_there
        spent[WAITS] += begins - picker_there > TIE
    spent[SWITCHES] += number != picker["at"]
    spent[VISITS] += 1
    spent[PICK] += work
    picker["at"], carousel["free_at"] = number, begins + work
    carousel["next"] += 1
    return begins


@compiled
def serve_batches(
    route: RouteFunction,
    machine: Machine,
    state: State,
    shares: Shares,
    record: Floats,
    log: Floats,
) -> int:
    column = 0
    for batch in range(len(shares.starts[1:]) // machine.carousels):
        first_share = batch * machine.carousels
        for number, carousel in enumerate(state.carousels):
            if state.picker[0]["units"] == 0:
                carousel["free_at"] = carousel["work_done"] = -machine.head_start
            available = -carousel["work_done"]
            plan_share(route, machine, state, shares, first_share + number, number, available)
        now = work_done = 0.0
        first_stop = shares.starts[first_share]
        for stop in range(first_stop, shares.starts[first_share + machine.carousels]):
            number = _choose_carousel(machine, state, now, stop == first_stop)
            carousel = state.carousels[number]
            planned = state.routes[number, carousel["next"]]
            begins = _pick_stop(machine, state, number, now)
            now, work_done = carousel["free_at"], work_done + planned["expected_work"]
            carousel["work_done"] = work_done
            if len(log):
                log[stop, LOG_CAROUSEL], log[stop, LOG_TIME] = number, begins
                log[stop, LOG_PLACE], log[stop, LOG_MOVE] = planned["place"], planned["move"]
        for carousel in state.carousels:
            carousel["free_at"] -= now + machine.batch_change
            carousel["work_done"] -= work_done + machine.batch_change
        column = finish_unit(machine, state, record, column, batch)
    return column


def serve(
    route: RouteFunction,
    machine: Machine,
    state: State,
    shares: Shares,
    record: Floats,
    log: Floats = _NO_LOG,
) -> int:
    """Each batch has a share for every carousel. Returns the columns of `record` it filled."""
    loop = loaded(serve_batches, _SIGNATURE)
    return loop(loaded(route, ROUTE_SIGNATURE), machine, state, shares, record, log)
