"""How orders fall to the pods. An order's lines in one pod are a *part*, picked like an order."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Ints
from solver.model.order_size import OrderSize
from solver.runtime.progress import checkpoint
from solver.simulation.site.days import Day


class Parts(NamedTuple):
    """The parts of a day, one pod's after another's, and each pod's by rising release."""

    orders: Ints
    """The order of each part."""
    pod_ends: Ints
    """For each part, the index at which the next pod's parts begin."""
    lines: Ints
    """The day's lines, one part's after another's."""
    starts: Ints
    """Where each part starts among those lines, and where the last one ends."""


def parts_of(day: Day, pods: int, is_copied: bool) -> Parts:
    line_orders = np.repeat(np.arange(len(day.releases)), day.orders.sizes)
    line_pods = (line_orders % pods if is_copied else day.pod_draws * pods).astype(np.uint8)
    lines = np.argsort(line_pods, kind="stable")
    line_orders, line_pods = line_orders[lines], line_pods[lines]
    is_edge = np.ones(len(lines) + 1, np.bool_)
    is_edge[1:-1] = (line_orders[1:] != line_orders[:-1]) | (line_pods[1:] != line_pods[:-1])
    starts = np.flatnonzero(is_edge)
    counts = np.bincount(line_pods[starts[:-1]])
    return Parts(line_orders[starts[:-1]], counts.cumsum().repeat(counts), lines, starts)


def part_size(order_size: OrderSize, pods: int) -> OrderSize:
    """The law of a part's lines at a split site: each line is kept with a chance of 1 / pods."""
    lines, chances = order_size.arrays
    by_size = np.bincount(lines, chances).astype(np.float64)
    # Horner's rule puts (1 - 1 / pods) + z / pods into the generating function of the order size.
    kept = by_size[-1:]
    for chance in by_size[-2::-1]:
        checkpoint()
        kept = np.convolve(kept, [1 - 1 / pods, 1 / pods])
        kept[0] += chance
    return OrderSize.table(dict(enumerate(kept[1:].tolist(), start=1)))
