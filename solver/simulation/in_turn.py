"""Serving orders that each lie on one carousel, the carousels in turn: the paper's model.

The picker pays a switch for every visit, and a strategy is told the true time available. The clock
reads 0 at the start of each visit.
"""

from solver.arrays import Floats
from solver.model.motion import move_time, wait_for
from solver.runtime.compiled import compiled, helper, loaded
from solver.simulation.machine import (
    AFTER_STOP,
    PICK,
    SERVE_SIGNATURE,
    SWITCHES,
    TRAVEL,
    VISITS,
    WAIT,
    WAITS,
    Machine,
    State,
    finish_unit,
    plan_share,
    wrapped,
)
from solver.simulation.shares import Shares
from solver.strategies.routing import ROUTE_SIGNATURE, STAY_PUT, TIE, RouteFunction


@helper
def _visit(machine: Machine, state: State, number: int, available: float) -> float:
    """Pick one stop or the whole order, as the rule says. Returns the time that it took."""
    carousel, spent = state.carousels[number], state.picker[0]["spent"]
    first = carousel["next"]
    carousel["next"] = first + 1 if machine.rule == AFTER_STOP else carousel["stops"]
    is_prepared = first > 0 or carousel["opening"] != STAY_PUT
    wait = travel = pick = 0.0
    for step in range(first, carousel["next"]):
        planned = state.routes[number, step]
        move = move_time(abs(planned["move"]), machine.start_stop)
        if step == first and is_prepared:
            wait = wait_for(move, available)
            wait = wait if wait > TIE else 0.0
        else:
            travel += move
        pick += planned["work"]
    spent[WAIT] += wait
    spent[TRAVEL] += travel
    spent[PICK] += pick
    spent[WAITS] += wait > 0
    spent[SWITCHES] += 1
    spent[VISITS] += 1
    return machine.switch + wait + travel + pick


@compiled
def serve_orders(
    route: RouteFunction, machine: Machine, state: State, shares: Shares, record: Floats
) -> int:
    picker, column = state.picker[0], 0
    for number, carousel in enumerate(state.carousels):
        carousel["unit"] = number - machine.carousels
    while True:
        number = picker["at"]
        carousel = state.carousels[number]
        available = machine.switch - carousel["free_at"]
        if carousel["next"] == carousel["stops"]:
            carousel["unit"] += machine.carousels
            if carousel["unit"] >= len(shares.starts) - 1:
                return column
            if number == 0 and carousel["stops"] == 0:
                available += machine.head_start
            plan_share(route, machine, state, shares, carousel["unit"], number, available)
        elapsed = _visit(machine, state, number, available)
        for other in state.carousels:
            other["free_at"] -= elapsed
        carousel["free_at"], picker["at"] = 0.0, wrapped(number + 1, machine.carousels)
        if carousel["next"] == carousel["stops"]:
            column = finish_unit(machine, state, record, column, carousel["unit"])


def serve(
    route: RouteFunction, machine: Machine, state: State, shares: Shares, record: Floats
) -> int:
    """Serve a block of orders, one to a share, which are dealt to the carousels in turn.

    It stops when one carousel runs out, and drops the orders that the others have not begun, on
    which nothing has depended yet.

    Returns the columns of `record` it filled. Unit `c - carousels` is the order that carousel `c`
    had in hand from an earlier block.
    """
    loop = loaded(serve_orders, SERVE_SIGNATURE)
    return loop(loaded(route, ROUTE_SIGNATURE), machine, state, shares, record)
