"""One number of pods, tried on random days until enough is known about it."""

import math
from collections.abc import Callable
from functools import partial
from itertools import islice

from solver.runtime.progress import checkpoint, needs_memory
from solver.simulation.site.days import Calendar
from solver.simulation.site.effort import ROUNDS_FOR_AN_ERROR, Effort
from solver.simulation.site.picking import Pods
from solver.simulation.site.site import Option
from solver.simulation.site.tally import OUTCOME_BYTES, Outcome, Tally, outcome_of

# A verdict is clear at this many errors from the promise. That is three standard errors and not
# two, because it is looked at again and again as days are added.
_CLEAR = 1.5
# The error of a few days is a rough guide to the days needed, so it is checked on the way.
_LEAST_GROWTH, _MOST_EXCESS = 1.1, 1.4
# Days that happen to lack a large clump of late orders give a high share and a small error.
# So that the trial does not stop at just such a time, fewer days than these must beat the target.
_TRUSTED_DAYS = 300


class Trial:
    def __init__(self, pods: Pods, calendar: Calendar, effort: Effort, seed: int) -> None:
        """Simulates the fewest days that give an error."""
        self.pods, self._calendar, self._effort = pods, calendar, effort
        self._days, self._outcomes = calendar.days(seed), list[Outcome]()
        self._run_to(ROUNDS_FOR_AN_ERROR)

    @property
    def _margin(self) -> float:
        return self.tally.on_time_share - self.pods.site.promise

    @property
    def is_clear(self) -> bool:
        return self._doubt() <= 1

    def keeps_promise(self, with_care: bool) -> bool:
        """Simulates until that is clear, or else gives the likelier answer."""
        effort = self._effort
        self._run_for(self._doubt, effort.most_for_clarity if with_care else effort.most_in_search)
        return self._margin >= 0

    def refine(self, until_clear: bool) -> None:
        """Simulates until the figures are good enough to be shown."""
        self._run_to(self._effort.least)
        days = 0
        while days < self.tally.days:  # the days added for one aim may undo the other
            days = self.tally.days
            if until_clear:
                self._run_for(self._doubt, self._effort.most_for_clarity)
            if target := self._effort.target_error:
                self._run_for(partial(self._excess_over, target), self._effort.most_for_error)

    def as_option(self) -> Option:
        return Option(
            pods=self.pods.count,
            carousels=self.pods.site.carousels_each(self.pods.count),
            on_time_share=self.tally.on_time_share,
            on_time_error=self.tally.on_time_error,
            mean_lead=self.tally.mean_lead,
            p95_lead=self.tally.p95_lead,
            lines_per_rotation=self.pods.replayed_rate * self.pods.planning_factor,
            backlog_by_hour=self.tally.backlog_by_hour,
            simulated_days=self.tally.days,
        )

    def _doubt(self) -> float:
        """The error, as a multiple of one that would make the verdict clear."""
        return _CLEAR * self.tally.on_time_error / abs(self._margin) if self._margin else math.inf

    def _excess_over(self, target: float) -> float:
        """The error, as a multiple of one that would do for this target."""
        trust = math.sqrt(min(self.tally.days / _TRUSTED_DAYS, 1))
        return max(self.tally.on_time_error, self.tally.error_of_seen / trust) / target

    def _run_for(self, excess: Callable[[], float], most_rounds: int) -> None:
        """Adds days until the excess of the error is at most 1."""
        while self.tally.rounds < most_rounds and excess() > 1:
            growth = max(min(excess(), _MOST_EXCESS) ** 2, _LEAST_GROWTH)
            self._run_to(min(math.ceil(self.tally.rounds * growth), most_rounds))

    def _run_to(self, rounds: int) -> None:
        """Goes further only if no day has had an order yet."""
        outcomes, per_round = self._outcomes, self._calendar.days_per_round
        needs_memory(rounds * per_round * OUTCOME_BYTES)
        while len(outcomes) < rounds * per_round or not any(each.orders for each in outcomes):
            for day in islice(self._days, per_round):
                done = self.pods.done_times(day)
                checkpoint()
                outcomes.append(outcome_of(self.pods.site, day, done, len(outcomes)))
        self.tally = Tally(outcomes, self._calendar)
