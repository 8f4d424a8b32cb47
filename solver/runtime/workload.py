"""The size of one request's work, in counts. It is known before any of the work runs, and decides
whether the request is refused, and whether it is short."""

import math
from bisect import bisect_left
from collections.abc import Callable
from functools import cached_property

import numpy as np

from solver.errors import InputError
from solver.grid import anchors, sampled, tables
from solver.grid.curves import spacing_and_strides
from solver.grid.means import mean_profile
from solver.grid.operators import operator
from solver.grid.picking import Picking
from solver.grid.resolution import Resolution
from solver.limits import MAX_SIMULATED_LINES
from solver.model.pod import Pod
from solver.model.selection import Points
from solver.runtime.cache import SHARED
from solver.simulation.length import Length
from solver.strategies.strategy import Strategy, shortest_travel

MAX_ORDER_SIZES = 500_000
MAX_GRID_WORK = 2**32
MAX_SIMULATIONS = 100
MAX_GAMMA_READINGS = 10_000_000
_POINTS_PER_QUANTILE = 100
_SHARED_GRIDS = (32, 64, 128)

# A request is short if its parts, each as a share of its bound here, add up to no more than 1.
_SHORT_GRID_WORK = 4_000_000
_SHORT_SIMULATED_LINES = 400_000
_SHORT_GIVEN_LINES = 5_000

# Times the square of the target error: the lines that a simulation usually needs, and the most
# that it gets.
_USUAL_LINES, _MOST_LINES = 2, 50


# Grid work is counted in values, each one step of array arithmetic. The factors are rough, and
# `python -m benchmarks lanes` checks them. These are for building what one order size needs:
_CLOSED_MEANS, _INTEGRATED_MEANS = 30_000, 1_200_000
_OPERATOR_ENTRY = 70
_FINE_TABLE, _COARSE_TABLE = 3_000_000, 800_000
_FIRST_SAMPLE = 1_500_000
# and these for using what is cached:
_PER_SOLVE, _PER_LISTED_SIZE, _PER_SIZE, _PER_CURVE, _PER_READING = 40_000, 300, 3_000, 50_000, 5

# In rotations for each other carousel. Orders that can meet less time often need a finer grid.
_SHORT_TIME = 0.06


class _GridWork:
    """The values that solving one pod on its first grid computes."""

    def __init__(self, pod: Pod, cells: int) -> None:
        self.pod, self.cells = pod, cells
        self._laws, self._others = set(pod.order_sizes), len(pod.order_sizes) - 1
        self._picking = Picking(pod.pick_time, pod.pick_cv)
        self.listed_sizes = sum(len(law.lines) for law in self._laws)
        shifts = (80 if pod.pick_cv > 0 else 2) * self.listed_sizes * cells
        self._steady_state = shifts + 40 * cells**self._others * (1 + cells / 100)

        fewest = min(law.lines[0] for law in self._laws)
        order = fewest * pod.pick_time / (1 + pod.pick_cv**2) + shortest_travel(fewest, 0.01)
        self._least_time = pod.switch_time + self._others * (pod.switch_time + order)
        """That which is available after the smallest orders, but for a small chance."""

    def against_limit(self) -> float:
        """This must not depend on what is cached. Default grids share their operators."""
        operators = 40 * min(self.listed_sizes, 60) * self.cells**2
        return self._steady_state + operators / (100 if self.cells in _SHARED_GRIDS else 1)

    def expected(self, strategy: Strategy, points: Points | None) -> float:
        """With what is cached at present. Infinite if the solve may well have to go on."""
        if self._may_refine(strategy, points is not None):
            return math.inf
        work = _PER_SOLVE + self._steady_state + _PER_LISTED_SIZE * self.listed_sizes
        return work + self._means(strategy) + (self._curves(strategy, points) if points else 0)

    def _may_refine(self, strategy: Strategy, for_distribution: bool) -> bool:
        """Whether the first grid or samples often miss the tolerance, which shows only later."""
        if for_distribution and self._picking.is_random:
            return True
        if self._least_time >= strategy.reach:
            return False
        is_sampled = strategy.sample_choices is not None
        if not self._others:
            return is_sampled
        if self._least_time >= self._others * _SHORT_TIME:
            return for_distribution and self._share_from(12) > 0.05
        is_often_sampled = is_sampled and self._share_from(sampled.FIRST_SAMPLED_SIZE) > 0.25
        return self._others > 1 or is_often_sampled or self._share_from(12) > 0.05

    def _share_from(self, lines: int) -> float:
        return max(sum(law.probabilities[bisect_left(law.lines, lines) :]) for law in self._laws)

    def _computed(self, stand_ins: anchors.Anchors) -> dict[int, float]:
        """The sizes that are computed, with their chances."""
        mixes = (stand_ins.mix(*law.arrays) for law in self._laws)
        return dict(pair for sizes, chances in mixes for pair in zip(sizes, chances, strict=True))

    @cached_property
    def _for_means(self) -> tuple[dict[int, float], list[float]]:
        """The sizes, and the least time available after each, without its travel."""
        sizes, switch = self._computed(anchors.FOR_MEANS), self.pod.switch_time
        offset = switch + self._others * (switch + self._picking.shortest)
        return sizes, (offset + self._picking.least_excess(np.array(list(sizes)))).tolist()

    def _means(self, strategy: Strategy) -> float:
        (sizes, leaves), cells = self._for_means, self.cells
        work, product = _PER_SIZE * len(sizes), cells**3 // 100
        for size, least in zip(sizes, leaves, strict=True):
            law = strategy.law_for(size)
            if not SHARED.holds(mean_profile, law, size):
                work += _INTEGRATED_MEANS if law.means_by_quadrature else _CLOSED_MEANS
            if self._others and least < law.reach:
                work += product
                if not SHARED.holds(operator, law, size, cells):
                    work += _OPERATOR_ENTRY * cells**2 * (shortest_travel(size) < law.reach)
        return work + product + self._samples(sampled.mean_differences, strategy, sizes)

    def _curves(self, strategy: Strategy, points: Points) -> float:
        sizes = self._computed(anchors.for_kernels(strategy.law))
        work = _PER_CURVE * len(sizes) + _PER_READING * _readings(points) * self.listed_sizes
        for size, chance in sizes.items():
            spacing, (stride, *_) = spacing_and_strides(size, chance)
            if not SHARED.holds(tables.table, strategy.law_for(size), size, spacing, stride):
                work += _FINE_TABLE if stride == 1 else _COARSE_TABLE
        return work + self._samples(sampled.kernel_differences, strategy, sizes)

    def _samples(
        self, sample: Callable[..., object], strategy: Strategy, sizes: dict[int, float]
    ) -> float:
        """Very rare sizes are not sampled, nor orders that have all the time they can use."""
        if strategy.sample_choices is None or self._least_time >= strategy.reach:
            return 0.0
        return _FIRST_SAMPLE * sum(
            size >= sampled.FIRST_SAMPLED_SIZE and not SHARED.holds(sample, strategy, size, 0)
            for size, chance in sizes.items()
            if chance > 1e-4
        )


