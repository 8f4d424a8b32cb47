"""The pods of a site at work: when each order of a day is done, and how much they can pick."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.model.method import Method
from solver.model.pod import Pod
from solver.runtime.progress import checkpoint
from solver.simulation.arrivals import Arrivals, serve
from solver.simulation.length import length_for
from solver.simulation.machine import machine_for
from solver.simulation.random_orders import line_keys
from solver.simulation.simulate import simulate_means
from solver.simulation.site.days import Day
from solver.simulation.site.parts import Parts, part_size, parts_of
from solver.simulation.site.site import Site
from solver.strategies import strategy_named

_RATE_ERROR, _MOST_LINES_FOR_RATE = 0.002, 5_000_000


class Pods:
    """So many pods, which pick their orders as they come."""

    def __init__(self, site: Site, count: int, seed: int) -> None:
        self.site, self.count, self._seed = site, count, seed
        self._pod, self._strategy = site.one_of(count), strategy_named(site.strategy)

    def done_times(self, day: Day) -> Floats:
        """For each order, when its last part is done."""
        checkpoint()
        parts, done = parts_of(day, self.count, self.site.is_copied), np.zeros(len(day.releases))
        checkpoint()
        np.maximum.at(done, parts.orders, self._parts_done(day, parts))
        return done

    def _parts_done(self, day: Day, parts: Parts) -> Floats:
        machine = machine_for(self._pod, self._pod.change_carousel)
        arrivals = Arrivals(
            releases=day.releases[parts.orders] * machine.loop,
            day_ends=parts.pod_ends,
            starts=parts.starts,
            keys=line_keys(day.orders, self._pod)[parts.lines],
            expected_work=day.orders.expected_work[parts.lines],
            work=day.orders.work[parts.lines],
            has_bins=self._pod.bins is not None,
        )
        served = serve(self._strategy.route, machine, arrivals, self._pod.batch_size)
        return served.done / machine.loop

    @cached_property
    def _pod_with_parts(self) -> Pod:
        """One pod by itself, whose orders are as large as the parts that it gets here."""
        if self.site.is_copied:
            return self._pod
        return replace(self._pod, order_size=part_size(self._pod.order_sizes[0], self.count))

    @cached_property
    def replayed_rate(self) -> float:
        """The lines that all pods pick in a rotation, without a plan, if orders always wait."""
        pod = self._pod_with_parts
        length = length_for([pod], Method(target_error=_RATE_ERROR))
        most = length.least + int(_MOST_LINES_FOR_RATE / length.lines_per_order)
        [measured] = simulate_means([(pod, self._strategy)], length, self._seed, most)
        if measured.throughput.mean_sojourn == 0:
            why = "must be above 0 here: no carousel ever turns, so orders take no time"
            raise InputError("pick_time", why)
        return self.count * measured.throughput.mean_lines / measured.throughput.mean_sojourn

    @property
    def planning_factor(self) -> float:
        """By how much a plan multiplies that rate."""
        return 1.0


class EmptyPods(Pods):
    """Pods that have nothing else to do whenever an order comes: the best that more pods can do."""

    def _parts_done(self, day: Day, parts: Parts) -> Floats:
        each_alone = np.arange(1, len(parts.orders) + 1)
        return super()._parts_done(day, parts._replace(pod_ends=each_alone))
