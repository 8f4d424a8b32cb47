"""Whether a log's times say when each pick ended. The fit rests on that."""

import numpy as np

from solver.model.caveat import Caveat
from solver.tuning.fitting.log import Flags, Steps

_AT_ONCE = 0.5  # seconds, in which nobody picks a line
_MINUTE = 60
_FEWEST_TICKS_IN_A_GAP = 3
_NOTICEABLE_SHARE = 0.05
_FEWEST_AT_ONCE = 5
_PAUSE_IN_MEDIANS = 8


def _at_once(steps: Steps, chosen: Flags) -> int:
    """How many of the chosen steps took no time, or 0 if quick picks and rounding can explain
    that. They can if about as many took one tick."""
    gaps = steps.gap[chosen]
    at_once = int(np.sum(gaps < _AT_ONCE))
    just_after = int(np.sum(gaps < _AT_ONCE + max(steps.tick, 1))) - at_once
    usual = max(2 * just_after, _NOTICEABLE_SHARE * len(gaps), _FEWEST_AT_ONCE)
    return at_once if at_once > usual else 0


def roughly_unpaused(steps: Steps) -> Flags:
    """The gaps that are not far longer than most. It is all that a log with an obstacle tells."""
    taking_time = steps.gap[steps.gap >= _AT_ONCE]
    return steps.gap <= _PAUSE_IN_MEDIANS * (np.median(taking_time) if len(taking_time) else 1)


def obstacle(steps: Steps) -> Caveat | None:
    """Why no time at all can be fitted, if that is so."""
    if steps.gap.sum() < _AT_ONCE:
        return Caveat(
            "coarse_times",
            "All picks have the same time, so the log tells none of the pod's times. It needs the "
            "time at which each pick was confirmed, to the second.",
        )
    mean_gap = steps.gap[roughly_unpaused(steps)].mean()
    hides_picks = steps.tick > max(1, mean_gap / _FEWEST_TICKS_IN_A_GAP) and not steps.gap.all()
    if steps.tick >= _MINUTE or hides_picks:
        names = {_MINUTE: "whole minutes", 60 * _MINUTE: "whole hours or days"}
        unit = names.get(int(steps.tick), f"steps of {steps.tick:g} s")
        return Caveat(
            "coarse_times",
            f"The log's times are in {unit}, which is too coarse to tell any of the pod's times. "
            "Export them with seconds. A spreadsheet may drop those when it saves a CSV file.",
        )
    if at_once := _at_once(steps, ~steps.same_stop):
        return Caveat(
            "confirmed_together",
            f"{at_once / len(steps):.0%} of the picks have the same time as a pick from another "
            "bin, as when a whole batch or order is confirmed at once. Such a log tells none of "
            "the pod's times. It needs the time at which each pick was confirmed.",
        )
    return None


def joined_lines(steps: Steps) -> Flags:
    """The steps whose line was confirmed together with the one before, from the same bin."""
    is_a_habit = _at_once(steps, steps.same_stop) > 0
    return is_a_habit & steps.same_stop & (steps.gap < _AT_ONCE)


LINES_JOINED = Caveat(
    "confirmed_together",
    "Lines from the same bin were often confirmed together. Each such stop is taken to last one "
    "pick for each of its lines, and to be confirmed at its end. If the log repeats rows instead, "
    "pick_seconds is too short.",
)
