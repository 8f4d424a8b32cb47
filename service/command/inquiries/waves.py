"""`replay` and `plan`, which ask for a schedule of the file's own orders."""

from carousel_throughput import models, pick_list
from service.command.asking import (
    ANY_ORDERS,
    Answer,
    Inquiry,
    Listing,
    answered,
    forget_times,
    list_style,
)
from service.command.faults import Fault


def replay(inquiry: Inquiry) -> Answer:
    return _ask(inquiry, models.ReplayRequest)


def plan(inquiry: Inquiry) -> Answer:
    return _ask(inquiry, models.PlanRequest)


def _ask(inquiry: Inquiry, model: type[models.ReplayRequest | models.PlanRequest]) -> Answer:
    flags = inquiry.flags
    if flags["out"] and flags["include_stops"] is False:
        raise Fault("--no-include-stops: leaves nothing for --out to write")
    if not (flags["out"] or flags["json"]):
        inquiry.given["include_stops"] = False  # the table shows none
    inquiry.request(model, **ANY_ORDERS)
    if flags["arrivals"]:
        export = inquiry.read_lines(details=True)
        _require_times(inquiry, export)
    else:
        export = inquiry.read_details() if flags["out"] else inquiry.read_lines()
        forget_times(export.orders)
    inquiry.remarks += _about_days(inquiry, export.days or [])
    answer = answered(export, inquiry.request(model, orders=export.orders))
    if not flags["out"]:
        return answer
    text = pick_list(
        orders=export.orders, batches=answer.result.batches, **list_style(inquiry, export)
    )
    return answer._replace(listing=Listing("pick list", text))


def _require_times(inquiry: Inquiry, export: models.OrderLinesResult) -> None:
    if all(order.release_seconds is None and order.due_seconds is None for order in export.orders):
        raise Fault(
            f"--arrivals: {inquiry.file} has no times that could be read; name their column with "
            "--time-column or --due-column"
        )


def _about_days(inquiry: Inquiry, days: list[models.ExportDay]) -> list[str]:
    remarks, heeds_times = [], inquiry.flags["arrivals"]
    if heeds_times and days and not any(day.orders_by_hour for day in days):
        remarks.append(
            "Warning: The file has dates alone, so each day's orders arrive at midnight."
        )
    if len(days) > 1 and not inquiry.flags["day"]:
        busiest = max(days, key=lambda day: day.lines)
        effect = (
            "The total time and the rates include the nights."
            if heeds_times
            else "Their orders are taken as all waiting at once, so a batch can mix days, and a "
            "plan gains more than it could on any one day."
        )
        remarks.append(
            f"Warning: The file spans {len(days):,} days, from {days[0].date} to {days[-1].date}. "
            f"{effect} Take one day with --day, such as the busiest: --day {busiest.date}."
        )
    return remarks
