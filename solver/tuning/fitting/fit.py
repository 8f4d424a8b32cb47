"""From a log to a pod's times, with a check of them on picks that the fit has not seen."""

from dataclasses import dataclass, replace

from solver.model.caveat import Caveat
from solver.tuning.fitting import controllers, stamps
from solver.tuning.fitting.estimates import Estimate, estimates
from solver.tuning.fitting.gaps import Controller, Time, Way, gaps_under
from solver.tuning.fitting.least_squares import solve
from solver.tuning.fitting.log import PickLog, Steps, steps_of
from solver.tuning.fitting.misfits import interleaved_batches, misfit
from solver.tuning.fitting.rates import busy_share, held_out, newest_third
from solver.tuning.fitting.unknown import unknown_times
from solver.tuning.fitting.waits import totes_vary

_FEWEST_PICKS = 50
_COARSEST_TICK_FOR_A_RATE = 60
_SAMPLE_STEPS = 20_000  # the newest of a long log, for all that takes many fits


@dataclass(frozen=True)
class Fit:
    """Times are in seconds, and rates in lines a second. None is what the log does not tell."""

    pick: Estimate | None = None
    pick_cv: Estimate | None = None
    switch: Estimate | None = None
    batch: Estimate | None = None
    rotation: Estimate | None = None
    start_stop: Estimate | None = None
    busy_share: float | None = None
    logged_rate: float | None = None
    modelled_rate: float | None = None
    warnings: tuple[Caveat, ...] = ()


_TOO_FEW = Fit(
    warnings=(
        Caveat(
            "too_few_picks",
            f"A log with fewer than {_FEWEST_PICKS} confirmations tells none of the pod's times. "
            "It takes some hundreds, and a few thousand give them to about a tenth.",
        ),
    )
)


def _without_times(steps: Steps, why: Caveat) -> Fit:
    """Times that are too rough for a fit may still show the rate and the long pauses."""
    is_busy = stamps.roughly_unpaused(steps)
    newest = newest_third(steps)
    newest_gaps = steps.gap[newest][is_busy[newest]]
    if steps.tick > _COARSEST_TICK_FOR_A_RATE or not newest_gaps.any():
        return Fit(warnings=(why,))
    return Fit(
        busy_share=float(steps.gap[is_busy].sum() / steps.gap.sum()),
        logged_rate=float(1 / newest_gaps.mean()),
        warnings=(why,),
    )


def _with_times(steps: Steps, stated: Controller, warnings: list[Caveat]) -> Fit:
    controller, sample = controllers.best_fitting(stated, steps[-_SAMPLE_STEPS:])
    if totes_vary(sample.gaps.steps, sample.excess, sample.limit):
        steps = replace(steps, totes_vary=True)
        sample = solve(gaps_under(controller, steps[-_SAMPLE_STEPS:]), sample.times)
    is_long = len(steps) > _SAMPLE_STEPS
    whole = solve(gaps_under(controller, steps), sample.times) if is_long else sample
    found, rates = estimates(whole, sample), held_out(whole, controller, stated)
    warnings += controllers.differences(stated, controller)
    # Another controller explains a difference between the rates already.
    misfits = misfit(whole), rates.difference if controller == stated else None
    return Fit(
        pick=found.times[Time.PICK],
        pick_cv=found.pick_cv,
        switch=found.times[Time.SWITCH],
        batch=found.times[Time.BATCH],
        rotation=found.times[Time.ROTATION],
        start_stop=found.times[Time.START_STOP],
        busy_share=busy_share(whole),
        logged_rate=rates.logged,
        modelled_rate=rates.modelled,
        warnings=(*warnings, *filter(None, misfits), *unknown_times(steps, found)),
    )


def fit_times(log: PickLog) -> Fit:
    """The times of the pod that made this log."""
    if len(log.seconds) < _FEWEST_PICKS:
        return _TOO_FEW
    steps = steps_of(log)
    if why := stamps.obstacle(steps):
        return _without_times(steps, why)
    stated = Controller(Way.SHORTER if log.reversible else Way.FORWARD)
    warnings = list(filter(None, [interleaved_batches(log)]))
    joined = stamps.joined_lines(steps)
    if len(log.seconds) - joined.sum() < _FEWEST_PICKS:
        return _TOO_FEW
    if joined.any():
        steps = steps_of(log, joined)
        warnings.append(stamps.LINES_JOINED)
    return _with_times(steps, stated, warnings)
