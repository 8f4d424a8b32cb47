"""The times of a file's rows: when each was released or picked, and when it is due."""

import re
from collections.abc import Callable
from functools import partial, reduce
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.models import OrderSizesRequest
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.moments import (
    DAY,
    Moment,
    read_clock,
    read_moment,
    read_moments,
)
from carousel_throughput.order_files.columns.names import has_form
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Reason, quoted

Seconds = NDArray[np.float64]

NO_TIME = Reason("no_time", "Left out {rows} without a time that can be read {where}.")


class TimeColumns(NamedTuple):
    """The column that is named for a time, and the one beside it with its date or time of day."""

    named: int
    beside: int | None = None

    @property
    def both(self) -> list[int]:
        return [column for column in self if column is not None]


class Stamps(NamedTuple):
    """For each row, seconds since 1970 on the file's own clock, or NaN."""

    local: Seconds
    ahead_of_utc: NDArray[np.float32]
    has_dates: bool
    has_clock: bool

    @property
    def utc(self) -> Seconds:
        return self.local - self.ahead_of_utc


class Times:
    """Finds the time columns by their headers and first rows, and `read` then reads them."""

    def __init__(self, layout: Layout, request: OrderSizesRequest, is_log: bool) -> None:
        self._layout, self.day_first = layout, request.day_first
        self.time: Stamps | None = None
        self.due: Stamps | None = None
        self.unclear = ""
        """Why the dates cannot be told, if day and month could be either way round."""
        times, dues = layout.columns_for("time", request), layout.columns_for("due", request)
        if not request.time_column:
            picks = layout.columns_for("pick_time")
            times = [c for c in (picks + times if is_log else times + picks) if c not in dues]
        self.time_columns = self._find(times, "time_column", request.time_column, dues)
        taken = self.time_columns.both if self.time_columns else []
        dues = [column for column in dues if request.due_column or column not in taken]
        self.due_columns = self._find(dues, "due_column", request.due_column, taken)
        self.columns = taken + (self.due_columns.both if self.due_columns else [])

    def read(self, rows: Rows) -> None:
        texts = {
            c: rows.columns[c].per_piece(partial(read_moments, self._reader(c)))
            for c in self.columns
        }
        self._settle_day_first(rows, texts)
        self.time, self.due = (
            found and self._stamps(rows, {column: texts[column] for column in found.both})
            for found in (self.time_columns, self.due_columns)
        )

    def needed(self, by: str, dates: bool = True) -> Stamps:
        """The times, or a refusal that says what the field `by` lacks."""
        if not (self.time and (self.time.has_dates if dates else self.time.has_clock)):
            cause = f"{by} needs a column with {'dates' if dates else 'times of day'}."
            raise self._layout.question(f"The field {cause}", "time_column")
        if self.unclear and (dates or not self.is_one_day):
            raise refusal(f"is needed. {self.unclear}", "day_first")
        return self.time

    def leave_out_untimed(self, rows: Rows, by: str) -> None:
        is_untimed = np.isnan(self.needed(by, dates=False).local)
        rows.leave_out(NO_TIME, is_untimed, rows.columns[self.columns[0]], "time_column")

    @property
    def is_one_day(self) -> bool:
        """Then the time between two rows is the same whichever day it is."""
        days = np.concatenate([each.local // DAY for each in (self.time, self.due) if each])
        return bool(np.fmin.reduce(days) == np.fmax.reduce(days))

    def _find(
        self, named: list[int], field: str, asked: str | None, others: list[int]
    ) -> TimeColumns | None:
        layout = self._layout

        def holds(column: int, test: Callable[[Moment], bool]) -> bool:
            read = self._reader(column, is_asked=bool(asked) and column in named)
            return layout.mostly(column, lambda cell: test(read(cell)))

        for column in named:
            has_date = holds(column, lambda moment: moment.has_date)
            has_clock = holds(column, lambda moment: moment.clock > 0)
            if has_date and has_clock:
                return TimeColumns(column)
            if not (has_date or has_clock):
                continue
            plain = [c for c in layout.header if has_form(layout.header[c], "<clock>{1,2}")]
            for other in (c for c in (column + 1, column - 1, *plain) if c not in others):
                if holds(other, lambda moment: moment.has_date) != has_date and (
                    has_clock or holds(other, lambda moment: moment.has_clock)
                ):
                    return TimeColumns(column, other)
            return TimeColumns(column)
        if asked:
            name, cell = layout.name_of(named[0]), next(iter(layout.values(named[0])), "")
            cause = f"{quoted(name)} holds no dates or times, but texts such as {quoted(cell)}."
            raise layout.question(cause, field)
        return None

    def _reader(self, column: int, is_asked: bool = True) -> Callable[[str], Moment]:
        """A bare number is a time only under a header that says so."""
        layout = self._layout
        header = layout.header.get(column, "")
        if has_form(header, ".*seconds"):
            return lambda cell: Moment(clock=float(cell)) if _is_number(cell) else Moment()
        if not (
            is_asked or has_form(header, ".*<clock> <clock>.*|erdat|audat|erzet|.+(ed|at|on|am)")
        ):
            return lambda cell: Moment() if _is_number(cell) else read_moment(cell)
        # Fewer digits are a duration, and more are a spreadsheet's date and time.
        longest = max((len(cell) for cell in layout.values(column) if _is_number(cell)), default=0)
        if has_form(header, ".*<time_of_day>") and 3 <= longest <= 6:
            return partial(read_clock, 4 if longest <= 4 else 6)
        return read_moment

    def _settle_day_first(self, rows: Rows, texts: dict[int, NDArray[np.void]]) -> None:
        """By the dates that can be read in one way only. With points, the day comes first."""
        clear, doubtful = {}, ""  # an example of each
        for index, moments in texts.items():
            day_first, month_first = moments["date_if_day_first"], moments["date_if_month_first"]
            column, under = rows.columns[index], f"under {quoted(rows.columns[index].name)}"
            for way, (this, other) in {
                True: (day_first, month_first),
                False: (month_first, day_first),
            }.items():
                if (only := np.isnan(other) & ~np.isnan(this)).any():
                    clear[way] = f"{quoted(column.texts[int(only.argmax())])} {under}"
            if (either := np.abs(day_first - month_first) > 0).any():
                doubtful = f"{quoted(column.texts[int(either.argmax())])} {under}"
        if self.day_first is not None:
            if [*clear] == [not self.day_first]:
                raise refusal(f"does not fit the date {clear[not self.day_first]}.", "day_first")
        elif len(clear) == 1 or (not clear and re.match(r'"\d+\.', doubtful)):
            self.day_first = next(iter(clear), True)
        elif doubtful:
            self.unclear = (
                f"In dates such as {doubtful}, day and month could be either way round. Set "
                "day_first to true or false."
            )

    def _stamps(self, rows: Rows, texts: dict[int, NDArray[np.void]]) -> Stamps:
        def joined(field: Callable[[NDArray[np.void]], Seconds]) -> Seconds:
            """From whichever of the two columns has it."""
            return reduce(np.fmax, (field(texts[c])[rows.columns[c].codes] for c in texts))

        if self.day_first is None:
            dates = joined(lambda t: np.fmin(t["date_if_day_first"], t["date_if_month_first"]))
        else:
            dates = joined(itemgetter(f"date_if_{'day' if self.day_first else 'month'}_first"))
        local, ahead = joined(itemgetter("clock")), joined(itemgetter("ahead_of_utc"))
        has_dates, has_clock = not np.isnan(dates).all(), bool((local > 0).any())
        if has_dates:
            local[np.isnan(local)] = 0
            local += dates * np.float64(DAY)
        # A time without a zone is taken to be in that of the others.
        is_zoned = ~np.isnan(ahead)
        ahead[~is_zoned] = np.median(ahead[is_zoned]) if is_zoned.any() else 0
        return Stamps(local, ahead, has_dates, has_clock)


def _is_number(cell: str) -> bool:
    return cell.replace(".", "", 1).isdecimal()
