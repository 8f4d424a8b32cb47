"""Adds the time of picking to a curve of X, which gives the distribution of X + H."""

import math
from functools import cache

import numpy as np
from scipy.special import gammainc, gammaincinv, ndtr, ndtri

from solver.arrays import Floats, Ints, blocks
from solver.grid.curves import Curve
from solver.grid.picking import Picking

SEGMENT_ERROR = 7e-5
"""What the piecewise-uniform stand-in for a gamma law can cost in any one probability."""


@cache
def _edge_chances(segments: int) -> Floats:
    """The probabilities at which to cut a bell-shaped law into uniform pieces.

    Chords err about alike if the edges follow the root of the density, a normal law of twice the
    variance. Four more edges lead out to 6 deviations, which leave 1e-9.
    """
    inner = math.sqrt(2) * ndtri((np.arange(segments + 1) + 0.5) / (segments + 1))
    outer = np.linspace(inner[-1], 6.0, 5)[1:]
    chances: Floats = ndtr(np.concatenate((-outer[::-1], inner, outer)))
    return chances


class Picked:
    """Orders of `lines`, with `amounts` of probability, that share one curve."""

    def __init__(self, curve: Curve, lines: Ints, amounts: Floats, picking: Picking) -> None:
        self._curve, self._lines, self._amounts, self._picking = curve, lines, amounts, picking
        if picking.is_random:
            self._edges, self._masses = self._segments()
        elif picking.mean == 0:
            self._edges, self._masses = np.zeros((1, 1)), amounts.sum(keepdims=True)[:, None]
        else:
            self._edges = picking.mean * lines[:, None].astype(np.float64)
            self._masses = amounts[:, None]
        self._starts, self._ends = self._edges[:, 0] + curve.x[0], self._edges[:, -1] + curve.x[-1]
        self.end = float(self._ends[-1])
        self._total = float(amounts.sum())

    def _segments(self) -> tuple[Floats, Floats]:
        """The gamma laws as uniform pieces, with a row of edges for each run of sizes.

        The root of a gamma variable has a deviation near 1/2 whatever its shape. Sizes within two
        such deviations form a run and share their edges. A rare run needs fewer.
        """
        shapes = self._picking.shape(self._lines)
        _, first, run = np.unique(np.floor(np.sqrt(shapes)), return_index=True, return_inverse=True)
        least, most = shapes[first], np.maximum.reduceat(shapes, first)
        heaviest = np.add.reduceat(np.abs(self._amounts), first).max()
        widening = 1 + (np.sqrt(most) - np.sqrt(least)).max() / 2
        # The error falls with the square of the count, so that follows the root of the chance.
        chances = _edge_chances(2 * math.ceil(np.clip(256 * heaviest**0.5, 6, 64 * widening)))
        edges = gammaincinv(np.linspace(least, most, len(chances), axis=1), chances)
        below = gammainc(shapes[:, None], edges[run])
        below[:, 0], below[:, -1] = 0.0, 1.0
        fine = np.add.reduceat(self._amounts[:, None] * np.diff(below), first).reshape(-1, 2)
        # Extrapolating from pieces twice as wide removes the bias that would add up over sizes.
        widths = np.diff(edges).reshape(-1, 2) + 1e-300
        coarse = widths / widths.sum(axis=1, keepdims=True) * fine.sum(axis=1, keepdims=True)
        return edges * self._picking.scale, ((4 * fine - coarse) / 3).reshape(len(edges), -1)

    def cdf(self, times: Floats) -> Floats:
        """These orders' part of P(X + H <= time)."""
        if self._edges.size == 1:
            chances: Floats = self._curve(times - self._edges[0, 0]) * self._total
            return chances
        chances, totals = np.zeros(len(times)), self._masses.sum(axis=1)
        heights_at = self._curve.means_between if self._picking.is_random else self._curve
        for some in blocks(len(times), len(self._edges)):
            is_over = times[some, None] >= self._ends
            chances[some] = is_over @ totals
            time, run = np.nonzero((times[some, None] >= self._starts) & ~is_over)
            for pairs in blocks(len(run), self._edges.shape[1]):
                x = times[some][time[pairs], None] - self._edges[run[pairs]]
                weighted = heights_at(x) * self._masses[run[pairs]]
                np.add.at(chances[some], time[pairs], weighted.sum(axis=1))
        if self._picking.is_random and self._lines[0] == 1:
            scaled = np.maximum(times, 0.0) / self._picking.scale
            atom = self._curve.atom * self._total * gammainc(self._picking.cv**-2, scaled)
            chances += np.where(times < self.end, atom, 0.0)
        return chances

    def moments_about(self, centre: float) -> Floats:
        """The first two moments of X + H - centre, weighted by the amounts."""
        mean, variance = self._curve.mean_and_variance()
        picking = self._lines * self._picking.mean
        first = mean + picking - centre
        return (
            np.array([first, first**2 + variance + picking * self._picking.scale]) @ self._amounts
        )
