"""The laws of the gaps between n uniform lines, which the strategies that seek a gap rest on.

Any k given gaps all exceed g with the chance (1 - kg)^(n-1), so inclusion and exclusion gives the
chance that none does, as a sum of terms with alternating signs.
"""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import digamma, polygamma

from solver.arrays import Floats, gauss_panels, positive_power
from solver.strategies.strategy import shortest_travel

# With z = n (1 - g)^(n-1) gaps over g expected, the sum is near e^-z and its terms near e^z. Near
# this z their rounding, 1e-15 e^z, passes e^-z, so from there on a long gap counts as certain.
CERTAIN = 17.0
_NEGLIGIBLE_TERM = 1e-15  # lost in the rounding of 1


@lru_cache
def least_travel_moments(n: int) -> tuple[float, float]:
    """Mean and variance of the least travel, which is 1 - (the largest gap)."""
    harmonic = digamma(n + 1) + np.euler_gamma
    harmonic_of_squares = math.pi**2 / 6 - polygamma(1, n + 1)
    gap = harmonic / n
    return float(1 - gap), float((harmonic**2 + harmonic_of_squares) / (n * (n + 1)) - gap**2)


@lru_cache
def _series(n: int, integrals: int) -> tuple[Floats, Floats]:
    """The terms of `least_travel_cdf`. For each k from 1: the factor of
    (1 - kg)^(n - 1 + integrals), and the x past which the term is not negligible."""
    # No term is above z^k / k!, which is negligible from k = 5 z.
    ks = range(1, min(n, int(5 * CERTAIN)) + 1)
    divisor = math.perm(n - 1 + integrals, integrals)
    factors = np.array([math.comb(n, k) / (k**integrals * divisor) for k in ks])
    starts = 1 - (1 - (_NEGLIGIBLE_TERM / factors) ** (1 / (n - 1 + integrals))) / ks
    factors[1::2] *= -1
    return factors, np.maximum.accumulate(starts)


def least_travel_cdf(x: Floats, n: int, integrals: int = 0) -> Floats:
    """F(x) = P(1 - largest gap <= x), or its first or second integral from 0, at any real x."""
    shape, x = np.shape(x), np.ravel(x)
    factors, starts = _series(n, integrals)
    is_certain = x >= min(CERTAIN / n, 1) ** (1 / (n - 1))
    counts = np.where(is_certain, 0, starts.searchsorted(x))
    owner = np.arange(len(x)).repeat(counts)
    k = np.arange(len(owner)) - (counts.cumsum() - counts).repeat(counts)
    terms = factors[k] * (1 - (k + 1) * (1 - x).repeat(counts)) ** (n - 1 + integrals)
    mean, variance = least_travel_moments(n)
    limit = (
        1.0 if integrals == 0 else x - mean if integrals == 1 else ((x - mean) ** 2 + variance) / 2
    )
    return np.where(is_certain, limit, np.bincount(owner, terms, len(x))).reshape(shape)


Term = Callable[[Floats, Floats, int, int], tuple[Floats, Floats]]
"""(g, span, n, j) to the j-th term without its sign and binomial, and a bound of it. The term may
have leading axes."""


def alternating_sum(term: Term, g: Floats, span: Floats, n: int) -> Floats:
    """The sum over j from 1 of (-1)^j C(n, j) term."""
    value, bound = term(g, span, n, 1)
    total, active = -n * value, np.arange(len(g))
    for j in range(2, n + 1):
        goes_on = (bound > _NEGLIGIBLE_TERM / math.comb(n, j - 1)) & (span > (j - 1) * g)
        active, g, span = active[goes_on], g[goes_on], span[goes_on]
        if not active.size:
            break
        value, bound = term(g, span, n, j)
        total[..., active] += (-1.0) ** j * math.comb(n, j) * value
    return total


def long_gap_is_certain(g: Floats, span: Floats, n: int) -> NDArray[np.bool_]:
    """Whether so many gaps over g are expected along the span that one counts as certain."""
    return n * positive_power(1 - g, n - 1) * span > CERTAIN


def no_long_gap_term(g: Floats, span: Floats, n: int, j: int) -> tuple[Floats, Floats]:
    """The chance that j given lines lie in (-g, span - g], each with an empty arc after it, and
    that the arc (-g, 0) holds a line.

    Cut the j empty arcs out. That leaves a loop of f for the other lines, and a stretch of p for
    the j, over which they can spread by at most a. This is `leading`. From it goes the chance of
    the same with (-g, 0) empty too, which shortens the loop to c and the stretch to u. Where u
    passes c, the last empty arc may wrap into (-g, 0), and the overlap is room for the others.
    """
    p, f = span - (j - 1) * g, 1 - j * g
    a, u, c = np.minimum(p, f), p - g, f - g
    leading = positive_power(f, n - j) * positive_power(a, j - 1) * (j * p - (j - 1) * a)
    value = leading - positive_power(c, n - j) * positive_power(np.minimum(u, c), j)
    wraps = np.flatnonzero(u > c)
    if wraps.size:
        value[wraps] -= j / n * (positive_power(u[wraps], n) - positive_power(c[wraps], n))
    return value, leading


def no_long_gap(g: Floats, span: Floats, n: int) -> Floats:
    """Q: the chance that no empty arc of length g ends in [0, span], for span in [0, 1].

    The arc that ends at 0 must hold a line, which has the chance 1 - (1 - g)^n. And no line in
    (-g, span - g] may have an empty arc after it, which inclusion and exclusion takes care of.
    """
    is_open = ~long_gap_is_certain(g, span, n)
    chance = np.where(is_open, 1 - positive_power(1 - g, n), 0.0)
    g, span = np.broadcast_arrays(g, span)
    chance[is_open] += alternating_sum(no_long_gap_term, g[is_open], span[is_open], n)
    return chance


def integrate_over_gap(
    integrand: Callable[[Floats, Floats], Floats], t: Floats, kinks: list[Floats], n: int
) -> Floats:
    """For each t, the integral over g of integrand(g, t), which is smooth between `kinks`.

    The integrand must vanish where gaps as long as g do not occur, and may have leading axes.
    """
    longest = 1 - shortest_travel(n, 1e-9)
    # The largest gap is (log n + y) / n, and y has a tail of e^-y: even panels, then wider ones.
    bulk = np.arange(0, math.log(n) + 3, 1.25)
    scale_edges = np.concatenate([bulk, bulk[-1] + np.array([1.5, 4, 8, 13])]) / n
    fixed = np.concatenate([scale_edges, 1 / np.arange(1, 7)])  # term j ends at g = 1 / j
    edges = np.hstack([np.broadcast_to(fixed, (len(t), len(fixed))), np.stack(kinks, axis=1)])
    g, weights = gauss_panels(np.sort(np.clip(edges, 0, longest), axis=1), 6)
    rows, columns = np.nonzero(weights)
    # Rounding g as 1 - x makes every 1 - jg exact, which the n-th powers need.
    values = integrand(1 - (1 - g[rows, columns]), t[rows]) * weights[rows, columns]
    return np.add.reduceat(values, np.searchsorted(rows, np.arange(len(t))), axis=-1)
