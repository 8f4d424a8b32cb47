"""Carries the time available from order to order, to the steady state or to a given order.

The result is the law of the sum of the last m - 1 values of u, which is t less its offset.
"""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from solver.arrays import Floats
from solver.errors import SolveError
from solver.runtime.progress import checkpoint

_MAX_STEPS = 2_000  # a pod forgets its start within tens of orders
# By orders remembered, the change in a round that counts as none: 1/1000 of the tolerance or less.
_SETTLED = {1: 1e-12, 2: 1e-9, 3: 1e-7}


class _History:
    """The joint weights of the last few values of u, oldest first, starting from all zero."""

    def __init__(self, remembered: int, nodes: int) -> None:
        states = nodes**remembered
        self._nodes = nodes
        self._tolerance = _SETTLED[remembered]
        total = reduce(np.add.outer, [np.arange(nodes)] * remembered).reshape(nodes, -1)
        np.minimum(total, nodes - 1, out=total)
        total += np.arange(total.shape[1]) * nodes
        self._cells = total.ravel()
        self._joint = np.zeros(states)
        self._joint[0] = 1.0

    def advance(self, transition: Floats) -> Floats:
        """Serve one order. Returns the weights of the sum that this order met."""
        checkpoint()
        # Only the capped sum of the values enters, so dropping the oldest is a regrouping.
        by_sum = np.bincount(self._cells, self._joint, self._joint.size).reshape(-1, self._nodes)
        self._joint = (by_sum @ transition).ravel()
        met: Floats = by_sum.sum(axis=0)
        return met

    def go_round(self, transitions: Sequence[Floats], rounds: int) -> list[Floats]:
        """Serve each carousel `rounds` times, or until nothing changes; the last round's sums."""
        met: list[Floats] = []
        for done in range(rounds):
            before = self._joint
            met = [self.advance(transition) for transition in transitions]
            before -= self._joint
            change = np.abs(before, out=before).sum()
            if change < self._tolerance:
                break
            if not np.isfinite(change) or (done + 1) * len(transitions) >= _MAX_STEPS:
                raise SolveError(f"the iteration did not converge in {_MAX_STEPS:,} steps")
        return met


def steady_state(transitions: Sequence[Floats], carousels: int) -> list[Floats]:
    """The sum that each carousel meets. Equal carousels may share a single transition."""
    nodes = len(transitions[0])
    if carousels > 2:
        return _History(carousels - 1, nodes).go_round(transitions, _MAX_STEPS)
    # With weights that sum to 1, w = w P is (I - P' + 1) w = 1.
    system = 1.0 - reduce(np.matmul, transitions).T
    system.flat[:: nodes + 1] += 1.0
    try:
        first = np.linalg.solve(system, np.ones(nodes)).astype(np.float64, copy=False)
    except np.linalg.LinAlgError as error:
        raise SolveError("the steady state is not unique") from error
    return [first, first @ transitions[0]] if len(transitions) == 2 else [first]


def transient(opening: Sequence[Floats], cycle: Sequence[Floats], order_number: int) -> Floats:
    """The sum that one order meets, when the first round follows `opening` and the rest `cycle`."""
    history = _History(len(cycle) - 1, len(cycle[0]))
    rounds, place = divmod(order_number - 1, len(cycle))
    if rounds:
        history.go_round(opening, 1)
        history.go_round(cycle, rounds - 1)
    return [history.advance(step) for step in (cycle if rounds else opening)[: place + 1]][-1]
