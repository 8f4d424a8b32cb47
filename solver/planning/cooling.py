"""The course of an annealing run, in stages between which the work can be followed and stopped."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.runtime.progress import checkpoint

# About a hundredth of a second.
STEPS_PER_CHECKPOINT = 1_000_000
_LEAST_STAGES = 10

Progress = Callable[[int], None]
"""Is told of the steps that a run has taken since it was last called."""


class Heat(NamedTuple):
    """How hot a run begins and ends."""

    first: float
    last: float


class Cooling(NamedTuple):
    """The heat of each stage of a run, and the steps that each stage takes."""

    heats: Floats
    stage_steps: int


def cooling_over(steps: int, heat: Heat) -> Cooling:
    stages = max(steps // STEPS_PER_CHECKPOINT, _LEAST_STAGES)
    return Cooling(_heats(stages, heat), max(steps // stages, 1))


@cache
def _heats(stages: int, heat: Heat) -> Floats:
    """The first stage and the last have no heat, and only improve. Heat scales with what is still
    lost, so without the first, a rough start would melt what is good in it."""
    return np.array([0.0, *np.geomspace(heat.first, heat.last, stages - 2), 0.0])


class Budget:
    """Reports the steps of several runs as a share of all that they may take."""

    def __init__(self, steps: int) -> None:
        self._steps, self._spent = steps, 0

    def spend(self, steps: int) -> None:
        self._spent += steps
        checkpoint(min(self._spent / self._steps, 1.0))
