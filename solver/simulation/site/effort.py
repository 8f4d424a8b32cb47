"""How many days are simulated for one number of pods, as far as that is known beforehand."""

import math
from typing import NamedTuple

import numpy as np

from solver import limits
from solver.errors import InputError
from solver.model.method import Method
from solver.simulation.site.days import Calendar
from solver.simulation.site.site import Site

ROUNDS_FOR_AN_ERROR = 2
_OPTIONS = 3  # in an answer
_SEARCH_SHARE = 1 / 8  # of the work for clarity
# Orders are large if they are among the largest that hold this share of all lines.
_LINES_IN_LARGE_ORDERS, _LARGE_ORDERS_TO_MEET = 0.05, 30
_MOST_DAYS = 20_000  # so that their outcomes fit into memory


class _Allowance(NamedTuple):
    """For one number of pods. Work is counted in lines."""

    usual_days: int
    fewest_days: int
    lines_for_usual_days: float
    """A large site evens out more luck in a day, so it gets fewer days, down to the fewest."""
    lines_for_clarity: float
    usual_error: float | None
    lines_for_usual_error: float
    most_lines: float
    """For an error or a number of orders that the request names."""
    most_lines_a_day: int
    overhead_of_day: float
    """What a day costs besides its lines."""


_REPLAYED = _Allowance(
    usual_days=40,
    fewest_days=24,
    lines_for_usual_days=1e6,
    lines_for_clarity=10e6,
    usual_error=0.01,
    lines_for_usual_error=40e6,
    most_lines=limits.MAX_SIMULATED_LINES / _OPTIONS,
    most_lines_a_day=limits.MAX_SITE_LINES,
    overhead_of_day=2_000,
)
_PLANNED = _Allowance(
    usual_days=8,
    fewest_days=8,
    lines_for_usual_days=0,
    lines_for_clarity=60e3,
    usual_error=None,
    lines_for_usual_error=0,
    most_lines=8 * limits.MAX_PLANNED_SITE_LINES,
    most_lines_a_day=limits.MAX_PLANNED_SITE_LINES,
    overhead_of_day=50,
)


class Effort(NamedTuple):
    """Counted in rounds of days."""

    least: int
    """For an option that is part of the answer."""
    most_in_search: int
    """For a number that the search merely tries."""
    most_for_clarity: int
    """After these, an option that may or may not keep the promise is too close to call."""
    most_for_error: int
    target_error: float | None


def effort_for(site: Site, calendar: Calendar, method: Method) -> Effort:
    """Refuses what is too much."""
    allowed = _PLANNED if site.planned else _REPLAYED
    _require_bearable_days(site, allowed.most_lines_a_day)
    lines = calendar.orders_per_round * site.mean_lines
    lines += calendar.days_per_round * allowed.overhead_of_day
    days = min(allowed.usual_days, allowed.lines_for_usual_days / lines * calendar.days_per_round)
    least = math.ceil(max(days, allowed.fewest_days) / calendar.days_per_round)
    least = max(least, ROUNDS_FOR_AN_ERROR)

    def rounds_within(most_lines: float) -> int:
        return max(min(int(most_lines / lines), _MOST_DAYS // calendar.days_per_round), least)

    in_search = rounds_within(_SEARCH_SHARE * allowed.lines_for_clarity)
    if method.simulated_orders is not None:
        rounds = max(math.ceil(method.simulated_orders / calendar.orders_per_round), least)
        if rounds > rounds_within(allowed.most_lines):
            most = math.floor(rounds_within(allowed.most_lines) * calendar.orders_per_round)
            raise InputError("simulated_orders", f"the limit for these days is {most:,}")
        return Effort(rounds, min(in_search, rounds), rounds, rounds, target_error=None)
    for_large_orders = math.ceil(_orders_to_meet_large_ones(site) / calendar.orders_per_round)
    for_clarity = rounds_within(allowed.lines_for_clarity)
    for_error = allowed.most_lines if method.target_error else allowed.lines_for_usual_error
    return Effort(
        least=min(max(for_large_orders, least), for_clarity),
        most_in_search=in_search,
        most_for_clarity=for_clarity,
        most_for_error=rounds_within(for_error),
        target_error=method.target_error or allowed.usual_error,
    )


def _orders_to_meet_large_ones(site: Site) -> float:
    """A rare large order holds up many others, and days without one give no hint of that."""
    sizes, chances = (by_size[::-1] for by_size in site.pod.order_sizes[0].arrays)
    last_large = np.cumsum(sizes * chances).searchsorted(_LINES_IN_LARGE_ORDERS * site.mean_lines)
    return float(_LARGE_ORDERS_TO_MEET / chances[: last_large + 1].sum())


def _require_bearable_days(site: Site, most_lines: int) -> None:
    for index, day in enumerate(site.days):
        lines = day.orders * site.mean_lines
        if lines > most_lines:
            raise InputError(
                f"days/{index}",
                f"the limit{' with planned' if site.planned else ''} is {most_lines:,} lines a day "
                f"(orders times mean lines), and this day has {lines:,.0f}; size each zone alone",
            )
