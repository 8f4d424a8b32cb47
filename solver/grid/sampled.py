"""Fixed-seed samples of how a strategy without a known kernel differs from its baseline.

Both see the same orders, so where they choose alike the difference is exactly 0. Samples come in
levels, each four times the last, and in independent batches whose spread gives the error.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from solver.arrays import Floats, Ints, blocks
from solver.grid.operators import kernel_table
from solver.grid.time_mesh import time_mesh
from solver.runtime.cache import cached
from solver.strategies.strategy import WAIT, WAITING, Choices, Strategy, mean_loss, shortest_travel

FIRST_SAMPLED_SIZE = 3  # with two lines, both gaps have the same ends
_BATCHES = 16
_STUDENT_95 = 2.131  # the 97.5% point of Student's t, for _BATCHES - 1 degrees of freedom
_LINES_PER_BATCH = 1_500  # at level 0, which then suffices for most pods
_SEED = 20_130_101  # any would do, but another would change the answers within their error
# Multiples of the roots of primes spread evenly, and beat random points in few dimensions.
_LATTICE_STEPS = np.sqrt([5, 2, 3, 7, 11, 13, 17, 19, 23, 29, 31, 37]) % 1
# From here on the baseline's wait is noisier than the strategy's, and pairing only adds noise.
_UNPAIRED_FROM = 24
_NOT_WORTH_SAMPLING = 0.05  # of the joint half-width, to which it adds 0.05^2 / 2, or about 0.1%


class MeanDifferences(NamedTuple):
    means: Floats
    """Of wait, travel and the chance of waiting, on the time mesh."""
    half_width: Floats
    """Of wait plus travel."""


class KernelDifferences(NamedTuple):
    times: Floats
    x: Floats
    table: Floats
    half_width: Floats


def _batch(strategy: Strategy, lines: int, level: int, batch: int) -> Iterator[Choices]:
    """The strategy's choices for one batch of sampled orders, a block at a time."""
    assert strategy.sample_choices is not None
    random = np.random.default_rng([_SEED, lines, level, batch])
    orders = _orders_per_batch(lines, level)
    shift = random.random(lines)
    for some in blocks(orders, lines):
        index = np.arange(some.start, some.stop)
        if lines <= len(_LATTICE_STEPS):
            cuts = (shift[1:] + index[:, None] * _LATTICE_STEPS[: lines - 1]) % 1
            gaps = np.diff(np.sort(cuts, axis=1), axis=1, prepend=0.0, append=1.0)
        else:
            gaps = random.standard_exponential((len(index), lines))
            gaps /= gaps.sum(axis=1, keepdims=True)
        starts = np.cumsum(gaps, axis=1) - gaps
        # Much depends on where the largest gap lies, so spread that evenly.
        largest = starts[index - some.start, gaps.argmax(axis=1)]
        starts += ((index + shift[0]) / orders - largest)[:, None]
        yield strategy.sample_choices(gaps, starts)


def _orders_per_batch(lines: int, level: int) -> int:
    return int(math.ceil(_LINES_PER_BATCH / lines) * 4**level)


def _by_batch(
    tally: Callable[[Choices], Floats], strategy: Strategy, lines: int, level: int
) -> Floats:
    """For each batch, the tally per order."""
    orders = _orders_per_batch(lines, level)
    totals = [sum(map(tally, _batch(strategy, lines, level, i))) for i in range(_BATCHES)]
    return np.array(totals) / orders


def _half_width(batches: Floats) -> Floats:
    spread: Floats = batches.std(axis=0, ddof=1)
    return _STUDENT_95 * spread / math.sqrt(_BATCHES)


def _replaced_at(choices: Choices) -> Floats:
    """When each choice gives way to the next; infinite for the baseline's."""
    continues = np.append(choices.order[1:] == choices.order[:-1], False)
    return np.where(continues, np.roll(choices.since, -1), np.inf)


