"""Reads an export's rows together with their places."""

import hashlib
from collections.abc import Collection
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

import solver
from carousel_throughput.models import OrderLinesRequest, Placement
from carousel_throughput.models.waves import MAX_LABEL_CHARACTERS
from carousel_throughput.order_files.columns.items import Items
from carousel_throughput.order_files.columns.order_numbers import comparable, tidied
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.export import Export
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.reading import Lines
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.placing.bins import number_bins
from carousel_throughput.order_files.placing.carousels import number_carousels
from carousel_throughput.order_files.placing.locations import LocationReader
from carousel_throughput.order_files.placing.source import find_source
from carousel_throughput.order_files.wording import Finding, Notes, Reason, quoted

LONGEST_TEXT = 200
_SAMPLE_LINES = 5
_RANDOM_PLACE = "random place"
_NO_CAROUSEL = Reason("no_place", "Left out {rows} of other zones, which name no carousel {where}.")
_NO_ITEM = Finding("lines_without_item", "Gave {rows} without an item a place each {where}.")


class Places:
    """An export's `lines`, with the `carousels` and `bins` of its rows.

    Rows without a place are left out. `also` has further columns to read.
    """

    def __init__(
        self, export: Export, request: OrderLinesRequest, also: Collection[int] = ()
    ) -> None:
        asked = export.layout.requested(ColumnRequest("item_column", request.item_column))
        item = export.items.best if asked is None else asked
        source = find_source(export, request, item)
        is_here = source.layout is export.layout
        self.lines = Lines(export, {item, *also}, source.columns.values() if is_here else ())
        self._request, self._source, self._rows = request, source, self.lines.rows
        self._item = self._rows.columns.get(item)
        self._items = [self._item] if self._item else []
        if asked is None and len(export.items.columns) > 1:
            self._items.append(self.lines.stand_ins)
        self.first_lines = np.flatnonzero(self._rows.kept)[:_SAMPLE_LINES]
        """The first lines, those of other zones included."""
        shown = self._rows.shown if is_here else self._from_item_list()
        self._columns = {role: shown[column] for role, column in source.columns.items()}
        self._own_names = self._columns.get("location")
        if source.way is Placement.COLUMNS:  # whose result must not name a second way
            self._columns.pop("location", None)
        self.carousel_labels = [str(number + 1) for number in range(request.carousels)]
        self.first_bin: str | None = None
        self.carousels, self.bins = self._drawn() if source.way is Placement.ITEM else self._read()

    def items(self, lines: Indices) -> NDArray[np.object_]:
        """From the first item column that is filled, so that a title stands in for a code."""
        items = np.full(len(lines), "", object)
        for column in self._items:
            if len(empty := np.flatnonzero(items == "")):
                items[empty] = column.written(lines[empty], _label)
        return items

    def codes(self, lines: Indices) -> NDArray[np.object_]:
        """What the location column has for these lines, if there is one."""
        return _codes(self._columns.get("location"), lines)

    def locations(self, lines: Indices) -> NDArray[np.object_]:
        """The file's own name for each line's place: its code, or its carousel and bin."""
        if self._source.way is Placement.ITEM:
            return np.full(len(lines), _RANDOM_PLACE, object)
        codes = _codes(self._own_names, lines)
        empty = np.flatnonzero(codes == "")
        if bins := self._columns.get("bin"):
            codes[empty] = bins.written(lines[empty], _label)
            if carousels := self._columns.get("carousel"):
                codes[empty] = carousels.written(lines[empty], _label) + "-" + codes[empty]
        return codes

    def described(self) -> dict[str, Any]:
        """The fields of a result that say how the lines were placed."""
        source = self._source
        return {
            **{f"{role}_column": column.name for role, column in self._columns.items()},
            "item_column": self._item and self._item.name,
            "placement": source.way,
            "location_pattern": source.pattern and source.pattern.text,
            "carousel_labels": self.carousel_labels,
            "first_bin": self.first_bin,
        }

    def _read(self) -> tuple[Indices, Indices]:
        """From the file's own places. Where it names no carousel, all lie on the first."""
        rows, source, columns = self._rows, self._source, self._columns
        if source.pattern:
            first = source.layout.shown(source.columns["location"])
            reader = LocationReader(source.pattern, first, self._request)
            labels, bins = reader.split(rows, columns["location"])
        else:
            bins = columns["bin"]
            [labels] = bins.split(lambda cell: ["1" if tidied(cell) else ""])
        labels = columns.get("carousel", labels)
        field = "carousel_column" if "carousel" in columns else "bin_column"
        rows.leave_out(_NO_CAROUSEL, ~labels.per_row(tidied), bins, field)
        carousels, self.carousel_labels = number_carousels(rows, labels, self._request)
        numbers, self.first_bin = number_bins(rows, bins, self._request)
        return carousels, numbers

    def _drawn(self) -> tuple[Indices, Indices]:
        """By a hash, so that an item has the same place in every export."""
        rows, request = self._rows, self._request
        draws = self._item_keys(request.seed)
        if self._items:
            rows.report(_NO_ITEM, draws == 0)
        for row in np.flatnonzero(rows.kept & (draws == 0)):
            solver.checkpoint()
            draws[row] = _key(request.seed, f"row {rows.numbers[row]}")
        rest, carousels = np.divmod(draws, np.uint64(request.carousels))
        return carousels.astype(np.int8) + 1, (rest % request.bins).astype(np.int32) + 1

    def _item_keys(self, seed: int) -> NDArray[np.uint64]:
        """The `_key` of each row's item."""
        keys = np.zeros(len(self._rows.kept), np.uint64)
        for column in self._items:
            if not keys[self._rows.kept].all():
                keys = np.where(keys, keys, column.per_row(partial(_key, seed), np.uint64))
        return keys

    def _from_item_list(self) -> dict[int, Column]:
        """The place columns of another sheet, as each line's item has them there."""
        rows, layout, places = self._rows, self._source.layout, self._source.columns.values()
        items = Items(layout).columns
        stock = Rows(layout, Notes(), lambda block: bytes(len(block.rows)), items, places)
        ours = self._item_keys(seed=0)
        # Of a code and a title, the one by which the lines name their items.
        keys = (stock.columns[column].per_row(partial(_key, 0), np.uint64) for column in items)
        theirs = max(keys, key=lambda each: np.isin(ours, each[each > 0]).sum())
        known, first, counts = np.unique(theirs, return_index=True, return_counts=True)
        at = known.searchsorted(ours).clip(max=len(known) - 1)
        is_listed, sheet = (known[at] == ours) & (ours > 0), quoted(layout.head.table.name)
        rows.notes.add("places_from_sheet", f"Each item's place was read from the sheet {sheet}.")
        warning = f"Left out {{rows}} whose item is not on the sheet {sheet} {{where}}."
        rows.leave_out(Reason("no_place", warning), ~is_listed, self._item, "item_column")
        warning = (
            f"Took the first place for {{rows}} whose item is on {sheet} several times {{where}}."
        )
        rows.report(Finding("items_in_several_places", warning), counts[at] > 1, self._item)
        return {c: stock.shown[c].looked_up(np.where(is_listed, first[at], -1)) for c in places}


def _label(cell: str) -> str:
    return tidied(cell[:LONGEST_TEXT])


def _codes(column: Column | None, lines: Indices) -> NDArray[np.object_]:
    if column is None:
        return np.full(len(lines), "", object)
    return column.written(lines, lambda cell: tidied(cell[:MAX_LABEL_CHARACTERS]))


def _key(seed: int, item: str) -> int:
    """64 random bits that all spellings of an item share, or 0 for no item."""
    if not (name := comparable(item[:LONGEST_TEXT])):
        return 0
    return int.from_bytes(hashlib.blake2b(f"{seed} {name}".encode(), digest_size=8).digest())
