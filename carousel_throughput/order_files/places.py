"""The three ways to tell where a line lies: by two columns, by a location code, or by its item."""

import hashlib
import re
from dataclasses import dataclass
from functools import lru_cache, partial

from carousel_throughput.order_files.column_names import place_columns
from carousel_throughput.order_files.column_request import ColumnRequest, folded
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.export import Export
from carousel_throughput.order_files.location_pattern import LONGEST_LOCATION, compile_pattern
from carousel_throughput.order_files.order_numbers import is_placeholder, order_number
from carousel_throughput.order_files.table import Row, cell_of
from carousel_throughput.order_files.wording import Sightings, listed, quoted

LONGEST_TEXT = 200
_REMEMBERED = 2**15
_DRESSED = re.compile(r"""^(?:'|="(.*)"$|(\d+)[.,]0$)""")

Place = tuple[str, int]
"""The carousel's label and the bin."""


@dataclass(frozen=True, kw_only=True)
class PlaceRequest:
    carousels: int
    bins: int
    carousel_column: str | None = None
    bin_column: str | None = None
    location_column: str | None = None
    location_pattern: str | None = None
    item_column: str | None = None
    seed: int = 0


class Places:
    """`columns` has those that are used or were seen, under carousel, bin, location and item."""

    def __init__(self, export: Export, request: PlaceRequest) -> None:
        self._layout, self._request, self._items = export.layout, request, export.items.columns
        self._notes: list[str] = []
        # Items and locations come again and again.
        self._tidied = lru_cache(_REMEMBERED)(_tidied)
        self._place_of = lru_cache(_REMEMBERED)(partial(_random_place, request))
        self._elsewhere, self._without_item = Sightings(), Sightings()
        asked = {
            kind: self._layout.requested(ColumnRequest(field, getattr(request, field)))
            for kind in ("carousel", "bin", "location", "item")
            for field in [f"{kind}_column"]
        }
        self.columns = {kind: column for kind, column in asked.items() if column is not None}
        self._items = [self.columns["item"]] if "item" in self.columns else self._items
        named = partial(place_columns, self._layout.header)
        bins = [column for column in named("bin") if self._holds_numbers(column)]
        locations = [column for column in named("location") if column not in bins] or bins
        if request.location_pattern or "location" in self.columns:
            if self.columns.keys() & {"carousel", "bin"}:
                raise OrderFileError(
                    "cannot go with carousel_column or bin_column. Place the lines in one way.",
                    "location_pattern" if request.location_pattern else "location_column",
                )
            self._use_location(named("location"))
        elif self.columns.keys() & {"carousel", "bin"} or (
            named("carousel") and bins and not self.columns
        ):
            self._use_columns({"carousel": named("carousel"), "bin": bins})
        else:
            self._use_items(locations, [*locations, *named("carousel")])
        if self._items:
            self.columns["item"] = self._items[0]

    def item(self, row: Row) -> str:
        """The first item column that is filled, so that a title stands in for a missing code."""
        for column in self._items:
            if item := self._text(row, column):
                return item
        return ""

    def shown(self, row: Row) -> dict[str, str]:
        column = self.columns.get("location")
        location = "" if column is None else self._text(row, column)
        return {"item": self.item(row), "location": location}

    def place(self, row_number: int, row: Row) -> Place | None:
        """None for a line in another zone."""
        if self.way == "item":
            item = self.item(row)
            if self._items and not item:
                self._without_item.add(row_number)
            return self._place_of(item or f"row {row_number}")
        if self.way == "location":
            cell = self._text(row, self.columns["location"])
            found = self._pattern.fullmatch(cell[: LONGEST_LOCATION + 1])
            label, bin_ = (
                (found.groupdict().get("carousel", "1"), found["bin"]) if found else ("", "")
            )
        else:
            cell = bin_ = _number(cell_of(row, self.columns["bin"]))
            column = self.columns.get("carousel")
            label = bin_ and "1" if column is None else _number(cell_of(row, column))
        if not label:
            self._elsewhere.add(row_number, cell)
            return None
        if not (bin_.isdecimal() and len(bin_) < 20 and 1 <= int(bin_) <= self._request.bins):
            raise OrderFileError(
                f"The bin in row {row_number} is {quoted(bin_)}, not a number from 1 to "
                f"{self._request.bins}.",
                "bins",
            )
        return (label.lstrip("0") or "0") if label.isdecimal() else label.upper(), int(bin_)

    def nothing_placed(self) -> OrderFileError:
        if self.way == "columns":
            return self._layout.question("No row names a carousel.", "carousel_column")
        column = self.columns["location"]
        return OrderFileError(
            f"matches no location under {quoted(self._layout.name_of(column))}, such as "
            f"{quoted(self._elsewhere.example)}. Where numbers touch, give their widths, as in "
            "A{carousel:2}{bin:2}*.",
            "location_pattern",
        )

    def warnings(self) -> list[str]:
        why = "location_pattern does not match" if self.way == "location" else "name no carousel"
        return [
            *self._notes,
            *self._elsewhere.warning(f"Left out {{rows}} of other zones, which {why} {{where}}."),
            *self._without_item.warning("Gave {rows} without an item a place each {where}."),
        ]

    def _use_columns(self, named: dict[str, list[int]]) -> None:
        self.way = "columns"
        for kind, columns in named.items():
            if kind in self.columns or (
                not columns and kind == "carousel" and self._request.carousels == 1
            ):
                continue
            if not columns:
                cause = f"No header is a usual name for the {kind}."
                raise self._layout.question(cause, f"{kind}_column")
            self._choose(kind, columns)

    def _use_location(self, named: list[int]) -> None:
        self.way = "location"
        if not self._request.location_pattern:
            example = next(iter(self._values(self.columns["location"])), "")
            raise OrderFileError(
                f"is needed to read a location such as {quoted(example)}. An example is "
                "HC{carousel}-{bin}-*.",
                "location_pattern",
            )
        self._pattern = compile_pattern(self._request.location_pattern, self._request.carousels)
        if "location" not in self.columns:
            if not named:
                cause = "No header is a usual name for the location."
                raise self._layout.question(cause, "location_column")
            self._choose("location", [c for c in named if self._has_matches(c)] or named)

    def _use_items(self, locations: list[int], seen: list[int]) -> None:
        self.way = "item"
        name_of = self._layout.name_of
        what = f"item under {quoted(name_of(self._items[0]))}" if self._items else "line"
        self._notes.append(
            f"Each {what} was given a place at random, as for a pod that is not built yet."
            + ("" if self._items else " No item column was found; set item_column.")
        )
        if locations:
            self.columns["location"] = max(locations, key=lambda c: len(set(self._values(c))))
        if seen:
            self._notes[-1] += (
                f" To use the places under {listed([*map(name_of, seen)])}, set location_column "
                "and location_pattern, or carousel_column and bin_column."
            )

    def _choose(self, kind: str, columns: list[int]) -> None:
        self.columns[kind] = columns[0]
        first, *others = map(self._layout.name_of, columns)
        if others:
            self._notes.append(
                f"The {kind} was read from {quoted(first)}, not {listed(others)}. Set "
                f"{kind}_column to change that."
            )

    def _text(self, row: Row, column: int) -> str:
        return self._tidied(cell_of(row, column)[:LONGEST_TEXT])

    def _values(self, column: int) -> list[str]:
        return [*filter(None, map(_tidied, self._layout.head.values(column, self._layout.start)))]

    def _holds_numbers(self, column: int) -> bool:
        """A bin may be a location code, and a carrier may be a parcel service."""
        values = self._values(column)
        return 2 * sum(_number(value).isdecimal() for value in values) > len(values)

    def _has_matches(self, column: int) -> bool:
        return any(self._pattern.fullmatch(v[: LONGEST_LOCATION + 1]) for v in self._values(column))


def _random_place(request: PlaceRequest, item: str) -> Place:
    """A hash, so that an item has the same place in every export."""
    key = f"{request.seed} {folded(_number(item) if item[0].isdigit() else item)}"
    draw = int.from_bytes(hashlib.blake2b(key.encode(), digest_size=8).digest())
    rest, carousel = divmod(draw, request.carousels)
    return str(carousel + 1), rest % request.bins + 1


def _tidied(cell: str) -> str:
    """NULL is nothing, and 17.0, '17 and ="17" are 17. Any other code keeps its spelling."""
    return "" if is_placeholder(cell) else str(_DRESSED.sub(r"\1\2", cell))


def _number(cell: str) -> str:
    return cell if cell.isdecimal() else order_number(cell)[0]
