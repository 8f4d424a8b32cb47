"""A schedule as the list that a picker works from, with a row for each line."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import accumulate
from typing import Any, NamedTuple

import solver
from carousel_throughput.errors import InputError
from carousel_throughput.models import (
    Direction,
    Order,
    OrderLine,
    PickListRequest,
    ScheduledBatch,
    ScheduledStop,
)
from carousel_throughput.spreadsheet import Cell, as_csv, carousel_name
from carousel_throughput.waves import require_distinct_ids
from carousel_throughput.work import ask, set_out

_HEADER = (
    *("batch", "sequence", "time_seconds", "carousel", "bin", "direction", "order", "item"),
    *("tote", "quantity", "location"),
)
_TENTH = Decimal("0.1")
_ROUNDING = Context(prec=400, rounding=ROUND_HALF_UP)  # digits enough for any float


class _Pick(NamedTuple):
    order: str
    tote: int
    line: OrderLine


def pick_list(**fields: Any) -> str:
    """A schedule as the text of a CSV file. Takes the fields of `models.PickListRequest`."""
    return ask(PickListRequest, fields)


def _picks_by_stop(
    batch: ScheduledBatch, unlisted: dict[str, Order], pointer: str
) -> list[list[_Pick]]:
    """The lines at each of the batch's stops. Its orders are taken out of `unlisted`."""
    by_place = defaultdict(list)
    for index, order in enumerate(batch.orders):
        if order not in unlisted:
            why = "must be the id of one of orders, and stand in the batches only once"
            raise InputError((f"{pointer}/orders/{index}", why))
        for line in unlisted.pop(order).lines:
            by_place[line.carousel, line.bin].append(_Pick(order, index + 1, line))
    places = [(stop.carousel, stop.bin) for stop in batch.stops]
    if sorted(places) != sorted(by_place):
        why = (
            "must have one stop at each bin that holds a line of the batch; send the orders that "
            "the schedule was made for, and ask for it with include_stops"
        )
        raise InputError((f"{pointer}/stops", why))
    return [by_place[place] for place in places]


def _start_times(stop: ScheduledStop, picks: list[_Pick]) -> Iterator[float]:
    """Lines with no pick time of their own share what the others leave of the stop's time."""
    own = [pick.line.pick_seconds for pick in picks]
    left = max((stop.pick_seconds or 0) - sum(filter(None, own)), 0)
    usual = left / max(own.count(None), 1)
    durations = [usual if seconds is None else seconds for seconds in own]
    return accumulate(durations[:-1], initial=stop.pick_at_seconds)


def _rows(request: PickListRequest) -> Iterator[list[Cell]]:
    unlisted, sequence = {order.id: order for order in request.orders}, 0
    for index, batch in enumerate(request.batches):
        picks_by_stop = _picks_by_stop(batch, unlisted, f"/batches/{index}")
        for stop, picks in zip(batch.stops, picks_by_stop, strict=True):
            carousel, direction = carousel_name(request, stop.carousel), stop.direction
            for (order, tote, line), seconds in zip(picks, _start_times(stop, picks), strict=True):
                sequence += 1
                time = Decimal(seconds).quantize(_TENTH, context=_ROUNDING)
                yield [
                    *(index + 1, sequence, time, carousel, stop.bin, direction, order, line.item),
                    *(tote, line.quantity, line.location),
                ]
                direction = Direction.NONE


@set_out.register
def _pick_list(request: PickListRequest, _: solver.Job) -> Callable[[], str]:
    require_distinct_ids(request.orders)
    return lambda: as_csv(request, _HEADER, _rows(request))
