"""A pod as compiled code sees it, and the steps that both ways of serving it share."""

from typing import NamedTuple

import numba
import numpy as np

from solver.arrays import Floats, Ints
from solver.model.pod import PICKERS_RULES, Pod
from solver.model.wave import Wave
from solver.runtime.compiled import helper
from solver.simulation.shares import SHARES_TYPE, Shares
from solver.strategies.routing import ROUTE_SIGNATURE, RouteFunction, lay_out

AFTER_ORDER, AFTER_STOP, WHEN_READY = map(
    PICKERS_RULES.index, ("after_order", "after_stop", "when_ready")
)

# The rows of a record, which has a column for each unit observed: three times, then how often the
# picker switched, came to a stop and waited. UNIT is the unit's index in its block.
WAIT, TRAVEL, PICK, SWITCHES, VISITS, WAITS, UNIT = range(7)
SPENT_ROWS, RECORD_ROWS = UNIT, UNIT + 1


class Machine(NamedTuple):
    """What stays fixed as a pod works. Its unit of time is a turn by one bin, or a rotation."""

    carousels: int
    loop: float
    """The time of a rotation."""
    pick: float
    """The time for one unit of a stop's work."""
    switch: float
    start_stop: float
    batch_change: float
    rule: int
    restart_after: int = 0
    """If above 0, only every so many-th unit is observed, and the pod then starts again."""
    head_start: float = 0.0
    """The time to prepare before a start."""


def machine_for(pod: Pod | Wave, change_carousel: str) -> Machine:
    """A unit of work is one line of a `Pod`, and one rotation of a `Wave`, whose lines differ."""
    loop = float(pod.bins or 1)
    return Machine(
        carousels=int(pod.carousels) if isinstance(pod, Wave) else len(pod.order_sizes),
        loop=loop,
        pick=loop if isinstance(pod, Wave) else pod.pick_time * loop,
        switch=pod.switch_time * loop,
        start_stop=pod.start_stop_time * loop,
        batch_change=pod.batch_time * loop,
        rule=PICKERS_RULES.index(change_carousel),
    )


PICKER = np.dtype(
    [
        ("at", np.int64),
        ("units", np.int64),  # finished since the start
        ("spent", np.float64, (SPENT_ROWS,)),  # the rows of a record, for the unit in hand
    ]
)
CAROUSEL = np.dtype(
    [
        ("place", np.float64),  # where it stands at the end of its share
        ("free_at", np.float64),  # when its last pick ended
        ("work_done", np.float64),  # the expected work that the picker had done by then
        ("next", np.int64),  # of the stops in its share
        ("stops", np.int64),
        ("opening", np.int64),  # of its sweep
        ("unit", np.int64),  # the order in hand, where each lies on one carousel
    ]
)
STOP = np.dtype([(name, np.float64) for name in ("move", "place", "expected_work", "work")])


class State(NamedTuple):
    """What changes as the pod works. It carries over from one block of orders to the next."""

    picker: np.ndarray
    """One PICKER."""
    carousels: np.ndarray
    """A CAROUSEL for each."""
    routes: np.ndarray
    """By carousel, the STOPs of its share in picking order."""
    ahead: Floats
    visit: Ints
    move: Floats
    """With the two before, room in which to plan one share."""


def idle_state(machine: Machine, most_stops: int) -> State:
    """A pod at rest, with room for shares of so many stops. Every carousel is at its first bin."""
    return State(
        np.zeros(1, PICKER),
        np.zeros(machine.carousels, CAROUSEL),
        np.empty((machine.carousels, most_stops), STOP),
        np.empty(most_stops),
        np.empty(most_stops, np.int64),
        np.empty(most_stops),
    )


def with_room(machine: Machine, state: State, most_stops: int) -> State:
    """The same state, able to plan shares of so many stops."""
    room = len(state.ahead)
    if most_stops <= room:
        return state
    larger = idle_state(machine, most_stops)._replace(
        picker=state.picker, carousels=state.carousels
    )
    larger.routes[:, :room] = state.routes
    return larger


_ANY_MACHINE = Machine(1, 1.0, 0.0, 0.0, 0.0, 0.0, 0)
# The route is a function pointer, so that a loop is compiled once for all strategies.
POD_SIGNATURE = (
    numba.types.FunctionType(ROUTE_SIGNATURE),
    numba.typeof(_ANY_MACHINE),
    numba.typeof(idle_state(_ANY_MACHINE, 2)),
)
RECORD_TYPE = numba.float64[:, ::1]
SERVE_SIGNATURE = (*POD_SIGNATURE, SHARES_TYPE, RECORD_TYPE)


@helper
def plan_share(
    route: RouteFunction,
    machine: Machine,
    state: State,
    shares: Shares,
    share: int,
    number: int,
    available: float,
) -> None:
    """Lay out the route of a share on the carousel with this number."""
    carousel, first = state.carousels[number], shares.starts[share]
    stops = shares.starts[share + 1] - first
    carousel["next"], carousel["stops"] = 0, stops
    if stops == 0:
        return
    behind = 0
    for stop in range(stops):
        behind += shares.places[first + stop] < carousel["place"]
    for stop in range(stops):
        distance = shares.places[first + wrapped(stop + behind, stops)] - carousel["place"]
        state.ahead[stop] = distance + machine.loop * (distance < 0)
    sweep = route(state.ahead, stops, machine.loop, available, machine.start_stop)
    lay_out(sweep, state.ahead, stops, machine.loop, state.visit, state.move)
    for step in range(stops):
        planned, given = state.routes[number, step], wrapped(state.visit[step] + behind, stops)
        planned["move"], planned["place"] = state.move[step], shares.places[first + given]
        planned["expected_work"] = shares.expected_work[first + given] * machine.pick
        planned["work"] = shares.work[first + given] * machine.pick
    carousel["place"], carousel["opening"] = state.routes[number, stops - 1]["place"], sweep.opening


@helper
def wrapped(index: int, count: int) -> int:
    """For an index below twice the count, its remainder, without the cost of a division."""
    return index - count * (index >= count)


@helper
def restart(state: State) -> None:
    """Put the pod at rest, with every carousel at its first bin and the picker at the first."""
    state.picker[0]["at"] = state.picker[0]["units"] = 0
    for carousel in state.carousels:
        carousel["place"] = carousel["free_at"] = carousel["work_done"] = 0.0
        carousel["next"] = carousel["stops"] = 0


@helper
def finish_unit(machine: Machine, state: State, record: Floats, column: int, unit: int) -> int:
    """Record the unit if it is observed. Returns the next free column."""
    picker = state.picker[0]
    for row in range(SPENT_ROWS):
        record[row, column], picker["spent"][row] = picker["spent"][row], 0.0
    record[UNIT, column] = unit
    picker["units"] += 1
    if picker["units"] == machine.restart_after:
        restart(state)
    return column + (machine.restart_after == 0 or picker["units"] == 0)
