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

from carousel_throughput.order_files.columns.names import month_number

HOUR, DAY = 3_600, 86_400
_EPOCH = date(1970, 1, 1).toordinal()
_EXCEL_EPOCH = 25_569  # the number that a spreadsheet gives to that day
# Databases write years outside these for "none" and "never".
_YEARS = range(1930, 2100)
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "bst": 1, "cet": 1, "mez": 1, "cest": 2, "mesz": 2}
_ZONE_HOURS |= {"eet": 2, "eest": 3, "jst": 9, "edt": -4, "est": -5, "cdt": -5, "cst": -6}
_ZONE_HOURS |= {"mdt": -6, "mst": -7, "pdt": -7, "pst": -8}
# 14:30 or 14h30, or else 14.30 or the 2 of 2 pm. Then AM or PM, and a zone by name or by hours.
_CLOCK = re.compile(
    r"(?:(?<![\d.])(?P<hour>\d\d?)[:h](?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,:]\d+)?))?"
    r"|(?:^|(?<=\s)|(?<=\d\d-\d\d-))"
    r"(?P<dotted>\d\d?\.\d\d(?:\.\d\d(?:\.\d+)?)?|\d\d?(?=\s?[ap]\.?m))(?![.\d]))"
    r"\s*(?:(?P<half>[ap])\.?\s?m\b\.?)?"
    rf"\s*(?P<zone>{'|'.join(_ZONE_HOURS)})?"
    r"\s*(?:(?P<ahead>[+-]\d\d?):?(?P<ahead_minutes>\d\d)?$)?",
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
_DIGITS, _WORD = re.compile(r"\d+"), re.compile(r"[^\W\d_]{3,}")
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
    """Finds the time of day, and reads the rest as the date."""
    if len(cell) > _LONGEST:
        return Moment()
    if usual := _USUAL.fullmatch(cell):  # a short cut, for the same result
        day, hour, minute, second, half = usual.groups("0")
        return Moment(*_dates(day), _seconds(int(hour), int(minute), int(second), half))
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
    """The seconds since midnight and those ahead of UTC, of a text that is a time of day."""
    found = _CLOCK.match(text)
    assert found
    if found["dotted"]:
        hour, _, rest = found["dotted"].partition(".")
        minute, _, second = rest.partition(".")
        minute, second = minute or "0", second or "0"
    else:
        hour, minute, second = found["hour"], found["minute"], found["second"] or "0"
    ahead = _ZONE_HOURS.get((found["zone"] or "").lower(), nan) * HOUR
    if hours := found["ahead"]:
        sign = -1 if hours.startswith("-") else 1
        ahead = int(hours) * HOUR + sign * int(found["ahead_minutes"] or 0) * 60
    exact_second = float(re.sub("[,:]", ".", second))
    return _seconds(int(hour), int(minute), exact_second, (found["half"] or "").upper()), ahead


def _seconds(hour: int, minute: int, second: float, half: str) -> float:
    """Since midnight, or NaN if no clock shows this. `half` is the A of AM or the P of PM."""
    if half in ("A", "P") and hour <= 12:
        hour = hour % 12 + (12 if half == "P" else 0)
    seconds = hour * HOUR + minute * 60 + second
    return seconds if seconds <= DAY and minute < 60 and second < 61 else nan


@lru_cache(maxsize=2**12)
def _dates(text: str) -> tuple[float, float]:
    """The date with the day first, and with the month first. Names of weekdays are passed over."""
    numbers = _DIGITS.findall(text)
    months = [*filter(None, map(month_number, _WORD.findall(text)))]
    if is_month_named := bool(months) and len(numbers) == 2:
        numbers.insert(1, str(months[-1]))  # "mar" may be a Tuesday as well, which comes first
    if len(numbers) != 3:
        return nan, nan
    first, second, third = numbers
    if len(first) == 4:
        return (_days(year=first, month=second, day=third),) * 2
    if_day_first = _days(day=first, month=second, year=third)
    if is_month_named:
        return if_day_first, if_day_first
    return if_day_first, _days(month=first, day=second, year=third)


def _days(year: str, month: str, day: str) -> float:
    full_year = int(year) + (2000 if len(year) == 2 else 0)
    try:
        days = date(full_year, int(month), int(day)).toordinal() - _EPOCH
    except (ValueError, OverflowError):
        return nan
    return days if full_year in _YEARS else nan
