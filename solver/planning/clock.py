"""When a pick can begin, as a batch of a draft is gone through stop by stop."""

from solver.model.motion import move_time, pick_start
from solver.planning.draft import Draft, PodInTicks, Record
from solver.runtime.compiled import helper


@helper
def turn_time(pod: PodInTicks, window: int, bin_: int) -> int:
    """The time of the shortest move that the pod allows from one bin to another."""
    ahead = bin_ - window
    ahead += pod.bins * (ahead < 0)
    passed = min(ahead, pod.bins - ahead) if pod.reversible else ahead
    return move_time(passed * pod.bin_time, pod.start_stop_time)


@helper
def begin_timing(draft: Draft, row: Record) -> int:
    """Set the pod as the batch finds it, at time 0, and return the picker's carousel."""
    before = draft.batches[row.previous]
    for carousel in range(draft.pod.carousels):
        draft.trial.windows[carousel] = before.windows[carousel]
        draft.trial.free_since[carousel] = -before.head_starts[carousel]
    return before.picker_at


@helper
def start_of_pick(pod: PodInTicks, trial: Record, stop: Record, now: int, picker_at: int) -> int:
    """When the stop's pick begins if the picker, who is free `now`, goes there next."""
    turn = turn_time(pod, trial.windows[stop.carousel], stop.bin)
    picker_there = now + pod.switch_time * (stop.carousel != picker_at)
    return pick_start(picker_there, trial.free_since[stop.carousel], turn)


@helper
def end_pick(trial: Record, stop: Record, start: int) -> int:
    """Set the stop's carousel as the pick leaves it, and return when that is."""
    trial.windows[stop.carousel], trial.free_since[stop.carousel] = stop.bin, start + stop.pick
    return start + stop.pick
