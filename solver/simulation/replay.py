"""The schedule of a wave whose orders are batched as they come, and picked by fixed rules."""

import numpy as np

from solver.arrays import Ints
from solver.model.motion import move_time
from solver.model.wave import Schedule, Wave
from solver.simulation.arrivals import Arrivals, Outset, serve
from solver.simulation.in_batches import LOGGED_STOP
from solver.simulation.machine import PICK, SWITCHES, TRAVEL, VISITS, WAIT, machine_for
from solver.simulation.shares import PLACE_BITS
from solver.strategies.strategy import Strategy


def arrivals_of(wave: Wave, by_release: Ints) -> Arrivals:
    """The wave as one day of these orders."""
    lines = wave.lines_of(by_release)
    work = wave.line_pick_times[lines]
    return Arrivals(
        releases=wave.release_times[by_release] * wave.bins,
        day_ends=np.full(len(by_release), len(by_release)),
        starts=np.append(0, np.cumsum(wave.order_lines[by_release])),
        keys=(((wave.line_carousels - 1) << PLACE_BITS) + wave.line_bins - 1)[lines],
        expected_work=work,
        work=work,
        has_bins=True,
    )


def replay_wave(wave: Wave, strategy: Strategy, change_carousel: str) -> Schedule:
    """Serves the wave once, and turns the log of its stops into times on one clock."""
    machine, by_release = (
        machine_for(wave, change_carousel),
        wave.release_times.argsort(kind="stable"),
    )
    loop, log = machine.loop, np.empty(len(wave.line_bins), LOGGED_STOP)
    outset = Outset(
        places=wave.current_bins - 1,
        carousels_free=wave.free_times * loop,
        picker_at=wave.picker_carousel - 1,
        picker_free=wave.picker_free_time * loop,
    )
    batches, sizes, record = serve(
        strategy.route, machine, arrivals_of(wave, by_release), wave.batch_size, outset, log
    )
    numbers, order_batches = np.arange(len(batches)), np.empty_like(by_release)
    order_batches[by_release] = numbers.repeat(sizes)
    stop_batches = numbers.repeat(record[VISITS].astype(np.int64))
    log = log[: len(stop_batches)]

    wait, travel, pick = record[[WAIT, TRAVEL, PICK]] / loop
    switch, idle = record[SWITCHES] * wave.switch_time, batches["idle"] / loop
    idle[0] += wave.picker_free_time
    # In extended precision, so that rounding does not grow with the length of the wave.
    lengths = idle + wait + travel + pick + switch + wave.batch_time
    batch_ends = np.cumsum(lengths, dtype=np.longdouble).astype(np.float64)
    batch_starts = (np.append(0.0, batch_ends[:-1]) + idle)[stop_batches]
    return Schedule(
        order_batches=order_batches,
        batch_ends=batch_ends,
        stop_batches=stop_batches,
        stop_carousels=log["carousel"].astype(np.int64) + 1,
        stop_bins=log["place"].astype(np.int64) + 1,
        stop_directions=np.sign(log["move"]).astype(np.int64),
        stop_leaves=np.maximum(batch_starts + log["leaves"] / loop, 0.0),
        stop_turns=move_time(np.abs(log["move"]) / loop, wave.start_stop_time),
        stop_pick_starts=batch_starts + log["begins"] / loop,
        wait=float(wait.sum()),
        travel=float(travel.sum()),
        pick=float(pick.sum()),
        switch=float(switch.sum()),
        batch_change=len(batches) * wave.batch_time,
        idle=float(idle.sum()),
    )
