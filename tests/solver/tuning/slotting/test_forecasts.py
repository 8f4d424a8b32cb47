"""What is learnt from a history, against the demand that made it."""

import numpy as np
import pytest
from scipy import sparse

from benchmarks.slotting.histories import Demand
from solver.tuning.slotting.company import forecast_company
from solver.tuning.slotting.popularity import forecast_popularity


def contents_of(demand, count):
    orders = demand.orders(count, np.random.default_rng(1))
    numbers = {name: number for number, name in enumerate(demand.names)}
    cells = [(order, numbers[item]) for order, items in enumerate(orders) for item in items]
    return sparse.csr_array((np.ones(len(cells)), np.transpose(cells)), (count, demand.items))


def test_counts_that_differ_by_chance_are_levelled():
    contents = contents_of(Demand(500, mean_lines=1), 4_000)
    counted = contents.sum(axis=0) / contents.sum()
    forecast = forecast_popularity(contents)
    assert forecast.item_shares.std() < counted.std() / 4
    assert not forecast.shifts


def test_best_sellers_keep_their_lead_and_unordered_items_get_their_true_share():
    contents = contents_of(Demand(2_000, skew=1.0, mean_lines=1), 4_000)
    true = 1 / np.arange(1, 2_001) / np.sum(1 / np.arange(1, 2_001))
    shares, unordered = forecast_popularity(contents).item_shares, contents.sum(axis=0) == 0
    assert shares[:3] == pytest.approx(true[:3], rel=0.2)
    assert shares[unordered].sum() == pytest.approx(true[unordered].sum(), rel=0.2)


@pytest.mark.parametrize(("family", "least", "most"), [(1, 0, 0.2), (5, 0.95, 1)])
def test_company_is_trusted_only_where_it_recurs(family, least, most):
    contents = contents_of(Demand(500, skew=0.8, mean_lines=3, family=family), 4_000)
    assert least <= np.median(forecast_company(contents, np.ones(4_000)).trust) <= most
