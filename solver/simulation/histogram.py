"""The distribution of simulated sojourn times, in memory that does not grow with their number."""

import math

import numpy as np

from solver.arrays import Floats

_KEPT_WHOLE = 50_000
_EDGES_FROM_SAMPLE = 4_000
_ROUNDING = 1e-10  # sums of the same moves in another order differ in their last digits


class Histogram:
    """Counts the times up to each of some thousands of edges, which the first times set.

    Counts are kept both just below and at each edge, so that a time which recurs stays a jump.
    """

    def __init__(self, wanted: Floats) -> None:
        self._wanted = wanted
        self._held: list[Floats] = []
        self._edges = self._limits = self._counts = np.empty(0)
        self._least, self._most = np.inf, 0.0
        # Moments about a middling time, so that a small spread is not lost in rounding.
        self._moments = np.zeros(3)
        self.first_quartiles = np.zeros(3)
        """Those of the first times that were added."""

    def add(self, times: Floats) -> None:
        if not times.size:
            return
        if not self._moments[0]:
            ranks = len(times) * np.arange(1, 4) // 4
            self.first_quartiles = np.sort(times)[ranks] * (1 + _ROUNDING)
        offsets = times - self.first_quartiles[1]
        self._moments += len(times), offsets.sum(), offsets @ offsets
        self._least, self._most = min(self._least, times.min()), max(self._most, times.max())
        self._held.append(times)
        if sum(map(len, self._held)) >= _KEPT_WHOLE:
            self._count_held()

    def _choose_edges(self, sample: Floats) -> None:
        ranks = np.linspace(0, len(sample) - 1, _EDGES_FROM_SAMPLE).astype(np.int64)
        tails = np.concatenate(
            (sample[:100], sample[-100:], sample[-1] * np.geomspace(1, 1e4, 800))
        )
        even = np.linspace(0, sample[-1], 500)
        edges = np.unique(np.concatenate((sample[ranks], tails, even, self._wanted)))
        self._edges = edges[np.diff(edges, prepend=-1.0) > 3 * _ROUNDING * edges]
        self._limits = np.outer(self._edges, [1 - _ROUNDING, 1 + _ROUNDING]).ravel()
        self._limits[0] = -1.0  # nothing lies below a time of 0
        self._counts = np.zeros(len(self._limits))

    def _count_held(self) -> None:
        if self._held:
            times = np.sort(np.concatenate(self._held))
            if not self._edges.size:
                self._choose_edges(times)
            self._counts += np.searchsorted(times, self._limits, "right")
            self._held.clear()

    def _chances(self) -> Floats:
        self._count_held()
        return self._counts / self._moments[0]

    @property
    def std(self) -> float:
        _, first, second = self._moments / self._moments[0]
        return math.sqrt(max(second - first**2, 0.0))

    @property
    def independent_error(self) -> float:
        """The largest 95% half-width of a probability, were the times independent."""
        chances, count = self._chances(), float(self._moments[0])
        return max(1.96 * math.sqrt((chances * (1 - chances)).max() / count), 3 / count)

    def cdf(self, times: Floats) -> Floats:
        chances = self._chances()
        corners = np.outer(self._edges, [1 - 2 * _ROUNDING, 1 - _ROUNDING]).ravel()
        return np.where(times >= self._most, 1.0, np.interp(times, corners, chances))

    def quantiles(self, probabilities: Floats) -> Floats:
        chances = np.append(self._chances(), 1.0)
        times = np.clip(np.append(np.repeat(self._edges, 2), self._most), self._least, self._most)
        high = np.searchsorted(chances, probabilities)
        along = (probabilities - chances[high - 1]) / (chances[high] - chances[high - 1])
        found: Floats = times[high - 1] + along * (times[high] - times[high - 1])
        return found
