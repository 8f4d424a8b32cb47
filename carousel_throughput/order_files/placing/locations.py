"""Splits location codes into a carousel and a bin, and accounts for those that name neither."""

import re
from enum import StrEnum, auto
from typing import NamedTuple

import numpy as np

from carousel_throughput.models import OrderLinesRequest
from carousel_throughput.order_files.columns.moments import as_date, read_moment
from carousel_throughput.order_files.columns.order_numbers import tidied
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.table import NumberCell
from carousel_throughput.order_files.lines.column import Column
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.placing.labels import read_label
from carousel_throughput.order_files.placing.location_pattern import LocationPattern
from carousel_throughput.order_files.wording import Finding, Reason, listed, quoted, shortened

_DECIMAL = re.compile(r"\d+[.,](\d+)")
_YEAR_FIRST = re.compile(r"(?:19|20)\d\d-\d\d-\d\d")
_MONTH_AND_NUMBER = re.compile(
    r"(?:(?P<day>\d\d?)[-. ]+)?(?P<month>[^\W\d_]{3})(?(day)\.?|[-. ](?P<year>\d\d))"
)


class How(StrEnum):
    """How a location was read. From NO_PLACE on, it was not."""

    EXACTLY = auto()
    LOOSELY = auto()
    SHORT_DECIMAL = auto()
    FROM_DATE = auto()
    EITHER_WAY_ROUND = auto()
    NO_PLACE = auto()
    DATE = auto()
    UNREADABLE = auto()
    OTHER_ZONE = auto()


_FINDINGS = {
    How.LOOSELY: Finding(
        "near_misses", "Read {rows} whose location only nearly matches location_pattern {where}."
    ),
    How.SHORT_DECIMAL: Finding(
        "decimal_places",
        "Found {rows} whose location is a number that may have lost a last zero {where}. Write "
        "{bin:2} in location_pattern if 1.1 is bin 10, or export the column as text.",
    ),
    How.FROM_DATE: Finding(
        "places_from_dates",
        "Restored the location of {rows} that a spreadsheet had made a date {where}.",
    ),
    How.NO_PLACE: Reason("no_place", "Left out {rows} without a location {where}."),
    How.DATE: Reason(
        "date_for_place",
        "Left out {rows} whose location a spreadsheet has made a date {where}. Export the column "
        "as text.",
    ),
    How.UNREADABLE: Reason(
        "unreadable_place",
        "Left out {rows} whose location begins like the pod's, but does not match "
        "location_pattern {where}.",
    ),
    How.OTHER_ZONE: Reason(
        "other_zone",
        "Left out {rows} of other zones, which location_pattern does not match {where}.",
    ),
}


class Located(NamedTuple):
    how: str
    carousel: str = ""
    bin: str = ""
    site: str = ""
    """What a star before the carousel stands for."""


