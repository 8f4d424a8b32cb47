"""What a reader should know beside the number of pods, or in its place."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from solver.caveats import about_pod
from solver.model.caveat import Caveat
from solver.model.pod import Pod
from solver.model.wave import lateness
from solver.simulation.site.days import Day
from solver.simulation.site.picking import EmptyPods
from solver.simulation.site.site import Site
from solver.simulation.site.trial import Trial
from solver.strategies import strategy_named

_WORTH_NAMING = 0.2  # a cause, as a share of the orders that no pod can save


def _percent(share: float) -> str:
    """With digits enough to tell a small share from 0, and a large one from 100%."""
    nearest = max(min(share, 1 - share), 1e-8) if 0 < share < 1 else 1
    return f"{share:.{max(int(-np.log10(nearest)), 0)}%}"


def _with(pods: int) -> str:
    return "With 1 pod" if pods == 1 else f"With {pods} pods"


def _hopeless_shares(pods: EmptyPods, days: Iterable[Day]) -> tuple[float, float]:
    """The orders that are late even on these pods, and those that would be whenever they came."""
    site, orders, late, too_long = pods.site, 0.0, 0.0, 0.0
    for day in days:
        done, longest_allowed = pods.done_times(day), min(site.lead, site.shift)
        orders += day.weight * len(done)
        late += day.weight * np.count_nonzero(lateness(done, site.dues(day.releases)))
        too_long += day.weight * np.count_nonzero(lateness(done, day.releases + longest_allowed))
    return (late / orders, too_long / orders) if orders else (0.0, 0.0)


def why_none_keeps_promise(failed: Trial, most: EmptyPods, days: Iterable[Day]) -> Iterator[Caveat]:
    """Picks some days again, with every order by itself on the most pods that there can be."""
    site, (late, too_long) = most.site, _hopeless_shares(most, days)
    is_main_cause = site.pods is None and late >= (1 - failed.tally.on_time_share) / 2
    if late <= 1 - site.promise and not is_main_cause:
        yield Caveat(
            "too_few_pods",
            f"{_with(failed.pods.count)}, {_percent(failed.tally.on_time_share)} of orders are on "
            f"time, and the promise is {_percent(site.promise)}. Orders wait too long for each "
            + (
                "other. Leave out pods to find the number that is needed."
                if site.pods
                else "other, and no more pods than these are tried."
            ),
        )
        return
    if too_long >= _WORTH_NAMING * late:
        limit = "lead_seconds" if site.lead < site.shift else "shift_seconds"
        yield Caveat(
            "orders_take_too_long",
            f"No number of pods keeps the promise: {_percent(too_long)} of orders take longer than "
            f"{limit} even when they wait for no other. Allow more time, or promise less.",
        )
    if late - too_long >= _WORTH_NAMING * late:
        yield Caveat(
            "orders_arrive_too_late",
            f"No number of pods keeps the promise: {_percent(late - too_long)} of orders arrive as "
            "the shift ends or after it, too late even for a free pod. Set an earlier cut-off or a "
            "longer shift, or promise less.",
        )


def about_close_calls(trials: Sequence[Trial]) -> Iterator[Caveat]:
    if close := [trial for trial in trials if not trial.is_clear]:
        trial = close[0]
        tally, promise = trial.tally, trial.pods.site.promise
        remedy = (
            "No simulation can show that an order is never late, so promise a little less."
            if promise == 1
            else "So many pods may or may not keep it."
        )
        yield Caveat(
            "too_close_to_call",
            f"{_with(trial.pods.count)}, {_percent(tally.on_time_share)} of orders are on time, "
            f"give or take {_percent(tally.on_time_error)}, in {tally.days:,} random days. That is "
            f"too close to call against a promise of {_percent(promise)}. {remedy}",
        )


def about_errors(trials: Sequence[Trial], target: float | None) -> Iterator[Caveat]:
    error = max(trial.tally.on_time_error for trial in trials)
    if target and error > target:
        yield Caveat(
            "target_error_missed",
            f"The simulation reached its limit on work before an on_time_error of {target:g}. A "
            f"share on time may be off by {error:.2g}.",
        )


def about_assumptions(site: Site, pod: Pod) -> Iterator[Caveat]:
    if not site.planned:
        yield from about_pod(strategy_named(site.strategy), pod)
    elif pod.pick_cv > 0 and pod.pick_time > 0:
        yield Caveat(
            "needs_foresight",
            "Each plan knows how long every line will take. With random pick times (pick_cv above "
            "0) that is foresight, so a real pod will do somewhat worse.",
        )
