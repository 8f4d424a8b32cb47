"""The gaps between confirmations that given times and a given controller lead to."""

from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.model.motion import move_time, pick_starts
from solver.runtime.progress import checkpoint
from solver.tuning.fitting.log import Flags, Steps

_SHORTEST_ROTATION = 1e-9


class Time(IntEnum):
    """Where each time stands in an array of times."""

    PICK = 0
    SWITCH = 1
    BATCH = 2
    ROTATION = 3
    START_STOP = 4


class Way(Enum):
    """Which way a carousel turns."""

    SHORTER = auto()
    FORWARD = auto()
    BACKWARD = auto()


class Leaves(Enum):
    """When a carousel leaves for its next bin."""

    AT_ONCE = auto()
    WITH_BATCH = auto()
    AFTER_LAST_PICK = auto()
    ON_ARRIVAL = auto()


class Controller(NamedTuple):
    """How the carousels are run. The rest of the solver assumes that they leave at once."""

    way: Way
    leaves: Leaves = Leaves.AT_ONCE


@dataclass(frozen=True)
class Gaps:
    """A log's gaps under one controller. Each matrix has a row for each time, which says how often
    that time is paid in each step. Moments count from the confirmation before."""

    steps: Steps
    picker: Floats
    """Until the picker is there."""
    leaving: Floats
    """Until the carousel leaves, apart from its head start."""
    head_start: Floats
    turn: Floats
    """The move as a share of a rotation."""

    def _move(self, times: Floats) -> Floats:
        # A move must keep its start-stop time even while a rotation of 0 is being tried.
        rotation = max(times[Time.ROTATION], _SHORTEST_ROTATION)
        return move_time(self.turn * rotation, times[Time.START_STOP])

    def excess(self, times: Floats) -> Floats:
        """By how much each gap is longer than expected."""
        checkpoint()
        leaves = times @ self.leaving - self.head_start
        lead_in = pick_starts(times @ self.picker, leaves, self._move(times))
        return self.steps.gap - lead_in - self.steps.lines * times[Time.PICK]

    def bin_later_by(self, times: Floats) -> Floats:
        """The picker's wait for each bin, which is below 0 if the bin is there first."""
        checkpoint()
        return times @ self.leaving - self.head_start + self._move(times) - times @ self.picker

    def paid(self, waits: Flags) -> Floats:
        """How often each time is paid in each gap, if the picker `waits` for these bins."""
        checkpoint()
        paid = np.where(waits, self.leaving, self.picker)
        paid[Time.PICK] = self.steps.lines
        paid[Time.ROTATION] = waits * self.turn
        paid[Time.START_STOP] = waits & (self.turn > 0)
        return paid


def gaps_under(controller: Controller, steps: Steps) -> Gaps:
    picker = np.zeros((len(Time), len(steps)))
    picker[Time.SWITCH], picker[Time.BATCH] = steps.switches, steps.opens_batch
    leaving, head_start = np.zeros_like(picker), np.zeros(len(steps))
    match controller.leaves:
        case Leaves.AT_ONCE:
            head_start = steps.head_start
        case Leaves.WITH_BATCH:
            head_start = np.minimum(steps.head_start, steps.since_batch)
            leaving[Time.BATCH] = steps.opens_batch | (steps.head_start > steps.since_batch)
        case Leaves.ON_ARRIVAL:
            leaving = picker
    backward = -steps.forward % 1
    turns = {
        Way.SHORTER: np.minimum(steps.forward, backward),
        Way.FORWARD: steps.forward,
        Way.BACKWARD: backward,
    }
    return Gaps(steps, picker, leaving, head_start, turns[controller.way])
