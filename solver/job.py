"""The questions of one request: each is checked, given its method and sized before any runs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from solver import limits
from solver.caveats import about_batches, caveats
from solver.errors import InputError, require_whole
from solver.grid.distribution import solve_distribution
from solver.grid.means import solve_means
from solver.grid.resolution import Resolution, obstacle, resolution_for
from solver.model.method import Method
from solver.model.pod import ChangeCarousel, Pod, require_pickers_rule
from solver.model.results import Ranked, Route, Sojourn, Throughput, Variant
from solver.model.selection import Points, Selection, Start
from solver.model.wave import Schedule, Wave
from solver.planning.plan import Plan, Search, plan_wave, require_plannable
from solver.runtime.workload import Workload
from solver.simulation.length import Length, length_for
from solver.simulation.replay import replay_wave
from solver.simulation.simulate import simulate_distribution, simulate_means
from solver.simulation.statistics import Measured
from solver.strategies import one_order, strategy_named
from solver.strategies.ranking import candidates, ranked
from solver.strategies.strategy import Strategy

DEFAULT_QUANTILES = (0.5, 0.9, 0.95, 0.99)
AUTO = Method()
_ALL_ORDERS = Selection()


class _Case(NamedTuple):
    pod: Pod
    strategy: Strategy
    method: Method


def _resolution(case: _Case, for_distribution: bool = False) -> Resolution | None:
    """The grids on which to solve the case, or None if it is to be simulated."""
    if case.method.name == "simulation":
        return None
    reason = obstacle(case.pod)
    if reason and case.method.name == "grid":
        raise reason
    return None if reason else resolution_for(case.pod, case.method.grid_cells, for_distribution)


def _checked(case: _Case, result: Throughput) -> Throughput:
    """The result with its warnings, unless it would be an infinite rate."""
    if result.mean_sojourn == 0:
        raise InputError(
            "pick_time", "must be above 0 here: no carousel ever turns, so orders take no time"
        )
    warnings = caveats(case.strategy, case.pod, case.method, result.accuracy)
    return replace(result, warnings=warnings) if warnings else result


def _paired_error(one: Measured, other: Measured) -> float:
    """The relative error of the difference between two runs on the same orders.

    The noise that they share cancels, but waits that neither run has met may still differ.
    """
    noise = float(np.linalg.norm(one.noise - other.noise))
    return max(noise, one.unseen_waits, other.unseen_waits)


class Job:
    """Several questions that share the limits of one request.

    Each method takes the arguments of the function with its name, refuses what is wrong or too
    much, and returns a function that does the work.
    """

    def __init__(self) -> None:
        self._workload = Workload()

    @property
    def is_short(self) -> bool:
        """Whether the work should take only hundredths of a second, once caches are warm."""
        return self._workload.is_short

    def _length(self, cases: Sequence[_Case], selection: Selection | None = None) -> Length:
        """How long to simulate these cases, which is counted against the limits."""
        method = cases[0].method
        if method.simulated_orders is not None:
            bounds = limits.MIN_SIMULATED_ORDERS, limits.MAX_SIMULATED_ORDERS
            require_whole("simulated_orders", method.simulated_orders, *bounds)
        length = length_for([case.pod for case in cases], method, selection)
        self._workload.add_simulations(len(cases), length)
        return length

    def _means(self, cases: Sequence[_Case]) -> Callable[[], list[Variant]]:
        """The mean times of each case, and the error of its difference from the first.

        The cases that are simulated get the same orders, by the method of the first of them.
        """
        self._workload.add_order_sizes(cases[0].pod)
        resolutions = [_resolution(case) for case in cases]
        for case, resolution in zip(cases, resolutions, strict=True):
            if resolution:
                self._workload.add_grid(case.pod, resolution.grids[0])
        simulated = [case for case, grid in zip(cases, resolutions, strict=True) if not grid]
        length = self._length(simulated) if simulated else None

        def solve() -> list[Variant]:
            measured: list[Measured] = []
            if length:
                pairs = [(case.pod, case.strategy) for case in simulated]
                seed, most_orders = simulated[0].method.seed, self._workload.most_orders(length)
                measured = simulate_means(pairs, length, seed, most_orders)
            first_run = None if resolutions[0] else measured[0]
            found: list[Variant] = []
            for case, resolution in zip(cases, resolutions, strict=True):
                if resolution:
                    run = None
                    result, _ = solve_means(case.strategy, case.pod, _ALL_ORDERS, resolution)
                else:
                    run = measured.pop(0)
                    result = run.throughput
                if run and first_run:
                    error = _paired_error(first_run, run)
                else:
                    first = found[0].throughput if found else result
                    error = first.accuracy.relative_error + result.accuracy.relative_error
                found.append(Variant(_checked(case, result), error))
            return found

        return solve

    def throughput(
        self, pod: Pod, strategy: str, *, method: Method = AUTO
    ) -> Callable[[], Throughput]:
        solve = self._means([_Case(pod, strategy_named(strategy), method)])
        return lambda: solve()[0].throughput

    def compare(
        self,
        pod: Pod,
        strategies: Sequence[str] | None = None,
        *,
        reversible: bool = True,
        method: Method = AUTO,
    ) -> Callable[[], tuple[Ranked, ...]]:
        solve = self._means(
            [_Case(pod, each, method) for each in candidates(strategies, reversible)]
        )
        return lambda: ranked([each.throughput for each in solve()])

    def variants(self, cases: Sequence[tuple[Pod, str, Method]]) -> Callable[[], list[Variant]]:
        """Pods that differ from the first in their carousels, batches, rules or times only."""
        return self._means([_Case(pod, strategy_named(name), how) for pod, name, how in cases])

    def sojourn(
        self,
        pod: Pod,
        strategy: str,
        *,
        quantiles: Sequence[float] = DEFAULT_QUANTILES,
        at: Sequence[float] | None = None,
        order_number: int | None = None,
        start: Start = "idle",
        given_lines: int | None = None,
        method: Method = AUTO,
    ) -> Callable[[], Sojourn]:
        chosen, selection = strategy_named(strategy), Selection(order_number, start, given_lines)
        points = Points(tuple(quantiles), None if at is None else tuple(at))
        selection.require_possible(pod)
        self._workload.add_order_sizes(pod)
        case = _Case(pod, chosen, method)
        if resolution := _resolution(case, for_distribution=True):
            self._workload.add_grid(pod, resolution.grids[0], points)
            solve = partial(solve_distribution, chosen, pod, selection, resolution, points)
        else:
            length = self._length([case], selection)
            run = length, method.seed, self._workload.most_orders(length)
            solve = partial(simulate_distribution, pod, chosen, selection, points, *run)

        def solve_and_warn() -> Sojourn:
            result = solve()
            return replace(result, warnings=caveats(chosen, pod, method, result.accuracy))

        return solve_and_warn

    def route(
        self,
        strategy: str,
        *,
        bins: int,
        current_bin: int,
        line_bins: Sequence[int],
        time_available: float = 0.0,
        start_stop_time: float = 0.0,
    ) -> Callable[[], Route]:
        self._workload.add_given_lines(len(line_bins))
        return partial(
            one_order.route,
            strategy,
            bins=bins,
            current_bin=current_bin,
            line_bins=line_bins,
            time_available=time_available,
            start_stop_time=start_stop_time,
        )

    def replay(
        self, wave: Wave, strategy: str, change_carousel: ChangeCarousel
    ) -> Callable[[], Schedule]:
        chosen, lines = strategy_named(strategy), len(wave.line_bins)
        require_pickers_rule(change_carousel)
        if lines > limits.MAX_WAVE_LINES:
            why = f"must have at most {limits.MAX_WAVE_LINES:,} lines in all, which is the limit"
            raise InputError("orders", why)
        self._workload.add_given_lines(lines)
        warnings = tuple(about_batches(wave.carousels, wave.batch_size, change_carousel))
        return lambda: replace(replay_wave(wave, chosen, change_carousel), warnings=warnings)

    def plan(
        self, wave: Wave, *, reversible: bool = True, search: Search = "quick", seed: int = 0
    ) -> Callable[[], Plan]:
        require_plannable(wave, search, seed)
        return partial(plan_wave, wave, reversible, search, seed)
