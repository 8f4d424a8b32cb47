"""The schedule of a wave whose orders are batched as they are listed."""

import numpy as np

from solver.model.pod import PICKERS_RULES
from solver.model.wave import Schedule, Wave
from solver.simulation import in_batches
from solver.simulation.in_batches import LOG_CAROUSEL, LOG_MOVE, LOG_PLACE, LOG_TIME
from solver.simulation.machine import (
    PICK,
    RECORD_ROWS,
    SWITCHES,
    TRAVEL,
    VISITS,
    WAIT,
    Machine,
    idle_state,
)
from solver.simulation.shares import PLACE_BITS, Shares, gather_shares
from solver.strategies.strategy import Strategy


def _shares_of(wave: Wave, batches: int) -> Shares:
    line_shares = wave.line_orders // wave.batch_size * wave.carousels + wave.line_carousels - 1
    keys = (line_shares << PLACE_BITS) + wave.line_bins - 1
    rising = np.argsort(keys, kind="stable")
    work = wave.line_pick_times[rising]
    return gather_shares(keys[rising], batches * wave.carousels, work, work, has_bins=True)


def replay_wave(wave: Wave, strategy: Strategy, change_carousel: str) -> Schedule:
    order_batches = np.arange(len(wave.order_lines)) // wave.batch_size
    batches, loop = int(order_batches[-1]) + 1, float(wave.bins)
    shares = _shares_of(wave, batches)
    machine = Machine(
        carousels=int(wave.carousels),
        loop=loop,
        pick=loop,
        switch=wave.switch_time * loop,
        start_stop=wave.start_stop_time * loop,
        batch_change=wave.batch_time * loop,
        rule=PICKERS_RULES.index(change_carousel),
        restart_after=0,
        head_start=0.0,
    )
    state = idle_state(machine, int(np.diff(shares.starts).max()))
    state.carousels["place"] = wave.current_bins - 1
    record, log = np.empty((RECORD_ROWS, batches)), np.empty((shares.starts[-1], 4))
    in_batches.serve(strategy.route, machine, state, shares, record, log)

    wait, travel, pick = record[[WAIT, TRAVEL, PICK]] / loop
    switch = record[SWITCHES] * wave.switch_time
    # In extended precision, so that rounding does not grow with the length of the wave.
    ends = np.cumsum(wait + travel + pick + switch + wave.batch_time, dtype=np.longdouble)
    batch_ends = ends.astype(np.float64)
    stop_batches = np.repeat(np.arange(batches), record[VISITS].astype(np.int64))
    return Schedule(
        order_batches=order_batches,
        batch_ends=batch_ends,
        stop_batches=stop_batches,
        stop_carousels=log[:, LOG_CAROUSEL].astype(np.int64) + 1,
        stop_bins=log[:, LOG_PLACE].astype(np.int64) + 1,
        stop_directions=np.sign(log[:, LOG_MOVE]).astype(np.int64),
        stop_pick_starts=np.append(0.0, batch_ends)[stop_batches] + log[:, LOG_TIME] / loop,
        wait=float(wait.sum()),
        travel=float(travel.sum()),
        pick=float(pick.sum()),
        switch=float(switch.sum()),
        batch_change=batches * wave.batch_time,
    )
