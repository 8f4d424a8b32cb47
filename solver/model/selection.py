"""Which orders a solve is about, and where their distribution is wanted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, Protocol, get_args

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError, require_number, require_whole
from solver.limits import MAX_LINES, MAX_ORDER_NUMBER, MAX_POINTS, MAX_QUANTILES
from solver.model.order_size import OrderSize
from solver.model.pod import Pod

_PLOT_POINTS = 101
_PLOT_COVERS = 0.999

Start = Literal["idle", "prepared"]


@dataclass(frozen=True)
class Selection:
    """The orders that a question is about. By default, all of them in the steady state."""

    order_number: int | None = None
    start: Start = "idle"
    given_lines: int | None = None

    def __post_init__(self) -> None:
        if self.order_number is not None:
            require_whole("order_number", self.order_number, 1, MAX_ORDER_NUMBER)
        if self.start not in get_args(Start):
            raise InputError("start", "must be 'idle' or 'prepared'")
        if self.given_lines is not None:
            require_whole("given_lines", self.given_lines, 1, MAX_LINES)

    def require_possible(self, pod: Pod) -> None:
        if self.given_lines is not None and pod.batch_size > 1:
            raise InputError("given_lines", "needs a batch_size of 1, since times are per batch")
        (replace(self, order_number=None) if pod.finishes_out_of_turn else self).shares(pod)

    def shares(self, pod: Pod) -> dict[int, tuple[float, OrderSize]]:
        """By carousel, from 0: its share of the selected orders, and their law."""
        laws = dict(enumerate(pod.order_sizes))
        if self.order_number is not None:
            carousel = (self.order_number - 1) % len(laws)
            laws = {carousel: laws[carousel]}
        if self.given_lines is None:
            return {carousel: (1 / len(laws), law) for carousel, law in laws.items()}
        chances = {carousel: law.probability_of(self.given_lines) for carousel, law in laws.items()}
        total = sum(chances.values())
        if total == 0:
            where = "" if self.order_number is None else " on that order's carousel"
            raise InputError("given_lines", f"must be a size that orders can have{where}")
        given = OrderSize.fixed(self.given_lines)
        return {carousel: (p / total, given) for carousel, p in chances.items() if p > 0}


class Distribution(Protocol):
    def cdf(self, times: Floats) -> Floats: ...

    def quantiles(self, probabilities: Floats) -> Floats: ...


Pairs = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Points:
    """The quantiles and times at which to read a distribution. Without times, enough for a plot."""

    probabilities: Sequence[float]
    times: Sequence[float] | None

    def __post_init__(self) -> None:
        if len(self.probabilities) > MAX_QUANTILES:
            raise InputError("quantiles", f"must have at most {MAX_QUANTILES} probabilities")
        for probability in self.probabilities:
            require_number("quantiles", probability, 0, 1)
            if probability in (0, 1):
                raise InputError("quantiles", "must be probabilities above 0 and below 1")
        if self.times is not None:
            if len(self.times) > MAX_POINTS:
                raise InputError("at", f"must have at most {MAX_POINTS:,} times")
            for time in self.times:
                require_number("at", time, 0)

    def read(self, distribution: Distribution) -> tuple[Pairs, Pairs]:
        """The quantiles and the distribution function, each in the order asked."""
        asked = [float(probability) for probability in self.probabilities]
        if self.times is None:
            *found, end = distribution.quantiles(np.array([*asked, _PLOT_COVERS])).tolist()
            times = np.linspace(0, 1.02 * end or 1.0, _PLOT_POINTS)
        else:
            found = distribution.quantiles(np.array(asked)).tolist() if asked else []
            times = np.array(self.times, dtype=np.float64)
        rising = np.argsort(times)
        chances = np.empty(len(times))
        # Sums of many terms can wobble in the last digit.
        chances[rising] = np.maximum.accumulate(np.clip(distribution.cdf(times[rising]), 0, 1))
        return (
            tuple(zip(asked, found, strict=True)),
            tuple(zip(times.tolist(), chances.tolist(), strict=True)),
        )
