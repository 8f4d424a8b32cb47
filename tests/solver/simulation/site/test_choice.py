"""The search for the fewest pods, against trying every number."""

import math

import pytest

from solver import KindOfDay, OrderSize, Pod, Site
from solver.simulation.site.choice import fewest_pods


def site(**fields):
    pod = Pod(OrderSize.fixed(1), orders_span_carousels=True)
    days = (KindOfDay(10, ()),)
    return Site(pod=pod, strategy="largest_gap", days=days, hour=60, shift=480, **fields)


@pytest.mark.parametrize("guess", [-3, 1, 2, 17, 50, 900])
def test_any_guess_leads_to_the_fewest(guess):
    for needed in range(1, 52):
        found = fewest_pods(site(), needed.__le__, guess)
        assert found == (needed if needed <= 50 else None)


def test_a_right_guess_costs_two_trials():
    tried = []
    assert fewest_pods(site(), lambda pods: tried.append(pods) or pods >= 30, 30) == 30
    assert tried == [30, 29]


@pytest.mark.parametrize("carousels", [1, 12, 13, 40, 100, 600])
def test_more_pods_may_fail_where_each_has_fewer_carousels(carousels):
    def output(pods):
        return pods * math.ceil(carousels / pods) ** 1.2

    for needed in range(1, 1200, 7):
        enough = [
            pods for pods in range(1, 51) if carousels <= 12 * pods and output(pods) >= needed
        ]
        for guess in (1, 9, 50):
            found = fewest_pods(site(site_carousels=carousels), enough.__contains__, guess)
            assert found == min(enough, default=None)
