"""The course of an annealing run, in rounds between which the work can be followed and stopped."""

from collections.abc import Iterator

import numba
import numpy as np

from solver.runtime.compiled import Function, loaded
from solver.runtime.progress import checkpoint

# About a hundredth of a second.
_STEPS_PER_ROUND = 1_000_000
_LEAST_ROUNDS = 10


class Budget:
    """The steps of one plan, which its runs draw on."""

    def __init__(self, steps: int) -> None:
        self.steps = steps
        self._spent = 0

    def cooling(self, steps: int, hot: float, cold: float) -> Iterator[tuple[int, float]]:
        """The steps and the heat of each round.

        The first and the last have no heat, and only improve. Heat scales with what is still lost,
        so without the first, a rough start would melt what is good in it.
        """
        rounds = max(steps // _STEPS_PER_ROUND, _LEAST_ROUNDS)
        for heat in [0.0, *np.geomspace(hot, cold, rounds - 2).tolist(), 0.0]:
            checkpoint(self._spent / self.steps)
            yield steps // rounds, heat
            self._spent += steps // rounds


def ready_for(function: Function, *arguments: object) -> Function:
    """The compiled function, for arguments like these."""
    return loaded(function, tuple(map(numba.typeof, arguments)))