@cached
def mean_differences(strategy: Strategy, lines: int, level: int) -> MeanDifferences:
    """How far the strategy's means lie above its baseline's, at each t of the mesh."""
    times = time_mesh(strategy.reach)
    paired = lines < _UNPAIRED_FROM

    def tally(choices: Choices) -> Floats:
        replaced = _replaced_at(choices)
        is_baseline = replaced == np.inf
        since, until, prepared = (
            np.searchsorted(times, t) for t in (choices.since, replaced, choices.preparation)
        )
        waits_until = np.clip(prepared, since, until)

        def while_in(low: Ints, high: Ints, amount: Floats | None) -> Floats:
            size = len(times) + 1
            return np.cumsum(np.bincount(low, amount, size) - np.bincount(high, amount, size))[:-1]

        waiting = while_in(since, waits_until, None)
        distance = while_in(since, waits_until, choices.preparation)
        travel = while_in(since, until, choices.travel) - choices.travel[is_baseline].sum()
        if paired:
            start, end = np.zeros_like(prepared[is_baseline]), prepared[is_baseline]
            waiting = waiting - while_in(start, end, None)
            distance -= while_in(start, end, choices.preparation[is_baseline])
        return np.array([distance - times * waiting, travel, waiting])

    batches = _by_batch(tally, strategy, lines, level)
    means = batches.mean(axis=0)
    if not paired:
        means[[WAIT, WAITING]] -= strategy.law.means(times, lines)[[WAIT, WAITING]]
    return MeanDifferences(means, _half_width(mean_loss(batches.swapaxes(0, 1))))


@cached
def kernel_differences(strategy: Strategy, lines: int, level: int) -> KernelDifferences:
    """How far the strategy's kernel lies above its baseline's.

    The sample gives the share of the baseline's orders above x that the strategy brings below. That
    share is 0 up to x = 1/2, where only the largest gap will do, and 1 from x = 1.
    """
    times = time_mesh(strategy.reach, 32, 2)
    times = times[(times == 0) | (times > 0.05 / lines)]
    low = max(shortest_travel(lines, 1e-5), 0.5)
    x = np.linspace(low, 1.0, 129)

    def count_above(choices: Choices, since: Floats, until: Floats) -> Ints:
        first, last = np.searchsorted(times, since), np.searchsorted(times, until)
        choice = np.repeat(np.arange(len(first)), last - first)
        row = np.arange(len(choice)) - (np.cumsum(last - first) - last)[choice]
        loss = choices.travel[choice] + np.maximum(choices.preparation[choice] - times[row], 0)
        above = np.clip(np.ceil((loss - low) / (x[1] - x[0])), 0, len(x)).astype(np.int64)
        counts = np.bincount(row * (len(x) + 1) + above, minlength=len(times) * (len(x) + 1))
        return np.cumsum(counts.reshape(len(times), -1)[:, :0:-1], axis=1)[:, ::-1]

    def tally(choices: Choices) -> Floats:
        until = _replaced_at(choices)
        always = np.where(until == np.inf, 0.0, until)
        own = count_above(choices, choices.since, until)
        return np.array([own, count_above(choices, always, until)])

    own, baseline = np.moveaxis(_by_batch(tally, strategy, lines, level), 1, 0)
    sampled_above = np.maximum(baseline.mean(axis=0), 1e-300)
    exact_above = 1 - kernel_table(strategy.law, lines, times, x)
    ratio = own.mean(axis=0) / sampled_above
    half_width = _half_width(own - ratio * baseline) * np.minimum(exact_above / sampled_above, 2)
    return KernelDifferences(times, x, exact_above * (1 - ratio), half_width)


Estimate = TypeVar("Estimate")


def sample_until(
    estimate: Callable[[int, int], tuple[Estimate, float]],
    sizes: list[int],
    tolerance: float,
    most_samples: int,
) -> tuple[dict[int, Estimate], float]:
    """Sample until the sizes' joint half-width is within tolerance, the cheapest gain first.

    `estimate` takes a size and a level to a result and its half-width. `most_samples` is in units
    of one sample at level 0. The outcome does not depend on what is cached.
    """
    levels = dict.fromkeys(sizes, 0)
    results, errors = {}, {}
    for size in sizes:
        results[size], errors[size] = estimate(size, 0)
    while (joint := math.hypot(*errors.values())) > tolerance:
        affordable = [size for size, level in levels.items() if 4 ** (level + 1) <= most_samples]
        if not affordable:
            break
        size = max(affordable, key=lambda size: errors[size] / 2 ** levels[size])
        if errors[size] < _NOT_WORTH_SAMPLING * joint:
            break
        levels[size] += 1
        most_samples -= 4 ** levels[size]
        results[size], errors[size] = estimate(size, levels[size])
    return results, joint
