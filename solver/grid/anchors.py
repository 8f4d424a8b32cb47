"""Stand-ins for large order sizes.

Laws change smoothly with log n, so a few anchor sizes can stand in for thousands. That bounds the
work and the cache that any order-size law can ask for.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints, interpolation_matrix
from solver.limits import MAX_LINES
from solver.strategies.strategy import Law

_WIDTH = 8  # anchors that stand in for one size


@dataclass(frozen=True)
class Anchors:
    """The `sizes` from which any size above `exact_up_to` is interpolated."""

    exact_up_to: int
    sizes: Ints

    def stand_ins(self, lines: Ints) -> tuple[Ints, Floats | None]:
        """Sizes to compute, and the weight of each (rows) in each of `lines`; None if the same."""
        small = int(np.searchsorted(lines, self.exact_up_to, "right"))
        if len(lines) - small <= _WIDTH:
            return lines, None
        large = interpolation_matrix(np.log(self.sizes), np.log(lines[small:]), _WIDTH).T
        used = np.flatnonzero(large.any(axis=1))
        sizes = np.union1d(lines[:small], self.sizes[used])
        if len(sizes) >= len(lines):
            return lines, None
        weights = np.zeros((len(sizes), len(lines)))
        weights[np.searchsorted(sizes, lines[:small]), np.arange(small)] = 1.0
        weights[np.searchsorted(sizes, self.sizes[used]), small:] = large[used]
        return sizes, weights

    def mix(self, lines: Ints, amounts: Floats) -> tuple[list[int], Floats]:
        """Sizes to compute, and what they take of `amounts`, whose first axis follows `lines`."""
        sizes, weights = self.stand_ins(lines)
        return sizes.tolist(), amounts if weights is None else weights @ amounts


def _spaced(exact_up_to: int, power: int, step: float) -> Anchors:
    """Anchors at even steps in (log n)^power, with half a stencil to spare at either end."""
    low, high = np.log([exact_up_to, MAX_LINES]) ** power
    places = low + step * np.arange(1 - _WIDTH // 2, (high - low) / step + _WIDTH // 2)
    return Anchors(exact_up_to, np.unique(np.rint(np.exp(places ** (1 / power))).astype(np.int64)))


# The tests of stand-ins hold these steps to 2e-8 of a mean, and to 6e-6 of a kernel.
FOR_MEANS = _spaced(32, 1, np.log(1.2))
_FOR_KERNELS = _spaced(12, 1, np.log(1.2))
# The largest gap is near (log n) / n, give or take 1 / n, so its law moves log n times as fast.
_FOR_KERNELS_OF_LARGEST_GAPS = _spaced(20, 2, 0.65)


def for_kernels(law: Law) -> Anchors:
    return _FOR_KERNELS_OF_LARGEST_GAPS if law.seeks_largest_gap else _FOR_KERNELS
