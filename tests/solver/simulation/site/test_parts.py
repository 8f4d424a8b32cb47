import numpy as np
import pytest
from scipy.stats import binom

from solver import OrderSize
from solver.simulation.site.parts import part_size


@pytest.mark.parametrize("pods", [1, 2, 7, 50])
def test_a_parts_size_is_binomial_and_at_least_one(pods):
    law, sizes = OrderSize.table({1: 5, 4: 2, 300: 1}), np.arange(1, 301)
    expected = sum(
        chance * binom.pmf(sizes, lines, 1 / pods)
        for lines, chance in zip(law.lines, law.probabilities, strict=True)
    )
    found = part_size(law, pods)
    chances = [found.probability_of(size) for size in sizes]
    assert chances == pytest.approx(expected / expected.sum(), abs=1e-12)
