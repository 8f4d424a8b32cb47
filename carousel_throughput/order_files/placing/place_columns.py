"""Finds in one sheet what tells where the lines lie: two columns, or a location code."""

import re
from collections.abc import Callable
from statistics import mode
from typing import NamedTuple

from carousel_throughput.errors import InputError
from carousel_throughput.models import OrderLinesRequest, Placement
from carousel_throughput.order_files.columns.layout import NO_COLUMN, Layout
from carousel_throughput.order_files.columns.names import has_form, item_names
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.placing.bins import first_bin
from carousel_throughput.order_files.placing.labels import has_number, read_label
from carousel_throughput.order_files.placing.location_pattern import LocationPattern
from carousel_throughput.order_files.wording import Notes, listed, quoted

# Kardex Power Pick writes CAR-3/ Shelf 042/ Position 02- Depth 04, where a shelf is a carrier.
_KARDEX = re.compile(r"([^*?{]{0,30}?)[^\W_]+(/ ?Shelf )\d+/ ?Pos", re.IGNORECASE)
_LETTER_AND_NUMBER = re.compile(r"([A-Z])([- ]?)\d+")
_NAME = re.compile(r"[^\W\d_]{2}")


class Source(NamedTuple):
    """`columns` has those of the carousel, bin and location, all in the sheet of `layout`."""

    way: Placement
    layout: Layout
    columns: dict[str, int]
    pattern: LocationPattern | None = None


