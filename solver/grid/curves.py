"""The distribution function of X for one order size: its kernel averaged over the law of t."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, interpolation_matrix
from solver.grid import tables
from solver.grid.operators import kernel_table
from solver.grid.time_available import COARSE, FINE, Encounter
from solver.strategies.strategy import Law

# The axes of an `Averager`'s weights. A point of t is *heavy* if it holds much weight. THINNED is
# the fine grid's weight on every other time of a table, which tells that table's error.
_GRIDS, _THINNED = slice(FINE, COARSE + 1), COARSE + 1
_LIGHT, _HEAVY = range(2)
_AXES = _THINNED + 1, _HEAVY + 1
_HEAVY_DENSITY = 3.2  # times that of an even spread
_KINKED_UP_TO = 3  # lines; each further one adds a continuous derivative
# Chords four times as long miss by 1e-4, so for a size this rare they cost 1e-7.
_RARE_CHANCE, _RARE_SPACING = 1e-3, 4


class Curve:
    """A distribution function that is linear between its points. It may start with an atom."""

    def __init__(self, x: Floats, chances: Floats) -> None:
        self.x = x
        self.chances = np.maximum.accumulate(chances.clip(0.0, 1.0))
        self.chances[-1] = 1.0
        self.atom = float(self.chances[0])

    def __call__(self, x: Floats) -> Floats:
        return np.interp(x, self.x, self.chances, left=0.0)

    def mean_and_variance(self) -> tuple[float, float]:
        x, chances = self.x - self.x[0], self.chances
        low, high, masses = x[:-1], x[1:], chances[1:] - chances[:-1]
        mean = masses @ (low + high) / 2
        return self.x[0] + mean, masses @ (low * low + high * (low + high)) / 3 - mean**2

    @cached_property
    def _areas(self) -> Floats:
        heights = (self.chances[1:] + self.chances[:-1]) / 2 - self.atom
        return np.concatenate(([0.0], np.cumsum(heights * np.diff(self.x))))

    def means_between(self, x: Floats) -> Floats:
        """Without the atom, the mean height between neighbours along the last axis of `x`."""
        height = np.interp(x, self.x, self.chances) - self.atom
        point = np.maximum(np.searchsorted(self.x, x, "right") - 1, 0)
        area = self._areas[point] + (x - self.x[point]) * (
            (height + self.chances[point] - self.atom) / 2
        )
        widths = np.diff(x)
        # Across a narrow span the difference of areas is all rounding.
        is_wide = np.abs(widths) > 1e-9 * (1 + np.abs(x[..., 1:]))
        return np.divide(np.diff(area), widths, out=height[..., 1:].copy(), where=is_wide)


def spacing_and_strides(lines: int, chance: float) -> tuple[int, tuple[int, ...]]:
    """The outline for a size of this chance, and the tables to try in turn."""
    if lines <= _KINKED_UP_TO:
        return 1, (1,)
    return _RARE_SPACING if chance < _RARE_CHANCE else 1, (4, 2, 1)


class Averager:
    """Averages kernels over one encounter's law of t.

    A kernel has kinks in t, so a point that holds much weight is evaluated where it is. The rest
    is spread thinly enough to go through a table, the coarsest that will do.
    """

    def __init__(self, encounter: Encounter, reach: float, cells: int) -> None:
        times, weights = encounter.times, encounter.weights
        heavy = np.abs(weights[FINE]) * cells > _HEAVY_DENSITY
        heavy[0], heavy[encounter.nodes :] = True, False
        heavy &= (times > 0) & (times < reach)
        self.has_spike = bool(heavy[1:].any())
        """Whether weight gathers off the first node, where alone the grid holds it exactly."""
        self._heavy_times, self._heavy_weights = times[heavy], weights[:, heavy]
        self._reach, self._times = reach, times
        self._weights = np.stack((weights * ~heavy, weights * heavy), axis=1)
        self._by_stride: dict[int, tuple[Floats, NDArray[np.float32]]] = {}

    def _on_mesh(self, stride: int) -> tuple[Floats, NDArray[np.float32]]:
        """The weights, moved to the two ends of an outline and to the times of a table.

        Both are indexed by grid, then by light or heavy. Only the second has a thinned grid,
        and has these two axes as one, so that a single product applies it to a table.
        """
        if stride not in self._by_stride:
            mesh, to_even_times = tables.table_mesh(self._reach, stride)
            rows = np.zeros((*_AXES, len(mesh)))
            rows[_GRIDS] = self._weights @ interpolation_matrix(mesh, self._times, 4)
            # At t = 0 the outline is exact. Later times take its far end, plus the table's lack.
            ends = np.stack((rows[_GRIDS, :, 0], rows[_GRIDS, :, 1:].sum(axis=-1)), axis=-1)
            rows[..., 0] = 0.0
            rows[_THINNED, :, ::2] = rows[FINE] @ to_even_times
            self._by_stride[stride] = ends, rows.reshape(-1, len(mesh)).astype(np.float32)
        return self._by_stride[stride]

    def average(
        self, law: Law, lines: int, chance: float, allowance: float
    ) -> tuple[Floats, Floats, float]:
        """The distribution function of X for one size, from tables that err within `allowance`.

        Returns points; P(X <= x) at them, on the fine grid and the coarse one; and the error that
        the tables add to a law in which this size has `chance`.
        """
        spacing, strides = spacing_and_strides(lines, chance)
        for stride in strides:
            table = tables.table(law, lines, spacing, stride)
            on_ends, on_rows = self._on_mesh(stride)
            lack = (on_rows @ table.lack).reshape(*_AXES, -1)
            change = np.abs(table.from_even_columns(lack[_THINNED]) - lack[FINE]).max(axis=1)
            light, heavy = (chance * change).tolist()
            # Twice the step multiplies the error by 4, but at a kink only by 2. The finest table
            # is as fine as the grid, whose own error figure covers it.
            light, heavy = light / 2 if stride > 1 else 0.0, 2 * heavy
            if light <= allowance:
                break
        points, ends = tables.outline(law, lines, spacing)
        error = light + 2 * chance * tables.CHORD_TOLERANCE * (spacing**2 - 1)
        if light + heavy <= allowance:
            both = table.at_outline(lack[_GRIDS, _LIGHT] + lack[_GRIDS, _HEAVY])
            both += (on_ends[:, _LIGHT] + on_ends[:, _HEAVY]) @ ends
            return points, both, error + heavy
        spread = table.at_outline(lack[_GRIDS, _LIGHT]) + on_ends[:, _LIGHT] @ ends
        t = self._heavy_times  # evaluated exactly, with points where any kernel has a kink
        kinks = np.concatenate((t, 2 * t, 0.5 - t, 1 - t, 1 - 2 * t))
        if lines <= _KINKED_UP_TO or law.longest > 1:
            kinks = np.append(kinks, points - t[np.abs(self._heavy_weights[FINE]).argmax()])
        x = np.union1d(points, kinks[(kinks > points[0]) & (kinks < points[-1])])
        exact = self._heavy_weights @ kernel_table(law, lines, t, x)
        return x, exact + [np.interp(x, points, row) for row in spread], error
