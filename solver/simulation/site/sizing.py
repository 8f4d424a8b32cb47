"""From a site to the answer: the fewest pods, the options around them, and any doubts."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import islice

from solver.errors import InputError
from solver.model.caveat import Caveat
from solver.model.method import Method
from solver.planning.baseline import baseline_strategy
from solver.simulation.site import doubts
from solver.simulation.site.choice import fewest_pods
from solver.simulation.site.days import Calendar
from solver.simulation.site.effort import effort_for
from solver.simulation.site.picking import EmptyPods, Pods
from solver.simulation.site.planned import PlannedPods
from solver.simulation.site.site import Site, Sizing
from solver.simulation.site.trial import Trial
from solver.strategies import strategy_named


def prepare_sizing(site: Site, method: Method) -> Callable[[], Sizing]:
    """Refuses at once what is wrong or too much, and returns the function that does the work."""
    if method.name == "grid":
        raise InputError("method", "must be 'auto' or 'simulation': a site has no grid")
    if site.planned:
        # The planner ignores these rules. The best of them are the yardstick for its gain.
        strategy = baseline_strategy(site.reversible)
        site = replace(site, strategy=strategy, pod=replace(site.pod, change_carousel="when_ready"))
    elif not site.reversible and strategy_named(site.strategy).needs_reversible:
        raise InputError("strategy", "must be a one_way_ strategy, since reversible is false")
    return _Study(site, method).answer


class _Study:
    """The trials of one site, which all get the same days."""

    def __init__(self, site: Site, method: Method) -> None:
        self._site, self._seed, self._calendar = site, method.seed, Calendar(site)
        self._effort = effort_for(site, self._calendar, method)
        self._trials: dict[int, Trial] = {}
        self._pods = cache(partial(PlannedPods if site.planned else Pods, site, seed=method.seed))

    def answer(self) -> Sizing:
        # Refining the options adds days, which may overturn a verdict, so the choice is made again.
        # That search takes more care, or it could creep along many close calls, one pod at a time.
        pods = self._choose(self._site.pods or self._guess())
        while True:
            for count in self._shown(pods):
                self._trial(count).refine(until_clear=pods is None or count <= pods)
            previous, pods = (
                pods,
                self._choose(pods or self._site.possible_pods[-1], with_care=True),
            )
            if pods == previous:
                break
        options = [self._trial(count).as_option() for count in self._shown(pods)]
        return Sizing(pods, options, tuple(self._doubts(pods)))

    def _trial(self, count: int) -> Trial:
        if count not in self._trials:
            self._trials[count] = Trial(self._pods(count), self._calendar, self._effort, self._seed)
        return self._trials[count]

    def _choose(self, guess: int, with_care: bool = False) -> int | None:
        def keeps_promise(count: int) -> bool:
            return self._trial(count).keeps_promise(with_care)

        if asked := self._site.pods:
            return asked if keeps_promise(asked) else None
        return fewest_pods(self._site, keeps_promise, guess)

    def _guess(self) -> int:
        """Where the search begins. With a plan, trials are dear, so the guess is more careful."""
        site, fewest, most = self._site, self._site.possible_pods[0], self._site.possible_pods[-1]
        if site.planned:
            unplanned = _Study(replace(site, planned=False), Method(seed=self._seed))
            count = unplanned._choose(unplanned._guess()) or most
            return math.ceil(count / self._pods(count).planning_factor)
        lines = self._calendar.deciding_strain * site.mean_lines / site.hour
        return math.ceil(lines / self._pods(fewest).replayed_rate * fewest)

    def _shown(self, pods: int | None) -> list[int]:
        possible = self._site.possible_pods
        if self._site.pods or pods is None:
            return [self._site.pods or possible[-1]]
        return [count for count in (pods - 1, pods, pods + 1) if count in possible]

    def _doubts(self, pods: int | None) -> Iterator[Caveat]:
        site, shown = self._site, [self._trial(count) for count in self._shown(pods)]
        if pods is None:
            most = EmptyPods(site, site.possible_pods[-1], self._seed)
            count = self._effort.least * self._calendar.days_per_round
            days = islice(self._calendar.days(self._seed), count)
            yield from doubts.why_none_keeps_promise(shown[-1], most, days)
        rivals = [self._trials[count] for count in sorted(self._trials) if count <= (pods or count)]
        yield from doubts.about_close_calls(rivals)
        yield from doubts.about_errors(shown, self._effort.target_error)
        yield from doubts.about_assumptions(site, site.one_of(pods or shown[-1].pods.count))
