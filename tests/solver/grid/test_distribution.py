import math

import numpy as np
import pytest
from scipy import integrate, stats

from solver import STRATEGIES, InputError, Method, OrderSize, Pod, sojourn
from solver.grid.anchors import for_kernels
from solver.grid.tables import CHORD_TOLERANCE
from solver.runtime.cache import SHARED
from solver.runtime.progress import watched
from solver.strategies import REGISTRY
from tests.solver.pods import EXACT_STRATEGIES, REAL, random_pod

ONE_LINE = OrderSize.fixed(1)


def chances(result):
    return np.array(result.cdf)[:, 1]


def assert_within_stated_error(result, exact, tolerance):
    assert np.abs(chances(result) - exact).max() <= result.accuracy.cdf_error <= tolerance


def test_one_line_on_a_reversible_pair():
    x = np.linspace(0, 0.5, 333)
    exact = np.sin(2 * x) + np.cos(2 * x) * (1 - math.sin(1)) / math.cos(1)
    assert_within_stated_error(sojourn(Pod(ONE_LINE), "nearest_item", at=x), exact, 3e-5)


def test_the_atom_of_orders_that_do_not_wait_is_kept():
    pick = 6.5 / 60
    atom = (1 - math.sin(1 - pick)) / math.cos(1 - pick)
    pod, at = Pod(ONE_LINE, pick_time=pick), [pick * (1 - 1e-9), pick]
    result = sojourn(pod, "one_way_first_item", at=at, quantiles=[1e-6, atom - 1e-3])
    assert_within_stated_error(result, [0, atom], 2e-4)
    assert [time for _, time in result.quantiles] == [pick, pick]


@pytest.mark.parametrize(
    ("lines", "cv"), [(1, 0.01), (1, 1), (1, 5), (3, 0.5), (40, 1), (900, 0.3)]
)
def test_gamma_picking_is_a_convolution(lines, cv):
    pod = Pod(OrderSize.fixed(lines), carousels=1, pick_time=0.1, pick_cv=cv, switch_time=0.2)
    law, by_hand = (
        REGISTRY["nearest_item"].law_for(lines),
        stats.gamma(lines / cv**2, scale=0.1 * cv**2),
    )
    result = sojourn(pod, "nearest_item", quantiles=np.linspace(0.01, 0.99, 15))
    at = np.array(result.quantiles)[:, 1]
    x = np.linspace(0, law.longest, 40_001)
    masses = np.diff(law.kernel(x, np.array([0.2]), lines), prepend=0)
    middles = np.maximum(x - x[1] / 2, 0)
    exact = [masses @ by_hand.cdf(time - 0.2 - middles) for time in at[at > 0.2 + 1e-9]]
    assert_within_stated_error(sojourn(pod, "nearest_item", at=at[at > 0.2 + 1e-9]), exact, 2e-4)
    variance = masses @ (middles - masses @ middles) ** 2 + by_hand.var()
    assert result.std == pytest.approx(variance**0.5, rel=1e-4)


@pytest.mark.parametrize("strategy", EXACT_STRATEGIES)
@pytest.mark.parametrize("lines", [2, 3, 6, 50])
def test_second_order_is_the_kernel_averaged_over_the_first(strategy, lines):
    # After an idle start, one line leaves a time available that is uniform up to the reach.
    law = REGISTRY[strategy].law
    x, t = np.linspace(0, law.longest, 157), np.linspace(0, law.reach, 2001)
    exact = integrate.simpson(law.kernel(x[:, None], t[None, :], lines), x=t) / law.reach
    result = sojourn(Pod([ONE_LINE, OrderSize.fixed(lines)]), strategy, at=x, order_number=2)
    assert_within_stated_error(result, exact, 3e-5)


