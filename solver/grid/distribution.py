"""The distribution of the sojourn time on the grid."""

import math
from dataclasses import replace

import numpy as np

from solver.arrays import Floats, interpolation_matrix
from solver.grid import sampled
from solver.grid.anchors import for_kernels
from solver.grid.curves import Averager, Curve
from solver.grid.means import solve_means
from solver.grid.picked import SEGMENT_ERROR, Picked
from solver.grid.picking import Picking
from solver.grid.resolution import Resolution
from solver.grid.tables import CHORD_TOLERANCE
from solver.grid.time_available import FINE, Encounter
from solver.model.pod import Pod
from solver.model.results import Sojourn
from solver.model.selection import Points, Selection
from solver.runtime.progress import checkpoint
from solver.strategies.strategy import Strategy

_ROUNDING = 1e-12  # lets a time asked for count as an atom's, despite a division on its way
# Where to look within a bracket. This changes the number of looks, and not what they find.
_FIRST_LOOK = np.linspace(0.0, 1.0, 65) ** 2
_THIRDS = np.linspace(0.0, 1.0, 4)
_AROUND_CHORD = np.outer([-1, 1], 0.2 ** np.arange(2, 7)).ravel()
_MOST_LOOKS = 34  # each leaves at most a third of the bracket, and 3^-34 is lost in rounding
_LINEAR_WITHIN = 2e-5  # below the least tolerance of a probability
_SAMPLING_TOLERANCE = 3e-4  # with the grid's 2e-4, the tolerance of a probability
_MOST_SAMPLES = 1_600  # enough for one size to reach level 5, which takes 4 + 16 + ... + 4^5


class _Mixture:
    """The law of the sojourn time: the switch, plus X + H from any one of the parts."""

    def __init__(self, parts: list[Picked], switch: float, shortest: float) -> None:
        self._parts, self._switch = parts, switch
        self._start = switch + shortest
        self._end = switch + max(part.end for part in parts)

    def cdf(self, times: Floats) -> Floats:
        # Beyond the end nothing changes, and a huge time could overflow.
        rest = np.minimum(times, 2 * self._end) * (1 + _ROUNDING) - self._switch
        chances = sum((part.cdf(rest) for part in self._parts), np.zeros(len(times)))
        return np.where(times >= self._end, 1.0, chances)

    def quantiles(self, probabilities: Floats) -> Floats:
        """The time for each probability, by narrowing a bracket until a chord across it will do."""
        rows = np.arange(len(probabilities))
        look = self._start + (self._end - self._start) * _FIRST_LOOK
        shape = len(rows), len(look)
        times, chances = np.broadcast_to(look, shape), np.broadcast_to(self.cdf(look), shape)
        for looks_left in range(_MOST_LOOKS, -1, -1):
            reached = chances >= probabilities[:, None]
            reached[:, -1] = True
            high = reached.argmax(axis=1)
            low = np.maximum(high - 1, 0)
            start, width = times[rows, low], times[rows, high] - times[rows, low]
            below, rise = chances[rows, low], chances[rows, high] - chances[rows, low]
            along = np.clip((probabilities - below) / np.maximum(rise, 1e-300), 0.0, 1.0)
            if rise.max() <= _LINEAR_WITHIN or not looks_left:
                break
            look = np.hstack((np.tile(_THIRDS, (len(rows), 1)), along[:, None] + _AROUND_CHORD))
            times = start[:, None] + width[:, None] * np.sort(np.clip(look, 0.0, 1.0))
            chances = self.cdf(times.ravel()).reshape(times.shape)
        found: Floats = start + width * along
        return found

    def std(self, mean: float) -> float:
        first, second = sum(
            (part.moments_about(mean - self._switch) for part in self._parts), np.zeros(2)
        )
        return math.sqrt(max(second - first**2, 0.0))


