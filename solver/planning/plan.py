"""Plan a wave, and say how good the plan is."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from solver import limits
from solver.errors import InputError, require_whole
from solver.model.wave import Schedule, Wave
from solver.planning.baseline import listing, replayed
from solver.planning.bound import lower_bound
from solver.planning.day import plan_day
from solver.planning.known_wave import plan_known_wave

Search = Literal["quick", "thorough"]


@dataclass(frozen=True, eq=False)
class Plan:
    """The best schedule that the search found, and what to measure it against."""

    schedule: Schedule
    as_listed: float
    """The total time of `listed_schedule`."""
    lower_bound: float
    """No schedule has a shorter total time."""
    listed_schedule: Schedule | None = None
    """The replay, with orders of equal release by falling priority and then rising due time.

    Every plan of this package has it."""


def require_plannable(wave: Wave, search: Search, seed: int) -> None:
    """Refuse, before any work, what is wrong or too large."""
    if search not in get_args(Search):
        raise InputError("search", "must be 'quick' or 'thorough'")
    require_whole("seed", seed, 0, limits.MAX_SEED)
    for name, count, most in (
        ("orders", len(wave.order_lines), limits.MAX_PLANNED_ORDERS),
        ("lines", len(wave.line_bins), limits.MAX_PLANNED_LINES),
    ):
        if count > most:
            reason = f"a plan takes at most {most:,} {name}, not {count:,}; split the wave"
            raise InputError("orders", reason)


def plan_wave(wave: Wave, reversible: bool, search: Search, seed: int) -> Plan:
    """Aims for little lateness, and then for short leads or, with no releases, a short total."""
    as_listed = replayed(wave, listing(wave), reversible)
    if wave.release_times.any():
        schedule = plan_day(wave, reversible, seed, search == "thorough")
    else:
        schedule = plan_known_wave(wave, reversible, seed, search == "thorough", as_listed)
    bound = lower_bound(wave, reversible)
    # A bound that is reached may differ from the total in its rounding, and in nothing else.
    is_reached = math.isclose(bound, schedule.total, rel_tol=1e-11)
    return Plan(schedule, as_listed.total, schedule.total if is_reached else bound, as_listed)