@pytest.mark.parametrize("seed", range(18))
def test_distribution_agrees_with_its_own_moments_and_quantiles(seed):
    pod, strategy = random_pod(seed), STRATEGIES[seed % 9]
    result = sojourn(pod, strategy, quantiles=[0.1, 0.5, 0.9, 0.999, 1 - 1e-8])
    probabilities, times = np.array(result.quantiles).T
    assert (chances(sojourn(pod, strategy, at=times)) > probabilities - 3e-5).all()
    just_before = chances(sojourn(pod, strategy, at=times * (1 - 1e-6))) * (times > 0)
    assert (just_before < probabilities + 3e-5).all()

    at = np.linspace(0, 1, 2000) ** 2 * times[-1]
    above = 1 - chances(sojourn(pod, strategy, at=at))
    assert np.diff(above).max() <= 0
    assert integrate.trapezoid(above, at) == pytest.approx(result.mean, rel=2e-3)
    square = integrate.trapezoid(2 * at * above, at)
    assert square == pytest.approx(result.mean**2 + result.std**2, rel=2e-3)


@pytest.mark.parametrize("seed", range(8))
def test_stated_error_covers_the_change_to_a_much_finer_grid(seed):
    pod, strategy, at = (
        random_pod(seed + 50, (2, 3)),
        EXACT_STRATEGIES[seed],
        np.linspace(0, 2, 401),
    )
    finer = sojourn(pod, strategy, at=at, method=Method(grid_cells=300))
    assert_within_stated_error(sojourn(pod, strategy, at=at), chances(finer), 2e-4)


def test_all_orders_are_the_mix_of_each_size():
    pod = Pod([OrderSize.table({1: 3, 4: 1}), OrderSize.table({1: 1, 2: 1})], pick_time=0.05)
    at = np.linspace(0, 1.5, 40)
    shares = {1: 5 / 8, 2: 2 / 8, 4: 1 / 8}
    mix = sum(
        p * chances(sojourn(pod, "largest_gap", at=at, given_lines=n)) for n, p in shares.items()
    )
    assert chances(sojourn(pod, "largest_gap", at=at)) == pytest.approx(mix, abs=1e-5)


@pytest.mark.parametrize(("pick", "cv"), [(0, 0), (0.002, 0), (0.002, 1), (0.05, 0.2)])
def test_stand_in_sizes_give_the_distribution_of_the_sizes_themselves(pick, cv):
    sizes, at = range(200, 260), 230 * pick + np.linspace(0.9, 1.05, 60)

    def solve(law):
        return sojourn(Pod(law, carousels=1, pick_time=pick, pick_cv=cv), "nearest_item", at=at)

    each = np.mean([chances(solve(OrderSize.fixed(lines))) for lines in sizes], axis=0)
    assert_within_stated_error(solve(OrderSize.uniform(200, 259)), each, 2e-4)


@pytest.mark.parametrize(
    ("strategy", "pick"), list(zip(EXACT_STRATEGIES, [0, 0.003] * 4, strict=True))
)
def test_a_long_tail_of_sizes_is_the_mix_of_their_kernels(strategy, pick):
    # Stand-ins and the coarse tables of rare sizes, against every size's own kernel.
    law, sizes = REGISTRY[strategy].law, OrderSize.table({n: 0.9**n for n in range(2, 90)})
    at, t = np.linspace(0.3, 1.3, 41), np.linspace(0, 1, 241) ** 2 * law.reach
    available = np.minimum(t + pick, law.reach)
    exact = sum(
        chance * law.kernel(np.clip(at - n * pick, 0, law.longest)[:, None], available[None, :], n)
        for n, chance in zip(sizes.lines, sizes.probabilities, strict=True)
    )
    result = sojourn(Pod([ONE_LINE, sizes], pick_time=pick), strategy, at=at, order_number=2)
    tolerance = 2e-4 if pick else 3e-5
    assert_within_stated_error(result, integrate.simpson(exact, x=t) / law.reach, tolerance)


