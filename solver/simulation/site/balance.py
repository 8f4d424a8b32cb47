"""Sums over random days, corrected for the luck of the draw, and their errors.

Most of the difference between two days of one kind is that one happened to bring more lines. How
many a day should bring is known, so days are weighted until their surplus adds up to 0. That is a
regression on control variates, and it does with a quarter of the days or fewer.
"""

import math

import numpy as np
from scipy.special import stdtrit

from solver.arrays import Floats

# Each stretch of the day is balanced by itself, and each costs one degree of freedom.
_MOST_STRETCHES, _FREEDOM_PER_STRETCH = 8, 10
_LEAST_WEIGHT = 0.1  # no day is discarded, so a late order that was seen always counts
_NO_VARIANCE = 1e-14  # keeps a stretch that never varies from being divided by 0
_LEAST_UNFITTED = 0.05  # the same for a day that alone decides a slope
_SKEW_CORRECTION = (2 * 1.96**2 + 1) / 6  # Johnson's, for a 95% interval


class Balance:
    """Days come in whole rounds, each with one day from every one of `groups`."""

    def __init__(self, surplus: Floats, groups: int) -> None:
        """`surplus` is by day and hour: the lines beyond those expected, with a mean of 0."""
        days, hours = surplus.shape
        self._groups, self._rounds = groups, days // groups
        count = min(round((days - groups) / _FREEDOM_PER_STRETCH), _MOST_STRETCHES, hours)
        in_stretch = np.arange(hours)[:, None] * count // hours == np.arange(count)
        by_stretch = surplus @ in_stretch
        self._controls = self._centred(by_stretch)
        gram = self._controls.T @ self._controls + _NO_VARIANCE * np.eye(count)
        self._to_slopes = np.linalg.solve(gram, self._controls.T)
        self.weights = np.maximum(1 - by_stretch.sum(axis=0) @ self._to_slopes, _LEAST_WEIGHT)
        """By day, near 1."""

    def _centred(self, by_day: Floats) -> Floats:
        """Less the mean of the day's group."""
        by_round = by_day.reshape(self._rounds, self._groups, by_day.size // len(by_day))
        return (by_round - by_round.mean(axis=0)).reshape(by_day.shape)

    def error(self, by_day: Floats) -> float:
        """The 95% half-width of `weights @ by_day`. It needs two rounds."""
        centred = self._centred(by_day)
        residuals = centred - self._controls @ (self._to_slopes @ centred)
        # A day pulls the fit towards itself, which makes its residual too small by this share.
        fitted = 1 / self._rounds + (self._controls * self._to_slopes.T).sum(axis=1)
        noise = self.weights * residuals / np.sqrt(np.maximum(1 - fitted, _LEAST_UNFITTED))
        by_group = (noise**2).reshape(self._rounds, self._groups).sum(axis=0)
        variance = by_group.sum()
        if variance == 0:
            return 0.0
        freedom = (self._rounds - 1) / ((by_group / variance) ** 2).sum()  # Satterthwaite's
        skew = _SKEW_CORRECTION * abs((noise**3).sum()) / variance
        return float(stdtrit(freedom, 0.975) * math.sqrt(variance) + skew)
