"""One carousel's step: from the time available to the law of u, for a mix of order sizes."""

import math

import numpy as np

from solver.arrays import Floats, blocks
from solver.grid import cubic
from solver.grid.anchors import FOR_MEANS
from solver.grid.operators import operator
from solver.grid.picking import Picking
from solver.model.order_size import OrderSize
from solver.runtime.progress import checkpoint
from solver.strategies.strategy import Strategy, shortest_travel


def mixed_operator(
    strategy: Strategy, order_size: OrderSize, picking: Picking, cells: int, cap: int
) -> Floats:
    """The law of u for each t: the sizes' operators, shifted by their picking and then mixed.

    Rows are the nodes of t, and columns those of u up to `cap`, which takes all that is beyond.
    """
    step = strategy.reach / cells
    lines, chances = order_size.arrays
    within = picking.least_excess(lines) < (cap + 1) * step
    lines, chances = lines[within], chances[within]
    sizes, stand_ins = FOR_MEANS.stand_ins(lines)

    if picking.mean == 0:
        amounts = chances if stand_ins is None else stand_ins @ chances
    else:
        amounts = np.zeros((len(sizes), cap + 1))
        for some in blocks(len(lines), cap):
            shifts = chances[some, None] * picking.shifts(lines[some], step, cap)
            if stand_ins is None:
                amounts[some] = shifts
            else:
                amounts += stand_ins[:, some] @ shifts

    mixed = np.zeros((cells + 1, cap + 1))
    for size, amount in zip(sizes.tolist(), amounts, strict=True):
        if shortest_travel(size) >= strategy.reach:
            break
        checkpoint()
        first, weights = operator(strategy.law_for(size), size, cells)
        if picking.mean == 0:
            mixed[:, first:cap] += amount * weights[:, : max(cap - first, 0)]
        else:
            # No weight lands before the shortest picking of this size.
            skip = min(max(int((amount != 0).argmax()) - 1, 0), cap - 4)
            shift = _shift_matrix(amount[skip:])[first:cells]
            mixed[:, skip:cap] += weights[:, : len(shift)] @ shift
    mixed[:, cap] = 1 - mixed.sum(axis=1)
    return mixed


def _shift_matrix(shift: Floats) -> Floats:
    """Adds the picking: from the nodes of X up to the cap, to those of u below it."""
    cap, item = len(shift) - 1, shift.itemsize
    padded = np.concatenate((np.zeros(cap), shift))
    # Each row is the one above, moved a place to the right.
    matrix = np.ndarray((cap + 1, cap), np.float64, padded, (cap + 1) * item, (-item, item)).copy()
    if shift[0]:
        matrix[0, :4] += shift[0] * cubic.BEYOND_END
    return matrix


def rows_from(mixed: Floats, offset: float, reach: float) -> Floats:
    """The transition of one carousel: the square matrix whose row k is for t = offset + node k."""
    cells, nodes = mixed.shape[0] - 1, mixed.shape[1]
    if offset == 0:
        return mixed[:nodes]
    position, cell = math.modf(min(offset / reach, 1.0) * cells)
    start = int(cell)
    inside = min(cells - start, nodes - 1)
    padded = np.empty((cells + 3, nodes))
    padded[1:-1] = mixed
    padded[0], padded[-1] = cubic.BEYOND_END @ mixed[:4], cubic.BEYOND_END @ mixed[:-5:-1]
    rows = np.zeros((nodes, nodes))
    rows[inside:] = mixed[-1]
    if inside:
        for i, weight in enumerate(cubic.weights_at(np.array(position)).tolist()):
            rows[:inside] += weight * padded[start + i : start + i + inside]
    return rows
