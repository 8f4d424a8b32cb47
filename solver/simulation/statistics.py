"""From the sums of a run to its means and their error."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.errors import InputError
from solver.model.pod import Pod
from solver.model.results import Accuracy, Throughput
from solver.model.selection import Selection
from solver.simulation.groups import estimate
from solver.simulation.machine import PICK, SWITCHES, TRAVEL, VISITS, WAIT, WAITS
from solver.simulation.random_orders import EXTRA_LINES, EXTRA_WORK, LINES
from solver.simulation.run import COUNT, QUARTILES, TRAITS, Run

_LEAST_OBSERVATIONS = 100
_WELL_SEEN = 5  # orders


class Measured(NamedTuple):
    throughput: Throughput
    noise: Floats
    """By group, relative to the mean. Runs on the same orders have much of it in common."""
    unseen_waits: float
    """The relative error that waits too rare to have been seen could add."""


def _known_mean_lines(pod: Pod, selection: Selection) -> float | None:
    """Where the lines picked for each order need no sampling, neither does the picking."""
    if not pod.finishes_out_of_turn:
        return sum(share * law.mean for share, law in selection.shares(pod).values())
    is_plain = selection.order_number is None and selection.given_lines is None
    return pod.order_sizes[0].mean if is_plain and len(set(pod.order_sizes)) == 1 else None


def _controls(run: Run) -> Floats:
    """Only the pick times keep their mean where the orders observed are a biased choice."""
    by_finish = run.pod.finishes_out_of_turn and run.selection.order_number
    end = TRAITS + EXTRA_LINES if by_finish or run.selection.given_lines else QUARTILES
    return run.groups.sums[TRAITS + EXTRA_WORK : end]


def _share_of_rare_lines(pod: Pod, orders: float) -> float:
    """The lines by which sizes too rare to be well seen pass the others, as a share of all."""
    shares = [0.0]
    for law in set(pod.order_sizes):
        lines, chances = law.arrays
        is_rare = np.cumsum(chances[::-1])[::-1] * orders < _WELL_SEEN
        excess = lines[is_rare] - lines[~is_rare][-1]
        shares.append(float(excess @ chances[is_rare]) / law.mean)
    return max(shares)


def measure(run: Run) -> Measured:
    pod, sums = run.pod, run.groups.sums
    units, observed = float(sums[COUNT].sum()), run.groups.units * pod.batch_size
    if run.selection.given_lines and units < _LEAST_OBSERVATIONS:
        raise InputError(
            "given_lines",
            f"only {units:.0f} of {observed:,} simulated orders had this size, and at least "
            f"{_LEAST_OBSERVATIONS} are needed; raise simulated_orders",
        )
    figures = sums[[WAIT, TRAVEL, SWITCHES, PICK, TRAITS + LINES]]
    means, noise = estimate(figures, sums[COUNT] * pod.batch_size, _controls(run))
    per_loop = 1 / run.machine.loop
    scales = np.array([per_loop, per_loop, pod.switch_time, per_loop, 1.0])
    wait, travel, switch, pick, lines = np.maximum(means * scales, 0.0).tolist()
    sampled, sampled_parts = wait + travel + switch + pick, 4
    if known_lines := _known_mean_lines(pod, run.selection):
        sampled, sampled_parts = sampled - pick, 3
        lines, pick = known_lines, known_lines * pod.pick_time
    batch_change = pod.batch_time / pod.batch_size
    mean = wait + travel + switch + pick + batch_change or 1.0
    relative_noise = scales[:sampled_parts] @ noise[:sampled_parts] / mean

    # What has not been seen adds no noise. A wait can still occur in about 3 of as many units.
    orders = units * pod.batch_size
    unseen = unseen_waits = 0.0 if pod.bins == 1 else 3 * (0.5 + pod.start_stop_time) / orders
    if not run.selection.given_lines:
        unseen = max(unseen, sampled * _share_of_rare_lines(pod, orders))
    error = max(float(np.linalg.norm(relative_noise)), unseen / mean)
    waiting = float(sums[WAITS].sum() / sums[VISITS].sum())
    accuracy = Accuracy("simulation", error, simulated_orders=observed)
    name = run.strategy.name
    result = Throughput(
        name, wait, travel, pick, switch, lines, waiting, accuracy, (), batch_change
    )
    return Measured(result, relative_noise, unseen_waits / mean)


def error_at_quartiles(run: Run) -> float:
    sums = run.groups.sums
    noise = estimate(sums[QUARTILES:], sums[COUNT], sums[:0]).noise
    return float(np.linalg.norm(noise, axis=1).max())
