"""A curve of X with the picking added: the distribution of X + H."""

import math
from functools import cache

import numpy as np
from scipy.special import gammainc, gammaincinv, ndtr, ndtri

from solver.arrays import Floats, Ints
from solver.grid.curves import Curve
from solver.grid.picking import Picking

SEGMENT_ERROR = 7e-5
"""What the piecewise-uniform stand-in for a gamma law can cost in any one probability."""
_VALUES_AT_ONCE = 200_000


@cache
def _edge_chances(segments: int) -> Floats:
    """Spaced so that each chord of a bell-shaped law errs alike, and carried on into the tails."""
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
            self._edges, self._masses = np.zeros((1, 1)), amounts.sum(keepdims=True)
        else:
            self._edges, self._masses = lines[:, None].astype(float) * picking.mean, amounts
        self._low = float(self._edges[0, 0] + curve.x[0])
        self.end = float(self._edges[-1, -1] + curve.x[-1])
        self._total = float(amounts.sum())

    def _segments(self) -> tuple[Floats, Floats]:
        """Each size's gamma law as uniform pieces; a rare size needs fewer."""
        pairs = min(max(math.ceil(256 * math.sqrt(np.abs(self._amounts).max())), 6), 64)
        chances = _edge_chances(2 * pairs)
        shapes = self._picking.shape(self._lines)[:, None]
        edges = gammaincinv(shapes, chances) * self._picking.scale
        fine = np.diff(chances) / (chances[-1] - chances[0])
        # Extrapolating from pieces twice as wide removes the bias that would add up over sizes.
        widths = np.diff(edges).reshape(len(edges), -1, 2) + 1e-300
        coarse = (
            widths / widths.sum(axis=2, keepdims=True) * fine.reshape(-1, 2).sum(axis=1)[:, None]
        )
        masses = (4 * fine - coarse.reshape(len(edges), -1)) / 3
        return edges, (self._amounts[:, None] * masses).ravel()

    def cdf(self, times: Floats) -> Floats:
        if self._edges.size == 1:
            chances: Floats = self._curve(times - self._edges[0, 0]) * self._total
            return chances
        chances = np.where(times >= self.end, self._total, 0.0)
        within = np.flatnonzero((times >= self._low) & (times < self.end))
        at_once = max(_VALUES_AT_ONCE // self._edges.size, 1)
        for first in range(0, len(within), at_once):
            some = within[first : first + at_once]
            x = times[some, None, None] - self._edges
            heights = self._curve.means_between(x) if self._picking.is_random else self._curve(x)
            chances[some] = heights.reshape(len(some), -1) @ self._masses
        if self._picking.is_random and self._lines[0] == 1:
            scaled = np.maximum(times, 0.0) / self._picking.scale
            atom = self._curve.atom * self._total * gammainc(self._picking.cv**-2, scaled)
            chances += np.where(times < self.end, atom, 0.0)
        return chances

    def moments_about(self, centre: float) -> Floats:
        """The first two moments of X + H - centre, weighted by the amounts."""
        first, second = self._curve.moments_about(centre - self._lines * self._picking.mean)
        picking_variance = self._lines * self._picking.mean * self._picking.scale
        return np.array([first, second + picking_variance]) @ self._amounts
