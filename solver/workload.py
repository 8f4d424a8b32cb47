"""The size of one request's work, in counts. It is known before any of the work runs, and decides
whether the request is refused, and whether it is short."""

from collections.abc import Sequence

from solver import compiled
from solver.errors import InputError
from solver.grid.resolution import Resolution
from solver.limits import MAX_SIMULATED_LINES
from solver.pod import Pod
from solver.question import Points
from solver.simulation.length import Length
from solver.strategies.strategy import Strategy

MAX_ORDER_SIZES = 500_000
MAX_GRID_WORK = 2**32
MAX_SIMULATIONS = 100
MAX_GAMMA_READINGS = 10_000_000
_POINTS_PER_QUANTILE = 100
_SHARED_GRIDS = (32, 64, 128)

# A request is short if its parts, each as a share of its bound here, add up to no more than 1.
_SHORT_GRID_WORK = 5_000_000
_SHORT_SIMULATED_LINES = 400_000
_SHORT_GIVEN_LINES = 5_000

# Times the square of the target error: the lines that a simulation usually needs, and the most
# that it gets.
_USUAL_LINES, _MOST_LINES = 2, 50


def _grid_work(pod: Pod, cells: int) -> float:
    """A rough count of the values that a cold solve computes."""
    sizes = sum(len(law.lines) for law in set(pod.order_sizes))
    operators = 40 * min(sizes, 60) * cells**2
    shifts = (80 if pod.pick_cv > 0 else 2) * sizes * cells
    recursion = 20 * cells ** (len(pod.order_sizes) - 1) * (1 + cells / 100)
    # Default grids share their operators, so many solves do not build many.
    return (operators if cells not in _SHARED_GRIDS else operators / 100) + shifts + 2 * recursion


class Workload:
    def __init__(self) -> None:
        self._order_sizes = self._simulations = 0
        self._grid_work = self._simulated_lines = self._share_of_short = 0.0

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
        work = _grid_work(pod, resolution.grids[0])
        self._grid_work += work
        self._share_of_short += work / _SHORT_GRID_WORK
        if self._grid_work > MAX_GRID_WORK:
            raise InputError(
                "grid_cells",
                "these grids together pass the limit of grid work for one request; use fewer "
                "cells, order sizes, strategies or scenarios at a time",
            )
        if points and pod.pick_time > 0 and pod.pick_cv > 0:
            self._add_gamma_readings(pod, points)

    def _add_gamma_readings(self, pod: Pod, points: Points) -> None:
        """On the grid, a random pick time costs a convolution for every size at every point."""
        sizes = sum(len(law.lines) for law in set(pod.order_sizes))
        count = len(points.times or ()) + _POINTS_PER_QUANTILE * len(points.probabilities)
        if sizes * count > MAX_GAMMA_READINGS:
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

    def add_compiled_code(self, functions: Sequence[object]) -> None:
        if not all(map(compiled.is_loaded, functions)):
            self.add_long_work()

    def add_long_work(self) -> None:
        self._share_of_short = float("inf")


def _lines_for_target(length: Length, factor: float) -> float:
    if length.target_error is None:
        return 0.0
    return factor * (length.restart_after or 1) / length.target_error**2
