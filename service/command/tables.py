"""Each result as a short table for people."""

from functools import singledispatch

from rich.table import Column, Table

from carousel_throughput import models


def _table(subject: str, *figures: str) -> Table:
    # A narrow window folds a figure, and never cuts it.
    columns = [Column(each, justify="right", overflow="fold") for each in figures]
    return Table(Column(subject, overflow="fold"), *columns, box=None, pad_edge=False)


@singledispatch
def table_of(result: object) -> Table:
    raise TypeError(f"{type(result).__name__} has no table")


@table_of.register
def _ranking(result: models.CompareResult) -> Table:
    table = _table("Strategy", "Orders/h", "Error", "Lines/h", "Picker busy", "Below best")
    for each in result.results:
        shortfall = "tied" if each.tied_with_best else f"{each.percent_below_best:.1f}%"
        table.add_row(
            each.strategy,
            f"{each.orders_per_hour:,.1f}",
            f"{each.accuracy.relative_error:.2%}",
            f"{each.lines_per_hour:,.1f}",
            f"{each.picker_utilization:.0%}",
            "best" if each.strategy == result.best else shortfall,
        )
    return table


@table_of.register
def _changes(result: models.WhatIfResult) -> Table:
    table = _table("Change", "Orders/h", "Gain", "Error")
    table.add_row("Change nothing.", f"{result.baseline.orders_per_hour:,.1f}")
    for each in result.changes:
        gain, error = f"{each.percent_gain:+z.1f}%", f"{each.percent_gain_error:.2f}%"
        table.add_row(each.description, f"{each.orders_per_hour:,.1f}", gain, error)
    return table


def _clock(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"


@table_of.register
def _schedule(result: models.ReplayResult | models.PlanResult) -> Table:
    table = _table("Schedule", "h:mm:ss", "Orders/h", "Lines/h")

    def add_total(name: str, seconds: float) -> None:
        speed = result.total_seconds / seconds if seconds else float("inf")
        rates = speed * result.orders_per_hour, speed * result.lines_per_hour
        table.add_row(name, _clock(seconds), *(f"{rate:,.1f}" for rate in rates))

    is_plan = isinstance(result, models.PlanResult)
    add_total("Planned" if is_plan else "As listed", result.total_seconds)
    for activity, seconds in {
        "picking": result.pick_seconds,
        "waiting for a carousel": result.wait_seconds + result.travel_seconds,
        "changing carousel": result.switch_seconds,
        "changing totes": result.batch_change_seconds,
    }.items():
        table.add_row(f"  {activity}", _clock(seconds))
    if isinstance(result, models.PlanResult):
        add_total("As listed", result.as_listed_seconds)
        add_total("No plan can beat", result.lower_bound_seconds)
        table.caption = f"The plan is {result.percent_faster:.1f}% faster than as listed."
        table.caption_justify = "left"
    return table