def _readings(points: Points) -> int:
    return len(points.times or ()) + _POINTS_PER_QUANTILE * len(points.probabilities)


class Workload:
    def __init__(self) -> None:
        self._order_sizes = self._simulations = 0
        self._grid_work = self._simulated_lines = self._share_of_short = 0.0
        self._last_grid: _GridWork | None = None  # a comparison asks about one pod many times

    @property
    def is_short(self) -> bool:
        return self._share_of_short <= 1

    def add_order_sizes(self, pod: Pod) -> None:
        self._order_sizes += sum(len(law.lines) for law in pod.order_sizes)
        if self._order_sizes > MAX_ORDER_SIZES:
            raise InputError(
                "order_size",
                f"the limit for one request is {MAX_ORDER_SIZES:,} order sizes, counted over all "
                "its carousels and scenarios",
            )

    def add_grid(
        self, pod: Pod, strategy: Strategy, resolution: Resolution, points: Points | None = None
    ) -> None:
        """With points, a distribution is wanted too."""
        work, cells = self._last_grid, resolution.grids[0]
        if work is None or work.pod is not pod or work.cells != cells:
            work = self._last_grid = _GridWork(pod, cells)
        self._grid_work += work.against_limit()
        if self._grid_work > MAX_GRID_WORK:
            raise InputError(
                "grid_cells",
                "these grids together pass the limit of grid work for one request; use fewer "
                "cells, order sizes, strategies or scenarios at a time",
            )
        if points and pod.pick_time > 0 and pod.pick_cv > 0:
            self._add_gamma_readings(work.listed_sizes, points)
        if self.is_short:  # a long request needs no closer look
            self._share_of_short += work.expected(strategy, points) / _SHORT_GRID_WORK

    def _add_gamma_readings(self, sizes: int, points: Points) -> None:
        """On the grid, a random pick time costs a convolution for every size at every point."""
        if sizes * _readings(points) > MAX_GAMMA_READINGS:
            raise InputError(
                "at" if points.times else "quantiles",
                f"with pick_cv above 0, the limit on the grid is {MAX_GAMMA_READINGS:,} for order "
                f"sizes times points, a quantile counting as {_POINTS_PER_QUANTILE} points; ask "
                "for fewer, or use method 'simulation'",
            )

    def add_simulations(self, count: int, length: Length) -> None:
        self._simulations += count
        if self._simulations > MAX_SIMULATIONS:
            raise InputError(
                "method", f"the limit for one request is {MAX_SIMULATIONS} simulations"
            )
        least = length.least * length.lines_per_order
        self._simulated_lines += count * least
        if self._simulated_lines > MAX_SIMULATED_LINES:
            raise InputError(
                "simulated_orders",
                f"the limit for one request is {MAX_SIMULATED_LINES:,} simulated lines (orders "
                "times mean lines, times any order_number, over all strategies and scenarios), "
                f"and this one needs at least {self._simulated_lines:,.0f}",
            )
        usual = max(least, _lines_for_target(length, _USUAL_LINES))
        self._share_of_short += count * usual / _SHORT_SIMULATED_LINES

    def most_orders(self, length: Length) -> int:
        """Where a simulation stops short of its target. Ask once all work has been added."""
        spare = (MAX_SIMULATED_LINES - self._simulated_lines) / self._simulations
        lines = min(spare, _lines_for_target(length, _MOST_LINES))
        return length.least + int(lines / length.lines_per_order)

    def add_given_lines(self, lines: int) -> None:
        """Those of a wave or an order, each of which is written into the answer."""
        self._share_of_short += lines / _SHORT_GIVEN_LINES

    def add_long_work(self) -> None:
        self._share_of_short = float("inf")


def _lines_for_target(length: Length, factor: float) -> float:
    if length.target_error is None:
        return 0.0
    return factor * (length.restart_after or 1) / length.target_error**2
