"""Why a log does not tell a time."""

from collections.abc import Iterator

from solver.model.caveat import Caveat
from solver.tuning.fitting.estimates import Estimates
from solver.tuning.fitting.gaps import Time
from solver.tuning.fitting.log import Steps


def _reason(time: Time, steps: Steps, found: Estimates) -> str:
    if time == Time.PICK:
        return (
            "Nor does it tell pick_cv. Nearly every pick came with a switch, a move or a tote "
            "change, so the log shows only their sums. It needs more lines that follow one another "
            "from the same bin."
        )
    if time == Time.SWITCH and not steps.switches.any():
        return "All picks are on one carousel."
    if time == Time.BATCH and not steps.opens_batch.any():
        return (
            "It names no batches, or only one. Tote changes and short waits for orders then count "
            "toward the other times, whose errors are wider for it."
        )
    if found.times[Time.ROTATION] is None and time in (Time.ROTATION, Time.START_STOP):
        return "The picker too seldom waited for a carousel, or the moves were all alike."
    if found.times[Time.PICK] is None:
        return "It cannot be told apart from the pick time."
    return "Too few picks depend on it. It is rare, or it passes while a carousel turns."


def unknown_times(steps: Steps, found: Estimates) -> Iterator[Caveat]:
    for time, estimate in found.times.items():
        if estimate is None:
            name = f"{time.name.lower()}_seconds"
            yield Caveat(
                f"{name}_unknown", f"The log does not tell {name}. {_reason(time, steps, found)}"
            )
