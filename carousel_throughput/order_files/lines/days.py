"""The orders of a file by day: by the clock, and by the hours of a shift."""

import math
from typing import Any

import numpy as np

from carousel_throughput import models
from carousel_throughput.models.sites import MAX_DAYS
from carousel_throughput.models.waves import MAX_CLOCK_SECONDS
from carousel_throughput.order_files.columns.moments import DAY, HOUR, as_date, read_moment
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.lines.times import NO_TIME, Seconds, Times
from carousel_throughput.order_files.wording import Finding, Notes, Reason, counted, quoted

_UNTIMED = Finding(
    "orders_without_time",
    "Found {rows} of orders without a time that can be read {where}. They are in no day, and have "
    "no release.",
)
# Lines of one order that lie this far apart are not just on both sides of midnight.
_APART = 12 * HOUR


class Days:
    """An order is released at its earliest line, unless its number comes again every day."""

    def __init__(self, rows: Rows, orders: Indices, times: Times) -> None:
        self._rows, self._orders, self._times = rows, orders, times
        self._is_reused = np.zeros(len(orders), bool)
        self._column = times.column or Column()
        if not times.time:
            return
        local = times.time.local
        first, last = self.earliest(local), -self.earliest(-local)
        is_reused = (last - first >= _APART) & (last // DAY > first // DAY)
        self._is_reused = is_reused[orders]
        if is_reused.sum() >= max(2, np.count_nonzero(~np.isnan(first)) / 4):
            days = np.nan_to_num(np.where(np.isnan(local), first[orders], local) // DAY)
            self._orders = np.unique(days * len(orders) + orders, return_inverse=True)[1]

    def doubt_numbers(self) -> None:
        warning = (
            "Found {rows} whose order number stands on several days under "
            f"{quoted(self._column.name)} {{where}}. Each number counts as one order; if the "
            "numbers start again each day, set day."
        )
        self._rows.report(Finding("numbers_restart", warning), self._is_reused, self._column)

    def earliest(self, times: Seconds, orders: Indices | None = None) -> Seconds:
        """For each order, the least time among its lines that are kept."""
        orders, kept = self._orders if orders is None else orders, self._rows.kept
        least = np.full(orders.max() + 1, np.nan)
        np.fmin.at(least, orders[kept], times[kept])
        return least

    def keep_only(self, day: str) -> None:
        dates = self.earliest(self._times.needed("day").local)[self._orders] // DAY
        self._rows.leave_out(NO_TIME, np.isnan(dates), self._column, "time_column")
        first, last = (as_date(end(dates[self._rows.kept])) for end in (np.min, np.max))
        warning = (
            f"Left out {{rows}} of other days than {day}. The file runs from {first} to {last}."
        )
        is_other = dates != read_moment(day).date_if_day_first
        self._rows.leave_out(Reason("other_day", warning), is_other, self._column, "day")

    def releases_and_dues(self, orders: Indices, chosen: Indices) -> dict[str, Seconds]:
        """Those of the chosen orders in seconds from their first release, or NaN."""
        time, due = self._times.time, self._times.due
        if not time:
            return {}
        if not self._times.is_one_day:
            self._times.refuse_if_unclear()
        found = {"release_seconds": self.earliest(time.utc, orders)[chosen]}
        if due and due.has_dates <= time.has_dates:
            # A date alone is due at its end, and a time alone on the day of release.
            day = 0 if due.has_dates else time.local // DAY * DAY
            zone = due.ahead_of_utc if due.ahead_of_utc.any() else time.ahead_of_utc
            dues = due.local + day + (0 if due.has_clock else DAY) - zone
            found["due_seconds"] = self.earliest(dues, orders)[chosen]
        start = np.fmin.reduce(found["release_seconds"])
        if np.fmax.reduce(found["release_seconds"]) - start > MAX_CLOCK_SECONDS:
            raise refusal("is needed, as the releases lie more than 30 years apart.", "day")
        # A due date that is decades away stands for none.
        return {
            name: np.where(abs(seconds - start) <= MAX_CLOCK_SECONDS, seconds - start, np.nan)
            for name, seconds in found.items()
        }

    def described(self, request: models.OrderSizesRequest) -> dict[str, Any]:
        """The `days` and `shift_days` of a result."""
        times, rows, start = self._times, self._rows, request.shift_start
        if request.cut_off and not start:
            raise refusal("is needed with cut_off, as in 09:00.", "shift_start")
        time = times.needed("shift_start") if start else times.time
        if times.unclear:
            rows.notes.add("day_first_unclear", times.unclear)
        if times.unclear or not (time and time.has_dates):
            return {}
        releases = self.earliest(time.local)
        is_timed = ~np.isnan(releases)
        rows.report(_UNTIMED, ~is_timed[self._orders], self._column)
        sizes = np.bincount(self._orders[rows.kept], minlength=len(releases))[is_timed]
        releases = releases[is_timed]
        shifts = start and _shift_days(releases, time.has_clock, start, request.cut_off, rows.notes)
        return {"days": _clock_days(releases, sizes, time.has_clock), "shift_days": shifts}


def _clock_days(releases: Seconds, sizes: Indices, has_clock: bool) -> list[models.ExportDay]:
    """From the release and the lines of each order."""
    dates, day = np.unique(releases // DAY, return_inverse=True)
    by_hour = _table(day, releases % DAY // HOUR, len(dates), DAY // HOUR)
    return [
        models.ExportDay(
            date=str(as_date(date)),
            orders=sum(hours),
            lines=int(lines),
            orders_by_hour=hours if has_clock else None,
        )
        for date, lines, hours in zip(dates, np.bincount(day, sizes), by_hour, strict=True)
    ]


def _shift_days(
    releases: Seconds, has_clock: bool, start: str, cut_off: str | None, notes: Notes
) -> list[models.ShiftDay]:
    """Orders before the start are waiting, and those after the cut-off wait for the next day."""
    begins = read_moment(start).clock
    length = (read_moment(cut_off or "00:00").clock - begins) % DAY or DAY
    # A shift that takes orders past midnight belongs to the date on which it starts.
    past_midnight = max(0, begins + length - DAY) if has_clock else 0
    dates, day = np.unique((releases - past_midnight) // DAY, return_inverse=True)
    since_start = releases - dates[day] * DAY - begins
    hours = math.ceil(length / HOUR) if has_clock else 0
    is_late = since_start > length
    arrives = has_clock & (since_start >= 0) & ~is_late
    hour = np.minimum(since_start[arrives] // HOUR, hours - 1)
    by_hour = _table(day[arrives], hour, len(dates), hours)
    *waiting, unserved = np.bincount((day + is_late)[~arrives], minlength=len(dates) + 1).tolist()
    if unserved:
        warning = f"The shifts lack {counted(unserved, 'order')} after the last day's cut-off"
        notes.add("after_last_day", f"{warning}, since the file has no next day for them.")
    if len(dates) > MAX_DAYS:
        notes.add("too_many_days", f"Only the newest {MAX_DAYS} of {len(dates):,} days were taken.")
    days = [*zip(by_hour, waiting, strict=True)][-MAX_DAYS:]
    return [models.ShiftDay(orders_by_hour=hourly, orders_waiting=first) for hourly, first in days]


def _table(day: Indices, hour: Seconds, days: int, hours: int) -> list[list[int]]:
    counts = np.bincount(day * hours + hour.astype(int), minlength=days * hours)
    return counts.reshape(days, hours).tolist()
