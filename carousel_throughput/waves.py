"""From a wave in seconds to the solver's arrays, and from its schedule back."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

import solver
from carousel_throughput.errors import InputError
from carousel_throughput.models import Direction, Order, ScheduledBatch, ScheduledStop
from carousel_throughput.models.fields import warned
from carousel_throughput.models.waves import Wave
from carousel_throughput.scenarios import SECONDS_PER_HOUR

Ints = NDArray[np.int64]

_DIRECTIONS = {1: Direction.FORWARD, -1: Direction.BACKWARD, 0: Direction.NONE}
_DIGITS_OF_A_ROTATION = 11


def require_distinct_ids(orders: Sequence[Order]) -> None:
    """A schedule names its orders by their ids."""
    first_with: dict[str, int] = {}
    for index, order in enumerate(orders):
        if (first := first_with.setdefault(order.id, index)) != index:
            why = f"must be unique, but {order.id!r} is also the id of orders/{first}"
            raise InputError((f"/orders/{index}/id", why))


def in_rotations(request: Wave) -> solver.Wave:
    require_distinct_ids(request.orders)
    rotation, usual = request.rotation_seconds, request.pick_seconds
    # The solver sees only the lines' times, and would blame the first line.
    if usual and not solver.limits.MIN_POSITIVE_TIME <= usual / rotation <= solver.limits.MAX_TIME:
        raise InputError(("/pick_seconds", "is out of all proportion to rotation_seconds"))
    lines = [line for order in request.orders for line in order.lines]
    picks = [usual if line.pick_seconds is None else line.pick_seconds for line in lines]
    dues = [
        math.inf if order.due_seconds is None else order.due_seconds for order in request.orders
    ]
    free = request.carousel_free_seconds or [0.0] * request.carousels
    return solver.Wave(
        carousels=request.carousels,
        bins=request.bins,
        order_lines=np.array([len(order.lines) for order in request.orders]),
        line_carousels=np.array([line.carousel for line in lines]),
        line_bins=np.array([line.bin for line in lines]),
        line_pick_times=np.array(picks) / rotation,
        priorities=np.array([order.priority or 0 for order in request.orders]),
        current_bins=np.array(request.current_bins or [1] * request.carousels),
        start_stop_time=request.start_stop_seconds / rotation,
        switch_time=request.switch_seconds / rotation,
        batch_size=request.batch_size,
        batch_time=request.batch_seconds / rotation,
        releases=np.array([order.release_seconds or 0.0 for order in request.orders]) / rotation,
        dues=np.array(dues) / rotation,
        picker_carousel=request.picker_carousel,
        picker_free_time=request.picker_free_seconds / rotation,
        carousel_free_times=np.array(free) / rotation,
    )


def seconds(rotations: ArrayLike, request: Wave) -> Any:  # noqa: ANN401
    """A float, or a list of them, without the noise that turns 61.5 into 61.49999999999999."""
    decimals = _DIGITS_OF_A_ROTATION - math.floor(math.log10(request.rotation_seconds))
    return np.round(np.multiply(rotations, request.rotation_seconds), decimals).tolist()


def _cut(values: list[Any], groups: Ints, count: int) -> list[list[Any]]:
    """The values of each of `count` groups. `groups` has the group of each value, and rises."""
    starts = np.searchsorted(groups, np.arange(count + 1)).tolist()
    return [values[start:end] for start, end in pairwise(starts)]


def _stops(
    request: Wave, wave: solver.Wave, schedule: solver.Schedule, by_tote: Ints
) -> list[ScheduledStop]:
    count, line_stops = len(schedule.stop_bins), schedule.line_stops(wave)
    lines = wave.lines_of(by_tote)
    lines = lines[np.argsort(line_stops[lines], kind="stable")]
    stops, orders = line_stops[lines], wave.line_orders[lines]
    is_first = (np.diff(stops, prepend=-1) != 0) | (np.diff(orders, prepend=-1) != 0)
    order_ids = np.array([order.id for order in request.orders], object)[orders[is_first]]
    line_ids = np.array([line.id for order in request.orders for line in order.lines], object)
    has_id = np.not_equal(line_ids, np.array(None))[lines]
    return list(
        map(
            ScheduledStop,
            schedule.stop_carousels.tolist(),
            schedule.stop_bins.tolist(),
            map(_DIRECTIONS.__getitem__, schedule.stop_directions.tolist()),
            seconds(schedule.stop_pick_starts, request),
            _cut(order_ids.tolist(), stops[is_first], count),
            seconds(np.resize(schedule.stop_leaves, count), request),
            seconds(np.resize(schedule.stop_turns, count), request),
            seconds(np.bincount(line_stops, wave.line_pick_times), request),
            _cut(line_ids[lines[has_id]].tolist(), stops[has_id], count),
        )
    )


def _batches(request: Wave, wave: solver.Wave, schedule: solver.Schedule) -> list[ScheduledBatch]:
    count = len(schedule.batch_ends)
    # A batch's totes go to its orders by release, and else as they are listed.
    by_tote = np.lexsort((wave.release_times, schedule.order_batches))
    ids = [request.orders[order].id for order in by_tote.tolist()]
    members = _cut(ids, schedule.order_batches[by_tote], count)
    if request.include_stops:
        stops = _cut(_stops(request, wave, schedule, by_tote), schedule.stop_batches, count)
    else:
        stops = [[] for _ in members]
    solver.checkpoint()
    return list(map(ScheduledBatch, members, seconds(schedule.batch_ends, request), stops))


def punctuality(request: Wave, wave: solver.Wave, schedule: solver.Schedule) -> dict[str, Any]:
    """The fields of `models.Punctuality`."""
    found = schedule.punctuality(wave)
    return {
        "mean_lead_seconds": seconds(found.mean_lead, request),
        "p95_lead_seconds": seconds(found.p95_lead, request),
        "longest_lead_seconds": seconds(found.longest_lead, request),
        "late_orders": found.late_orders,
        "late_seconds": seconds(found.lateness, request),
    }


def in_seconds(request: Wave, wave: solver.Wave, schedule: solver.Schedule) -> dict[str, Any]:
    """The fields that the results of a replay and a plan share."""
    if schedule.total == 0:
        why = "must be above 0 here: no carousel ever turns, so the wave takes no time"
        raise InputError(("/pick_seconds", why))
    total = seconds(schedule.total, request)
    not_working = schedule.wait + schedule.travel + schedule.idle
    return {
        "total_seconds": total,
        "orders_per_hour": SECONDS_PER_HOUR * len(wave.order_lines) / total,
        "lines_per_hour": SECONDS_PER_HOUR * len(wave.line_bins) / total,
        "wait_seconds": seconds(schedule.wait, request),
        "travel_seconds": seconds(schedule.travel, request),
        "pick_seconds": seconds(schedule.pick, request),
        "switch_seconds": seconds(schedule.switch, request),
        "batch_change_seconds": seconds(schedule.batch_change, request),
        "idle_seconds": seconds(schedule.idle, request),
        "picker_utilization": max(0, 1 - not_working / schedule.total),
        **punctuality(request, wave, schedule),
        **warned(schedule.warnings),
        "batches": _batches(request, wave, schedule),
    }
