"""How a pod moves: how long a move takes, and when a pick begins. All other code asks here.

The functions hold in any unit of time, for floats and for whole ticks. Plain Python and compiled
code can both call them.
"""

from typing import TYPE_CHECKING, TypeVar

import numpy as np

from solver.arrays import Floats

if TYPE_CHECKING:
    from solver.runtime.compiled import helper as register_jitable  # which keeps the types
else:
    from numba.extending import register_jitable

Time = TypeVar("Time", int, float)
Times = TypeVar("Times", int, float, Floats)


@register_jitable
def move_time(distance: Times, start_stop: Times | float) -> Times:
    """A move takes its distance plus the start-stop time, and no move takes none.

    The distance is given as the time to pass it at full speed. It may be an array.
    """
    return distance + start_stop * (distance > 0)  # type: ignore[return-value]


@register_jitable
def pick_start(picker_there: Time, leaves: Time, move: Time) -> Time:
    """A pick begins when the picker and the bin are both there.

    The bin's carousel `leaves` for it at that time, on a `move` that takes so long.
    """
    return max(picker_there, leaves + move)


def pick_starts(picker_there: Floats, leaves: Floats, moves: Floats) -> Floats:
    """`pick_start` for many picks at once."""
    return np.maximum(picker_there, leaves + moves)


@register_jitable
def wait_for(move: float, available: float) -> float:
    """The picker's wait for a move that began `available` before the picker came."""
    return pick_start(0.0, -available, move)
