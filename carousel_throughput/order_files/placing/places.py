"""The three ways to tell where a line lies: by two columns, by a location code, or by its item."""

import hashlib
import re
from collections.abc import Callable
from functools import lru_cache

from carousel_throughput.errors import InputError
from carousel_throughput.models import OrderLinesRequest, Placement
from carousel_throughput.order_files.column_names import place_columns
from carousel_throughput.order_files.column_request import ColumnRequest, folded
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.export import Export
from carousel_throughput.order_files.order_numbers import is_placeholder, order_number
from carousel_throughput.order_files.placing.location_pattern import location_reader
from carousel_throughput.order_files.table import Row, cell_of
from carousel_throughput.order_files.wording import Notes, listed, quoted

LONGEST_TEXT = 200
_REMEMBERED = 2**15
_DRESSED = re.compile(r"""^(?:'|="(.*)"$|(\d+)[.,]0$)""")
_NO_MATCH = "Left out {rows} of other zones, which location_pattern does not match {where}."
_NO_CAROUSEL = "Left out {rows} of other zones, which name no carousel {where}."

Place = tuple[str, int]
"""The carousel's label and the bin."""
Placer = Callable[[int, Row], Place | None]
"""From a row's number and the row to its place, or to None in another zone."""


class Places:
    """`columns` has those that are used or were seen, under carousel, bin, location and item."""

    def __init__(self, export: Export, request: OrderLinesRequest) -> None:
        self._layout, self._request, self.notes = export.layout, request, Notes()
        # Items and locations come again and again.
        self._tidied = lru_cache(_REMEMBERED)(_tidied)
        self.columns: dict[str, int] = {}
        for kind in ("carousel", "bin", "location", "item"):
            asked = ColumnRequest(f"{kind}_column", getattr(request, f"{kind}_column"))
            if (column := self._layout.requested(asked)) is not None:
                self.columns[kind] = column
        self._items = [self.columns["item"]] if "item" in self.columns else export.items.columns
        self.way, self.place = self._choose_way()
        if self._items:
            self.columns["item"] = self._items[0]

    def item(self, row: Row) -> str:
        """The first item column that is filled, so that a title stands in for a missing code."""
        for column in self._items:
            if item := self._text(row, column):
                return item
        return ""

    def location(self, row: Row) -> str:
        return self._text(row, self.columns["location"]) if "location" in self.columns else ""

    def nothing_placed(self) -> InputError:
        if self.way is Placement.COLUMNS:
            return self._layout.question("No row names a carousel.", "carousel_column")
        name = quoted(self._layout.name_of(self.columns["location"]))
        advice = "Where numbers touch, give their widths, as in A{carousel:2}{bin:2}*."
        cause = f"matches no location under {name}, such as {self._first_location()}."
        return refusal(f"{cause} {advice}", "location_pattern")

    def _choose_way(self) -> tuple[Placement, Placer]:
        header, pattern = self._layout.header, self._request.location_pattern
        carousels, locations = place_columns(header, "carousel"), place_columns(header, "location")
        bins = [column for column in place_columns(header, "bin") if self._holds_numbers(column)]
        bins.sort(key=lambda column: len(set(self._values(column))) == 1)
        asks_for_columns = bool(self.columns.keys() & {"carousel", "bin"})
        if pattern or "location" in self.columns:
            if asks_for_columns:
                cause = "cannot go with carousel_column or bin_column. Place the lines in one way."
                raise refusal(cause, "location_pattern" if pattern else "location_column")
            return Placement.LOCATION, self._by_location(locations)
        if asks_for_columns or (carousels and bins and not self.columns):
            return Placement.COLUMNS, self._by_columns(carousels, bins)
        return Placement.ITEM, self._by_item(
            [c for c in locations if c not in bins] or bins, carousels
        )

    def _by_columns(self, carousels: list[int], bins: list[int]) -> Placer:
        is_needed = carousels or "carousel" in self.columns or self._request.carousels > 1
        carousel = self._column("carousel", carousels) if is_needed else None
        bin_column = self._column("bin", bins)

        def place(row_number: int, row: Row) -> Place | None:
            bin_ = _number(cell_of(row, bin_column))
            if label := (bin_ and "1") if carousel is None else _number(cell_of(row, carousel)):
                return self._checked(row_number, label, bin_)
            self.notes.add_row(_NO_CAROUSEL, row_number, bin_)
            return None

        return place

    def _by_location(self, named: list[int]) -> Placer:
        if not self._request.location_pattern:
            cause = f"is needed to read a location such as {self._first_location()}."
            raise refusal(f"{cause} An example is HC{{carousel}}-{{bin}}-*.", "location_pattern")
        read = location_reader(self._request.location_pattern, self._request.carousels)
        self._column("location", [c for c in named if any(map(read, self._values(c)))] or named)

        def place(row_number: int, row: Row) -> Place | None:
            if found := read(location := self.location(row)):
                return self._checked(row_number, *found)
            self.notes.add_row(_NO_MATCH, row_number, location)
            return None

        return place

    def _by_item(self, locations: list[int], carousels: list[int]) -> Placer:
        name_of = self._layout.name_of
        what = f"item under {quoted(name_of(self._items[0]))}" if self._items else "line"
        note = f"Each {what} was given a place at random, as for a pod that is not built yet."
        note += "" if self._items else " No item column was found; set item_column."
        if seen := [*map(name_of, locations + carousels)]:
            note += f" To use the places under {listed(seen)}, set location_column and "
            note += "location_pattern, or carousel_column and bin_column."
        self.notes.add(note)
        if locations:
            self.columns["location"] = max(locations, key=lambda c: len(set(self._values(c))))
        place_of = lru_cache(_REMEMBERED)(self._random_place)

        def place(row_number: int, row: Row) -> Place:
            if not (item := self.item(row)) and self._items:
                self.notes.add_row("Gave {rows} without an item a place each {where}.", row_number)
            return place_of(item or f"row {row_number}")

        return place

    def _random_place(self, item: str) -> Place:
        """A hash, so that an item has the same place in every export."""
        key = f"{self._request.seed} {folded(_number(item) if item[0].isdigit() else item)}"
        draw = int.from_bytes(hashlib.blake2b(key.encode(), digest_size=8).digest())
        rest, carousel = divmod(draw, self._request.carousels)
        return str(carousel + 1), rest % self._request.bins + 1

    def _checked(self, row_number: int, label: str, bin_: str) -> Place:
        bins = self._request.bins
        if not (bin_.isdecimal() and len(bin_) < 20 and 1 <= int(bin_) <= bins):
            cause = f"The bin in row {row_number} is {quoted(bin_)}, not a number from 1 to {bins}."
            raise refusal(cause, "bins")
        return (label.lstrip("0") or "0") if label.isdecimal() else label.upper(), int(bin_)

    def _column(self, kind: str, named: list[int]) -> int:
        """The one that was asked for, or else the first with a fitting header."""
        if kind not in self.columns:
            if not named:
                cause = f"No header is a usual name for the {kind}."
                raise self._layout.question(cause, f"{kind}_column")
            self.columns[kind] = named[0]
            first, *others = map(self._layout.name_of, named)
            if others:
                choice = f"The {kind} was read from {quoted(first)}, not {listed(others)}."
                self.notes.add(f"{choice} Set {kind}_column to change that.")
        return self.columns[kind]

    def _text(self, row: Row, column: int) -> str:
        return self._tidied(cell_of(row, column)[:LONGEST_TEXT])

    def _values(self, column: int) -> list[str]:
        return [*filter(None, map(_tidied, self._layout.values(column)))]

    def _first_location(self) -> str:
        return quoted(next(iter(self._values(self.columns["location"])), ""))

    def _holds_numbers(self, column: int) -> bool:
        """A bin may be a location code, and a carrier may be a parcel service."""
        values = self._values(column)
        return 2 * sum(_number(value).isdecimal() for value in values) > len(values)


def _tidied(cell: str) -> str:
    """NULL is nothing, and 17.0, '17 and ="17" are 17. Any other code keeps its spelling."""
    return "" if is_placeholder(cell) else str(_DRESSED.sub(r"\1\2", cell))


def _number(cell: str) -> str:
    return cell if cell.isdecimal() else order_number(cell)[0]
