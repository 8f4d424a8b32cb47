"""How often each item will be ordered: newer orders count for more, and few count for little."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import chdtrc

from solver.arrays import Floats
from solver.runtime.progress import checkpoint

# As shares of the history: the age at which an order counts half.
_HALF_LIVES = (np.inf, 1.0, 0.3, 0.1, 0.03)
# A lead in log-likelihood that steady demand does not give to a short half-life by chance.
_CLEAR_LEAD = 10
_RARE_CHANCE = 0.01
_RATES, _ROUNDS = 60, 100


class Popularity(NamedTuple):
    """The forecast, and how it came about."""

    item_shares: Floats
    """Each item's expected share of the lines to come."""
    order_weights: Floats
    """How much each past order counts: 1 for the newest."""
    shifts: bool
    """Whether newer orders clearly foretell more than older ones."""


def forecast_popularity(contents: sparse.csr_array) -> Popularity:
    """Uses the half-life that best foretells the newest quarter of the orders from the rest."""
    orders = contents.shape[0]
    known = max(orders * 3 // 4, 1)
    earlier, later = contents[:known], contents[known:].sum(axis=0)
    fits = {each: later @ np.log(_shares(earlier, _weights(known, each))) for each in _HALF_LIVES}
    half_life = max(fits, key=fits.__getitem__)
    weights = _weights(orders, half_life)
    shifts = bool(fits[half_life] > fits[np.inf] + _CLEAR_LEAD)
    return Popularity(_shares(contents, weights), weights, shifts)


def _weights(orders: int, half_life: float) -> Floats:
    """They fall slowly, so that old orders still tell the rare items apart."""
    ages = np.arange(orders)[::-1] / orders
    return 1 / (1 + ages / half_life)


def _shares(contents: sparse.csr_array, weights: Floats) -> Floats:
    checkpoint()
    # Scaled so that a weighted count has the variance of a Poisson count: its mean.
    weighted = weights @ contents * (weights.sum() / (weights @ weights))
    if _differ_by_chance(weighted):
        return np.full(len(weighted), 1 / len(weighted))
    rates, counts = _shrunk(weighted), contents.sum(axis=0)
    if unseen := np.count_nonzero(counts == 0):
        # Good and Turing: items never ordered will get as many lines as those ordered once got.
        share = max(np.count_nonzero(counts == 1), 0.5) / counts.sum() / unseen
        rates[counts == 0] = min(share * rates.sum(), rates.mean())
    return rates / rates.sum()


def _differ_by_chance(counts: Floats) -> bool:
    """Whether equally popular items would give such counts, by the chi-squared test."""
    dispersion = len(counts) * counts.var() / counts.mean()
    return bool(chdtrc(max(len(counts) - 1, 1), dispersion) > _RARE_CHANCE)


def _shrunk(counts: Floats) -> Floats:
    """Each item's expected rate given its Poisson count, by empirical Bayes.

    The spread of rates over the items is itself estimated from the counts, by the EM algorithm. So
    items whose counts differ only by chance come out alike, and a true best seller keeps its lead.
    """
    # Counts are grouped by their root, in which their noise is the same everywhere.
    roots, groups, items = np.unique(
        np.round(np.sqrt(counts), 1), return_inverse=True, return_counts=True
    )
    rates = np.linspace(0.1, roots[-1] + 0.1, _RATES) ** 2
    rates = np.union1d(np.geomspace(rates[0], rates[-1], _RATES), rates)
    fit = np.outer(roots**2, np.log(rates)) - rates
    likelihood = np.exp(fit - fit.max(axis=1, keepdims=True))
    spread = np.ones(len(rates))
    for _ in range(_ROUNDS):
        chances = likelihood * spread
        chances /= chances.sum(axis=1, keepdims=True)
        spread = items @ chances
    return (chances @ rates)[groups]
