"""When a pick can begin, as a batch is gone through stop by stop."""

from solver.planning.draft import Draft, Pod, Record
from solver.runtime.compiled import helper


@helper
def turn_time(pod: Pod, window: int, bin_: int) -> int:
    ahead = bin_ - window
    ahead += pod.bins * (ahead < 0)
    passed = min(ahead, pod.bins - ahead) if pod.reversible else ahead
    return passed * pod.bin_time + pod.start_stop_time * (passed > 0)


@helper
def begin_timing(draft: Draft, row: Record) -> int:
    """Set the pod as the batch finds it, at time 0, and return the picker's carousel."""
    before = draft.batches[row.previous]
    for carousel in range(draft.pod.carousels):
        draft.trial.windows[carousel] = before.windows[carousel]
        draft.trial.free_since[carousel] = -before.head_starts[carousel]
    return before.picker_at


@helper
def pick_start(pod: Pod, trial: Record, stop: Record, now: int, picker_at: int) -> int:
    turn = turn_time(pod, trial.windows[stop.carousel], stop.bin)
    picker_there = now + pod.switch_time * (stop.carousel != picker_at)
    return max(picker_there, trial.free_since[stop.carousel] + turn)


@helper
def end_pick(trial: Record, stop: Record, start: int) -> int:
    trial.windows[stop.carousel], trial.free_since[stop.carousel] = stop.bin, start + stop.pick
    return start + stop.pick
