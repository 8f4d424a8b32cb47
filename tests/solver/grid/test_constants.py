"""The grid's constants that rest on measurement: its safety factors, spacings and sample sizes.

The other tests show that the stated errors cover the true ones. These hold the stated errors where
they are, so that doubling or halving such a constant fails here, and is only done on purpose.
"""

import pytest

from solver import Method, OrderSize, Pod, sojourn, throughput

MIX = OrderSize.table({1: 5, 2: 2, 4: 1})
LONG_AFTER_SHORT = Pod([OrderSize.fixed(1), OrderSize.fixed(200)])
SPIKE = Pod(OrderSize.table({1: 3, 2000: 1}), pick_time=0.002, pick_cv=0.3)
HEAVY_POINTS = Pod(OrderSize.table({1: 1, 20: 1}), pick_time=0.01, pick_cv=0.05)
LONG_TAIL = Pod(OrderSize.geometric(4), pick_time=0.002)
SAMPLED = Pod(OrderSize.table({1: 40, 5: 8, 18: 4, 30: 4, 60: 0.001}))


@pytest.mark.parametrize(
    ("strategy", "pod", "of_mean", "of_probability"),
    [
        ("largest_gap", Pod(MIX), 4.209e-8, 2.000e-5),
        ("nearest_item", Pod(MIX, pick_time=0.1, switch_time=0.03), 2.098e-6, 2.099e-5),
        ("second_item", Pod(MIX, carousels=3, pick_time=0.03, pick_cv=1), 2.096e-6, 9.520e-5),
        ("one_way_first_item", Pod(MIX, carousels=4, pick_time=0.01), 6.271e-6, 9.348e-5),
        ("one_way_first_item", LONG_AFTER_SHORT, 4.574e-8, 9.962e-5),
        ("nearest_item", SPIKE, 2.515e-5, 1.447e-3),
        ("one_way_largest_gap", HEAVY_POINTS, 2.707e-6, 1.658e-4),
        ("reachable_gap", LONG_TAIL, 9.884e-6, 2.384e-5),
        ("earliest_finish", SAMPLED, 9.296e-5, 3.276e-4),
    ],
)
def test_the_stated_errors_stay_as_released(strategy, pod, of_mean, of_probability):
    assert throughput(pod, strategy).accuracy.relative_error == pytest.approx(of_mean, rel=2e-3)
    assert sojourn(pod, strategy).accuracy.cdf_error == pytest.approx(of_probability, rel=2e-3)


def test_a_spike_far_narrower_than_a_cell_is_within_the_stated_error():
    coarse, finest = (
        throughput(SPIKE, "nearest_item", method=Method(grid_cells=cells)) for cells in (32, 1024)
    )
    assert abs(coarse.mean_sojourn / finest.mean_sojourn - 1) < coarse.accuracy.relative_error
    assert coarse.accuracy.relative_error == pytest.approx(4.251e-5, rel=2e-3)
