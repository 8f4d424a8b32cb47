"""Putting orders into the draft of a running pod, and taking batches out of it."""

from solver.arrays import Ints
from solver.planning.aim import note_ends
from solver.planning.draft import NO_BATCH, NO_ORDER, Draft, keep, link, ring_end
from solver.planning.rules import route_by_rule
from solver.planning.timing import time_batch
from solver.planning.transfer import can_be_traded, exchange
from solver.runtime.calling import call
from solver.runtime.compiled import compiled, helper

# Filling and routing a batch take time that grows as its stops squared, with no checkpoint.
_MOST_STOPS = 1_000


def first_batch(draft: Draft) -> tuple[list[int], list[tuple[int, int]]]:
    """The orders of the draft's first batch, and the carousel and bin of each of its stops."""
    row = draft.batches[draft.batches[-1]["next"]]
    stops = draft.stops[row["first_stop"] :][: row["stops"]]
    places = zip(stops["carousel"].tolist(), stops["bin"].tolist(), strict=True)
    return draft.members[row["number"], : row["orders"]].tolist(), list(places)


def remove_batch(draft: Draft, batch: int) -> None:
    """Take a batch and its orders out of the draft, which `admit` must then time again."""
    row = draft.batches[batch]
    draft.order_batches[draft.members[batch, : row["orders"]]] = NO_BATCH
    draft.batches["next"][row["previous"]] = row["next"]
    draft.batches["previous"][row["next"]] = row["previous"]
    row["orders"] = row["stops"] = row["loss"] = 0
    draft.members[batch] = NO_ORDER


def admit(draft: Draft, orders: Ints) -> None:
    """Seat the orders as late as their priorities allow, and time the draft.

    They come most urgent first. No batch may hold both a more and a less urgent order than one of
    them, since that one could then go neither before the batch nor after it.
    """
    call(_admit, draft, orders)


@compiled
def _admit(draft: Draft, orders: Ints) -> None:
    for order in orders:
        exchange(draft, _batch_for(draft, order), NO_ORDER, order)
        keep(draft)
    batch = draft.batches[ring_end(draft)].next
    while batch != ring_end(draft):
        row = draft.batches[batch]
        if row.stale and row.stops <= 2 * _MOST_STOPS:
            route_by_rule(draft, row)
            keep(draft)
        time_batch(draft, row)
        batch = row.next
    note_ends(draft)


@helper
def _batch_for(draft: Draft, order: int) -> int:
    """The last batch that holds no less urgent order if it has a seat, or a new one after it."""
    row = draft.batches[draft.batches[ring_end(draft)].previous]
    while row.least_urgent < draft.urgencies[order]:
        row = draft.batches[row.previous]
    has_room = 0 < row.orders < draft.pod.batch_size and row.stops < _MOST_STOPS
    if has_room and can_be_traded(draft, order):
        return row.number
    new = 0
    while draft.batches[new].orders:
        new += 1
    link(draft, new, row.next)
    link(draft, row.number, new)
    return new
