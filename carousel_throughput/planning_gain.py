"""What planning would gain for a pod whose orders are known only by their sizes.

A few random waves are each replayed and planned. The spread between them gives the error.
"""

from collections.abc import Sequence

import numpy as np
from scipy.special import stdtrit

import solver
from carousel_throughput.models import PlanningGain, ThroughputResult, WhatIfRequest
from carousel_throughput.models.fields import warned

_WAVES, _ORDERS_WAITING = 5, 200
_ASSUMPTIONS = solver.Caveat(
    "orders_waiting_assumed",
    f"Planning is judged on waves of {_ORDERS_WAITING} orders, with constant pick times. It gains "
    "less when fewer orders are waiting, and needs a controller that follows the plan.",
)


def _draw(
    random: np.random.Generator, count: int, lines: int, weights: Sequence[float] | None
) -> np.ndarray:
    """For each line, a number from 1 to `count`, by these weights if there are any."""
    chances = np.ones(count) if weights is None else np.divide(weights, np.max(weights))
    return 1 + random.choice(count, lines, p=chances / chances.sum())


def _random_wave(pod: solver.Pod, bins: int, random: np.random.Generator) -> solver.Wave:
    carousels, (law, *_) = len(pod.order_sizes), pod.order_sizes
    sizes = random.choice(law.lines, _ORDERS_WAITING, p=law.probabilities)
    lines = int(sizes.sum())
    return solver.Wave(
        carousels=carousels,
        bins=bins,
        order_lines=sizes,
        line_carousels=_draw(random, carousels, lines, pod.carousel_weights),
        line_bins=_draw(random, bins, lines, pod.bin_weights),
        line_pick_times=np.full(lines, pod.pick_time),
        priorities=np.zeros_like(sizes),
        current_bins=np.ones(carousels, np.int64),
        start_stop_time=pod.start_stop_time,
        switch_time=pod.switch_time,
        batch_size=pod.batch_size,
        batch_time=pod.batch_time,
    )


def planning_gain(
    request: WhatIfRequest, pod: solver.Pod, baseline: ThroughputResult
) -> PlanningGain | None:
    """None where no plan can be made: without bins or spanning orders, or for huge orders."""
    if pod.bins is None or not pod.orders_span_carousels:
        return None
    random, speed_ups = np.random.default_rng(request.seed or 0), []
    for _ in range(_WAVES):
        wave = _random_wave(pod, pod.bins, random)
        if len(wave.line_bins) > solver.limits.MAX_PLANNED_LINES:
            return None
        planned = solver.plan(wave, reversible=request.reversible).schedule.total
        if not planned:  # nothing but the very first move could have taken any time
            return None
        speed_ups.append(solver.replay(wave, request.strategy, pod.change_carousel).total / planned)
    ratio = float(np.mean(speed_ups))
    error = stdtrit(_WAVES - 1, 0.975) * np.std(speed_ups, ddof=1) / np.sqrt(_WAVES)
    return PlanningGain(
        description="Plan the batches and their sequence.",
        orders_per_hour=ratio * baseline.orders_per_hour,
        lines_per_hour=ratio * baseline.lines_per_hour,
        percent_gain=100 * (ratio - 1),
        percent_gain_error=100 * float(error),
        **warned([_ASSUMPTIONS]),
    )
