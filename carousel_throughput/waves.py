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

_DIRECTIONS = {1: Direction.FORWARD, -1: Direction.BACKWARD, 0: Direction.NONE}
_DIGITS_OF_A_ROTATION = 11


def _require_distinct_ids(orders: Sequence[Order]) -> None:
    first_with: dict[str, int] = {}
    for index, order in enumerate(orders):
        if (first := first_with.setdefault(order.id, index)) != index:
            why = f"must be unique, but {order.id!r} is also the id of orders/{first}"
            raise InputError((f"/orders/{index}/id", why))


def in_rotations(request: Wave) -> solver.Wave:
    _require_distinct_ids(request.orders)
    rotation, usual = request.rotation_seconds, request.pick_seconds
    # The solver sees only the lines' times, and would blame the first line.
    if usual and not solver.limits.MIN_POSITIVE_TIME <= usual / rotation <= solver.limits.MAX_TIME:
        raise InputError(("/pick_seconds", "is out of all proportion to rotation_seconds"))
    lines = [line for order in request.orders for line in order.lines]
    picks = [usual if line.pick_seconds is None else line.pick_seconds for line in lines]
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
    )


def seconds(rotations: ArrayLike, request: Wave) -> Any:  # noqa: ANN401
    """A float, or a list of them, without the noise that turns 61.5 into 61.49999999999999."""
    decimals = _DIGITS_OF_A_ROTATION - math.floor(math.log10(request.rotation_seconds))
    return np.round(np.multiply(rotations, request.rotation_seconds), decimals).tolist()


def _cut(values: list[Any], rising_groups: NDArray[np.int64]) -> list[list[Any]]:
    """The values of each group from 0 on. No group is empty."""
    starts = np.searchsorted(rising_groups, np.arange(rising_groups[-1] + 2)).tolist()
    return [values[start:end] for start, end in pairwise(starts)]


def _ids_by(
    groups: NDArray[np.int64], orders: NDArray[np.int64], ids: list[str]
) -> list[list[str]]:
    """From pairs of a group and an order: the ids in each group, once each and as listed."""
    groups, orders = np.divmod(np.unique(groups * len(ids) + orders), len(ids))
    return _cut([ids[order] for order in orders.tolist()], groups)


def _stops(
    request: Wave, wave: solver.Wave, schedule: solver.Schedule, ids: list[str]
) -> list[ScheduledStop]:
    shape = len(schedule.batch_ends), wave.carousels + 1, wave.bins + 1
    of_stops = schedule.stop_batches, schedule.stop_carousels, schedule.stop_bins
    of_lines = schedule.order_batches[wave.line_orders], wave.line_carousels, wave.line_bins
    stop_keys, line_keys = (np.ravel_multi_index(each, shape) for each in (of_stops, of_lines))
    by_key = np.argsort(stop_keys)
    line_stops = by_key[np.searchsorted(stop_keys, line_keys, sorter=by_key)]
    return list(
        map(
            ScheduledStop,
            schedule.stop_carousels.tolist(),
            schedule.stop_bins.tolist(),
            map(_DIRECTIONS.__getitem__, schedule.stop_directions.tolist()),
            seconds(schedule.stop_pick_starts, request),
            _ids_by(line_stops, wave.line_orders, ids),
        )
    )


def _batches(request: Wave, wave: solver.Wave, schedule: solver.Schedule) -> list[ScheduledBatch]:
    ids = [order.id for order in request.orders]
    members = _ids_by(schedule.order_batches, np.arange(len(ids)), ids)
    if request.include_stops:
        stops = _cut(_stops(request, wave, schedule, ids), schedule.stop_batches)
    else:
        stops = [[] for _ in members]
    solver.checkpoint()
    return list(map(ScheduledBatch, members, seconds(schedule.batch_ends, request), stops))


def in_seconds(request: Wave, wave: solver.Wave, schedule: solver.Schedule) -> dict[str, Any]:
    """The fields that the results of a replay and a plan share."""
    if schedule.total == 0:
        why = "must be above 0 here: no carousel ever turns, so the wave takes no time"
        raise InputError(("/pick_seconds", why))
    total = seconds(schedule.total, request)
    return {
        "total_seconds": total,
        "orders_per_hour": SECONDS_PER_HOUR * len(wave.order_lines) / total,
        "lines_per_hour": SECONDS_PER_HOUR * len(wave.line_bins) / total,
        "wait_seconds": seconds(schedule.wait, request),
        "travel_seconds": seconds(schedule.travel, request),
        "pick_seconds": seconds(schedule.pick, request),
        "switch_seconds": seconds(schedule.switch, request),
        "batch_change_seconds": seconds(schedule.batch_change, request),
        "picker_utilization": max(0, 1 - (schedule.wait + schedule.travel) / schedule.total),
        **warned(schedule.warnings),
        "batches": _batches(request, wave, schedule),
    }
