"""The times of a file's rows: when each was released or picked, and when it is due."""

import re
from functools import partial, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.order_files.columns.moments import DAY, read_moments
from carousel_throughput.order_files.columns.time_columns import TimeColumns
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Column
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Reason, quoted

Seconds = NDArray[np.float64]
Moments = dict[Column, NDArray[np.void]]
"""For some columns, the `Moment` of each distinct text."""

NO_TIME = Reason("no_time", "Left out {rows} without a time that can be read {where}.")


class Stamps(NamedTuple):
    """For each row, seconds since 1970 on the file's own clock, or NaN."""

    column: Column
    local: Seconds
    ahead_of_utc: NDArray[np.float32]
    has_dates: bool
    has_clock: bool

    @property
    def utc(self) -> Seconds:
        return self.local - self.ahead_of_utc


class Times:
    """Each row's `time` and when it is `due`, where the file has them.

    If day and month could be either way round, `unclear` says so in a sentence.
    """

    def __init__(
        self, rows: Rows, time: TimeColumns, due: TimeColumns, day_first: bool | None
    ) -> None:
        self._rows = rows
        times, dues = _moments(rows, time), _moments(rows, due)
        self.day_first, self.unclear = _settle_day_first(times | dues, day_first)
        self.time = _stamps(times, self.day_first) if times else None
        self.due = _stamps(dues, self.day_first) if dues else None
        if self.time and self.time.has_clock:
            _doubt_half_days(rows)

    def with_dates(self, needed_by: str) -> Stamps:
        """The times, or a refusal that says what the field `needed_by` lacks."""
        if not (self.time and self.time.has_dates):
            cause = f"The field {needed_by} needs a column with dates."
            raise self._rows.layout.question(cause, "time_column")
        if self.unclear:
            raise refusal(f"is needed. {self.unclear}", "day_first")
        return self.time

    def of_a_log(self) -> Stamps:
        """The times of its picks. Rows without one are left out."""
        if not (self.time and self.time.has_clock):
            cause = "The field as_picks needs a column with times of day."
            raise self._rows.layout.question(cause, "time_column")
        self.refuse_unclear_intervals()
        self._rows.leave_out(NO_TIME, np.isnan(self.time.local), self.time.column, "time_column")
        return self.time

    def refuse_unclear_intervals(self) -> None:
        """Within one day, the time between two rows is the same whichever day it is."""
        if self.unclear:
            days = np.concatenate([each.local // DAY for each in (self.time, self.due) if each])
            if np.fmin.reduce(days) != np.fmax.reduce(days):
                raise refusal(f"is needed. {self.unclear}", "day_first")


def _doubt_half_days(rows: Rows) -> None:
    layout = rows.layout
    for column, name in layout.labels.items():
        if {cell.upper() for cell in layout.values(column)} in ({"AM", "PM"}, {"PM"}):
            rows.notes.add(
                "am_pm_ignored",
                f"AM and PM under {quoted(name)} were not read, so afternoon times may be 12 hours "
                "early. Put them in the same cell as the time.",
            )


def _moments(rows: Rows, columns: TimeColumns) -> Moments:
    return {
        rows.columns[index]: rows.columns[index].per_piece(partial(read_moments, read))
        for index, read in columns.items()
    }


def _settle_day_first(moments: Moments, asked: bool | None) -> tuple[bool | None, str]:
    """Whether the day comes first, or else why that is unclear.

    The dates that can be read in one way only decide. With points, the day comes first.
    """
    proofs: dict[bool, str] = {}  # a date whose day must be first, and one where it cannot be
    doubtful = ""
    for column, found in moments.items():
        if_day, if_month = found["date_if_day_first"], found["date_if_month_first"]
        if example := _example(column, np.isnan(if_month) & ~np.isnan(if_day)):
            proofs[True] = example
        if example := _example(column, np.isnan(if_day) & ~np.isnan(if_month)):
            proofs[False] = example
        doubtful = _example(column, np.abs(if_day - if_month) > 0) or doubtful
    if len(proofs) == 1:
        [(day_first, example)] = proofs.items()
        if asked not in (None, day_first):
            raise refusal(f"does not fit the date {example}.", "day_first")
        return day_first, ""
    if asked is not None or not doubtful:
        return asked, ""
    if not proofs and re.match(r'"\d+\.', doubtful):
        return True, ""
    cause = f"In dates such as {doubtful}, day and month could be either way round."
    return None, f"{cause} Set day_first to true or false."


def _example(column: Column, fits: NDArray[np.bool_]) -> str:
    """The first of the column's texts that fits, if any does."""
    text = column.texts[int(fits.argmax())]
    return f"{quoted(text)} under {quoted(column.name)}" if fits.any() else ""


def _stamps(moments: Moments, day_first: bool | None) -> Stamps:
    """Joins the date and the time of day, which may each have a column."""

    def joined(field: str) -> Seconds:
        return reduce(np.fmax, (found[field][column.codes] for column, found in moments.items()))

    if day_first is None:
        dates = np.fmin(joined("date_if_day_first"), joined("date_if_month_first"))
    else:
        dates = joined("date_if_day_first" if day_first else "date_if_month_first")
    local, ahead = joined("clock"), joined("ahead_of_utc")
    has_dates, has_clock = not np.isnan(dates).all(), bool((local > 0).any())
    if has_dates:
        local[np.isnan(local)] = 0
        local += dates * np.float64(DAY)
    # A time without a zone is taken to be in that of the others.
    is_zoned = ~np.isnan(ahead)
    ahead[~is_zoned] = np.median(ahead[is_zoned]) if is_zoned.any() else 0
    named, *_ = moments
    return Stamps(named, local, ahead.astype(np.float32, copy=False), has_dates, has_clock)
