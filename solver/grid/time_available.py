"""The law of the time available, t, that the selected orders meet."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, gauss_panels, interpolation_matrix
from solver.grid import cubic, recursion
from solver.grid.picking import Picking
from solver.grid.transition import mixed_operator, rows_from
from solver.model.order_size import OrderSize
from solver.model.pod import Pod
from solver.model.selection import Selection
from solver.strategies.strategy import Strategy

_LEAST_CAP = 6  # the halved grid needs four nodes for a cubic
# An order of n lines changes within a t of about 1 / n. Where that is too quick for the cells, the
# first of them form a *layer*, which gets points of its own.
_LAYER_CELLS = 8
_LAYER_FROM = 0.2  # lines per cell
_MOST_FAINT = 8.0  # the most that the nodes are taken to understate a spike within the layer

FINE, COARSE = range(2)  # the grid asked for, and one of half as many cells


class Encounter(NamedTuple):
    """Orders of one law, and a quadrature rule for the time available to them."""

    share: float
    order_size: OrderSize
    times: Floats
    """The grid's `nodes` first, then any points that resolve small times."""
    weights: Floats
    """The rows FINE and COARSE. Their difference tells the error."""
    nodes: int
    unresolved: float = 0.0
    """Weight within the first cells that no smooth density explains, where that matters."""


def encounters(strategy: Strategy, pod: Pod, selection: Selection, cells: int) -> list[Encounter]:
    """For each carousel with selected orders, the law of the time that they have to prepare."""
    shares = selection.shares(pod)
    laws = pod.order_sizes
    if selection.order_number is None and len(set(laws)) == 1:
        _, selected_law = shares[0]  # equal carousels meet the same, so one stands for all
        shares, laws = {0: (1.0, selected_law)}, laws[:1]
    picking = Picking(pod.pick_time, pod.pick_cv)
    offsets = _offsets(pod, picking, selection, strategy.reach)
    offset = offsets[min(selection.order_number or len(offsets), len(offsets)) - 1]
    if offset >= strategy.reach or len(pod.order_sizes) == 1 or selection.order_number == 1:
        known = np.array([min(offset, strategy.reach)])
        return [Encounter(*share, known, np.ones((2, 1)), 1) for share in shares.values()]

    step = strategy.reach / cells
    lowest = offset if selection.order_number is None else offsets[1]
    # More time than the reach changes nothing, so the nodes of u stop at an even one past it.
    cap = min(max(2 * math.ceil((strategy.reach - lowest) / step / 2 + 0.5), _LEAST_CAP), cells)
    cap = cells if lowest == 0 else cap
    mixed = {law: mixed_operator(strategy, law, picking, cells, cap) for law in set(laws)}
    cycle = [rows_from(mixed[law], offsets[-1], strategy.reach) for law in laws]
    if selection.order_number is None:
        carousels = len(pod.order_sizes)
        fine = recursion.steady_state(cycle, carousels)
        coarse = recursion.steady_state(_halved(cycle), carousels)
    else:
        opening = [rows_from(mixed[law], offsets[i], strategy.reach) for i, law in enumerate(laws)]
        number = selection.order_number
        fine = [recursion.transient(opening, cycle, number)] * len(laws)
        coarse = [recursion.transient(_halved(opening), _halved(cycle), number)] * len(laws)

    found = []
    for carousel, (share, law) in shares.items():
        is_near_zero = offset < _LAYER_CELLS * step and len(coarse[carousel]) > _LAYER_CELLS + 4
        has_layer = is_near_zero and law.lines[-1] > _LAYER_FROM * cells
        positions, weights = _quadrature(fine[carousel], coarse[carousel], has_layer)
        times = np.minimum(offset + positions * step, strategy.reach)
        unresolved = _unexplained(fine[carousel]) if has_layer else 0.0
        # A spike much narrower than a cell shows only faintly on the nodes.
        faintness = min(max(law.lines[-1] * step / strategy.reach / 3, 1.0), _MOST_FAINT)
        found.append(Encounter(share, law, times, weights, cap + 1, unresolved * faintness))
    return found


def _offsets(pod: Pod, picking: Picking, selection: Selection, reach: float) -> list[float]:
    """The least time available to each order of the first round, and then to all later ones."""
    carousels = len(pod.order_sizes)
    before = [*range(carousels), carousels - 1]
    offsets = [(orders + 1) * pod.switch_time + orders * picking.shortest for orders in before]
    if selection.start == "prepared":
        offsets[0] = reach
    return offsets


def _halved(transitions: list[Floats]) -> list[Floats]:
    """The same transitions on the coarse grid."""
    to_even_nodes = cubic.from_even_nodes(len(transitions[0]) - 1)
    return [matrix[::2] @ to_even_nodes for matrix in transitions]


def _quadrature(fine: Floats, coarse: Floats, has_layer: bool) -> tuple[Floats, Floats]:
    """Positions in cells, and both grids' weights on them."""
    positions = np.arange(len(fine), dtype=np.float64)
    weights = np.zeros((2, len(fine)))
    weights[FINE], weights[COARSE, ::2] = fine, coarse
    if not has_layer:
        return positions, weights
    points, correction, _ = _layer_correction()
    extra = np.zeros((2, 2 * len(points)))
    for grid, stride in ((FINE, 1), (COARSE, 2)):
        on_nodes = weights[grid, ::stride][: _LAYER_CELLS + 2]
        change = on_nodes[1:-1] @ correction
        extra[grid, grid * len(points) :][: len(points)] = change[: len(points)]
        on_nodes += change[len(points) :]
    return np.concatenate((positions, points, 2 * points)), np.hstack((weights, extra))


def _unexplained(weights: Floats) -> float:
    """The weight in the layer that no smooth density accounts for."""
    _, _, residual = _layer_correction()
    return float(np.abs(weights[1 : _LAYER_CELLS + 1] @ residual).sum())


@cache
def _layer_correction() -> tuple[Floats, Floats, Floats]:
    """Moves weight from the layer's nodes to finer points, which resolve large orders.

    The density of t is smooth there, so a parabola is fitted to the weights of the nodes after the
    first, which may hold an atom. What interpolation misses is then integrated against it. Returns
    the points of that integral; the matrix from those weights to weights on the points and changes
    on the first nodes; and the one from them to what the fit leaves over.
    """
    edges = np.concatenate(([0], 2.0 ** np.arange(-9, 0), np.arange(1, _LAYER_CELLS + 3)))
    points, quadrature = gauss_panels(edges, 3)
    to_nodes = interpolation_matrix(np.arange(_LAYER_CELLS + 5.0), points, 4)
    densities = quadrature * points ** np.arange(3)[:, None]
    shapes = (densities @ to_nodes)[:, 1 : _LAYER_CELLS + 1]
    fit = np.linalg.pinv(shapes)
    inside = points < _LAYER_CELLS
    on_points = fit @ densities[:, inside]
    on_nodes = -on_points @ to_nodes[inside, : _LAYER_CELLS + 2]
    return points[inside], np.hstack((on_points, on_nodes)), np.eye(_LAYER_CELLS) - fit @ shapes
