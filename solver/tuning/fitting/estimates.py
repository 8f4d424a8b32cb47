"""The 95% error of each fitted time, and whether the log tells that time at all.

An error has three parts, whose squares add up. *Chance* is the error of least squares, or that of
a bootstrap where it is larger, since only the bootstrap sees that the pauses were estimated too.
*Doubt* is how far the time moves when the limit for a pause does. The third is the clock's.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.tuning.fitting.gaps import Time
from solver.tuning.fitting.least_squares import Solution, normal_matrix, solve
from solver.tuning.fitting.log import Flags

_STANDARD_ERRORS = 2  # in a 95% error
_RESAMPLES = 40
_BLOCKS = 200
_LOOSER_LIMIT, _STRICT_LIMIT = 1.5, 0.15  # as factors on the limit for a pause
_CLOCK_ERROR = 0.1  # in ticks. Rounding blurs who waited for whom, however long the log is.
_FEWEST_SURE_GAPS = 8
_CV_SQUARED = len(Time)  # where it stands among the figures


class Estimate(NamedTuple):
    value: float
    error: float
    """Half the width of the 95% interval."""


@dataclass(frozen=True)
class Estimates:
    """None stands for what the log does not tell."""

    times: dict[Time, Estimate | None]
    pick_cv: Estimate | None


def _figures(solution: Solution) -> Floats:
    """The times, and after them the square of `pick_cv`. Rounding both ends of a gap to the
    clock's tick adds a sixth of its square to the variance, which is taken off."""
    tick = solution.gaps.steps.tick
    pick = max(solution.times[Time.PICK], tick)
    return np.append(solution.times, (solution.variance - tick**2 / 6) / pick**2)


def _covariance(solution: Solution, weights: Floats, least_variance: float = 0) -> Floats:
    gaps = solution.gaps
    paid = gaps.paid(gaps.bin_later_by(solution.times) > 0)
    variance = max(solution.variance, gaps.steps.tick**2 / 6, least_variance)
    return variance * np.linalg.inv(normal_matrix(paid, weights))


def _plain_errors(solution: Solution, weights: Floats, least_variance: float = 0) -> Floats:
    """Those of least squares, if the gaps counted as much as these weights say."""
    return _STANDARD_ERRORS * np.sqrt(np.diag(_covariance(solution, weights, least_variance)))


def _bootstrap_errors(solution: Solution) -> Floats:
    """Fits again and again, with a random weight on each block of successive steps."""
    random, steps = np.random.default_rng(0), len(solution.excess)
    block = np.arange(steps) * _BLOCKS // steps
    again = [
        _figures(solve(solution.gaps, solution.times, random.exponential(size=_BLOCKS)[block]))
        for _ in range(_RESAMPLES)
    ]
    return _STANDARD_ERRORS * np.std(again, axis=0, ddof=1)


def _chance(whole: Solution, sample: Solution) -> Floats:
    """The bootstrap runs on a sample. Its errors shrink from there as the plain ones do."""
    plain = _plain_errors(whole, whole.weights)
    shrinks = plain / _plain_errors(sample, sample.weights)
    resampled = _bootstrap_errors(sample) * np.append(shrinks, shrinks[Time.PICK])
    # The square of pick_cv is off by twice the share by which the pick time is.
    pick_share = plain[Time.PICK] / max(whole.times[Time.PICK], plain[Time.PICK])
    return np.maximum(resampled, np.append(plain, 2 * pick_share * _figures(whole)[_CV_SQUARED]))


def _moved(solution: Solution, stretch: float) -> Floats:
    """How far each figure moves when the limit for a pause is stretched by this factor."""
    other = solve(solution.gaps, solution.times, limit=stretch * solution.limit)
    return np.abs(_figures(other) - _figures(solution))


def _doubt(solution: Solution) -> Floats:
    doubt = _moved(solution, _LOOSER_LIMIT)
    if solution.gaps.steps.opens_batch.any():
        return doubt
    # Where no batch is named, any slow pick may really be a wait or a tote change. Even a strict
    # limit misses those that pass while a carousel turns, so the lead-in's times get twice as much.
    strict = _moved(solution, _STRICT_LIMIT)
    strict[[time for time in Time if time != Time.PICK]] *= 2
    return np.maximum(doubt, strict)


def _sure_gaps(solution: Solution) -> Flags:
    """Those in which it is beyond error whether the picker waited for the bin.

    The others prove nothing: where the picker never waits, least squares still finds a rotation,
    by taking a few slow picks for waits.
    """
    gaps, steps = solution.gaps, solution.gaps.steps
    always = np.ones(len(steps), np.bool_)
    slopes = gaps.paid(always) - gaps.paid(~always)
    variance = (slopes * (_covariance(solution, solution.weights) @ slopes)).sum(axis=0)
    is_clear = gaps.bin_later_by(solution.times) ** 2 > _STANDARD_ERRORS**2 * variance
    is_no_race = (gaps.turn == 0) | ~(steps.switches | steps.opens_batch)
    return is_clear | is_no_race


def _told(solution: Solution, chance: Floats) -> set[Time]:
    """The times that enough sure gaps depend on, and whose errors are small enough to be of use."""
    gaps, times, is_sure = solution.gaps, solution.times, _sure_gaps(solution)
    paying = (gaps.paid(gaps.bin_later_by(times) > 0) > 0) @ (solution.undisturbed * is_sure)
    # Times that only come as a sum must show a huge error, even in a log with no noise at all.
    least_variance = (solution.mean_gap / 10) ** 2
    errors = _plain_errors(solution, solution.weights * is_sure, least_variance)
    # A time that may well be 0 is known if its error is small beside a gap.
    largest = np.maximum(times, solution.mean_gap) / 2
    largest[Time.PICK], largest[Time.ROTATION] = times[Time.PICK], times[Time.ROTATION] / 3
    return {
        time
        for time in Time
        if paying[time] >= _FEWEST_SURE_GAPS and max(errors[time], chance[time]) < largest[time]
    }


def _root(square: Estimate) -> Estimate:
    ends = [square.value - square.error, square.value, square.value + square.error]
    low, value, high = np.sqrt(np.maximum(ends, 0))
    return Estimate(float(value), float(max(high - value, value - low)))


def estimates(whole: Solution, sample: Solution) -> Estimates:
    """`sample` is the solution for a part of a long log, and `whole` itself for a short one."""
    tick = whole.gaps.steps.tick
    pick = max(whole.times[Time.PICK], tick)
    clock = np.append(np.full(len(Time), _CLOCK_ERROR * tick), tick**2 / 6 / pick**2)
    chance = _chance(whole, sample)
    errors = np.linalg.norm([chance, _doubt(whole), clock], axis=0)
    *times, cv_squared = map(Estimate, _figures(whole).tolist(), errors.tolist())
    told = _told(whole, chance)
    return Estimates(
        times={time: times[time] if time in told else None for time in Time},
        pick_cv=_root(cv_squared) if Time.PICK in told else None,
    )