class PlaceColumns:
    """Holds the candidates for each role, the best first: those asked for, or else named."""

    def __init__(self, layout: Layout, request: OrderLinesRequest, notes: Notes) -> None:
        self._layout, self._request, self._notes = layout, request, notes
        self._carousels = layout.columns_for("carousel", request)
        self._bins = layout.columns_for("bin", request)
        self._locations = layout.columns_for("location", request)
        if not request.bin_column:
            # A carrier may be a parcel service: it has names, or the same code in every row.
            parcels = [c for c in self._bins if has_form(layout.header[c], "carrier#?")]
            self._bins = [c for c in self._bins if not (c in parcels and self._holds_names(c))]
            self._bins.sort(key=lambda c: c in parcels and len(set(layout.values(c))) == 1)

    def source(self) -> Source | None:
        request = self._request
        if request.location_pattern or request.location_column:
            return self._by_location()
        if request.carousel_column or request.bin_column or (self._carousels and self._bins):
            return self._by_columns(self._bins)
        if self._carousels or request.carousels == 1:
            # Where a location code stands beside a shelf, the code names the carrier.
            bins = [c for c in self._bins if not (self._locations and self._is_shelf(c))]
            if fitting := [
                column for column in bins + self._locations if self._holds_own_bins(column)
            ]:
                return self._by_columns(fitting[:1])
        return self._by_known_pattern()

    def question(self) -> InputError:
        """What to ask when no source was found."""
        if self._locations:
            cause = f"is needed to read a location such as {self._example(self._locations[0])}."
            return refusal(f"{cause} An example is HC{{carousel}}-{{bin}}-*.", "location_pattern")
        cause = "No header is a usual name for a place. If a code names it, set location_pattern."
        return self._layout.question(cause, "carousel_column" if self._bins else "bin_column")

    def _by_columns(self, candidates: list[int]) -> Source:
        layout, columns = self._layout, {}
        if self._carousels or self._request.carousels > 1:
            columns["carousel"] = self._best("carousel", self._carousels)
        columns["bin"] = bins = self._best("bin", candidates)
        if not (
            self._request.bin_column or self._holds_bins(bins, columns.get("carousel", NO_COLUMN))
        ):
            raise layout.question(
                f"The bins under {quoted(layout.name_of(bins))}, such as {self._example(bins)}, "
                "cannot be read. If they are codes, set location_column and location_pattern.",
                "bin_column",
            )
        # A location that tells less than the bin does, such as a warehouse, is no name for a place.
        for column in (each for each in self._locations if each not in columns.values()):
            if len(set(layout.values(column))) >= len(set(layout.values(bins))):
                columns.setdefault("location", column)
        return Source(Placement.COLUMNS, layout, columns)

    def _by_location(self) -> Source:
        request, text = self._request, self._request.location_pattern
        pattern = LocationPattern(text, (request.first_bin or "").isalpha()) if text else None
        if request.bin_column or (
            request.carousel_column and (not pattern or pattern.has_carousel)
        ):
            cause = "cannot go with carousel_column or bin_column. Place the lines in one way."
            raise refusal(cause, "location_pattern" if pattern else "location_column")
        if not pattern:
            if source := self._by_known_pattern():
                return source
            raise self.question()
        columns = {}
        if not pattern.has_carousel and (request.carousels > 1 or request.carousel_column):
            if not self._carousels:
                raise pattern.malformed()
            columns["carousel"] = self._best("carousel", self._carousels)
        matching = (
            self._matching(pattern.exactly) or self._locations or self._matching(pattern.loosely)
        )
        columns["location"] = self._best("location", matching)
        return Source(Placement.LOCATION, self._layout, columns, pattern)

    def _by_known_pattern(self) -> Source | None:
        """That of Kardex Power Pick, or B17 for bin 17 of the second carousel."""
        layout, request, known = self._layout, self._request, {}
        for column in self._matching(_KARDEX.match):
            found = filter(None, map(_KARDEX.match, layout.values(column)))
            known[column] = mode(f"{each[1]}{{carousel}}{each[2]}{{bin}}/*" for each in found)
        for column in self._locations:
            codes = [*filter(None, map(_LETTER_AND_NUMBER.fullmatch, layout.shown(column)))]
            letters = {read_label(code[1]).number for code in codes}
            is_in_pod = len(letters) > 1 and max(letters) <= request.carousels
            if (
                is_in_pod
                and layout.mostly(column, _LETTER_AND_NUMBER.fullmatch)
                and self._lie_in_pod([code[0] for code in codes])
            ):
                known[column] = f"{{carousel:1}}{codes[0][2]}{{bin}}"
        for column, text in known.items():
            warning = f"The locations under {quoted(layout.name_of(column))} were read as {text}."
            self._notes.add("pattern_guessed", f"{warning} Set location_pattern to change that.")
            return Source(Placement.LOCATION, layout, {"location": column}, LocationPattern(text))
        return None

    def _matching(self, match: Callable[[str], object]) -> list[int]:
        """The named columns in which a location matches, or else others, the fullest first."""
        layout = self._layout

        def hits(column: int) -> int:
            return sum(bool(match(text)) for text in layout.shown(column))

        if (named := [*filter(hits, self._locations)]) or self._request.location_column:
            return named
        taken = {layout.column, *item_names(layout.header)}
        taken.update(*map(layout.columns_for, ("time", "due", "pick_time", "quantity")))
        # Beside a named column, chance matches in prices or remarks must not win.
        least = len(layout.rows) / 2 if self._locations else 0
        others = [
            column for column in layout.labels if column not in taken and hits(column) > least
        ]
        return sorted(others, key=hits, reverse=True)

    def _best(self, role: str, candidates: list[int]) -> int:
        layout, field = self._layout, f"{role}_column"
        if not candidates:
            raise layout.question(f"No header is a usual name for the {role}.", field)
        best, *others = map(layout.name_of, candidates)
        if others or (
            role == "bin" and not self._request.bin_column and self._is_shelf(candidates[0])
        ):
            doubt = f"not {listed(others)}" if others else "which may be a height on the carrier"
            choice = f"The {role} was read from {quoted(best)}, {doubt}."
            self._notes.add("column_guessed", f"{choice} Set {field} to change that.")
        return candidates[0]

    def _is_shelf(self, column: int) -> bool:
        return has_form(self._layout.header.get(column, ""), "<place_prefix>*<shelf>#?")

    def _holds_names(self, column: int) -> bool:
        return not self._holds_bins(column) and self._layout.mostly(column, _NAME.match)

    def _holds_bins(self, column: int, carousel: int = NO_COLUMN) -> bool:
        """Numbers or letters, or numbers behind a text that is the same on a whole carousel."""
        rows = [
            row for row in self._layout.rows if carousel in row and has_number(row.get(column, ""))
        ]
        pairs = {(read_label(row[carousel]), read_label(row[column]).series) for row in rows}
        pairs = {(label, series) for label, series in pairs if series and not label.word}
        return self._layout.mostly(column, has_number) and len(dict(pairs)) == len(pairs)

    def _holds_own_bins(self, column: int) -> bool:
        """Whether its first values are bins of one series, and all lie in this pod."""
        cells = [*filter(has_number, self._layout.shown(column))]
        is_one_series = len({read_label(cell).series for cell in cells}) == 1
        return is_one_series and self._holds_bins(column) and self._lie_in_pod(cells)

    def _lie_in_pod(self, cells: list[str]) -> bool:
        bins = self._request.bins
        first = read_label(self._request.first_bin or first_bin(cells, bins)).number
        return all(first <= read_label(cell).number < first + bins for cell in cells)

    def _example(self, column: int) -> str:
        return quoted(next(iter(self._layout.shown(column)), ""))
