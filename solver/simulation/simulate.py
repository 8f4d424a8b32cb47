"""Feeding the same random orders to several runs, until each has reached its error."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.model.pod import Pod
from solver.model.results import Sojourn
from solver.model.selection import Points, Selection
from solver.runtime.progress import checkpoint, needs_memory
from solver.simulation.histogram import Histogram
from solver.simulation.length import Length, rounded_up
from solver.simulation.random_orders import Block, OrderSource, arranged
from solver.simulation.run import Run
from solver.simulation.statistics import Measured, error_at_quartiles, measure
from solver.strategies.strategy import Strategy

_BLOCK_LINES = 16_384  # small enough to stay in the processor's cache
_BYTES_PER_LINE = 450  # measured, with the room for routes on the most carousels
# The error of a short run is a rough guide to the length needed, so it is checked on the way.
_MARGIN, _MOST_GROWTH = 1.05, 16


def _serve_block(runs: Sequence[Run], source: OrderSource, orders: int, goal: int) -> None:
    drawn = source.draw(orders)
    blocks: dict[object, Block] = {}
    for run in runs:
        pod = run.pod
        layout = pod.batch_size, len(pod.order_sizes), pod.carousel_weights
        if layout not in blocks:
            blocks[layout] = arranged(drawn, pod)
        checkpoint()
        run.serve(blocks[layout], goal)


def _run(runs: Sequence[Run], length: Length, seed: int, most_orders: int) -> list[Measured]:
    """Serve orders until every run is within the target error, or has seen `most_orders`."""
    source = OrderSource(runs[0].pod, seed)
    repeats = length.restart_after or 1
    at_once = _BLOCK_LINES * repeats / length.lines_per_order
    # With fewer orders than carousels, the one whose turn it is might get none.
    fewest = max(run.machine.carousels for run in runs)
    goal = length.least
    foreseen = float(goal)
    while True:
        while short := max(run.orders_short_of(goal) for run in runs):
            checkpoint(max(goal - short, 0) / foreseen)
            orders = rounded_up(max(min(short * repeats, at_once), fewest), length.step)
            needs_memory(int(_BYTES_PER_LINE * orders * length.lines_per_order / repeats))
            _serve_block(runs, source, orders, goal)
        measured = [measure(run) for run in runs]
        error = max(each.throughput.accuracy.relative_error for each in measured)
        if length.target_error is None or error <= length.target_error or goal >= most_orders:
            return measured
        foreseen = min(goal * _MARGIN * (error / length.target_error) ** 2, most_orders)
        goal = rounded_up(min(foreseen, goal * _MOST_GROWTH), length.step)
        foreseen = max(foreseen, goal)


def simulate_means(
    cases: Sequence[tuple[Pod, Strategy]], length: Length, seed: int, most_orders: int
) -> list[Measured]:
    """The means of each case, all on the same orders.

    The pods may differ in their carousels, batches, rules and times, but not in their laws.
    """
    runs = [Run(pod, strategy, length, Selection()) for pod, strategy in cases]
    return _run(runs, length, seed, most_orders)


def simulate_distribution(
    pod: Pod,
    strategy: Strategy,
    selection: Selection,
    points: Points,
    length: Length,
    seed: int,
    most_orders: int,
) -> Sojourn:
    """The distribution of the selected units' sojourn times."""
    histogram = Histogram(np.minimum(np.array(points.times or (), dtype=np.float64), 1e100))
    run = Run(pod, strategy, length, selection, histogram)
    means = _run([run], length, seed, most_orders)[0].throughput
    cdf_error = max(error_at_quartiles(run), histogram.independent_error)
    accuracy = replace(means.accuracy, cdf_error=cdf_error)
    mean = means.mean_sojourn * pod.batch_size
    return Sojourn(strategy.name, mean, histogram.std, *points.read(histogram), accuracy)
