"""Finds in one sheet what tells where the lines lie: two columns, or a location code."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from statistics import mode
from typing import NamedTuple

from carousel_throughput.errors import InputError
from carousel_throughput.models import OrderLinesRequest, Placement
from carousel_throughput.order_files.columns.cell_kinds import has_digit, is_code
from carousel_throughput.order_files.columns.layout import NO_COLUMN, Layout
from carousel_throughput.order_files.columns.names import has_form, item_names
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.placing.bins import first_bin
from carousel_throughput.order_files.placing.labels import WORDS, Label, has_number, read_label
from carousel_throughput.order_files.placing.location_pattern import LocationPattern
from carousel_throughput.order_files.wording import Notes, listed, quoted

# Kardex Power Pick writes CAR-3/ Shelf 042/ Position 02- Depth 04, where a shelf is a carrier.
_KARDEX = re.compile(r"(?P<opening>[^*?{]{0,30}?)[^\W_]+(?P<shelf>/ ?Shelf )\d+/ ?Pos", re.I)
_LETTER_AND_NUMBER = re.compile(r"(?P<letter>[A-Za-z])(?P<separator>[- ]?)\d+")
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
            self._bins.sort(key=lambda c: c in parcels and layout.variety(c) == 1)

    def source(self) -> Source | None:
        """What the request asks for, or else what the headers and the first rows make clear."""
        request = self._request
        if request.location_pattern or request.location_column:
            return self._by_location()
        if request.carousel_column or request.bin_column or (self._carousels and self._bins):
            return self._by_columns(self._locations_above_shelves() + self._bins)
        if self._carousels or request.carousels == 1:
            # Where a location code stands beside a shelf, the code names the carrier.
            bins = [c for c in self._bins if not (self._locations and self._is_shelf(c))]
            for column in filter(self._holds_own_bins, bins + self._locations):
                return self._by_columns([column])
        return self._by_known_pattern()

    def question(self) -> InputError:
        """What to ask when no source was found."""
        if self._locations:
            best, *_ = self._locations
            cause = f"is needed to read a location such as {self._layout.example(best)}."
            return refusal(f"{cause} An example is HC{{carousel}}-{{bin}}-*.", "location_pattern")
        cause = "No header is a usual name for a place. If a code names it, set location_pattern."
        return self._layout.question(cause, "carousel_column" if self._bins else "bin_column")

    def _locations_above_shelves(self) -> list[int]:
        """Where only a shelf is named as the bin, a location that holds bins is the likelier."""
        if self._request.bin_column or not self._bins or not all(map(self._is_shelf, self._bins)):
            return []
        return [*filter(self._holds_own_bins, self._locations_beside(self._bins))]

    def _locations_beside(self, bins: list[int]) -> list[int]:
        """A location that tells less than a bin does, such as a warehouse, names no place."""
        variety = self._layout.variety
        least = max(map(variety, bins))
        return [c for c in self._locations if c not in bins and variety(c) >= least]

    def _by_columns(self, candidates: list[int]) -> Source:
        layout, columns = self._layout, {}
        if self._carousels or self._request.carousels > 1:
            columns["carousel"] = self._best("carousel", self._carousels)
        columns["bin"] = bins = self._best("bin", candidates)
        carousels = columns.get("carousel", NO_COLUMN)
        if not (self._request.bin_column or self._holds_bins(bins, carousels)):
            raise layout.question(
                f"The bins under {quoted(layout.name_of(bins))}, such as {layout.example(bins)}, "
                "cannot be read. If they are codes, set location_column and location_pattern.",
                "bin_column",
            )
        for column in self._locations_beside([bins]):
            if column != carousels and any(map(has_digit, layout.values(column))):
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
        layout = self._layout
        for column, text in self._known_patterns():
            warning = f"The locations under {quoted(layout.name_of(column))} were read as {text}."
            self._notes.add("pattern_guessed", f"{warning} Set location_pattern to change that.")
            return Source(Placement.LOCATION, layout, {"location": column}, LocationPattern(text))
        return None

    def _known_patterns(self) -> Iterator[tuple[int, str]]:
        """The columns with the codes of Kardex Power Pick, or with B17 for bin 17 of carousel 2."""
        layout = self._layout
        for column in self._matching(_KARDEX.match):
            found = filter(None, map(_KARDEX.match, layout.values(column)))
            yield column, mode(c.expand(r"\g<opening>{carousel}\g<shelf>{bin}/*") for c in found)
        for column in self._locations:
            codes = [*filter(None, map(_LETTER_AND_NUMBER.fullmatch, layout.shown(column)))]
            carousels = {read_label(code["letter"]).number for code in codes}
            if (
                1 < len(carousels) <= max(carousels) <= self._request.carousels
                and layout.mostly(column, _LETTER_AND_NUMBER.fullmatch)
                and self._lie_in_pod([code.string for code in codes])
            ):
                yield column, mode(c.expand(r"{carousel:1}\g<separator>{bin}") for c in codes)

    def _matching(self, match: Callable[[str], object]) -> list[int]:
        """The named columns in which a location matches, or else others, the fullest first."""
        layout = self._layout

        def hits(column: int) -> int:
            return sum(bool(match(text)) for text in layout.shown(column))

        if (named := [*filter(hits, self._locations)]) or self._request.location_column:
            return named
        taken = {layout.order_column, *item_names(layout.header)}
        taken.update(*map(layout.columns_for, ("time", "due", "pick_time", "quantity")))
        # Beside a named column, chance matches in prices or remarks must not win.
        least = len(layout.rows) / 2 if self._locations else 0
        others = [
            column for column in layout.labels if column not in taken and hits(column) > least
        ]
        return sorted(others, key=hits, reverse=True)

    def _best(self, role: str, candidates: list[int]) -> int:
        """The first of the candidates, with a warning if the choice is in doubt."""
        layout, field = self._layout, f"{role}_column"
        if not candidates:
            raise layout.question(f"No header is a usual name for the {role}.", field)
        best, *others = candidates
        if others:
            doubt = f"not {listed([*map(layout.name_of, others)])}"
        elif role == "bin" and not self._request.bin_column and self._is_shelf(best):
            doubt = "which may be a height on the carrier"
        else:
            return best
        choice = f"The {role} was read from {quoted(layout.name_of(best))}, {doubt}."
        self._notes.add("column_guessed", f"{choice} Set {field} to change that.")
        return best

    def _is_shelf(self, column: int) -> bool:
        return has_form(self._layout.header.get(column, ""), "<place_prefix>*<shelf>#?")

    def _holds_names(self, column: int) -> bool:
        def is_name(cell: str) -> bool:
            return bool(_NAME.match(cell)) and not is_code(cell)

        return not self._holds_bins(column) and self._layout.mostly(column, is_name)

    def _holds_bins(self, column: int, carousel: int = NO_COLUMN) -> bool:
        """Numbers or letters, or numbers behind a text that is the same on a whole carousel."""
        series: dict[Label, set[str]] = defaultdict(set)  # of the bins of each carousel
        for row in self._layout.rows:
            label, bin_ = read_label(row.get(carousel, "")), read_label(row.get(column, ""))
            if label.series != WORDS and bin_.series not in ("", WORDS):
                series[label].add(bin_.series)
        return self._layout.mostly(column, has_number) and all(len(s) == 1 for s in series.values())

    def _holds_own_bins(self, column: int) -> bool:
        """Whether its first values are bins of one series, and all lie in this pod."""
        cells = [*filter(has_number, self._layout.shown(column))]
        is_one_series = len({read_label(cell).series for cell in cells}) == 1
        return is_one_series and self._holds_bins(column) and self._lie_in_pod(cells)

    def _lie_in_pod(self, cells: list[str]) -> bool:
        bins = self._request.bins
        first = read_label(self._request.first_bin or first_bin(cells, bins)).number
        return all(first <= read_label(cell).number < first + bins for cell in cells)
