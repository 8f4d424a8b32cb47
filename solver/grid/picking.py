"""The time to pick an order by hand, and how it moves weight between nodes."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import gammainc, gammaincinv

from solver.arrays import Floats, Ints
from solver.grid import cubic

_NEGLIGIBLE_CV = 1e-7  # the variance is then lost in the rounding of the mean's square
_NEGLIGIBLE_CHANCE = 1e-12  # far below the least tolerance


@dataclass(frozen=True)
class Picking:
    """The law of H. Each line takes a constant or a gamma time, so n lines take one too."""

    mean: float
    cv: float

    @property
    def is_random(self) -> bool:
        return self.mean > 0 and self.cv > _NEGLIGIBLE_CV

    @property
    def scale(self) -> float:
        return self.mean * self.cv**2

    def shape(self, lines: Ints) -> Floats:
        return lines / self.cv**2

    @cached_property
    def shortest(self) -> float:
        """The least time for a line, but for a negligible chance."""
        if not self.is_random:
            return self.mean
        return float(gammaincinv(self.cv**-2, _NEGLIGIBLE_CHANCE)) * self.scale

    def least_excess(self, lines: Ints) -> Floats:
        """A lower bound of H - `shortest`, but for a negligible chance."""
        # A gamma law has less than the negligible chance below 7 deviations, as a normal one has.
        spread = 7 * self.cv * np.sqrt(lines) if self.is_random else 0.0
        excess: Floats = np.maximum((lines - spread) * self.mean - self.shortest, 0.0)
        return excess

    def shifts(self, lines: Ints, step: float, cells: int) -> Floats:
        """For each size, the weights of H - `shortest` on the nodes from -1 to `cells` - 1."""
        shifts = np.zeros((len(lines), cells + 4))
        if self.is_random:
            by_cell = self._cell_moments(lines, step, cells + 1) @ cubic.COEFFICIENTS
            for node in range(4):
                shifts[:, node : node + cells + 1] += by_cell[:, :, node]
        else:
            position, cell = np.modf(np.minimum((lines - 1) * (self.mean / step), cells + 0.999))
            columns = cell.astype(np.int64)[:, None] + cubic.POWERS
            shifts[np.arange(len(lines))[:, None], columns] = cubic.weights_at(position)
        return shifts[:, : cells + 1]

    def _cell_moments(self, lines: Ints, step: float, cells: int) -> Floats:
        """By size, cell and power: E[(position in the cell)^power; H in the cell]."""
        edges = self.shortest / step + np.arange(cells + 1)
        shape, scale = self.shape(lines)[:, None], self.scale / step
        moments = np.zeros((len(lines), cells, 4))
        factor = np.ones_like(shape)
        for power in range(4):
            raw = factor * np.diff(gammainc(shape + power, edges / scale))
            factor = factor * (shape + power) * scale
            for about_start in range(power, 4):
                shift = (-edges[:-1]) ** (about_start - power)
                moments[:, :, about_start] += math.comb(about_start, power) * shift * raw
        return moments
