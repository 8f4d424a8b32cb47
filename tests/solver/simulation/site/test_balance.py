"""The corrected sum and its error, on made-up days whose true mean is known."""

import numpy as np
import pytest

from solver.simulation.site.balance import Balance


@pytest.mark.parametrize(("groups", "rounds"), [(1, 40), (1, 8), (16, 3)])
def test_the_error_covers_about_95_in_100(groups, rounds):
    random, days, covered = np.random.default_rng(0), groups * rounds, []
    levels = np.tile(np.arange(groups) - (groups - 1) / 2, rounds)
    for _ in range(1_000):
        surplus = random.normal(size=(days, 7))
        by_day = levels + surplus.sum(axis=1) + random.normal(size=days)
        balance = Balance(surplus, groups)
        covered.append(abs(balance.weights @ by_day) <= balance.error(by_day))
    assert 0.93 <= np.mean(covered) <= 0.985


def test_luck_that_is_known_drops_out():
    surplus = np.random.default_rng(0).normal(size=(200, 4))
    by_day, balance = 3 + surplus @ [1, 2, 3, 4], Balance(surplus, 1)
    assert balance.weights @ by_day == pytest.approx(3 * 200)
    assert balance.error(by_day) == pytest.approx(0, abs=1e-9)


def test_days_without_luck_weigh_the_same():
    assert Balance(np.full((40, 3), 1e-17), 1).weights == pytest.approx(1)