@pytest.mark.parametrize("strategy", ["nearest_item", "largest_gap", "one_way_earliest_finish"])
@pytest.mark.parametrize("lines", [15, 23, 47, 130, 999, 4990])
@pytest.mark.parametrize("time_available", [0, 0.4, 3])
def test_stand_ins_give_the_kernel_of_a_size_between_them(strategy, lines, time_available):
    law, crowd = REGISTRY[strategy].law, np.arange(1, 5001)
    sizes, weights = for_kernels(law).stand_ins(crowd)
    x, t = 1 - np.geomspace(1e-5, 1, 400), np.array([time_available / lines])
    used = np.flatnonzero(weights[:, lines - 1])
    found = sum(weights[i, lines - 1] * law.kernel(x, t, int(sizes[i])) for i in used)
    assert np.abs(found - law.kernel(x, t, lines)).max() < CHORD_TOLERANCE


@pytest.mark.parametrize(("pick", "cv"), [(0.1, 0.5), (0.01, 0.05), (0.02, 4)])
def test_gamma_picking_of_many_sizes_is_a_convolution_for_each(pick, cv):
    law, sizes = REGISTRY["nearest_item"].law, OrderSize.table({n: 0.95**n for n in range(2, 120)})
    x = np.linspace(0, 1, 1501) ** 0.5
    at, middles = np.linspace(0.5, 1 + 60 * pick, 12), (x[1:] + x[:-1]) / 2
    exact = sum(
        chance
        * stats.gamma.cdf(at[:, None] - middles, n / cv**2, scale=pick * cv**2)
        @ np.diff(law.kernel(x, np.zeros(1), n))
        for n, chance in zip(sizes.lines, sizes.probabilities, strict=True)
    )
    pod = Pod(sizes, carousels=1, pick_time=pick, pick_cv=cv)
    assert_within_stated_error(sojourn(pod, "nearest_item", at=at), exact, 2e-4)


@pytest.mark.parametrize("strategy", ["nearest_item", "earliest_finish"])
def test_a_first_distribution_can_be_stopped_anywhere_and_asked_again(strategy):
    pod, calls = Pod(OrderSize.uniform(1, 6), pick_time=0.1, pick_cv=0.5), []
    SHARED.clear()
    with watched(calls.append):
        whole = sojourn(pod, strategy)
    for share in (0, 0.3, 0.99):
        SHARED.clear()
        allowed = calls[: int(share * len(calls))]
        with pytest.raises(IndexError), watched(lambda _, left=allowed: left.pop()):
            sojourn(pod, strategy)
        assert sojourn(pod, strategy) == whole


def test_coarse_tables_do_not_force_a_finer_grid():
    pod = Pod(OrderSize.geometric(9), pick_time=0.002, pick_cv=1, switch_time=0.015)
    accuracy = sojourn(pod, "second_item").accuracy
    assert accuracy.grid_cells == 128
    assert accuracy.cdf_error <= 2e-4


def test_a_prepared_first_order_does_not_wait_and_an_idle_one_does():
    pod = Pod(ONE_LINE, pick_time=0.1, switch_time=0.05)
    prepared = sojourn(pod, "nearest_item", order_number=1, start="prepared")
    assert (prepared.mean, prepared.std) == pytest.approx((0.15, 0), abs=1e-9)
    assert sojourn(pod, "nearest_item", order_number=1).mean == pytest.approx(0.15 + 0.45**2)


def test_points_come_back_in_the_order_asked():
    result = sojourn(Pod(REAL), "second_item", at=[9.0, 0.3, 1e300, 0.1], quantiles=[0.9, 0.4])
    assert chances(result)[0] == chances(result)[2] == 1 > chances(result)[1] > chances(result)[3]
    assert result.quantiles[0][1] > result.quantiles[1][1]


def test_a_size_that_never_occurs_is_refused():
    with pytest.raises(InputError, match="given_lines"):
        sojourn(Pod(REAL), "nearest_item", given_lines=9)
