"""`size`, which asks how many pods the file's days need."""

from datetime import datetime, timedelta
from math import isfinite
from typing import Any

import carousel_throughput as library
from carousel_throughput import InputError, models
from service.command.asking import Answer, Inquiry, answered, is_about
from service.command.faults import Fault
from service.command.inquiries.rates import orders_like_the_files
from service.command.options import spelled
from service.command.terminal import counted

_USUAL = {"shift_start": "09:00", "shift_seconds": 8 * 3600, "growth": 1}
_DAY_SECONDS = 24 * 3600


def size(inquiry: Inquiry) -> Answer:
    given = inquiry.given
    for name in ("growth", "orders_per_day"):
        if name in given and not (isfinite(given[name]) and given[name] > 0):
            raise Fault(f"{spelled(name)}: must be a number above 0")
    given |= _USUAL | given
    inquiry.request(models.SizeRequest, days=[{}])
    inquiry.request(models.OrderSizesRequest)
    if "orders_per_day" in given:
        export, from_file, days = _one_typed_day(inquiry)
    else:
        export, from_file, days = _the_files_days(inquiry)
    grown = [
        {
            "orders_by_hour": [given["growth"] * orders for orders in day.orders_by_hour],
            "orders_waiting": given["growth"] * day.orders_waiting,
        }
        for day in days
    ]
    return answered(export, inquiry.request(models.SizeRequest, days=grown, **from_file))


def _the_files_days(inquiry: Inquiry) -> tuple[Any, dict[str, Any], list[models.ShiftDay]]:
    given = inquiry.given
    given.setdefault("cut_off", _end_of_shift(given["shift_start"], given["shift_seconds"]))
    try:
        export, from_file = orders_like_the_files(inquiry)
    except InputError as error:
        if "time_column" in given or not is_about(error, "time_column"):
            raise
        raise Fault(
            f"--orders-per-day: is needed, since no dates were found in {inquiry.file}. If it has "
            "some, name their column with --time-column"
        ) from None
    days = export.shift_days
    if any(day.orders_by_hour for day in export.days):
        arrival = (
            f"Orders before {given['shift_start']} are waiting at the start, and those after "
            f"{given['cut_off'] or 'midnight'} wait for the next day in the file."
        )
    else:
        arrival = "It has dates alone, so each day's orders are waiting at the start."
    inquiry.remarks.append(
        f"Took the file's {counted(len(days), 'day')} as equally likely. {arrival}"
    )
    if export.due_column and "lead_seconds" not in given:
        inquiry.remarks.append(
            f'Warning: Orders count as due at the end of the shift, not as "{export.due_column}" '
            "says. If they are due some time after their release, give --lead-seconds."
        )
    return export, from_file, days


def _one_typed_day(inquiry: Inquiry) -> tuple[Any, dict[str, Any], list[models.ShiftDay]]:
    if inquiry.flags["shift_start"] or inquiry.flags["cut_off"]:
        raise Fault(
            "--orders-per-day: has no times of day, so leave out --shift-start and --cut-off"
        )
    del inquiry.given["shift_start"]
    orders = inquiry.given["orders_per_day"]
    inquiry.remarks.append(
        f"Warning: Every day has {orders:,.10g} orders, all waiting at the start. Real days "
        "differ, and orders that come late in a shift need more pods: an export with times "
        "shows that."
    )
    day = library.validated(models.ShiftDay, {"orders_waiting": orders})
    return *orders_like_the_files(inquiry), [day]


def _end_of_shift(start: str, seconds: float) -> str | None:
    """As a time of day, which the library checks."""
    begins = datetime.strptime(start, "%H:%M")
    return f"{begins + timedelta(seconds=seconds):%H:%M}" if seconds < _DAY_SECONDS else None
