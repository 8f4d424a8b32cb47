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
from solver.simulation.random_orders import CONTROLS, EXTRA_WORK, LINES
from solver.simulation.run import Run, Sums

_LEAST_OBSERVATIONS = 100
_WELL_SEEN = 5  # orders
_UNSEEN = 3  # what is expected this often is still missed by one run in 20, since e^-3 = 5%


class Measured(NamedTuple):
    """A run's result, with what it takes to compare it with another run's."""

    throughput: Throughput
    noise: Floats
    """By group, relative to the mean. Runs on the same orders have much of it in common."""
    unseen_waits: float
    """The relative error that waits too rare to have been seen could add."""


def _known_mean_lines(pod: Pod, selection: Selection) -> float | None:
    """The mean lines picked for each order, if that is known without sampling."""
    if not pod.finishes_out_of_turn:
        return sum(share * law.mean for share, law in selection.shares(pod).values())
    is_plain = selection.order_number is None and selection.given_lines is None
    return pod.order_sizes[0].mean if is_plain and len(set(pod.order_sizes)) == 1 else None


def _controls(run: Run, sums: Sums) -> Floats:
    """The traits whose mean is 0. Among a biased choice of orders, only the pick times' is."""
    by_finish = run.pod.finishes_out_of_turn and run.selection.order_number
    return sums.traits[[EXTRA_WORK] if by_finish or run.selection.given_lines else CONTROLS]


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
    """The means per order of what a run has observed so far, and their error."""
    pod, sums = run.pod, run.sums
    units, observed = float(sums.counts.sum()), run.groups.units * pod.batch_size
    if run.selection.given_lines and units < _LEAST_OBSERVATIONS:
        raise InputError(
            "given_lines",
            f"only {units:.0f} of {observed:,} simulated orders had this size, and at least "
            f"{_LEAST_OBSERVATIONS} are needed; raise simulated_orders",
        )
    figures = np.vstack((sums.spent[[WAIT, TRAVEL, SWITCHES, PICK]], sums.traits[LINES]))
    means, noise = estimate(figures, sums.counts * pod.batch_size, _controls(run, sums))
    per_loop = 1 / run.machine.loop
    scales = np.array([per_loop, per_loop, pod.switch_time, per_loop, 1.0])
    wait, travel, switch, pick, lines = np.maximum(means * scales, 0.0).tolist()
    *of_turns_and_switches, of_pick, _ = noise * scales[:, None]
    sampled = wait + travel + switch + pick
    if known_lines := _known_mean_lines(pod, run.selection):
        sampled, of_pick = sampled - pick, 0.0
        lines, pick = known_lines, known_lines * pod.pick_time
    batch_change = pod.batch_time / pod.batch_size
    mean = wait + travel + switch + pick + batch_change or 1.0
    relative_noise = sum(of_turns_and_switches, of_pick) / mean

    # What has not been seen adds no noise, but could still occur: a wait of up to half a turn.
    orders = units * pod.batch_size
    unseen = unseen_waits = 0.0 if pod.bins == 1 else _UNSEEN * (0.5 + pod.start_stop_time) / orders
    if not run.selection.given_lines:
        unseen = max(unseen, sampled * _share_of_rare_lines(pod, orders))
    error = max(float(np.linalg.norm(relative_noise)), unseen / mean)
    waiting = float(sums.spent[WAITS].sum() / sums.spent[VISITS].sum())
    accuracy = Accuracy("simulation", error, simulated_orders=observed)
    name = run.strategy.name
    result = Throughput(
        name, wait, travel, pick, switch, lines, waiting, accuracy, (), batch_change
    )
    return Measured(result, relative_noise, unseen_waits / mean)


def error_at_quartiles(run: Run) -> float:
    """The largest 95% half-width of the distribution function at its three quartiles."""
    sums = run.sums
    noise = estimate(sums.within_quartiles, sums.counts, controls=sums.traits[[]]).noise
    return float(np.linalg.norm(noise, axis=1).max())
