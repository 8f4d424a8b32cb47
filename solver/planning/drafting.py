"""From a wave and its path to the draft that the search works on, and back."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.model.motion import move_time
from solver.model.wave import Wave
from solver.planning.draft import (
    BATCH,
    NO_BATCH,
    NO_ORDER,
    STOP,
    TRIAL,
    Draft,
    PodInTicks,
    Records,
)
from solver.planning.timetable import Path, PodState, stop_sums
from solver.planning.visits import Visits

# The longest wave that the limits allow then still fits in 63 bits.
_TICKS_PER_ROTATION = 2**23


def ticks_per_rotation(wave: Wave) -> int:
    """As many as give each bin a whole number."""
    return int(_TICKS_PER_ROTATION // wave.bins * wave.bins)


def _pod_in_ticks(wave: Wave, reversible: bool, is_running: bool) -> PodInTicks:
    rotation, bins = ticks_per_rotation(wave), int(wave.bins)
    bin_time, start_stop = rotation // bins, round(wave.start_stop_time * rotation)
    return PodInTicks(
        carousels=int(wave.carousels),
        bins=bins,
        reversible=bool(reversible),
        batch_size=int(wave.batch_size),
        bin_time=bin_time,
        start_stop_time=start_stop,
        switch_time=round(wave.switch_time * rotation),
        batch_time=round(wave.batch_time * rotation),
        longest_turn=move_time((bins // 2 if reversible else bins) * bin_time, start_stop),
        is_running=is_running,
    )


def empty_draft(wave: Wave, visits: Visits, reversible: bool, room: int, is_running: bool) -> Draft:
    """A draft with `room` for so many of the wave's orders, and none in it yet."""
    orders = len(wave.order_lines)
    batches = np.zeros(room + 1, BATCH)
    batches["number"] = np.arange(room + 1)
    batches["previous"][room] = batches["next"][room] = room
    batches["least_urgent"] = orders
    alone = Path(np.arange(orders), visits.orders, visits.carousels, visits.bins)
    return Draft(
        pod=_pod_in_ticks(wave, reversible, is_running),
        visits=_stop_records(wave, alone),
        order_starts=visits.order_starts,
        urgencies=np.unique(wave.priorities, return_inverse=True)[1],
        order_batches=np.full(orders, NO_BATCH),
        members=np.full((room, wave.batch_size), NO_ORDER),
        batches=batches,
        ends=np.zeros(room + 1),
        stops=np.zeros(8 * len(visits.orders), STOP),
        saved_rows=np.zeros_like(batches),
        trial=np.zeros(1, TRIAL)[0],
    )


def draft_of(wave: Wave, visits: Visits, path: Path, reversible: bool) -> Draft:
    """The draft of a whole wave that is known at time 0. Its batches are not timed yet."""
    draft = empty_draft(wave, visits, reversible, len(wave.order_lines), is_running=False)
    draft.order_batches[:] = path.order_batches
    draft.stops[: len(path.stop_bins)] = _stop_records(wave, path)
    draft.trial["free"] = draft.trial["free_before"] = len(path.stop_bins)
    _fill_ring(draft.batches, path, draft.urgencies)
    orders = np.argsort(path.order_batches, kind="stable")
    batches = path.order_batches[orders]
    draft.members[batches, np.arange(len(orders)) - np.searchsorted(batches, batches)] = orders
    begin_from(draft, PodState.at_start(wave))
    return draft


def begin_from(draft: Draft, state: PodState) -> None:
    """Say how the first batch finds the pod. The draft's time 0 is when the picker is free."""
    pod, ring_end = draft.pod, draft.batches[-1]
    ring_end["picker_at"] = state.picker_at
    ring_end["windows"][: pod.carousels] = state.windows
    ring_end["head_starts"][: pod.carousels] = [
        round((state.picker_free - free) * pod.bins * pod.bin_time) for free in state.carousels_free
    ]


def _stop_records(wave: Wave, path: Path) -> Records:
    line_ticks: Floats = np.rint(wave.line_pick_times * ticks_per_rotation(wave))
    stops = np.zeros(len(path.stop_bins), STOP)
    stops["carousel"], stops["bin"] = path.stop_carousels, path.stop_bins
    stops["lines"] = stop_sums(wave, path, np.ones_like(line_ticks))
    stops["pick"] = stop_sums(wave, path, line_ticks)
    return stops


def _fill_ring(batches: Records, path: Path, urgencies: Ints) -> None:
    in_use = np.arange(path.stop_batches.max() + 1)
    ring = np.append(in_use, len(batches) - 1)
    batches["previous"][ring], batches["next"][ring] = np.roll(ring, 1), np.roll(ring, -1)
    batches["stops"] = np.bincount(path.stop_batches, minlength=len(batches))
    batches["first_stop"] = np.cumsum(batches["stops"]) - batches["stops"]
    batches["orders"] = np.bincount(path.order_batches, minlength=len(batches))
    np.minimum.at(batches["least_urgent"], path.order_batches, urgencies)
    np.maximum.at(batches["most_urgent"], path.order_batches, urgencies)


def path_in(draft: Draft) -> Path:
    """The choices that a draft of a whole wave now holds."""
    following, end = draft.batches["next"].tolist(), len(draft.batches) - 1
    sequence, batch = [], following[end]
    while batch != end:
        sequence.append(batch)
        batch = following[batch]
    numbers = np.zeros(end, np.int64)
    numbers[sequence] = np.arange(len(sequence))
    firsts, counts = draft.batches["first_stop"][sequence], draft.batches["stops"][sequence]
    rows = np.repeat(firsts - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
    carousels, bins = (draft.stops[name][rows].astype(np.int64) for name in ("carousel", "bin"))
    return Path(numbers[draft.order_batches], np.repeat(numbers[sequence], counts), carousels, bins)