class LocationReader:
    """What is not an exact match must give a place like those of the file's `first` locations."""

    def __init__(
        self, pattern: LocationPattern, first: list[str], request: OrderLinesRequest
    ) -> None:
        self._pattern, self._day_first = pattern, request.day_first
        matches = (pattern.exactly(text) for text in first if not _YEAR_FIRST.match(text))
        exact = [_located(How.EXACTLY, match) for match in matches if match]
        self._carousels = {read_label(each.carousel) for each in exact}
        self._carousels |= {read_label(str(number + 1)) for number in range(request.carousels)}
        self._last_bin = max([request.bins, *(read_label(each.bin).number for each in exact)])
        decimals = [found[1] for found in map(_DECIMAL.fullmatch, first) if found]
        # Beside 1.01, a 1.1 has lost its last zero.
        self._has_two_decimals = any(re.fullmatch(r"0\d", digits) for digits in decimals)
        self._first = next(iter(first), "")

    def split(self, rows: Rows, column: Column) -> tuple[Column, Column]:
        """The carousels and the bins of the rows that are still kept afterwards."""
        hows, carousels, bins, sites = column.split(self._read)
        if not bins.values(rows.kept) and not {How.DATE, How.EITHER_WAY_ROUND} & {
            *hows.values(rows.kept)
        }:
            raise refusal(
                f"matches no location under {quoted(column.name)}, such as {quoted(self._first)}. "
                "Where numbers touch, give their widths, as in A{carousel:2}{bin:2}*. Where bins "
                "are letters, set first_bin.",
                "location_pattern",
            )
        if (unclear := rows.kept & hows.per_row(How.EITHER_WAY_ROUND.__eq__)).any():
            row, cell = rows.numbers[unclear.argmax()], column[unclear.argmax()]
            raise refusal(
                f"is needed. A spreadsheet has made a date of the location in row {row}, "
                f"{quoted(cell)}. Set day_first to true if it read the first number as the day, "
                "and else to false. Or export the column as text.",
                "day_first",
            )
        for how, finding in _FINDINGS.items():
            if isinstance(finding, Reason):
                rows.leave_out(finding, hows.per_row(how.__eq__), column, "location_column")
            else:
                rows.report(finding, hows.per_row(how.__eq__), column)
        if len(names := sites.values(rows.kept)) > 1:
            rows.notes.add(
                "several_sites",
                f"The locations under {quoted(column.name)} begin with "
                f"{listed([*map(shortened, names)])}, and were read as one pod's. To take only "
                "one, write it into location_pattern.",
            )
        return carousels, bins

    def _read(self, cell: str) -> Located:
        pattern, text = self._pattern, tidied(cell)
        if not text:
            return Located(How.NO_PLACE)
        how = How.EXACTLY
        if decimal := _DECIMAL.fullmatch(text):
            is_stored = isinstance(cell, NumberCell)
            text = f"{float(text):.15g}" if is_stored and len(decimal[1]) > 12 else text
            if text[-2:-1] in ".," and int(text[-1]) * 10 <= self._last_bin:
                is_cut = self._has_two_decimals or not pattern.exactly(text)
                how = (
                    How.SHORT_DECIMAL
                    if self._has_two_decimals or (is_stored and not is_cut)
                    else how
                )
                text += "0" * is_cut
        if not _YEAR_FIRST.match(text) and (match := pattern.exactly(text)):
            return _located(how, match)
        if typed := self._before_date(text):
            places = {place for each in typed if (place := self._nearly(each, How.FROM_DATE))}
            is_asked = len(places) > 1 and self._day_first is None
            return (
                places.pop()
                if len(places) == 1
                else Located(How.EITHER_WAY_ROUND if is_asked else How.DATE)
            )
        missed = How.UNREADABLE if pattern.is_of_the_pod(text) else How.OTHER_ZONE
        return self._nearly(text, How.LOOSELY) or Located(missed)

    def _nearly(self, text: str, how: How) -> Located | None:
        place = (match := self._pattern.loosely(text)) and _located(how, match)
        if place and read_label(place.carousel) in self._carousels:
            return place if read_label(place.bin).number <= self._last_bin else None
        return None

    def _before_date(self, text: str) -> list[str]:
        """What may have been typed, if the text is a date: 2-17-03 or 17-2-03 for 17 February."""
        if short := _MONTH_AND_NUMBER.fullmatch(text):
            month = read_moment(f"1 {short['month']} 2000")
            if not month.has_date:
                return []
            typed = [
                as_date(month.date_if_day_first).month,
                int(short["day"] or short["year"] or 0),
            ]
            orders: dict[bool | None, list[int]] = {
                False: typed,
                True: typed[::-1] if short["day"] else typed,
            }
        elif not text.replace(".", "", 1).isdecimal() and (moment := read_moment(text)).has_date:
            date = as_date(np.fmin(moment.date_if_day_first, moment.date_if_month_first))
            day, month_, year = date.day, date.month, date.year % 100
            orders = {True: [day, month_, year], False: [month_, day, year]}
            if day == 1 and self._pattern.text.endswith("}"):  # 2-35 became February 1935
                orders[None] = [month_, year]
        else:
            return []
        fitting = (
            typed
            for first, typed in orders.items()
            if None in (first, self._day_first) or first == self._day_first
        )
        return ["-".join(map(str, typed)) for typed in fitting]


def _located(how: How, match: re.Match[str]) -> Located:
    found = match.groupdict()
    return Located(how, found.get("carousel", "1"), found["bin"], found.get("site", ""))
