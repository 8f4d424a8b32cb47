"""The cached operators: for each time available, the law of X as weights on the nodes."""

import math
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, blocks, gauss_panels
from solver.grid import cubic
from solver.runtime.cache import cached
from solver.strategies.strategy import Law, shortest_travel


class Operator(NamedTuple):
    """The law of X for one order size, with a row for t at each node.

    The columns are the nodes from `first` on, without the last, which takes what a row lacks of 1.
    """

    first: int
    weights: Floats


def kernel_table(law: Law, lines: int, times: Floats, x: Floats) -> Floats:
    """P(X <= x | t), with a row for each time."""
    table = np.empty((len(times), len(x)))
    for rows in blocks(len(times), len(x)):
        table[rows] = law.kernel(x[None, :], times[rows, None], lines)
    return table


@cached
def operator(law: Law, lines: int, cells: int) -> Operator:
    """Turn a kernel K into weights on the nodes.

    A node's weight is E f(min(X, reach)), where f is the node's part in a cubic interpolation. By
    parts, that is f(reach) less the integral of f'(x) K(x).
    """
    step = law.reach / cells
    first_cell = min(int(shortest_travel(lines) / step), cells - 1)
    # Few lines give kinks inside cells, and many give a kernel that is steep within one.
    panels = max(math.ceil(2 * lines * step), 2 if lines <= 4 else 1)
    position, quadrature = gauss_panels(np.linspace(0, 1, panels + 1), 2)
    x = (np.arange(first_cell, cells)[:, None] + position) * step
    times = np.linspace(0, law.reach, cells + 1)
    slopes = quadrature[:, None] * cubic.slopes_at(position)

    padded = np.zeros((cells + 1, cells + 3))  # with a node beyond each end, folded back below
    for rows in blocks(cells + 1, x.size):
        by_cell = kernel_table(law, lines, times[rows], x.ravel()).reshape(-1, *x.shape) @ slopes
        for node in range(4):
            padded[rows, first_cell + node : cells + node] -= by_cell[:, :, node]
    padded[:, 1:5] += padded[:, :1] * cubic.BEYOND_END
    padded[:, -5:-1] += padded[:, -1:] * cubic.BEYOND_END[::-1]
    first = max(first_cell - 2, 0)
    return Operator(first, padded[:, first + 1 : -2].copy())
