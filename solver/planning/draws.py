"""Random draws for compiled code."""

import math

from numpy.random import Generator

from solver.runtime.compiled import helper


@helper
def below(random: Generator, count: int) -> int:
    """A whole number from 0 to `count` - 1. `random.integers` would allocate."""
    return int(random.random() * count)


@helper
def mostly_small(random: Generator) -> int:
    """A whole number that is k or more with a chance of 1 in k + 1, so every scale is tried."""
    return int(1 / (1 - random.random())) - 1


@helper
def allowance(random: Generator, temperature: float) -> float:
    """How much a move may cost and still be kept, by the Metropolis rule."""
    return -temperature * math.log(1 - random.random())
