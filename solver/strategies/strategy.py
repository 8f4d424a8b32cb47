"""What a strategy consists of.

Notation for this package, in rotations: an order has n lines, its carousel had t to prepare, B is
the rotation to the first stop and A that from the first stop to the last. X = (B - t)+ + A is the
time that the picker loses to the carousel. Formulas write g = 1 - x and s = x + t.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.strategies.routing import RouteFunction

# The furthest that a stop can be from the window.
REVERSIBLE_REACH = 0.5
ONE_WAY_REACH = 1.0

# The rows of a law's means: the wait, the travel, and the chance of waiting.
WAIT, TRAVEL, WAITING = range(3)


@dataclass(frozen=True, eq=False)
class Law:
    """All that the grid needs to know of a strategy: the law of X given t, for uniform lines.

    Strategies with the same law share their cached operators.
    """

    kernel: Callable[[Floats, Floats, int], Floats]
    """(x, t, n) to P(X <= x | t), for x in [0, longest] and t in [0, reach]; they broadcast."""
    means: Callable[[Floats, int], Floats]
    """(t, n) to the rows WAIT, TRAVEL and WAITING."""
    reach: float
    """The largest B: more time to prepare changes nothing."""
    longest: float = 1.0
    """An upper bound of X."""
    seeks_largest_gap: bool = False
    """Whether the gap left out is the largest of many, whose law changes quickly with n."""


class Choices(NamedTuple):
    """The first stops that sampled orders take as t grows, sorted by order and then by t."""

    order: Ints
    since: Floats
    preparation: Floats
    travel: Floats


@dataclass(frozen=True, eq=False)
class Strategy:
    """A rule for routes, stated twice: as `route` for given stops, and as `law` for random ones."""

    name: str
    description: str
    route: RouteFunction
    law: Law
    """For two lines or more."""
    one_line_law: Law
    needs_time_available: bool = False
    """Whether the route depends on t."""
    claims_optimality: bool = False
    sample_choices: Callable[[Floats, Floats], Choices] | None = None
    """For a strategy with no known kernel: its choices for given orders. `law` is then that of
    a similar strategy, the baseline, and `grid.sampled` estimates the difference. Each order's last
    choice is the baseline's own."""

    @property
    def reach(self) -> float:
        return self.law.reach

    @property
    def needs_reversible(self) -> bool:
        return self.reach == REVERSIBLE_REACH

    def law_for(self, lines: int) -> Law:
        return self.one_line_law if lines == 1 else self.law


def stack_means(wait: Floats | float, travel: Floats | float, waiting: Floats | float) -> Floats:
    return np.array(np.broadcast_arrays(wait, travel, waiting))


def mean_loss(means: Floats) -> Floats:
    """The mean of X, from the rows of a law's means."""
    return np.add(means[WAIT], means[TRAVEL])


def shortest_travel(n: int, chance: float = 1e-12) -> float:
    """A travel that n lines undercut with at most `chance`, whatever the strategy.

    It takes a gap over 1 - a to travel less than a, and each of the n gaps has a^(n-1) of that.
    """
    return 0.0 if n == 1 else float((chance / n) ** (1 / (n - 1)))
