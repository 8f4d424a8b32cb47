"""Serving orders that span the carousels, a batch at a time.

A carousel plans its next share as soon as it is free, which may be batches ahead. That plan depends
only on where and when the carousel came free, so it is made here when the share's batch begins.
Both clocks, the real one and that of expected work, read 0 at the start of each batch.
"""

import numba
import numpy as np

from solver.arrays import Floats
from solver.model.motion import move_time, pick_start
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
from solver.strategies.routing import ROUTE_SIGNATURE, TIE, RouteFunction

# A log has an entry for each stop. Its times count from the start of the stop's batch.
LOGGED_STOP = np.dtype(
    [(name, np.float64) for name in ("carousel", "place", "move", "leaves", "begins")]
)
LOG_TYPE = numba.from_dtype(LOGGED_STOP)[::1]
NO_LOG = np.empty(0, LOGGED_STOP)


@helper
def _next_pick(machine: Machine, state: State, number: int, now: float) -> tuple[float, float]:
    """When the picker can be at this carousel, and when its next pick can begin."""
    carousel = state.carousels[number]
    move = move_time(abs(state.routes[number, carousel["next"]]["move"]), machine.start_stop)
    picker_there = now + machine.switch * (number != state.picker[0]["at"])
    return picker_there, pick_start(picker_there, carousel["free_at"], move)


@helper
def _choose_carousel(machine: Machine, state: State, now: float, opens_batch: bool) -> int:
    """Where the picker's rule sends the picker next, among the carousels with stops left."""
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
            _, begins = _next_pick(machine, state, number, now)
            if begins < soonest - TIE:
                chosen, soonest = number, begins
    return chosen


@helper
def _pick_stop(machine: Machine, state: State, number: int, now: float) -> float:
    """Go to this carousel's next stop and pick it. Returns the time at which the pick began."""
    picker, carousel = state.picker[0], state.carousels[number]
    work, spent = state.routes[number, carousel["next"]]["work"], picker["spent"]
    picker_there, begins = _next_pick(machine, state, number, now)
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


@helper
def serve_batch(
    route: RouteFunction,
    machine: Machine,
    state: State,
    shares: Shares,
    first_share: int,
    log: np.ndarray,
) -> float:
    """Pick one batch and change its totes. Returns the time that it took."""
    for number, carousel in enumerate(state.carousels):
        available = max(-carousel["work_done"], 0.0)
        plan_share(route, machine, state, shares, first_share + number, number, available)
    now = work_done = 0.0
    for stop in range(shares.starts[first_share + machine.carousels] - shares.starts[first_share]):
        number = _choose_carousel(machine, state, now, stop == 0)
        carousel = state.carousels[number]
        planned, leaves = state.routes[number, carousel["next"]], carousel["free_at"]
        begins = _pick_stop(machine, state, number, now)
        now, work_done = carousel["free_at"], work_done + planned["expected_work"]
        carousel["work_done"] = work_done
        if len(log):
            entry = log[stop]
            entry["carousel"], entry["leaves"], entry["begins"] = number, leaves, begins
            entry["place"], entry["move"] = planned["place"], planned["move"]
    for carousel in state.carousels:
        carousel["free_at"] -= now + machine.batch_change
        carousel["work_done"] -= work_done + machine.batch_change
    return now + machine.batch_change


@compiled
def serve_batches(
    route: RouteFunction,
    machine: Machine,
    state: State,
    shares: Shares,
    record: Floats,
    log: np.ndarray,
) -> int:
    column = 0
    for batch in range(len(shares.starts[1:]) // machine.carousels):
        if state.picker[0]["units"] == 0:
            for carousel in state.carousels:
                carousel["free_at"] = carousel["work_done"] = -machine.head_start
        serve_batch(route, machine, state, shares, batch * machine.carousels, log)
        column = finish_unit(machine, state, record, column, batch)
    return column


def serve(
    route: RouteFunction, machine: Machine, state: State, shares: Shares, record: Floats
) -> int:
    """Serve batches that are all waiting, each with a share for every carousel.

    Returns the columns of `record` it filled.
    """
    loop = loaded(serve_batches, (*SERVE_SIGNATURE, LOG_TYPE))
    return loop(loaded(route, ROUTE_SIGNATURE), machine, state, shares, record, NO_LOG)
