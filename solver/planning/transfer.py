"""Taking an order's lines out of a batch's stops, and putting another's in."""

from solver.planning.draft import NO_ORDER, Draft, Record, edit_stops
from solver.planning.insertion import best_position
from solver.runtime.compiled import helper

# A trade takes an order's visits times its batch's stops, and cannot be stopped halfway.
_MOST_VISITS = 200


@helper
def can_be_traded(draft: Draft, order: int) -> bool:
    starts = draft.order_starts
    return order == NO_ORDER or starts[order + 1] - starts[order] <= _MOST_VISITS


@helper
def trade(draft: Draft, order: int, target: int, other: int) -> None:
    """The order goes to the target batch. The other, unless it is NO_ORDER, comes from there."""
    for batch, leaving, joining in (
        (draft.order_batches[order], order, other),
        (target, other, order),
    ):
        exchange(draft, batch, leaving, joining)


@helper
def exchange(draft: Draft, batch: int, leaving: int, joining: int) -> None:
    """One order leaves the batch and another joins it. Either may be NO_ORDER."""
    row, trial = edit_stops(draft, batch), draft.trial
    if leaving != NO_ORDER:
        row.orders -= 1
        for visit in range(draft.order_starts[leaving], draft.order_starts[leaving + 1]):
            _remove(draft, row, draft.visits[visit])
    if joining != NO_ORDER:
        row.orders += 1
        for visit in range(draft.order_starts[joining], draft.order_starts[joining + 1]):
            if can_be_traded(draft, joining):
                _add(draft, row, draft.visits[visit])
            else:  # such an order only ever opens a batch
                draft.stops[row.first_stop + row.stops] = draft.visits[visit]
                row.stops += 1
        trial.transferred_orders[trial.transfers] = joining
        trial.transfer_batches[trial.transfers] = batch
        trial.transfers += 1
    trial.free = row.first_stop + row.stops
    _note_urgencies(draft, batch, leaving, joining)


@helper
def _note_urgencies(draft: Draft, batch: int, leaving: int, joining: int) -> None:
    least, most = len(draft.urgencies), 0
    if joining != NO_ORDER:
        least = most = draft.urgencies[joining]
    for order in draft.members[batch]:
        if order != NO_ORDER and order != leaving:
            least, most = min(least, draft.urgencies[order]), max(most, draft.urgencies[order])
    draft.batches[batch].least_urgent, draft.batches[batch].most_urgent = least, most


@helper
def _find_stop(draft: Draft, row: Record, visit: Record) -> int:
    """Where the batch's stop at the visit's place is kept, or -1."""
    draft.trial.steps += 1 + row.stops // 4
    for index in range(row.first_stop, row.first_stop + row.stops):
        stop = draft.stops[index]
        if (stop.bin == visit.bin) & (stop.carousel == visit.carousel):
            return index
    return -1


@helper
def _remove(draft: Draft, row: Record, visit: Record) -> None:
    index = _find_stop(draft, row, visit)
    stop = draft.stops[index]
    stop.lines -= visit.lines
    stop.pick -= visit.pick
    if not stop.lines:
        row.stops -= 1
        for later in range(index, row.first_stop + row.stops):
            draft.stops[later] = draft.stops[later + 1]


@helper
def _add(draft: Draft, row: Record, visit: Record) -> None:
    index = _find_stop(draft, row, visit)
    if index >= 0:
        draft.stops[index].lines += visit.lines
        draft.stops[index].pick += visit.pick
        return
    index = best_position(draft, row, visit)
    for later in range(row.first_stop + row.stops, index, -1):
        draft.stops[later] = draft.stops[later - 1]
    draft.stops[index] = visit
    row.stops += 1
