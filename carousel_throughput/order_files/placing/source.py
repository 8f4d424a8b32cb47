"""Finds what tells where the lines lie: two columns, a location code, or nothing."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from statistics import mode
from typing import NamedTuple

from carousel_throughput.errors import InputError
from carousel_throughput.models import OrderLinesRequest, Placement
from carousel_throughput.order_files.columns.head import Head
from carousel_throughput.order_files.columns.items import Items
from carousel_throughput.order_files.columns.layout import NO_COLUMN, Layout
from carousel_throughput.order_files.columns.names import has_form, item_names
from carousel_throughput.order_files.columns.order_numbers import tidied
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.export import Export
from carousel_throughput.order_files.formats.table import as_shown
from carousel_throughput.order_files.placing.labels import first_bin, is_bin, read_label
from carousel_throughput.order_files.placing.location_pattern import LocationPattern
from carousel_throughput.order_files.wording import Notes, listed, quoted

# Kardex Power Pick writes CAR-3/ Shelf 042/ Position 02- Depth 04, where a shelf is a carrier.
_KARDEX = re.compile(r"([^*?{]{0,30}?)[^\W_]+(/ ?Shelf )\d+/ ?Pos", re.IGNORECASE)
_NAME = re.compile(r"[^\W\d_]{2}")


class Source(NamedTuple):
    """`columns` has the carousel, bin and location that are used, all in the sheet `layout`."""

    way: Placement
    layout: Layout
    columns: dict[str, int]
    pattern: LocationPattern | None = None


def find_source(export: Export, request: OrderLinesRequest) -> Source:
    """In the sheet of the lines, or else in a list of items on another sheet."""
    asked = request.carousel_column or request.bin_column or request.location_column
    if export.of_orders and request.item_column and not (asked or request.location_pattern):
        return _at_random(export, request, [export.layout])
    try:
        source, failure = _Search(export.layout, request, export.notes).source(), None
    except InputError as error:
        source, failure = None, error
    seen = [export.layout]
    for layout in _item_lists(export) if item_columns(export, request) and not source else ():
        seen.append(layout)
        with suppress(InputError):
            if source := _Search(layout, request, export.notes).source():
                break
    if source:
        return source
    if failure or not export.of_orders:
        raise failure or _no_places(export.layout)
    return _at_random(export, request, seen)


def _no_places(layout: Layout) -> InputError:
    """For a log or a stock list, where random places would make no sense."""
    if locations := layout.columns_for("location"):
        return _pattern_needed(layout, locations[0])
    cause = "No header is a usual name for a place. If a code names it, set location_pattern."
    return layout.question(cause, "carousel_column" if layout.columns_for("bin") else "bin_column")


def _pattern_needed(layout: Layout, column: int) -> InputError:
    cause = f"is needed to read a location such as {_example(layout, column)}."
    return refusal(f"{cause} An example is HC{{carousel}}-{{bin}}-*.", "location_pattern")


def _example(layout: Layout, column: int) -> str:
    return quoted(next(iter(shown_values(layout, column)), ""))


def shown_values(layout: Layout, column: int) -> list[str]:
    return [text for cell in layout.values(column) if (text := tidied(as_shown(cell)))]


def _item_lists(export: Export) -> Iterator[Layout]:
    for table in export.tables:
        if table is not export.layout.head.table:
            head = Head(table)
            top = head.header_naming(item_names)
            if top is not None and Items(layout := Layout(head, top, has_header=True)).columns:
                yield layout


def _at_random(export: Export, request: OrderLinesRequest, seen: list[Layout]) -> Source:
    layout, items = export.layout, item_columns(export, request)
    what = f"item under {quoted(layout.name_of(items[0]))}" if items else "line"
    note = f"Each {what} was given a place at random, as for a pod that is not built yet."
    note += "" if items else " No item column was found; set item_column."
    for sheet in seen:
        columns = dict.fromkeys(sheet.columns_for("location") + sheet.columns_for("carousel"))
        if names := [*map(sheet.name_of, columns)]:
            where = "" if sheet is layout else f" on the sheet {quoted(sheet.head.table.name)}"
            note += f" To use the places under {listed(names)}{where}, set location_column and "
            note += "location_pattern, or carousel_column and bin_column."
    export.notes.add("random_places", note)
    locations = layout.columns_for("location")
    richest = max(locations, key=lambda column: len(set(layout.values(column))), default=None)
    return Source(Placement.ITEM, layout, {} if richest is None else {"location": richest})


def item_columns(export: Export, request: OrderLinesRequest) -> list[int]:
    asked = export.layout.requested(ColumnRequest("item_column", request.item_column))
    return export.items.columns if asked is None else [asked]


class _Search:
    """In one sheet."""

    def __init__(self, layout: Layout, request: OrderLinesRequest, notes: Notes) -> None:
        self._layout, self._request, self._notes = layout, request, notes
        roles = ("carousel", "bin", "location")
        self._named = {role: layout.columns_for(role, request) for role in roles}

    def source(self) -> Source | None:
        request, named = self._request, self._named
        if request.location_pattern or request.location_column:
            return self._by_location()
        if not request.bin_column:
            # A carrier may be a parcel service: it has names, or the same code in every row.
            parcels = [c for c in named["bin"] if has_form(self._layout.header[c], "carrier#?")]
            named["bin"] = [c for c in named["bin"] if c not in parcels or not self._holds_names(c)]
            named["bin"].sort(key=lambda c: c in parcels and len(set(self._layout.values(c))) == 1)
        if request.carousel_column or request.bin_column or (named["carousel"] and named["bin"]):
            return self._by_columns()
        if kardex := self._kardex():
            return kardex
        if named["carousel"] or request.carousels == 1:
            # Where a location code stands beside a shelf, the code names the carrier.
            bins = [c for c in named["bin"] if not (named["location"] and self._is_shelf(c))]
            named["bin"] = [c for c in dict.fromkeys(bins + named["location"]) if self._fits(c)][:1]
            return self._by_columns() if named["bin"] else None
        return None

    def _by_columns(self) -> Source:
        layout, request = self._layout, self._request
        has_carousel = self._named["carousel"] or request.carousels > 1
        columns = {"carousel": self._best("carousel")} if has_carousel else {}
        columns["bin"] = bins = self._best("bin")
        if not request.bin_column and not self._holds_bins(
            bins, columns.get("carousel", NO_COLUMN)
        ):
            raise layout.question(
                f"The bins under {quoted(layout.name_of(bins))}, such as {_example(layout, bins)}, "
                "cannot be read. If they are codes, set location_column and location_pattern.",
                "bin_column",
            )
        # A location that tells no more than the bin does, such as a warehouse, names no place.
        variety = {c: len(set(layout.values(c))) for c in (bins, *self._named["location"])}
        locations = [
            c for c in variety if c not in columns.values() and variety[c] >= variety[bins]
        ]
        return Source(
            Placement.COLUMNS, layout, columns | ({"location": locations[0]} if locations else {})
        )

    def _by_location(self) -> Source:
        layout, request = self._layout, self._request
        field = "location_pattern" if request.location_pattern else "location_column"
        has_letters = (request.first_bin or "").isalpha()
        pattern = LocationPattern(request.location_pattern or "{carousel}-{bin}", has_letters)
        if request.bin_column or (request.carousel_column and pattern.has_carousel):
            cause = "cannot go with carousel_column or bin_column. Place the lines in one way."
            raise refusal(cause, field)
        if not request.location_pattern:
            if kardex := self._kardex():
                return kardex
            raise _pattern_needed(layout, self._named["location"][0])
        needs_carousel = not pattern.has_carousel and (
            request.carousels > 1 or request.carousel_column
        )
        if needs_carousel and not self._named["carousel"]:
            raise pattern.malformed()
        self._named["location"] = self._matching(pattern.exactly) or self._named["location"]
        columns = {
            role: self._best(role) for role in ["location", *["carousel"] * bool(needs_carousel)]
        }
        return Source(Placement.LOCATION, layout, columns, pattern)

    def _kardex(self) -> Source | None:
        for column in self._matching(_KARDEX.match):
            found = filter(None, map(_KARDEX.match, self._layout.values(column)))
            text = mode(f"{each[1]}{{carousel}}{each[2]}{{bin}}/*" for each in found)
            warning = f"The locations were read as those of Kardex Power Pick, by {text}."
            self._notes.add("pattern_guessed", f"{warning} Set location_pattern to change that.")
            return Source(
                Placement.LOCATION, self._layout, {"location": column}, LocationPattern(text)
            )
        return None

    def _matching(self, match: Callable[[str], object]) -> list[int]:
        """The named columns in which a location matches, or else others, the fullest first."""
        layout, named = self._layout, self._named["location"]
        taken = {layout.column, *item_names(layout.header)}
        for role in ("time", "due", "pick_time", "quantity"):
            taken.update(layout.columns_for(role))
        others = (
            [] if self._request.location_column else [c for c in layout.labels if c not in taken]
        )
        hits = {
            c: sum(bool(match(text)) for text in shown_values(layout, c)) for c in named + others
        }
        # Beside a named column, chance matches in prices or remarks must not win.
        others = [c for c in others if hits[c] > (len(layout.rows) / 2 if named else 0)]
        return [c for c in named if hits[c]] or sorted(others, key=lambda column: -hits[column])

    def _best(self, role: str) -> int:
        if not self._named[role]:
            raise self._layout.question(
                f"No header is a usual name for the {role}.", f"{role}_column"
            )
        best, *others = self._named[role]
        is_shelf = role == "bin" and not self._request.bin_column and self._is_shelf(best)
        if others or is_shelf:
            rivals = [*map(self._layout.name_of, others)]
            doubt = f"not {listed(rivals)}" if rivals else "which may be a height on the carrier"
            choice = f"The {role} was read from {quoted(self._layout.name_of(best))}, {doubt}."
            self._notes.add("column_guessed", f"{choice} Set {role}_column to change that.")
        return best

    def _holds_names(self, column: int) -> bool:
        return not self._holds_bins(column) and self._layout.mostly(column, _NAME.match)

    def _is_shelf(self, column: int) -> bool:
        return has_form(self._layout.header.get(column, ""), "<place_prefix>*<shelf>#?")

    def _holds_bins(self, column: int, carousel: int = NO_COLUMN) -> bool:
        """Numbers or letters, or numbers behind a text that is the same on a whole carousel."""
        rows = (row for row in self._layout.rows if carousel in row and is_bin(row.get(column, "")))
        series = {(read_label(row[carousel]), read_label(row[column]).series) for row in rows}
        series = {(label, text) for label, text in series if text and not label.word}
        return self._layout.mostly(column, is_bin) and len(dict(series)) == len(series)

    def _fits(self, column: int) -> bool:
        """Whether all of its first values are bins of one series in this pod."""
        values, request = shown_values(self._layout, column), self._request
        labels = [read_label(value) for value in values if is_bin(value)]
        first = read_label(request.first_bin or first_bin(values, request.bins)).number
        is_one_series = 2 * len(labels) > len(values) and len({each.series for each in labels}) == 1
        return is_one_series and all(0 <= each.number - first < request.bins for each in labels)
