"""The times of a file's rows: when each was released or picked, and when it is due."""

import re
from collections.abc import Callable
from functools import partial, reduce
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.order_files.columns.layout import NO_COLUMN
from carousel_throughput.order_files.columns.moments import (
    DAY,
    read_moments,
)
from carousel_throughput.order_files.columns.time_columns import TimeColumns
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Reason, quoted

Seconds = NDArray[np.float64]

NO_TIME = Reason("no_time", "Left out {rows} without a time that can be read {where}.")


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
    """Each row's `time` and when it is `due`, where the file has them."""

    def __init__(
        self, rows: Rows, time: TimeColumns, due: TimeColumns, day_first: bool | None
    ) -> None:
        self._rows, self.day_first = rows, day_first
        self.column, self.due_column = (
            rows.columns.get(next(iter(c), NO_COLUMN)) for c in (time, due)
        )
        self.unclear = ""
        """Why the dates cannot be told, if day and month could be either way round."""
        texts = {
            index: rows.columns[index].per_piece(partial(read_moments, read))
            for index, read in (time | due).items()
        }
        self._settle_day_first(texts)
        self.time, self.due = (
            self._stamps({index: texts[index] for index in columns}) if columns else None
            for columns in (time, due)
        )

    def needed(self, by: str, dates: bool = True) -> Stamps:
        """The times, or a refusal that says what the field `by` lacks."""
        if not (self.time and (self.time.has_dates if dates else self.time.has_clock)):
            cause = f"{by} needs a column with {'dates' if dates else 'times of day'}."
            raise self._rows.layout.question(f"The field {cause}", "time_column")
        if dates or not self.is_one_day:
            self.refuse_if_unclear()
        return self.time

    def refuse_if_unclear(self) -> None:
        if self.unclear:
            raise refusal(f"is needed. {self.unclear}", "day_first")

    def leave_out_untimed(self, by: str) -> None:
        is_untimed = np.isnan(self.needed(by, dates=False).local)
        self._rows.leave_out(NO_TIME, is_untimed, self.column, "time_column")

    @property
    def is_one_day(self) -> bool:
        """Then the time between two rows is the same whichever day it is."""
        days = np.concatenate([each.local // DAY for each in (self.time, self.due) if each])
        return bool(np.fmin.reduce(days) == np.fmax.reduce(days))

    def _settle_day_first(self, texts: dict[int, NDArray[np.void]]) -> None:
        """By the dates that can be read in one way only. With points, the day comes first."""
        examples: dict[bool | None, str] = {}  # a date with the day first, second, or either way
        for index, moments in texts.items():
            column = self._rows.columns[index]
            day_first, month_first = moments["date_if_day_first"], moments["date_if_month_first"]
            ways = {
                True: np.isnan(month_first) & ~np.isnan(day_first),
                False: np.isnan(day_first) & ~np.isnan(month_first),
                None: np.abs(day_first - month_first) > 0,
            }
            for way, fits in ways.items():
                if fits.any():
                    cell = column.texts[int(fits.argmax())]
                    examples[way] = f"{quoted(cell)} under {quoted(column.name)}"
        doubtful = examples.pop(None, "")
        if self.day_first is not None:
            if [*examples] == [not self.day_first]:
                raise refusal(f"does not fit the date {examples[not self.day_first]}.", "day_first")
        elif len(examples) == 1 or (not examples and re.match(r'"\d+\.', doubtful)):
            self.day_first = next(iter(examples), True)
        elif doubtful:
            self.unclear = (
                f"In dates such as {doubtful}, day and month could be either way round. Set "
                "day_first to true or false."
            )

    def _stamps(self, texts: dict[int, NDArray[np.void]]) -> Stamps:
        def joined(field: Callable[[NDArray[np.void]], Seconds]) -> Seconds:
            """From whichever of the two columns has it."""
            return reduce(np.fmax, (field(texts[c])[self._rows.columns[c].codes] for c in texts))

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
