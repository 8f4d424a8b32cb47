"""Mean times on the grid, their error, and the refinement that brings it within tolerance."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints, lagrange_stencils
from solver.grid import sampled
from solver.grid.anchors import FOR_MEANS
from solver.grid.resolution import Resolution
from solver.grid.time_available import FINE, Encounter, encounters
from solver.grid.time_mesh import time_mesh
from solver.model.pod import Pod
from solver.model.results import Accuracy, Throughput
from solver.model.selection import Selection
from solver.runtime.cache import cached
from solver.runtime.progress import needs_memory
from solver.strategies.strategy import Law, Strategy, mean_loss

_SAMPLING_TOLERANCE = 1.08e-4  # a 95% half-width, so that 2e-4 is over three standard errors
_MOST_SAMPLES = 5_600  # enough for one size to reach level 6, which takes 4 + 16 + ... + 4^6
_NEGLIGIBLE_SHARE = 1e-3  # of the tolerance: a size that matters less is not sampled
# Cubic interpolation errs by at most about 1/48 of the fourth differences, even at a kink.
_ROUGHNESS_FACTOR = 0.035
# Without pick times a spike is no narrower than the change it meets: 1/30 of the bound at most.
_SMOOTH_SPIKE_FACTOR = 0.08
_FOURTH_DIFFERENCE = np.array([1.0, -4.0, 6.0, -4.0, 1.0])


class _Estimate(NamedTuple):
    means: Floats
    """In the rows of a law's means."""
    error: float
    sizes: list[int]
    chances: Floats
    points: Ints
    stencils: Floats
    """The mesh points around each time of the encounter, and their weights."""


@cached
def mean_profile(law: Law, lines: int) -> Floats:
    """One size's means at each t of the mesh."""
    return law.means(time_mesh(law.reach), lines)


def _roughness(encounter: Encounter, loss: Floats) -> float:
    """A bound on the error of interpolating the loss between nodes.

    At a kink, two grids can err alike, so that their difference would hide it.
    """
    if encounter.nodes == 1:
        return 0.0
    # The end nodes hold atoms, which are exact.
    density = np.abs(encounter.weights[FINE, 1 : encounter.nodes - 1])
    beyond = np.concatenate((loss[: encounter.nodes], loss[[encounter.nodes - 1] * 2]))
    rough = np.abs(np.convolve(beyond, _FOURTH_DIFFERENCE, "valid"))
    at_ends = 2 * (density[0] * rough[0] + density[-1] * rough[-1])
    return _ROUGHNESS_FACTOR * float(density[1:] @ rough[:-1] + at_ends)


def _estimate(strategy: Strategy, encounter: Encounter, resolution: Resolution) -> _Estimate:
    """The means of one encounter's orders, weighted by its share, and their error."""
    sizes, chances = FOR_MEANS.mix(*encounter.order_size.arrays)
    profiles = np.array([mean_profile(strategy.law_for(size), size) for size in sizes])
    profile = (chances @ profiles.reshape(len(sizes), -1)).reshape(3, -1)
    points, stencils = lagrange_stencils(time_mesh(strategy.reach), encounter.times, 6)
    at_times = np.einsum("mtp,tp->tm", profile.take(points, axis=1), stencils)
    fine, coarse = encounter.weights @ at_times
    losses = mean_loss(at_times.T)
    error = float(abs(mean_loss(fine - coarse))) * resolution.difference_factor
    if not resolution.is_smooth:
        error += _roughness(encounter, losses)
    if encounter.unresolved:
        layer_height = losses[: len(_FOURTH_DIFFERENCE)] @ _FOURTH_DIFFERENCE
        factor = _SMOOTH_SPIKE_FACTOR if resolution.is_smooth else 1.0
        error += factor * encounter.unresolved * abs(layer_height)
    share = encounter.share
    return _Estimate(share * fine, share * error, sizes, chances, points, stencils)


def _sampled_change(
    strategy: Strategy, met: list[Encounter], estimates: list[_Estimate], tolerance: float
) -> tuple[Floats, float]:
    """What a strategy without a kernel changes in its baseline's means, and the error of that."""
    weights: dict[int, Floats] = defaultdict(lambda: np.zeros(1))
    mesh_size = len(time_mesh(strategy.reach))
    for encounter, estimate in zip(met, estimates, strict=True):
        on_points = estimate.stencils * (encounter.share * encounter.weights[FINE])[:, None]
        on_mesh = np.bincount(estimate.points.ravel(), on_points.ravel(), mesh_size)
        for size, chance in zip(estimate.sizes, estimate.chances.tolist(), strict=True):
            if size >= sampled.FIRST_SAMPLED_SIZE:
                weights[size] = weights[size] + chance * on_mesh

    def change(size: int, level: int) -> tuple[Floats, float]:
        means, half_width = sampled.mean_differences(strategy, size, level)
        return means @ weights[size], abs(float(half_width @ weights[size]))

    # Given all the time it can use, the strategy is its baseline.
    exposure = {size: float(np.abs(on_mesh[:-1]).sum()) for size, on_mesh in weights.items()}
    sizes = [size for size, amount in exposure.items() if amount > _NEGLIGIBLE_SHARE * tolerance]
    skipped = sum(exposure.values()) - sum(exposure[size] for size in sizes)
    changes, half_width = sampled.sample_until(change, sizes, tolerance, _MOST_SAMPLES)
    return sum(changes.values(), np.zeros(3)), half_width + abs(skipped) * strategy.reach / 2


def solve_means(
    strategy: Strategy, pod: Pod, selection: Selection, resolution: Resolution
) -> tuple[Throughput, list[Encounter]]:
    """The means on the first grid that is fine enough, and the laws of t that they rest on."""
    for cells in resolution.grids:
        # Four arrays of floats at a time, each a square matrix or else a state of the pod.
        needs_memory(4 * 8 * cells ** max(2, len(pod.order_sizes) - 1))
        met = encounters(strategy, pod, selection, cells)
        estimates = [_estimate(strategy, encounter, resolution) for encounter in met]
        means = sum((estimate.means for estimate in estimates), np.zeros(3))
        lines = sum(encounter.share * encounter.order_size.mean for encounter in met)
        by_hand = lines * pod.pick_time + pod.switch_time
        mean = float(mean_loss(means)) + by_hand
        error = sum(estimate.error for estimate in estimates) + resolution.floor * mean
        if error <= resolution.tolerance * mean:
            break
    if strategy.sample_choices is not None:
        change, half_width = _sampled_change(strategy, met, estimates, _SAMPLING_TOLERANCE * mean)
        means, error = means + change, error + half_width
    wait, travel, waiting = np.maximum(means, 0.0).tolist()
    accuracy = Accuracy(
        "grid" if strategy.sample_choices is None else "sampled_grid",
        # One order of one line that is fully prepared takes no time at all.
        float(error) / (wait + travel + by_hand or 1.0),
        grid_cells=cells,
    )
    picking = lines * pod.pick_time
    waiting = min(waiting, 1.0)
    result = Throughput(
        strategy.name, wait, travel, picking, pod.switch_time, lines, waiting, accuracy
    )
    return result, met
