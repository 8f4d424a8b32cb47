import numpy as np
import pytest

from solver import Wave, replay, strategy_named
from solver.simulation.arrivals import serve
from solver.simulation.machine import machine_for
from solver.simulation.replay import arrivals_of


def test_days_served_in_one_call_are_each_a_replay_from_rest():
    random, day_sizes = np.random.default_rng(1), [17, 1, 40, 6]
    order_lines = random.integers(1, 5, sum(day_sizes))
    wave = Wave(
        carousels=3,
        bins=20,
        order_lines=order_lines,
        line_carousels=random.integers(1, 4, order_lines.sum()),
        line_bins=random.integers(1, 21, order_lines.sum()),
        line_pick_times=random.uniform(0.05, 0.2, order_lines.sum()),
        priorities=np.zeros_like(order_lines),
        current_bins=[1, 1, 1],
        switch_time=0.04,
        batch_size=4,
        releases=np.concatenate([random.exponential(0.5, size).cumsum() for size in day_sizes]),
    )
    orders, day_ends = np.arange(len(order_lines)), np.cumsum(day_sizes)
    days = arrivals_of(wave, orders)._replace(day_ends=day_ends.repeat(day_sizes))
    route = strategy_named("earliest_finish").route
    done = serve(route, machine_for(wave, "after_stop"), days, wave.batch_size).done / wave.bins
    for day in np.split(orders, day_ends[:-1]):
        alone = replay(wave.relisted(day), "earliest_finish", "after_stop")
        assert done[day] == pytest.approx(alone.batch_ends[alone.order_batches], abs=1e-9)
