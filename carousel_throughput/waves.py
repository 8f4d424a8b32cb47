"""From a wave in seconds to the solver's arrays, and from its schedule back."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

import solver
from carousel_throughput.errors import InputError
from carousel_throughput.models import Direction, Order, ScheduledBatch, ScheduledStop
from carousel_throughput.models.fields import warned
from carousel_throughput.models.waves import Wave
from carousel_throughput.records import cut, records
from carousel_throughput.scenarios import SECONDS_PER_HOUR

Ints = NDArray[np.int64]

_DIRECTIONS = {1: Direction.FORWARD, -1: Direction.BACKWARD, 0: Direction.NONE}
_DIGITS_OF_A_ROTATION = 11


def require_distinct_ids(orders: Sequence[Order]) -> None:
    """A schedule names its orders by their ids."""
    if len({order.id for order in orders}) == len(orders):
        return
    first_with: dict[str, int] = {}
    for index, order in enumerate(orders):
        if (first := first_with.setdefault(order.id, index)) != index:
            why = f"must be unique, but {order.id!r} is also the id of orders/{first}"
            raise InputError((f"/orders/{index}/id", why))


def in_rotations(request: Wave) -> solver.Wave:
    """The wave as the solver takes it, which also checks how its fields fit together."""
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
    return (np.asarray(rotations) * request.rotation_seconds).round(decimals).tolist()


def _named_seconds(times: dict[str, float], request: Wave) -> dict[str, float]:
    converted = zip(times, seconds(list(times.values()), request), strict=True)
    return {f"{name}_seconds": value for name, value in converted}


class Ids(NamedTuple):
    """What a schedule needs of the caller's orders. A line without an id has None."""

    orders: NDArray[np.object_]
    lines: NDArray[np.object_]


def ids_of(request: Wave) -> Ids:
    orders = [order.id for order in request.orders]
    lines = [line.id for order in request.orders for line in order.lines]
    return Ids(np.fromiter(orders, object, len(orders)), np.fromiter(lines, object, len(lines)))


def _cut(values: list[Any], groups: Ints, count: int) -> list[list[Any]]:
    """The values of each of `count` groups. `groups` has the group of each value, and rises."""
    return list(cut(values, groups.searchsorted(np.arange(count + 1))))


def _stops(
    request: Wave, wave: solver.Wave, schedule: solver.Schedule, ids: Ids
) -> list[ScheduledStop]:
    count, line_stops = len(schedule.stop_bins), schedule.line_stops(wave)
    lines = np.lexsort((wave.release_times[wave.line_orders], line_stops))  # by stop, then by tote
    stops, orders = line_stops[lines], wave.line_orders[lines]
    opens_order = np.append(True, (stops[1:] != stops[:-1]) | (orders[1:] != orders[:-1]))
    has_id = np.not_equal(ids.lines, np.array(None))[lines]
    columns = {
        "carousel": schedule.stop_carousels.tolist(),
        "bin": schedule.stop_bins.tolist(),
        "direction": [_DIRECTIONS[sign] for sign in schedule.stop_directions.tolist()],
        "pick_at_seconds": seconds(schedule.stop_pick_starts, request),
        "orders": _cut(ids.orders[orders[opens_order]].tolist(), stops[opens_order], count),
        "leave_at_seconds": seconds(schedule.stop_leaves, request),
        "turn_seconds": seconds(schedule.stop_turns, request),
        "pick_seconds": seconds(np.bincount(line_stops, wave.line_pick_times), request),
        "line_ids": _cut(ids.lines[lines[has_id]].tolist(), stops[has_id], count),
    }
    return records(ScheduledStop, columns)


def _batches(
    request: Wave, wave: solver.Wave, schedule: solver.Schedule, ids: Ids
) -> list[ScheduledBatch]:
    count = len(schedule.batch_ends)
    # A batch's totes go to its orders by release, and else as they are listed.
    by_tote = np.lexsort((wave.release_times, schedule.order_batches))
    stops = _stops(request, wave, schedule, ids) if request.include_stops else []
    columns = {
        "orders": _cut(ids.orders[by_tote].tolist(), schedule.order_batches[by_tote], count),
        "end_seconds": seconds(schedule.batch_ends, request),
        "stops": _cut(stops, schedule.stop_batches, count),
    }
    return records(ScheduledBatch, columns)


def punctuality(request: Wave, wave: solver.Wave, schedule: solver.Schedule) -> dict[str, Any]:
    """The fields of `models.Punctuality`."""
    found = schedule.punctuality(wave)
    times = {
        "mean_lead": found.mean_lead,
        "p95_lead": found.p95_lead,
        "longest_lead": found.longest_lead,
        "late": found.lateness,
    }
    return {**_named_seconds(times, request), "late_orders": found.late_orders}


def in_seconds(
    request: Wave, wave: solver.Wave, schedule: solver.Schedule, ids: Ids | None = None
) -> dict[str, Any]:
    """The fields that the results of a replay and a plan share.

    With `ids`, the request need not hold its orders any more.
    """
    if schedule.total == 0:
        why = "must be above 0 here: no carousel ever turns, so the wave takes no time"
        raise InputError(("/pick_seconds", why))
    parts = ("total", "wait", "travel", "pick", "switch", "batch_change", "idle")
    times = _named_seconds({part: getattr(schedule, part) for part in parts}, request)
    not_working = schedule.wait + schedule.travel + schedule.idle
    return {
        **times,
        "orders_per_hour": SECONDS_PER_HOUR * len(wave.order_lines) / times["total_seconds"],
        "lines_per_hour": SECONDS_PER_HOUR * len(wave.line_bins) / times["total_seconds"],
        "picker_utilization": max(0, 1 - not_working / schedule.total),
        **punctuality(request, wave, schedule),
        **warned(schedule.warnings),
        "batches": _batches(request, wave, schedule, ids or ids_of(request)),
    }
