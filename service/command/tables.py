"""Each result as short tables and sentences for people."""

from collections.abc import Iterator
from functools import singledispatch

from rich.table import Column, Table

from carousel_throughput import models
from service.command.terminal import counted, harmless

_SWAPS_SHOWN = 5
_FITTED = {
    "pick_seconds": "Seconds to pick a line",
    "pick_cv": "Their spread over their mean",
    "switch_seconds": "Seconds to change carousel",
    "batch_seconds": "Seconds to change totes",
    "rotation_seconds": "Seconds for a full turn",
    "start_stop_seconds": "Seconds to start and stop",
}


def _table(subject: str, *figures: str) -> Table:
    # A narrow window folds a figure, and never cuts it.
    columns = [Column(each, justify="right", overflow="fold") for each in figures]
    return Table(
        Column(subject, overflow="fold"),
        *columns,
        box=None,
        pad_edge=False,
    )


def _error(percent: float) -> str:
    """An error that is not 0 never shows as 0."""
    return "<0.01%" if 0 < percent < 0.005 else f"{percent:.2f}%"


def _clock(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"


@singledispatch
def parts_of(result: object, request: object) -> Iterator[Table | str]:
    raise TypeError(f"{type(result).__name__} has no table")


@parts_of.register
def _ranking(result: models.CompareResult, _: object) -> Iterator[Table | str]:
    table = _table("Strategy", "Orders/h", "Error", "Lines/h", "Picker busy", "Below best")
    for each in result.results:
        shortfall = "tied" if each.tied_with_best else f"{each.percent_below_best:.1f}%"
        table.add_row(
            each.strategy,
            f"{each.orders_per_hour:,.1f}",
            _error(100 * each.accuracy.relative_error),
            f"{each.lines_per_hour:,.1f}",
            f"{each.picker_utilization:.0%}",
            "best" if each.strategy == result.best else shortfall,
        )
    yield table


@parts_of.register
def _changes(result: models.WhatIfResult, _: object) -> Iterator[Table | str]:
    table = _table("Change", "Orders/h", "Gain", "Error")
    table.add_row("Change nothing.", f"{result.baseline.orders_per_hour:,.1f}")
    changes = filter(None, [result.planning, *result.changes])
    for each in sorted(changes, key=lambda change: -change.percent_gain):
        gain, error = f"{each.percent_gain:+z.1f}%", _error(each.percent_gain_error)
        table.add_row(each.description, f"{each.orders_per_hour:,.1f}", gain, error)
    yield table


@parts_of.register
def _schedule(
    result: models.ReplayResult | models.PlanResult,
    request: models.ReplayRequest | models.PlanRequest,
) -> Iterator[Table | str]:
    table = _table("Schedule", "h:mm:ss", "Orders/h", "Lines/h")

    def add_total(name: str, seconds: float) -> None:
        speed = result.total_seconds / seconds if seconds else float("inf")
        rates = speed * result.orders_per_hour, speed * result.lines_per_hour
        table.add_row(name, _clock(seconds), *(f"{rate:,.1f}" for rate in rates))

    is_plan = isinstance(result, models.PlanResult)
    name = "Planned" if is_plan else "As listed"
    add_total(name, result.total_seconds)
    for activity, seconds in {
        "picking": result.pick_seconds,
        "waiting for a carousel": result.wait_seconds + result.travel_seconds,
        "changing carousel": result.switch_seconds,
        "changing totes": result.batch_change_seconds,
    }.items():
        table.add_row(f"  {activity}", _clock(seconds))
    if result.idle_seconds:
        table.add_row("  idle", _clock(result.idle_seconds))
    schedules: dict[str, models.Punctuality] = {name: result}
    has_times = any(order.release_seconds or order.due_seconds for order in request.orders)
    if isinstance(result, models.PlanResult):
        schedules["As listed"] = result.as_listed
        add_total("As listed", result.as_listed_seconds)
        add_total("No plan can beat", result.lower_bound_seconds)
    yield table
    if has_times:
        yield _lead_times(schedules)
    elif isinstance(result, models.PlanResult):  # with times, a plan does not aim at the total
        yield f"The plan is {result.percent_faster:.1f}% faster than as listed."


def _lead_times(schedules: dict[str, models.Punctuality]) -> Table:
    table = _table("Lead time", "Mean", "95% within", "Longest", "Late orders", "Late in all")
    for name, each in schedules.items():
        leads = each.mean_lead_seconds, each.p95_lead_seconds, each.longest_lead_seconds
        table.add_row(name, *map(_clock, leads), f"{each.late_orders:,}", _clock(each.late_seconds))
    return table


@parts_of.register
def _options(result: models.SizeResult, request: models.SizeRequest) -> Iterator[Table | str]:
    promise = f"{100 * request.on_time_share:g}% of the orders on time"
    if request.pods:
        outcome = "keeps" if result.pods else "misses"
        verdict = f"With {counted(request.pods, 'pod')}, the site {outcome} its {promise}."
    elif result.pods:
        verdict = f"It takes {counted(result.pods, 'pod')} to have {promise}."
    else:
        verdict = f"No number of pods has {promise}."
    figures = "Carousels each", "On time", "Error", "Mean lead", "95% within", "Lines/h"
    table = _table("Pods", *figures)
    for each in result.options:
        table.add_row(
            *(str(each.pods), str(each.carousels)),
            *(f"{each.on_time_share:.2%}", _error(100 * each.on_time_error)),
            *(_clock(each.mean_lead_seconds), _clock(each.p95_lead_seconds)),
            f"{each.lines_per_hour:,.0f}",
        )
    yield table
    yield verdict


@parts_of.register
def _times(result: models.FitResult, _: object) -> Iterator[Table | str]:
    table = _table("Time", "Fitted", "Error")
    for field, name in _FITTED.items():
        found = getattr(result, field)
        table.add_row(
            name, *((f"{found.value:.2f}", f"{found.error:.2g}") if found else ["unknown"])
        )
    yield table
    if result.logged_lines_per_hour and result.modelled_lines_per_hour:
        table = _table("The newest third, outside pauses", "Lines/h")
        table.add_row("Logged", f"{result.logged_lines_per_hour:,.1f}")
        table.add_row("Modelled from the older picks", f"{result.modelled_lines_per_hour:,.1f}")
        yield table
    if result.busy_share is not None:
        yield f"{result.busy_share:.0%} of the log's time lies outside pauses and nights."


@parts_of.register
def _swaps(result: models.SlotResult, _: object) -> Iterator[Table | str]:
    if not result.percent_gain:
        yield "No swaps are worth making."
        return
    table = _table("Swaps made", "Gain")
    for each in result.gains:
        table.add_row(f"{each.swaps:,}", f"{each.percent_gain:+z.1f}%")
    yield table
    yield (
        f"The gain in orders an hour is {result.percent_gain:.1f}%, give or take "
        f"{result.percent_gain_error:.1f} points."
    )
    if result.swaps:
        table = _table("The first swaps", "From", "With", "From")
        for swap in result.swaps[:_SWAPS_SHOWN]:
            here = swap.location or f"carousel {swap.carousel}, bin {swap.bin}"
            there = swap.other_location or f"carousel {swap.other_carousel}, bin {swap.other_bin}"
            table.add_row(*map(harmless, (swap.item, here, swap.other_item, there)))
        yield table
