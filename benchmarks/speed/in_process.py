"""A new solve against simulation to the same accuracy, without HTTP."""

import statistics
import time
from collections.abc import Callable, Iterator
from typing import TypeVar

import solver
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import PICK_SECONDS, ROTATION_SECONDS, WAREHOUSE, new_pod

STRATEGY = "nearest_item"
PICK_TIME = PICK_SECONDS / ROTATION_SECONDS
_ACCURACY = 1e-4

Result = TypeVar("Result")


def timed(work: Callable[[], Result]) -> tuple[float, Result]:
    started = time.perf_counter()
    result = work()
    return time.perf_counter() - started, result


def simulated(
    pod: solver.Pod, orders: int, seed: int = 0, strategy: str = STRATEGY
) -> tuple[float, solver.Throughput]:
    method = solver.Method("simulation", simulated_orders=orders, seed=seed)
    return timed(lambda: solver.throughput(pod, strategy, method=method))


def _new_solve_seconds(pick_time: float) -> float:
    """The pod is built inside the timing."""
    runs = (timed(lambda: solver.throughput(new_pod(pick_time), STRATEGY)) for _ in range(2_000))
    return statistics.median(seconds for seconds, _ in runs)


def _against_simulation(pick_time: float) -> Row:
    pod = solver.Pod(solver.OrderSize.table(WAREHOUSE), pick_time=pick_time)
    simulated(pod, 1_000)
    solve = _new_solve_seconds(pick_time)
    # Error falls with the root of the length. Ten runs give a steadier variance than one.
    length = 2_000_000
    runs = [simulated(pod, length, seed) for seed in range(10)]
    square = statistics.mean(result.accuracy.relative_error**2 for _, result in runs)
    needed = length * square / _ACCURACY**2
    compiled = statistics.median(seconds for seconds, _ in runs) * needed / length
    measured = (
        f"{duration(solve)} against {duration(compiled)} for {needed / 1e6:.0f} million orders"
    )
    return Row("Times faster than our simulator, to an error of 1e-4", measured, compiled / solve)


def rows() -> Iterator[Row]:
    yield _against_simulation(PICK_TIME)
    pod, rates = solver.Pod(solver.OrderSize.fixed(5)), []
    for strategy in solver.STRATEGIES:
        simulated(pod, 1_000, strategy=strategy)
        rates.append(3 / simulated(pod, 3_000_000, strategy=strategy)[0])
    what = "Simulator, million five-line orders a second, slowest strategy"
    yield Row(what, f"fastest {max(rates):.1f}", min(rates))
