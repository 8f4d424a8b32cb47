"""Splits location codes into a carousel and a bin, and accounts for those that name neither."""

import re
from enum import StrEnum, auto
from typing import NamedTuple

from carousel_throughput.models import OrderLinesRequest
from carousel_throughput.order_files.columns.order_numbers import tidied
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.table import NumberCell
from carousel_throughput.order_files.lines.column import Column
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.placing.labels import Label, read_label
from carousel_throughput.order_files.placing.location_pattern import LocationPattern
from carousel_throughput.order_files.placing.mistaken_dates import as_typed, is_surely_a_date
from carousel_throughput.order_files.wording import Finding, Reason, listed, quoted, shortened

_ONE_DECIMAL = re.compile(r"\d+[.,](?P<digit>\d)")
_INEXACT_DECIMAL = re.compile(r"\d+\.\d{13,}")


class How(StrEnum):
    """How a location was read, or why it was not."""

    EXACTLY = auto()
    LOOSELY = auto()
    ZERO_RESTORED = auto()
    ZERO_IN_DOUBT = auto()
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
    How.ZERO_RESTORED: Finding(
        "decimal_places", "Restored the last zero that the location had lost in {rows} {where}."
    ),
    How.ZERO_IN_DOUBT: Finding(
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
        matches = (pattern.exactly(text) for text in first if not is_surely_a_date(text))
        exact = [_located(How.EXACTLY, match) for match in matches if match]
        self._carousels = {read_label(each.carousel) for each in exact}
        for series in {"", *(label.series for label in self._carousels)}:
            self._carousels |= {Label(series, n) for n in range(1, request.carousels + 1)}
        self._last_bin = max([request.bins, *(read_label(each.bin).number for each in exact)])
        # Beside 1.01, a 1.1 has lost its last zero.
        self._has_two_decimals = any(re.fullmatch(r"\d+[.,]0\d", text) for text in first)
        self._example = quoted(next(iter(first), ""))

    def split(self, rows: Rows, column: Column) -> tuple[Column, Column]:
        """The carousels and the bins of the rows that are still kept afterwards."""
        hows, carousels, bins, sites = column.split(self._read)
        if {*hows.values(rows.kept)} <= {How.NO_PLACE, How.UNREADABLE, How.OTHER_ZONE}:
            raise refusal(
                f"matches no location under {quoted(column.name)}, such as {self._example}. "
                "Where numbers touch, give their widths, as in A{carousel:2}{bin:2}*. Where bins "
                "are letters, set first_bin.",
                "location_pattern",
            )
        if (unclear := rows.kept & hows.equals(How.EITHER_WAY_ROUND)).any():
            row, cell = rows.numbers[unclear.argmax()], column[unclear.argmax()]
            raise refusal(
                f"is needed. A spreadsheet has made a date of the location in row {row}, "
                f"{quoted(cell)}. Set day_first to true if it read the first number as the day, "
                "and else to false. Or export the column as text.",
                "day_first",
            )
        for how, finding in _FINDINGS.items():
            if isinstance(finding, Reason):
                rows.leave_out(finding, hows.equals(how), column, "location_column")
            else:
                rows.report(finding, hows.equals(how), column)
        if len(names := sites.values(rows.kept)) > 1:
            rows.notes.add(
                "several_sites",
                f"The locations under {quoted(column.name)} begin with "
                f"{listed([*map(shortened, names)])}, and were read as one pod's. To take only "
                "one, write it into location_pattern.",
            )
        return carousels, bins

    def _read(self, cell: str) -> Located:
        if not (text := tidied(cell)):
            return Located(How.NO_PLACE)
        how, text = self._with_last_zero(text, is_number=isinstance(cell, NumberCell))
        if (match := self._pattern.exactly(text)) and not is_surely_a_date(text):
            return _located(how, match)
        if typed := as_typed(text, self._day_first, has_shelf=not self._pattern.text.endswith("}")):
            places = {place for each in typed if (place := self._nearly(each, How.FROM_DATE))}
            if len(places) == 1:
                return places.pop()
            return Located(How.EITHER_WAY_ROUND if places and self._day_first is None else How.DATE)
        missed = How.UNREADABLE if self._pattern.is_of_the_pod(text) else How.OTHER_ZONE
        return self._nearly(text, How.LOOSELY) or Located(missed)

    def _with_last_zero(self, text: str, is_number: bool) -> tuple[How, str]:
        """A spreadsheet stores the location 1.10 as 1.1, or as 1.1000000000000001."""
        if is_number and _INEXACT_DECIMAL.fullmatch(text):
            text = f"{float(text):.15g}"
        found = _ONE_DECIMAL.fullmatch(text)
        if not found or 10 * int(found["digit"]) > self._last_bin:
            return How.EXACTLY, text
        if not self._pattern.exactly(text) and self._pattern.exactly(f"{text}0"):
            return How.EXACTLY, f"{text}0"
        if self._has_two_decimals:
            return How.ZERO_RESTORED, f"{text}0"
        return (How.ZERO_IN_DOUBT if is_number else How.EXACTLY), text

    def _nearly(self, text: str, how: How) -> Located | None:
        """The place that the text nearly names, if the pod has it."""
        if not (match := self._pattern.loosely(text)):
            return None
        place = _located(how, match)
        has_carousel = read_label(place.carousel) in self._carousels
        return place if has_carousel and read_label(place.bin).number <= self._last_bin else None


def _located(how: How, match: re.Match[str]) -> Located:
    found = match.groupdict()
    return Located(how, found.get("carousel", "1"), found["bin"], found.get("site", ""))
