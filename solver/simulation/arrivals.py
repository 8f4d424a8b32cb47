"""Serving orders as they come: when each batch closes, and which orders it takes.

A batch closes as soon as it is full or holds the day's last order, and also when the picker is free
and any order waits. It takes the orders released by then, and `in_batches` picks it like any other.
"""

from typing import NamedTuple

import numba
import numpy as np

from solver.arrays import Floats, Ints
from solver.runtime.compiled import compiled, helper, loaded
from solver.runtime.progress import checkpoint
from solver.simulation.in_batches import LOG_TYPE, NO_LOG, serve_batch
from solver.simulation.machine import (
    POD_SIGNATURE,
    RECORD_ROWS,
    RECORD_TYPE,
    Machine,
    State,
    finish_unit,
    idle_state,
    restart,
)
from solver.simulation.shares import SHARES_TYPE, Shares, empty_shares, gather_into
from solver.strategies.routing import ROUTE_SIGNATURE, TIE, RouteFunction

# The clock is a long sum, so an order released just as a batch ends may seem this much too late.
_RELATIVE_ROUNDING = 1e-13
_LINES_BETWEEN_CHECKPOINTS = 20_000


class Arrivals(NamedTuple):
    """The orders of one or more days, each day's by rising release. Times are the machine's."""

    releases: Floats
    day_ends: Ints
    """For each order, the index at which the next day's orders begin."""
    starts: Ints
    """Where each order's lines start, and where the last one's end."""
    keys: Ints
    """By line: its carousel above PLACE_BITS and its place below, both from 0."""
    expected_work: Floats
    work: Floats
    """With the one before, by line, as in `Shares`."""
    has_bins: bool


class Outset(NamedTuple):
    """The pod at time 0 of the first day. Places count from 0, and times are the machine's."""

    places: Ints | int = 0
    carousels_free: Floats | float = 0.0
    picker_at: int = 0
    picker_free: float = 0.0


AT_REST = Outset()
BATCH = np.dtype(
    [
        ("idle", np.float64),  # the picker's time between the batch before and this one
        ("end", np.float64),
        ("orders_done", np.int64),  # by its end, with those of all earlier batches
        ("stops_done", np.int64),
    ]
)


class Served(NamedTuple):
    batches: np.ndarray
    """A BATCH for each."""
    sizes: Ints
    """The number of orders in each batch."""
    record: Floats
    """The picker's time in each batch, in the rows that `machine` names."""

    @property
    def done(self) -> Floats:
        """When each order is done."""
        return np.repeat(self.batches["end"], self.sizes)


@helper
def _close(orders: Arrivals, first: int, batch_size: int, picker_free: float) -> tuple[float, int]:
    """When the batch that begins with order `first` closes, and the first order that it leaves."""
    releases, end = orders.releases, min(first + batch_size, orders.day_ends[first])
    close = min(releases[end - 1], max(picker_free, releases[first]))
    while releases[end - 1] > close + TIE + _RELATIVE_ROUNDING * abs(close):
        end -= 1
    return close, end


@helper
def _wait_for_close(state: State, close: float) -> float:
    """Hold picker and carousels until `close`, counted from the end of the batch before.

    Returns the picker's idle time, after which the clocks read 0.
    """
    idle = max(close, 0.0)
    for carousel in state.carousels:
        carousel["work_done"] += max(close - carousel["free_at"], 0.0)  # less time is available
        carousel["free_at"] = max(carousel["free_at"], close) - idle
    return idle


@compiled
def _serve_some(
    route: RouteFunction,
    machine: Machine,
    state: State,
    shares: Shares,
    record: Floats,
    orders: Arrivals,
    batch_size: int,
    batches: np.ndarray,
    served: int,
    log: np.ndarray,
) -> int:
    """Serve more batches, until a checkpoint is due. Returns how many have been served in all."""
    first = batches[served]["orders_done"]
    pause = min(orders.starts[first] + _LINES_BETWEEN_CHECKPOINTS, len(orders.keys))
    while orders.starts[first] < pause:
        before, batch = batches[served], batches[served + 1]
        picker_free = before["end"]
        if first > 0 and orders.day_ends[first - 1] == first:
            restart(state)
            picker_free = 0.0
        close, end = _close(orders, first, batch_size, picker_free)
        lines = orders.keys[orders.starts[first] : orders.starts[end]].argsort(kind="mergesort")
        lines += orders.starts[first]
        keys, expected, work = orders.keys[lines], orders.expected_work[lines], orders.work[lines]
        gather_into(shares, keys, expected, work, orders.has_bins)
        batch["idle"] = _wait_for_close(state, close - picker_free)
        took = serve_batch(route, machine, state, shares, 0, log[before["stops_done"] :])
        batch["end"], batch["orders_done"] = max(picker_free, close) + took, end
        batch["stops_done"] = before["stops_done"] + shares.starts[-1]
        first, served = end, finish_unit(machine, state, record, served, served)
    return served


_FLOATS, _INTS = numba.float64[::1], numba.int64[::1]
_ARRIVALS_TYPE = numba.types.NamedTuple(
    (_FLOATS, _INTS, _INTS, _INTS, _FLOATS, _FLOATS, numba.boolean), Arrivals
)
_SIGNATURE = (
    *(*POD_SIGNATURE, SHARES_TYPE, RECORD_TYPE, _ARRIVALS_TYPE),
    *(numba.int64, numba.from_dtype(BATCH)[::1], numba.int64, LOG_TYPE),
)


def serve(
    route: RouteFunction,
    machine: Machine,
    orders: Arrivals,
    batch_size: int,
    outset: Outset = AT_REST,
    log: np.ndarray = NO_LOG,
) -> Served:
    """Serve all the orders. Each day after the first begins at time 0 with the pod at rest.

    A `log` needs room for an entry for each line.
    """
    count = len(orders.releases)
    if_full = orders.starts.take(np.arange(count) + batch_size, mode="clip") - orders.starts[:-1]
    most_lines = int(if_full.max(initial=0))
    shares = empty_shares(machine.carousels, most_lines)
    state = idle_state(
        machine, min(most_lines, int(machine.loop)) if orders.has_bins else most_lines
    )
    state.picker["at"], state.carousels["place"] = outset.picker_at, outset.places
    for clock in ("free_at", "work_done"):
        state.carousels[clock] = outset.carousels_free - outset.picker_free
    # The first entry stands for the batch that is open at time 0.
    batches, record = np.zeros(count + 1, BATCH), np.empty((RECORD_ROWS, count))
    batches[0]["end"] = outset.picker_free

    loop, route, served = loaded(_serve_some, _SIGNATURE), loaded(route, ROUTE_SIGNATURE), 0
    while batches[served]["orders_done"] < count:
        if served:
            checkpoint()
        served = loop(
            route, machine, state, shares, record, orders, batch_size, batches, served, log
        )
    sizes = np.diff(batches["orders_done"][: served + 1])
    return Served(batches[1 : served + 1], sizes, record[:, :served])
