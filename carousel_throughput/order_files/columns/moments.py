"""Reads a cell with a date, a time of day or both, however it is written."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from functools import lru_cache
from math import isnan, nan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.order_files.columns.names import squashed, words

HOUR, DAY = 3_600, 86_400
_EPOCH = date(1970, 1, 1).toordinal()
_EXCEL_EPOCH = 25_569  # the number that a spreadsheet gives to that day
# Databases write years outside these for "none" and "never".
_YEARS = range(1930, 2100)
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "bst": 1, "cet": 1, "mez": 1, "cest": 2, "mesz": 2}
_ZONE_HOURS |= {"eet": 2, "eest": 3, "jst": 9, "edt": -4, "est": -5, "cdt": -5, "cst": -6}
_ZONE_HOURS |= {"mdt": -6, "mst": -7, "pdt": -7, "pst": -8}
_CLOCK = re.compile(
    r"(?:(?<![\d.])(?P<hour>\d\d?)[:h](?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?"
    r"|(?:^|(?<=\s)|(?<=\d\d-\d\d-))(?P<dotted>\d\d?\.\d\d(?:\.\d\d(?:\.\d+)?)?|\d\d?(?=\s?[ap]\.?m))(?![.\d]))"
    r"\s*(?:(?P<half>[ap])\.?\s?m\b\.?)?"
    rf"\s*(?P<zone>{'|'.join(_ZONE_HOURS)})?\s*(?:(?P<ahead>[+-]\d\d?):?(?P<ahead_minutes>\d\d)?$)?",
    re.IGNORECASE,
)
_ISO = r"20\d\d-\d\d-\d\d[ T]\d\d:\d\d(?::\d\d(?:\.\d{3})?)?"
_ALL_ISO = re.compile(rf"{_ISO}(?:\|{_ISO})*+", re.ASCII)
_USUAL = re.compile(
    r"([\d./-]{6,10}(?<!\d{8}))[ T]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?(?: ([AP])M)?"
)
_DOTTED_DATE = re.compile(r"\d\d?\.\d\d?\.\d\d\b(?!\.)")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:[ T_-]?(\d\d):?(\d\d):?(\d\d)?(.*))?")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_PART = re.compile(r"\d+|[^\W\d_]{3,}")
_LONGEST = 60


class Moment(NamedTuple):
    """Dates are days since 1970 and times are seconds. What the cell does not tell is NaN."""

    date_if_day_first: float = nan
    date_if_month_first: float = nan
    clock: float = nan
    ahead_of_utc: float = nan

    @property
    def has_date(self) -> bool:
        return not (isnan(self.date_if_day_first) and isnan(self.date_if_month_first))

    @property
    def has_clock(self) -> bool:
        return not isnan(self.clock)


MOMENTS = np.dtype([(name, "f8" if name == "clock" else "f4") for name in Moment._fields])


def read_moments(read: Callable[[str], Moment], cells: list[str]) -> NDArray[np.void]:
    """All at once where they are written as databases write them, and else one by one."""
    if read is read_moment and _ALL_ISO.fullmatch("|".join(cells)):
        with suppress(ValueError):  # such as 30 February
            milliseconds = np.array(cells, "datetime64[ms]").astype(np.int64)
            days, clock = np.divmod(milliseconds / 1_000, DAY)
            return np.rec.fromarrays([days, days, clock, np.full(len(cells), nan)], MOMENTS)
    return np.fromiter(map(read, cells), MOMENTS, len(cells))


def read_moment(cell: str) -> Moment:
    if len(cell) > _LONGEST:
        return Moment()
    if usual := _USUAL.fullmatch(cell):  # a short cut, for the same result
        day, hour, minute, second, half = usual.groups("0")
        hours = int(hour) if half == "0" or int(hour) > 12 else int(hour) % 12 + 12 * (half == "P")
        return Moment(*_dates(day), hours * HOUR + int(minute) * 60 + int(second), nan)
    if compact := _COMPACT.fullmatch(cell):
        cell = compact.expand(r"\1-\2-\3 \4:\5:\6\7" if compact[4] else r"\1-\2-\3")
    elif _NUMBER.fullmatch(cell):
        return _counted_moment(float(cell.replace(",", ".")))
    # 04.03.26 at the start is a date, though it looks like a time.
    dotted = _DOTTED_DATE.match(cell)
    if not (clock := _CLOCK.search(cell, dotted.end() if dotted else 0)):
        return Moment(*_dates(cell))
    moment = Moment(*_dates(f"{cell[: clock.start()]} {cell[clock.end() :]}"), *_clock(clock[0]))
    return moment if moment.has_clock else Moment()


def read_clock(digits: int, cell: str) -> Moment:
    """For a column beside a date, where 08.30 is a time too, and so is 0830 or 083000.

    Such a number may have lost the zeros before its usual `digits`.
    """
    if cell.isdecimal() and len(cell) <= 6:
        full = cell.zfill(digits).ljust(6, "0")
        cell = f"{full[:2]}:{full[2:4]}:{full[4:]}"
    clock = _CLOCK.fullmatch(cell[:_LONGEST])
    return Moment(nan, nan, *_clock(cell)) if clock else read_moment(cell)


def as_date(days: float) -> date:
    return date.fromordinal(_EPOCH + int(days))


def _counted_moment(number: float) -> Moment:
    """A spreadsheet's days or its part of a day, or Unix time in seconds or milliseconds."""
    if number < 1:
        return Moment(clock=round(number * DAY))
    if 30_000 < number < 70_000:
        seconds = float(round((number - _EXCEL_EPOCH) * DAY))
    elif 1e9 < number < 4e9 or 1e12 < number < 4e12:
        seconds = number if number < 4e9 else number / 1_000
    else:
        return Moment()
    return Moment(seconds // DAY, seconds // DAY, seconds % DAY)


@lru_cache(maxsize=2**12)
def _clock(text: str) -> tuple[float, float]:
    found = _CLOCK.match(text)
    assert found
    dotted = found["dotted"] and found["dotted"].split(".", 2)
    parts = [*(dotted or found.group("hour", "minute", "second")), "0", "0"]
    hour, minute, second = (float((part or "0").replace(",", ".")) for part in parts[:3])
    if found["half"] and hour <= 12:
        hour = hour % 12 + 12 * (found["half"] in "pP")
    ahead = _ZONE_HOURS.get((found["zone"] or "").lower(), nan) * HOUR
    if hours := found["ahead"]:
        ahead = int(hours) * HOUR + int(hours[0] + (found["ahead_minutes"] or "0")) * 60
    seconds = hour * HOUR + minute * 60 + second
    return (seconds if seconds <= DAY and max(minute, second - 1) < 60 else nan), ahead


@lru_cache(maxsize=2**12)
def _dates(text: str) -> tuple[float, float]:
    """The date with the day first, and with the month first. Names of weekdays are passed over."""
    parts = _PART.findall(text)
    numbers = [part for part in parts if part.isdecimal()]
    # "mar" may be a Tuesday as well, which comes first.
    months = [month for part in parts for month in _months(squashed(part))]
    if months and len(numbers) == 2:
        day, year = numbers[:: -1 if len(numbers[0]) == 4 else 1]
        return (_days(year, months[-1], day),) * 2
    if len(numbers) != 3:
        return nan, nan
    if len(numbers[0]) == 4:
        return (_days(*numbers),) * 2
    first, second, year = numbers
    return _days(year, second, first), _days(year, first, second)


def _months(word: str) -> list[str]:
    entries = ((entry.rstrip("0123456789"), entry) for entry in words("month"))
    return [entry.removeprefix(name) for name, entry in entries if word.startswith(name)]


def _days(year: str, month: str, day: str) -> float:
    full_year = int(year) + (2000 if len(year) == 2 else 0)
    try:
        days = date(full_year, int(month), int(day)).toordinal() - _EPOCH
    except (ValueError, OverflowError):
        return nan
    return days if full_year in _YEARS else nan
