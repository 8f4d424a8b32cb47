"""What became of the orders of many days, and how far that can be trusted."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats
from solver.model.wave import lateness
from solver.simulation.site.balance import Balance
from solver.simulation.site.days import Calendar, Day
from solver.simulation.site.site import Site

OUTCOME_BYTES = 5_000  # roughly, with what a tally makes of it
_ROUNDING = 1e-12  # of a long sum: an order that is done on the hour is done by then
_SAMPLED_LEADS = 100  # of each day, evenly spread by rank
_GOLDEN_RATIO = (1 + math.sqrt(5)) / 2  # the fractions of its multiples are evenly spread too
# What has not happened on n days may still happen on 3 days in n. Such a day is rarely more than
# just too hard, and makes no more than this share of its orders late.
_UNSEEN_DAYS, _UNSEEN_CLUMP = 3, 0.05


class Outcome(NamedTuple):
    """All that is kept of a day."""

    weight: float
    harder_share: float
    surplus_by_hour: Floats
    """With the two before, as in `Day`."""
    orders: int
    late: int
    at_risk: int
    """The orders that would be late if they took twice as long."""
    lead_sum: float
    sampled_leads: Floats
    backlog_by_hour: Floats


def outcome_of(site: Site, day: Day, done: Floats, day_number: int) -> Outcome:
    """`done` is when each order of the day was done."""
    leads, dues, orders = done - day.releases, site.dues(day.releases), len(done)
    sampled = min(orders, _SAMPLED_LEADS)
    ranks = (np.arange(sampled) + day_number * _GOLDEN_RATIO % 1) * orders / max(sampled, 1)
    hour_ends = site.hour * np.arange(1, site.hours + 1)
    finished = np.sort(done).searchsorted(hour_ends * (1 + _ROUNDING), "right")
    return Outcome(
        weight=day.weight,
        harder_share=day.harder_share,
        surplus_by_hour=day.surplus_by_hour,
        orders=orders,
        late=int(np.count_nonzero(lateness(done, dues))),
        at_risk=int(np.count_nonzero(done + leads > dues)),
        lead_sum=float(leads.sum()),
        sampled_leads=np.sort(leads)[ranks.astype(np.int64)],
        backlog_by_hour=day.releases.searchsorted(hour_ends, "right") - finished * 1.0,
    )


class Tally:
    """The figures of two or more whole rounds of days, among which there is an order."""

    def __init__(self, outcomes: Sequence[Outcome], calendar: Calendar) -> None:
        self._outcomes, self._calendar = tuple(outcomes), calendar
        self.days, self.rounds = len(outcomes), len(outcomes) // calendar.days_per_round
        weights = self._by_day("weight")
        surplus = weights[:, None] * self._by_day("surplus_by_hour")
        self._balance = Balance(surplus, calendar.days_per_round)
        self._drawn_weights = weights / ((weights * self._balance.weights) @ self._by_day("orders"))
        self._weights = self._drawn_weights * self._balance.weights
        """By day, that of each of its orders. Those of all orders add up to 1."""
        self.on_time_share = max(1 - float(self._weights @ self._by_day("late")), 0.0)

    def _by_day(self, field: str) -> Floats:
        return np.array([getattr(outcome, field) for outcome in self._outcomes])

    @cached_property
    def on_time_error(self) -> float:
        """A 95% half-width, which is never 0."""
        return min(math.hypot(self.error_of_seen, self._error_of_unseen()), 1.0)

    @cached_property
    def error_of_seen(self) -> float:
        """Late orders come in clumps, so this compares whole days."""
        excess = self._by_day("late") - (1 - self.on_time_share) * self._by_day("orders")
        return self._balance.error(self._drawn_weights * excess)

    def _error_of_unseen(self) -> float:
        """What days of a sort that has not come up could add: bad luck, and the hardest kinds."""
        at_risk = (self._by_day("at_risk") / np.maximum(self._by_day("orders"), 1)).max()
        # This guess at a clump counts as one late day, and gives way to those that were seen.
        share_of_day = min(at_risk, _UNSEEN_CLUMP) / (1 + np.count_nonzero(self._by_day("late")))
        one_day = self._calendar.group_shares.max() / self.rounds
        clump = max(share_of_day * one_day, self._drawn_weights.max())  # at least one order
        return float(_UNSEEN_DAYS * clump + self._by_day("harder_share").min())

    @property
    def mean_lead(self) -> float:
        return float(self._weights @ self._by_day("lead_sum"))

    @property
    def p95_lead(self) -> float:
        samples = [outcome.sampled_leads for outcome in self._outcomes]
        counts = np.array([len(sample) for sample in samples])
        weights = np.repeat(self._weights * self._by_day("orders") / np.maximum(counts, 1), counts)
        leads = np.concatenate(samples)
        return float(np.quantile(leads, 0.95, method="inverted_cdf", weights=weights))

    @property
    def backlog_by_hour(self) -> list[float]:
        """On the mean day, the orders that have arrived and are not done as each hour ends."""
        shares = self._weights @ self._by_day("backlog_by_hour")
        return list(map(float, shares * self._calendar.mean_orders))
