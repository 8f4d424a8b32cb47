"""Where a new stop fits into a batch."""

from solver.planning.clock import turn_time
from solver.planning.draft import Draft, Record
from solver.runtime.compiled import helper


@helper
def best_position(draft: Draft, row: Record, visit: Record) -> int:
    """Where the stop seems to add least, judged by the turns of its own carousel alone.

    Between two of that carousel's stops, the picker's work `since` the one hides the turn to the
    new stop, and the work `until` the other hides the turn away from it.
    """
    pod, carousel, end = draft.pod, visit.carousel, row.first_stop + row.stops
    draft.trial.steps += 2 * row.stops
    before = draft.batches[row.previous]
    window, since = before.windows[carousel], before.head_starts[carousel]
    index, picker_at = row.first_stop, before.picker_at
    best, least = end, 2**62
    while index <= end:
        following, until = _next_on_carousel(draft, index, end, carousel)
        turn_in, turn_out, old_wait = turn_time(pod, window, visit.bin), 0, 0
        if following < end:
            bin_ = draft.stops[following].bin
            turn_out = turn_time(pod, visit.bin, bin_)
            old_wait = max(turn_time(pod, window, bin_) - since - until, 0)
            window = bin_
        for position in range(index, following + 1):
            goes_to = draft.stops[position].carousel if position < end else picker_at
            arriving = max(turn_in - since, pod.switch_time * (picker_at != carousel))
            leaving = max(turn_out - until, pod.switch_time * (position < following))
            cost = arriving + leaving - old_wait - pod.switch_time * (picker_at != goes_to)
            if cost < least:
                best, least = position, cost
            if position < following:
                work = draft.stops[position].pick + pod.switch_time
                since, until = since + work, until - work
            picker_at = goes_to
        index, since = following + 1, 0
    return best


@helper
def _next_on_carousel(draft: Draft, index: int, end: int, carousel: int) -> tuple[int, int]:
    """The carousel's next stop, or `end`, and the picker's work on the way there."""
    work = 0
    while index < end and draft.stops[index].carousel != carousel:
        work += draft.stops[index].pick + draft.pod.switch_time
        index += 1
    return index, work
