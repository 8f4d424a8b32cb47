"""Counts the work of one request before any of it runs, and refuses what is too much."""

from solver.errors import InputError
from solver.limits import MAX_SIMULATED_LINES
from solver.model.pod import Pod
from solver.model.selection import Points
from solver.simulation.length import Length

MAX_ORDER_SIZES = 500_000
MAX_GRID_WORK = 2**32
MAX_SIMULATIONS = 100
MAX_GAMMA_READINGS = 10_000_000
_POINTS_PER_QUANTILE = 100
_DEFAULT_GRIDS = (32, 64, 128)
# Times the square of the target error: the most lines that a simulation spends on reaching it.
_MOST_LINES = 50
# Each of these takes a few hundredths of a second.
_SHORT_GRID_WORK, _SHORT_GIVEN_LINES = 4_000_000, 5_000


def _grid_work(pod: Pod, listed_sizes: int, cells: int) -> float:
    """About how many values it takes to solve a pod on a grid, whatever is cached."""
    pick_times = (80 if pod.pick_cv > 0 else 2) * listed_sizes * cells
    states = cells ** (len(pod.order_sizes) - 1)
    steady_state = 40 * states * (1 + cells / 100)
    operators = 40 * min(listed_sizes, 60) * cells**2
    # Scenarios on a default grid share their operators.
    return pick_times + steady_state + operators / (100 if cells in _DEFAULT_GRIDS else 1)


class Workload:
    """The counts so far. Each `add_` method raises an `InputError` once a limit is passed."""

    def __init__(self) -> None:
        self._order_sizes = self._simulations = self._given_lines = 0
        self._grid_work = self._simulated_lines = 0.0

    @property
    def is_short(self) -> bool:
        """Work that is not counted here, such as a search, is never called short."""
        share = self._grid_work / _SHORT_GRID_WORK + self._given_lines / _SHORT_GIVEN_LINES
        return 0 < share <= 1 and not self._simulations

    def add_order_sizes(self, pod: Pod) -> None:
        self._order_sizes += sum(len(law.lines) for law in pod.order_sizes)
        if self._order_sizes > MAX_ORDER_SIZES:
            raise InputError(
                "order_size",
                f"the limit for one request is {MAX_ORDER_SIZES:,} order sizes, counted over all "
                "its carousels and scenarios",
            )

    def add_grid(self, pod: Pod, cells: int, points: Points | None = None) -> None:
        """With points, a distribution is wanted too."""
        listed_sizes = sum(len(law.lines) for law in set(pod.order_sizes))
        self._grid_work += _grid_work(pod, listed_sizes, cells)
        if self._grid_work > MAX_GRID_WORK:
            raise InputError(
                "grid_cells",
                "these grids together pass the limit of grid work for one request; use fewer "
                "cells, order sizes, strategies or scenarios at a time",
            )
        if points and pod.pick_time > 0 and pod.pick_cv > 0:
            self._require_few_readings(listed_sizes, points)

    @staticmethod
    def _require_few_readings(sizes: int, points: Points) -> None:
        """On the grid, a random pick time costs a convolution for every size at every point."""
        readings = len(points.times or ()) + _POINTS_PER_QUANTILE * len(points.probabilities)
        if sizes * readings > MAX_GAMMA_READINGS:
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
        self._simulated_lines += count * length.least * length.lines_per_order
        if self._simulated_lines > MAX_SIMULATED_LINES:
            raise InputError(
                "simulated_orders",
                f"the limit for one request is {MAX_SIMULATED_LINES:,} simulated lines (orders "
                "times mean lines, times any order_number, over all strategies and scenarios), "
                f"and this one needs at least {self._simulated_lines:,.0f}",
            )

    def add_given_lines(self, lines: int) -> None:
        self._given_lines += lines

    def most_orders(self, length: Length) -> int:
        """Where a simulation stops short of its target. Ask once all work has been added."""
        if length.target_error is None:
            return length.least
        for_target = _MOST_LINES * (length.restart_after or 1) / length.target_error**2
        spare = (MAX_SIMULATED_LINES - self._simulated_lines) / self._simulations
        return length.least + int(min(spare, for_target) / length.lines_per_order)
