"""Cubic interpolation on evenly spaced nodes."""

import numpy as np

from solver.arrays import Floats

# Column j holds the coefficients, by rising power of the position in a cell, of the weight on the
# node j - 1 places after the cell's start.
COEFFICIENTS = np.array([[0, 6, 0, 0], [-2, -3, 6, -1], [3, -6, 3, 0], [-1, 3, -3, 1]]) / 6
# The value one node beyond an end, from the four nodes next to it.
BEYOND_END = np.array([4.0, -6.0, 4.0, -1.0])
POWERS = np.arange(4)


def weights_at(position: Floats) -> Floats:
    return position[..., None] ** POWERS @ COEFFICIENTS


def slopes_at(position: Floats) -> Floats:
    return (POWERS[1:] * position[..., None] ** POWERS[:3]) @ COEFFICIENTS[1:]


_MIDWAY = weights_at(np.array(0.5))
_MIDWAY_AT_END = np.append(_MIDWAY[1:], 0.0) + _MIDWAY[0] * BEYOND_END


def from_even_nodes(cells: int) -> Floats:
    """The matrix that takes values at every other node to values at all of them."""
    matrix = np.zeros((cells + 1, cells // 2 + 1))
    np.fill_diagonal(matrix[::2], 1.0)
    for node, weight in enumerate(_MIDWAY.tolist()):
        np.fill_diagonal(matrix[3:-2:2, node:], weight)
    matrix[1, :4] = matrix[-2, :-5:-1] = _MIDWAY_AT_END
    return matrix
