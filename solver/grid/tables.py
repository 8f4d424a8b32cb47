"""The cached tables of one order size's kernel, from which its distribution is averaged.

An outline has the kernel at both ends of t, on points x so close that chords follow it. A table
has what a lack of time takes from it in between. Averaging over t smooths that, so a table may
keep only every second or fourth of the points and times.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, Ints, interpolation_matrix, lagrange_stencils
from solver.grid.operators import kernel_table
from solver.grid.time_mesh import MESH_CELLS, time_mesh
from solver.runtime.cache import cached
from solver.strategies.strategy import Law, shortest_travel

CHORD_TOLERANCE = 6e-6  # a fifth of the least tolerance of a probability


class Outline(NamedTuple):
    x: Floats
    ends: Floats
    """The kernel at t = 0, and at the reach."""


@cached
def outline(law: Law, lines: int, spacing: int) -> Outline:
    """Points so close that chords between them follow the kernel to within the tolerance.

    Every span is divided while its chord misses, at either end of t or in between. The miss grows
    with the square of the span, and so with that of `spacing`.
    """
    tolerance = CHORD_TOLERANCE * spacing**2
    low = shortest_travel(lines, 1e-8)  # what lies below is far within the tolerance
    near_one = 1 - (1 - low) * np.linspace(1, 0, 25)
    # Averaging over t bends a kernel even where it is straight at every t, most for few lines.
    step = spacing / (1024 if lines <= 2 else 256)
    even = np.arange(np.ceil(low / step) * step, law.longest + step / 2, step)
    x = np.union1d(even, near_one[near_one < law.longest])
    probes = np.array([0.0, min(0.5 / lines, law.reach / 2), law.reach])
    values, fresh, spans = np.empty((3, len(x))), np.arange(len(x)), np.arange(len(x) - 1)
    while True:
        found = kernel_table(law, lines, probes, np.append(x[fresh], (x[spans] + x[spans + 1]) / 2))
        values[:, fresh], middles = found[:, : len(fresh)], found[:, len(fresh) :]
        misses = np.abs(middles - (values[:, spans] + values[:, spans + 1]) / 2).max(axis=0)
        if misses.max() <= tolerance:
            unprepared, _, prepared = values
            return Outline(x, np.array([unprepared, prepared]))
        pieces = np.ones(len(x), np.int64)
        # Aiming at half the tolerance mostly saves another round.
        pieces[spans] = np.where(misses > tolerance, np.ceil(np.sqrt(2 * misses / tolerance)), 1)
        places = np.cumsum(pieces) - pieces
        x = np.interp(np.arange(places[-1] + 1), places, x)
        values, spans = values.repeat(pieces, axis=1), np.flatnonzero((pieces > 1).repeat(pieces))
        fresh = spans


class Table(NamedTuple):
    """What a lack of time takes from a kernel, on some of its outline's points."""

    lack: NDArray[np.float32]
    """The kernel less that at the reach, with a row for each time of the table's mesh."""
    columns: Ints
    weights: Floats
    """For each point of the outline, the columns around it and their weights."""
    even_columns: Ints
    even_weights: Floats
    """For each column, the same among every other column."""

    def at_outline(self, rows: NDArray[np.float32]) -> Floats:
        return np.asarray(np.einsum("rcx,cx->rx", rows.take(self.columns, 1), self.weights))

    def from_even_columns(self, rows: NDArray[np.float32]) -> Floats:
        return np.asarray((rows.take(self.even_columns, 1) * self.even_weights).sum(axis=1))


@cache
def table_mesh(reach: float, stride: int) -> tuple[Floats, Floats]:
    """The times of a table, and the matrix that moves their weights to every other one."""
    mesh = time_mesh(reach, MESH_CELLS // stride, 4 if stride <= 2 else 2)
    return mesh, interpolation_matrix(mesh[::2], mesh, 4)


def _every(stride: int, count: int) -> Ints:
    return np.append(np.arange(0, count - 1, stride), count - 1)


@cached
def table(law: Law, lines: int, spacing: int, stride: int) -> Table:
    """The table on every `stride`-th point and time."""
    points, (_, prepared) = outline(law, lines, spacing)
    kept = _every(stride, len(points))
    x, even = points[kept], _every(2, len(kept))
    lack = kernel_table(law, lines, table_mesh(law.reach, stride)[0], x)
    lack -= prepared[kept]
    columns, weights = lagrange_stencils(x, points, 4)
    among_even, even_weights = lagrange_stencils(x[even], x, 4)
    return Table(lack.astype(np.float32), columns.T, weights.T, even[among_even.T], even_weights.T)
