"""Means and their errors from one long run, by sums over groups of consecutive units.

Neighbouring units depend on each other, but groups hardly do. Controls are figures with a known
mean of 0: a regression on them takes out the part of the noise that they explain.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from solver.arrays import Floats

MOST_GROUPS = 200


class Estimate(NamedTuple):
    means: Floats
    noise: Floats
    """By figure and group. The norm of a row, or of a sum of rows, is its 95% half-width."""


class Groups:
    """Sums of figures by group. The groups double in size as the run grows, so memory does not."""

    def __init__(self, rows: int, size: int) -> None:
        self._sums, self._size = np.zeros((rows, MOST_GROUPS)), size
        self.units = 0

    def add(self, *rows: Floats) -> None:
        """Add the next units. The rows may come in several arrays, with a column for each unit."""
        end = self.units + rows[0].shape[-1]
        while end > MOST_GROUPS * self._size:
            pairs = self._sums[:, ::2] + self._sums[:, 1::2]
            self._sums, self._size = np.hstack((pairs, np.zeros_like(pairs))), 2 * self._size
        groups = np.arange(self.units // self._size, math.ceil(end / self._size))
        firsts = np.maximum(groups * self._size - self.units, 0)
        sums = [np.add.reduceat(some, firsts, axis=-1) for some in rows]
        self._sums[:, groups[0] : groups[-1] + 1] += np.vstack(sums)
        self.units = end

    @property
    def sums(self) -> Floats:
        return self._sums[:, : math.ceil(self.units / self._size)]


def estimate(figures: Floats, counts: Floats, controls: Floats) -> Estimate:
    """The mean of each figure per unit counted. All three are sums by group."""
    total, groups = counts.sum(), len(counts)
    raw_means, control_means = figures.sum(axis=1) / total, controls.sum(axis=1) / total
    residuals = figures - raw_means[:, None] * counts
    centred = controls - control_means[:, None] * counts
    # A control that has not varied, but for rounding, or that repeats another, explains nothing.
    scales = np.abs(controls).max(axis=1, initial=1.0)
    strengths, mixes = np.linalg.eigh((centred @ centred.T) / np.outer(scales, scales))
    kept = strengths > 1e-9
    to_basis = (mixes[:, kept] / np.sqrt(strengths[kept])).T / scales
    basis, offsets = to_basis @ centred, to_basis @ control_means
    slopes = residuals @ basis.T
    freedom = groups - 1 - len(basis)
    variance_factor = (groups / total**2 + offsets @ offsets) / freedom
    noise = (residuals - slopes @ basis) * (stdtrit(freedom, 0.975) * math.sqrt(variance_factor))
    return Estimate(raw_means - slopes @ offsets, noise)
