"""Pods that the planner runs, in the place of a strategy and a picker's rule."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver import limits
from solver.arrays import Floats, Ints
from solver.model.wave import Wave
from solver.planning.day import plan_day_briefly
from solver.simulation.random_orders import Orders, OrderSource, line_keys
from solver.simulation.replay import replay_wave
from solver.simulation.shares import PLACE_BITS
from solver.simulation.site.days import Day
from solver.simulation.site.parts import Parts
from solver.simulation.site.picking import Pods

_LINES_FOR_PLANNED_RATE = 2_000


class PlannedPods(Pods):
    """Pods that are each run by the planner, which knows the due time of every part."""

    def _parts_done(self, day: Day, parts: Parts) -> Floats:
        done, first = np.empty(len(parts.orders)), 0
        for end in np.unique(parts.pod_ends):
            starts, releases = parts.starts[first : end + 1], day.releases[parts.orders[first:end]]
            wave = self._wave(day.orders, parts.lines[starts[0] : starts[-1]], np.diff(starts))
            wave = replace(wave, releases=releases, dues=self.site.dues(releases))
            schedule = plan_day_briefly(wave, self.site.reversible, self._seed)
            done[first:end], first = schedule.batch_ends[schedule.order_batches], end
        return done

    @cached_property
    def planning_factor(self) -> float:
        """From one long wave of parts, picked both ways."""
        pod = self._pod_with_parts
        count = math.ceil(_LINES_FOR_PLANNED_RATE / pod.order_sizes[0].mean)
        orders = OrderSource(pod, self._seed).draw(count)
        wave = self._wave(orders, np.arange(len(orders.places)), orders.sizes)
        replayed = replay_wave(wave, self._strategy, pod.change_carousel).total
        planned = plan_day_briefly(wave, self.site.reversible, self._seed).total
        return replayed / planned if planned else 1.0

    def _wave(self, orders: Orders, lines: Ints, sizes: Ints) -> Wave:
        """These lines of the orders, in parts of these sizes, for a pod at rest."""
        pod, carousels = self._pod, len(self._pod.order_sizes)
        pick_times = np.minimum(orders.work[lines] * pod.pick_time, limits.MAX_TIME)
        return Wave(
            carousels=carousels,
            bins=pod.bins or 0,
            order_lines=sizes,
            line_carousels=(line_keys(orders, pod)[lines] >> PLACE_BITS) + 1,
            line_bins=orders.places[lines] + 1,
            line_pick_times=np.where(pick_times < limits.MIN_POSITIVE_TIME, 0.0, pick_times),
            priorities=np.zeros_like(sizes),
            current_bins=np.ones(carousels, np.int64),
            start_stop_time=pod.start_stop_time,
            switch_time=pod.switch_time,
            batch_size=pod.batch_size,
            batch_time=pod.batch_time,
        )
