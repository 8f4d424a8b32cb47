"""The values of t at which means and kernels are tabulated."""

from functools import cache

import numpy as np

from solver.arrays import Floats

MESH_CELLS = 128
_FINEST = 2**-14  # of the reach: the largest orders change over about ten times that


@cache
def time_mesh(reach: float, cells: int = MESH_CELLS, per_halving: int = 4) -> Floats:
    """Times up to the reach, in even steps that halve again and again near 0, for large orders."""
    parts = [np.arange(per_halving, cells + 1) / cells]
    while parts[0][0] > _FINEST:
        parts.insert(0, parts[0][:per_halving] / 2)
    return reach * np.concatenate([np.arange(per_halving) * parts[0][0] / per_halving, *parts])
