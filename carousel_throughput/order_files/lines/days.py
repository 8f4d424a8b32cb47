"""The orders of a file by day: by the clock, and by the hours of a shift."""

import math
from typing import Any

import numpy as np

from carousel_throughput import models
from carousel_throughput.models.sites import MAX_DAYS
from carousel_throughput.models.waves import MAX_CLOCK_SECONDS
from carousel_throughput.order_files.columns.moments import DAY, HOUR, as_date, read_moment
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Indices, Mask
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.lines.times import NO_TIME, Seconds, Stamps, Times
from carousel_throughput.order_files.wording import Finding, Notes, Reason, counted, quoted

_UNTIMED = Finding(
    "orders_without_time",
    "Found {rows} of orders without a time that can be read {where}. They are in no day, and have "
    "no release.",
)
# Times that lie this far apart are not just on both sides of midnight.
_APART = 12 * HOUR


class Days:
    """An order is released at its earliest line, unless its number comes again every day."""

    def __init__(self, rows: Rows, orders: Indices, times: Times) -> None:
        self._rows, self._orders, self._times = rows, orders, times
        self._daily_orders = orders
        """As `orders`, but a number that starts again is a new order on each day."""
        self._is_reused = np.zeros(len(orders), bool)
        # Without releases, the due dates still show whether numbers come again.
        self._dates = times.time or times.due
        if self._dates:
            local = self._dates.local
            first, last = self._earliest(local, orders), -self._earliest(-local, orders)
            is_reused = (last - first >= _APART) & (last // DAY > first // DAY)
            self._is_reused = is_reused[orders]
            if _start_again(first, is_reused):
                days = np.nan_to_num(np.where(np.isnan(local), first[orders], local) // DAY)
                _, self._daily_orders = np.unique(days * len(orders) + orders, return_inverse=True)

    def doubt_numbers(self, is_one_day: bool) -> None:
        """Warns of numbers that join lines of several days into one order."""
        if not self._dates or (is_one_day and self._daily_orders is not self._orders):
            return
        column = self._dates.column
        warning = (
            f"Found {{rows}} whose order number stands on several days under {quoted(column.name)} "
            "{where}. Each number counts as one order; if the numbers start again each day, set "
            f"{'where to one date' if is_one_day else 'day'}."
        )
        self._rows.report(Finding("numbers_restart", warning), self._is_reused, column)

    def keep_only(self, day: str) -> None:
        time, rows = self._times.with_dates("day"), self._rows
        dates = self._earliest(time.local, self._daily_orders)[self._daily_orders] // DAY
        rows.leave_out(NO_TIME, np.isnan(dates), time.column, "time_column")
        first, last = as_date(dates[rows.kept].min()), as_date(dates[rows.kept].max())
        warning = (
            f"Left out {{rows}} of other days than {day}. The file runs from {first} to {last}."
        )
        is_other = dates != read_moment(day).date_if_day_first
        rows.leave_out(Reason("other_day", warning), is_other, time.column, "day")

    def releases_and_dues(self, chosen: Indices) -> dict[str, Seconds]:
        """Those of the chosen orders in seconds from their first release, or NaN."""
        time, due = self._times.time, self._times.due
        if not time:
            return {}
        self._times.refuse_unclear_intervals()
        releases = self._earliest(time.utc, self._orders)[chosen]
        start = np.fmin.reduce(releases)
        if np.fmax.reduce(releases) - start > MAX_CLOCK_SECONDS:
            raise refusal("is needed, as the releases lie more than 30 years apart.", "day")
        found = {"release_seconds": releases - start}
        if due and (time.has_dates or not due.has_dates):
            dues = self._earliest(_due_in_utc(due, time), self._orders)[chosen] - start
            # A due date that is decades away stands for none.
            found["due_seconds"] = np.where(abs(dues) <= MAX_CLOCK_SECONDS, dues, np.nan)
        return found

    def described(self, request: models.OrderSizesRequest) -> dict[str, Any]:
        """The `days` and `shift_days` of a result."""
        times, rows, start = self._times, self._rows, request.shift_start
        if request.cut_off and not start:
            raise refusal("is needed with cut_off, as in 09:00.", "shift_start")
        time = times.with_dates("shift_start") if start else times.time
        if times.unclear:
            rows.notes.add("day_first_unclear", times.unclear)
        if times.unclear or not (time and time.has_dates):
            return {}
        orders = self._daily_orders
        releases = self._earliest(time.local, orders)
        is_timed = ~np.isnan(releases)
        rows.report(_UNTIMED, ~is_timed[orders], time.column)
        sizes = np.bincount(orders[rows.kept], minlength=len(releases))[is_timed]
        releases = releases[is_timed]
        shifts = start and _shift_days(releases, time.has_clock, start, request.cut_off, rows.notes)
        return {"days": _clock_days(releases, sizes, time.has_clock), "shift_days": shifts}

    def _earliest(self, times: Seconds, orders: Indices) -> Seconds:
        """For each order, the least time among its lines that are kept."""
        least, kept = np.full(orders.max() + 1, np.nan), self._rows.kept
        np.fmin.at(least, orders[kept], times[kept])
        return least


def _start_again(releases: Seconds, is_reused: Mask) -> bool:
    """Whether many numbers come again. One alone counts only if no later day has a new number."""
    days = releases[~np.isnan(releases)] // DAY
    reused = int(np.count_nonzero(is_reused))
    return reused >= max(1, len(days) / 4) and (reused > 1 or bool(days.min() == days.max()))


def _due_in_utc(due: Stamps, release: Stamps) -> Seconds:
    """A date alone is due at its end, and a time alone on the day of release or that night."""
    local = due.local if due.has_clock else due.local + DAY
    if not due.has_dates:
        local = local + release.local // DAY * DAY
        local[local < release.local - _APART] += DAY
    return local - (due.ahead_of_utc if due.ahead_of_utc.any() else release.ahead_of_utc)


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
    """For each day, how many orders fall in each of its hours."""
    counts = np.bincount(day * hours + hour.astype(int), minlength=days * hours)
    return counts.reshape(days, hours).tolist()
