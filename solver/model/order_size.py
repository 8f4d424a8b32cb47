"""The law of the number of lines in an order."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.special import gammaln, xlogy

from solver.arrays import Floats, Ints
from solver.errors import InputError, require_number, require_whole
from solver.limits import MAX_GEOMETRIC_MEAN, MAX_LINES, MAX_POISSON_MEAN

_NEGLIGIBLE_PROBABILITY = 1e-14


@dataclass(frozen=True)
class OrderSize:
    """Rising sizes and their probabilities. Build one with a class method."""

    lines: tuple[int, ...]
    probabilities: tuple[float, ...]

    def __post_init__(self) -> None:
        rising = sorted(set(self.lines))
        if not rising or list(self.lines) != rising or rising[0] < 1 or rising[-1] > MAX_LINES:
            raise InputError("lines", f"must be rising sizes from 1 to {MAX_LINES:,}")
        chances = self.probabilities
        if len(chances) != len(rising) or min(chances) <= 0 or not abs(sum(chances) - 1) < 1e-9:
            raise InputError("probabilities", "must be one per size, above 0, and sum to 1")

    @classmethod
    def fixed(cls, lines: int) -> Self:
        require_whole("lines", lines, 1, MAX_LINES)
        return cls((int(lines),), (1.0,))

    @classmethod
    def uniform(cls, smallest: int, largest: int) -> Self:
        require_whole("smallest", smallest, 1, MAX_LINES)
        require_whole("largest", largest, smallest, MAX_LINES)
        count = largest - smallest + 1
        return cls(tuple(range(smallest, largest + 1)), (1 / count,) * count)

    @classmethod
    def geometric(cls, mean: float) -> Self:
        """Geometric on 1, 2, 3, ..."""
        require_number("mean", mean, 1, MAX_GEOMETRIC_MEAN)
        extra = np.arange(MAX_LINES)
        return cls._from_log_probabilities(xlogy(extra, 1 - 1 / mean) - math.log(mean))

    @classmethod
    def poisson(cls, mean: float) -> Self:
        """One line plus Poisson(mean - 1)."""
        require_number("mean", mean, 1, MAX_POISSON_MEAN)
        extra = np.arange(MAX_LINES)
        return cls._from_log_probabilities(xlogy(extra, mean - 1) - (mean - 1) - gammaln(extra + 1))

    @classmethod
    def table(cls, weights: Mapping[int, float]) -> Self:
        """From counts or probabilities by number of lines."""
        for lines, weight in weights.items():
            require_whole("lines", lines, 1, MAX_LINES)
            require_number("weights", weight, 0)
        heaviest = max(weights.values(), default=0)
        if heaviest == 0:
            raise InputError("weights", "at least one weight must be above 0")
        # Scaling first keeps the sum finite.
        scaled = {int(lines): weights[lines] / heaviest for lines in sorted(weights)}
        total = math.fsum(scaled.values())
        chances = {lines: share / total for lines, share in scaled.items() if share / total > 0}
        return cls(tuple(chances), tuple(chances.values()))

    @classmethod
    def _from_log_probabilities(cls, logarithms: Floats) -> Self:
        kept = np.flatnonzero(logarithms > math.log(_NEGLIGIBLE_PROBABILITY))
        chances = np.exp(logarithms[kept])
        return cls(tuple((kept + 1).tolist()), tuple((chances / chances.sum()).tolist()))

    @cached_property
    def mean(self) -> float:
        return math.fsum(n * p for n, p in zip(self.lines, self.probabilities, strict=True))

    @cached_property
    def arrays(self) -> tuple[Ints, Floats]:
        return np.array(self.lines), np.array(self.probabilities)

    def probability_of(self, lines: int) -> float:
        return self.probabilities[self.lines.index(lines)] if lines in self.lines else 0.0