def _sampled_changes(
    strategy: Strategy, encounter: Encounter, sizes: list[int], chances: Floats
) -> tuple[dict[int, tuple[Floats, Floats]], float]:
    """By size: points, and how far the strategy's curve lies above its baseline's at them."""
    if encounter.times[0] >= strategy.reach:
        return {}, 0.0
    chance_of = dict(zip(sizes, chances.tolist(), strict=True))

    def change(size: int, level: int) -> tuple[tuple[Floats, Floats], float]:
        times, x, table, half_width = sampled.kernel_differences(strategy, size, level)
        weights = encounter.weights[FINE] @ interpolation_matrix(times, encounter.times, 4)
        return (x, weights @ table), chance_of[size] * float((weights @ half_width).max())

    wanted = [size for size in sizes if size >= sampled.FIRST_SAMPLED_SIZE]
    # A long tail of rare sizes keeps the baseline's curves, and adds its chance to the error.
    skipped, hurried = 0.0, np.abs(encounter.weights[FINE, encounter.times < strategy.reach]).sum()
    while wanted and skipped + hurried * chance_of[wanted[-1]] < _SAMPLING_TOLERANCE / 10:
        skipped += hurried * chance_of[wanted.pop()]
    changes, error = sampled.sample_until(change, wanted, _SAMPLING_TOLERANCE, _MOST_SAMPLES)
    return changes, error + skipped


def _parts_of(
    strategy: Strategy, encounter: Encounter, picking: Picking, cells: int, for_tables: float
) -> tuple[list[Picked], Floats]:
    """A part for each size computed, and the errors of the grid, the tables and sampling."""
    lines, chances = encounter.order_size.arrays
    computed, stand_ins = for_kernels(strategy.law).stand_ins(lines)
    sizes = computed.tolist()
    totals = chances if stand_ins is None else np.abs(stand_ins) @ chances
    changes, half_width = (
        _sampled_changes(strategy, encounter, sizes, totals) if strategy.sample_choices else ({}, 0)
    )
    averager = Averager(encounter, strategy.reach, cells)
    parts, difference, missed = [], 0.0, 0.0
    # Large sizes come first. Being rare, they leave much of their allowance to the others.
    for index, size in reversed(list(enumerate(sizes))):
        checkpoint()
        chance = float(totals[index])
        allowance = max(for_tables - missed, 0.0) / (index + 1)
        x, (fine, coarse), miss = averager.average(strategy.law_for(size), size, chance, allowance)
        difference += chance * np.abs(fine - coarse).max()
        missed += miss
        if size in changes:
            x, baseline = np.append(x[x < 1], 1.0), (x, fine)
            fine = np.interp(x, *baseline) + np.interp(x, *changes[size], left=0.0)
        if stand_ins is None:
            members, amounts = lines[index : index + 1], chances[index : index + 1]
        else:
            used = np.flatnonzero(stand_ins[index])
            members, amounts = lines[used], chances[used] * stand_ins[index, used]
        if len(members):
            parts.append(Picked(Curve(x, fine), members, encounter.share * amounts, picking))
    # Halving the cells multiplies the error by 4, but that of a spike only by 2 or less.
    # The error is then 1/3 of the difference, or all of it. Both factors add a half for safety.
    factor = 1.5 if averager.has_spike else 0.5
    return parts, encounter.share * np.array([difference * factor, missed, half_width])


def solve_distribution(
    strategy: Strategy, pod: Pod, selection: Selection, resolution: Resolution, points: Points
) -> Sojourn:
    """Averages each size's kernel over the law of t, adds the picking, and mixes the sizes.

    The tables, and else the grid, are refined until the error is within the tolerance.
    """
    picking = Picking(pod.pick_time, pod.pick_cv)
    # An outline's chords are only probed at three values of t, so their tolerance counts twice.
    floor = 2 * CHORD_TOLERANCE + (SEGMENT_ERROR if picking.is_random else 0.0)
    grids, for_tables = resolution.grids, resolution.cdf_tolerance / 4
    while grids:
        means, met = solve_means(strategy, pod, selection, resolution._replace(grids=grids))
        cells = means.accuracy.grid_cells or grids[0]
        found = [_parts_of(strategy, encounter, picking, cells, for_tables) for encounter in met]
        of_grid, of_tables, of_sampling = sum((errors for _, errors in found), np.zeros(3))
        left = resolution.cdf_tolerance - floor - of_grid
        if of_tables <= left:
            break
        if 0 < left < for_tables:  # finer tables will do, on this grid
            for_tables = left / 2
        else:
            grids = grids[grids.index(cells) + 1 :]
    fewest_lines = min(encounter.order_size.lines[0] for encounter in met)
    shortest = 0.0 if picking.is_random else fewest_lines * picking.mean
    mixture = _Mixture([part for parts, _ in found for part in parts], pod.switch_time, shortest)
    quantiles, cdf = points.read(mixture)
    mean = means.mean_sojourn
    accuracy = replace(means.accuracy, cdf_error=float(floor + of_grid + of_tables + of_sampling))
    return Sojourn(strategy.name, mean, mixture.std(mean), quantiles, cdf, accuracy)
