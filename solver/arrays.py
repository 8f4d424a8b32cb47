"""Array types and the small numerical tools that every part of the solver shares."""

from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from solver.runtime.progress import checkpoint

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

_BLOCK_VALUES = 32_768  # formulas make many temporaries, which should stay in the processor's cache


def blocks(rows: int, values_per_row: int) -> Iterator[slice]:
    """Cut work on a large array into runs of rows. The work can be stopped before each."""
    step = max(_BLOCK_VALUES // values_per_row, 1)
    for first in range(0, rows, step):
        checkpoint()
        yield slice(first, min(first + step, rows))


def positive_power(base: Floats | float, exponent: int) -> Floats:
    """base+ ** exponent, which is 0 for a base of 0 or less even when the exponent is 0."""
    power: Floats
    if exponent == 0:
        power = np.greater(base, 0.0).astype(np.float64)
    elif exponent <= 2:
        power = np.maximum(base, 0.0) ** exponent
    else:
        # Stopping at 1e-200 keeps pow off its slow path for zeros and underflow.
        power = np.maximum(base, 10.0 ** (-200 / exponent)) ** exponent
    return power


@cache
def _unit_gauss_rule(order: int) -> tuple[Floats, Floats]:
    points, weights = np.polynomial.legendre.leggauss(order)
    return (points + 1) / 2, weights / 2


def gauss_panels(edges: Floats, order: int) -> tuple[Floats, Floats]:
    """Gauss points and weights for the panels between rising `edges`, along the last axis."""
    points, weights = _unit_gauss_rule(order)
    widths = np.diff(edges)[..., None]
    placed, shape = edges[..., :-1, None] + widths * points, (*edges.shape[:-1], -1)
    return placed.reshape(shape), (widths * weights).reshape(shape)


def lagrange_stencils(nodes: Floats, points: Floats, width: int) -> tuple[Ints, Floats]:
    """For each point, the `width` nodes around it and their weights in Lagrange interpolation."""
    places = np.arange(width)[:, None]
    indices = nodes[width // 2 : -width // 2].searchsorted(points, "right") + places
    near, others = nodes[indices], (places[1:] + places.T) % width
    weights = ((points - near)[others] / (near - near[others])).prod(axis=0)
    return indices.T, weights.T


def interpolation_matrix(nodes: Floats, points: Floats, width: int) -> Floats:
    """The matrix that takes values at `nodes` to their Lagrange interpolant at `points`."""
    indices, weights = lagrange_stencils(nodes, points, width)
    matrix = np.zeros((len(points), len(nodes)))
    matrix[np.arange(len(points))[:, None], indices] = weights
    return matrix
