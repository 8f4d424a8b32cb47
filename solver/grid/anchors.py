"""Stand-ins for large order sizes.

Laws change smoothly with log n, so a few anchor sizes can stand in for thousands. That bounds the
work and the cache that any order-size law can ask for.
"""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints, interpolation_matrix
from solver.limits import MAX_LINES

ALWAYS_EXACT = 32


@dataclass(frozen=True)
class Anchors:
    sizes: Ints
    width: int

    def stand_ins(self, lines: Ints) -> tuple[Ints, Floats | None]:
        """Sizes to compute, and the weight of each (rows) in each of `lines`; None if the same."""
        small = int(np.searchsorted(lines, ALWAYS_EXACT, "right"))
        if len(lines) - small <= self.width:
            return lines, None
        large = interpolation_matrix(np.log(self.sizes), np.log(lines[small:]), self.width).T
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


def _spaced(ratio: float, width: int) -> Anchors:
    count = np.log(MAX_LINES / ALWAYS_EXACT) / np.log(ratio)
    steps = np.arange(1 - width // 2, count + width // 2)
    return Anchors(np.unique(np.rint(ALWAYS_EXACT * ratio**steps).astype(np.int64)), width)


FOR_MEANS = _spaced(1.2, 8)
# A distribution function is steep in n where a mean is flat.
FOR_DISTRIBUTIONS = _spaced(1.03, 6)
