"""The distribution function of X for one order size: its kernel averaged over the law of t."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, interpolation_matrix
from solver.cache import cached
from solver.grid.operators import kernel_table
from solver.grid.time_available import Encounter
from solver.grid.time_mesh import time_mesh
from solver.strategies.strategy import Law, shortest_travel

CHORD_TOLERANCE = 6e-6
_MOST_HALVINGS = 16
_HEAVY_DENSITY = 3.2  # times that of an even spread
_PROBE_EVERY = 7
_KINKED_UP_TO = 3  # lines


class Curve:
    """A distribution function that is linear between its points. It may start with an atom."""

    def __init__(self, x: Floats, chances: Floats) -> None:
        self.x = x
        self.chances = np.maximum.accumulate(np.clip(chances, 0.0, 1.0))
        self.chances[-1] = 1.0
        self.atom = float(self.chances[0])

    def __call__(self, x: Floats) -> Floats:
        return np.interp(x, self.x, self.chances, left=0.0)

    def moments_about(self, centre: Floats) -> tuple[Floats, Floats]:
        masses = np.diff(self.chances, prepend=0.0)
        widths = np.diff(self.x, prepend=self.x[0])
        middles = self.x - widths / 2
        mean = masses @ middles
        variance = masses @ ((middles - mean) ** 2 + widths**2 / 12)
        return mean - centre, variance + (mean - centre) ** 2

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


class _Table(NamedTuple):
    x: Floats
    chances: NDArray[np.float32]
    """A row for each point of the time mesh."""
    miss: float
    """How far interpolation between rows can be off."""


def _points_for(law: Law, lines: int) -> Floats:
    """Halve every span over which a chord misses the kernel, at either end of t or in between."""
    low = shortest_travel(lines, 1e-8)
    near_one = 1 - (1 - low) * np.linspace(1, 0, 25)
    # Averaging over t bends a kernel even where it is straight at every t, most for few lines.
    step = 1 / 1024 if lines <= 2 else 1 / 256
    even = np.arange(np.ceil(low / step) * step, law.longest + step / 2, step)
    x = np.union1d(even, near_one[near_one < law.longest])
    probes = np.array([0.0, min(0.5 / lines, law.reach / 2), law.reach])
    values = kernel_table(law, lines, probes, x)
    for _ in range(_MOST_HALVINGS):
        middles = (x[1:] + x[:-1]) / 2
        between = kernel_table(law, lines, probes, middles)
        misses = np.abs(between - (values[:, 1:] + values[:, :-1]) / 2).max(axis=0)
        coarse = np.flatnonzero(misses > CHORD_TOLERANCE)
        if not coarse.size:
            break
        x = np.insert(x, coarse + 1, middles[coarse])
        values = np.insert(values, coarse + 1, between[:, coarse], axis=1)
    return x


@cached
def _table(law: Law, lines: int) -> _Table:
    x = _points_for(law, lines)
    mesh = time_mesh(law.reach)
    table = kernel_table(law, lines, mesh, x)
    between = (mesh[:-1] + mesh[1:])[::_PROBE_EVERY] / 2
    misses = interpolation_matrix(mesh, between, 4) @ table - kernel_table(law, lines, between, x)
    return _Table(x, table.astype(np.float32), 2 * float(np.abs(misses).max()))


class Averager:
    """Averages kernels over one encounter's law of t.

    A kernel has kinks in t, so a point that holds much weight is evaluated where it is. The rest
    is spread thinly enough to go through the cached tables.
    """

    def __init__(self, encounter: Encounter, reach: float, cells: int) -> None:
        times, weights = encounter.times, encounter.weights
        heavy = (np.abs(weights[0]) * cells > _HEAVY_DENSITY) & (times > 0) & (times < reach)
        heavy[encounter.nodes :] = False
        self.has_spike = bool(heavy[1:].any())
        """Whether weight gathers off the first node, where alone the grid holds it exactly."""
        self._heavy_times, self._heavy_weights = times[heavy], weights[:, heavy]
        self._heavy_total = float(np.abs(self._heavy_weights[0]).sum())
        to_mesh = interpolation_matrix(time_mesh(reach), times, 4)
        self._all_on_mesh = (weights @ to_mesh).astype(np.float32)
        self._light_on_mesh = ((weights * ~heavy) @ to_mesh).astype(np.float32)

    def average(self, law: Law, lines: int, allowed_miss: float) -> tuple[Floats, Floats, float]:
        """Points; P(X <= x) at them on the fine grid and on the coarse one; and the error accepted
        by leaving heavy points to the table too."""
        points, table, miss = _table(law, lines)
        if miss * self._heavy_total <= allowed_miss:
            return points, (self._all_on_mesh @ table).astype(np.float64), miss * self._heavy_total
        spread = self._light_on_mesh @ table
        t = self._heavy_times
        kinks = np.concatenate((t, 2 * t, 0.5 - t, 1 - t, 1 - 2 * t))
        if lines <= _KINKED_UP_TO or law.longest > 1:
            kinks = np.append(kinks, points - t[np.abs(self._heavy_weights[0]).argmax()])
        x = np.union1d(points, kinks[(kinks > points[0]) & (kinks < points[-1])])
        exact = self._heavy_weights @ kernel_table(law, lines, self._heavy_times, x)
        return x, exact + [np.interp(x, points, row) for row in spread], 0.0
