"""Settles where the places come from: the sheet of the lines, a list of items, or chance."""

from collections.abc import Iterator
from contextlib import suppress

from carousel_throughput.errors import InputError
from carousel_throughput.models import OrderLinesRequest, Placement
from carousel_throughput.order_files.columns.head import Head
from carousel_throughput.order_files.columns.items import Items
from carousel_throughput.order_files.columns.layout import NO_COLUMN, Layout
from carousel_throughput.order_files.columns.names import item_names
from carousel_throughput.order_files.export import Export
from carousel_throughput.order_files.placing.place_columns import PlaceColumns, Source
from carousel_throughput.order_files.wording import listed, quoted


def find_source(export: Export, request: OrderLinesRequest, item: int) -> Source:
    """`item` is the item's column. A log or a stock list never gets random places."""
    asked = request.carousel_column or request.bin_column or request.location_column
    if export.of_orders and request.item_column and not (asked or request.location_pattern):
        return _at_random(export, item, [export.layout])
    try:
        here = PlaceColumns(export.layout, request, export.notes)
        if source := here.source():
            return source
        refusal = None if export.of_orders else here.question()
    except InputError as error:
        refusal = error
    seen = [export.layout]
    for layout in _item_lists(export) if item != NO_COLUMN else ():
        seen.append(layout)
        with suppress(InputError):
            if source := PlaceColumns(layout, request, export.notes).source():
                return source
    if refusal:
        raise refusal
    return _at_random(export, item, seen)


def _item_lists(export: Export) -> Iterator[Layout]:
    """The other sheets that have a column of items."""
    for head in (Head(table) for table in export.tables if table is not export.layout.head.table):
        top = head.header_naming(item_names)
        if top is not None and Items(layout := Layout(head, top, has_header=True)).columns:
            yield layout


def _at_random(export: Export, item: int, seen: list[Layout]) -> Source:
    """Its warning points to any columns on the `seen` sheets that may hold real places."""
    layout, has_item = export.layout, item != NO_COLUMN
    what = f"item under {quoted(layout.name_of(item))}" if has_item else "line"
    note = f"Each {what} was given a place at random, as for a pod that is not built yet."
    note += "" if has_item else " No item column was found; set item_column."
    for sheet in seen:
        columns = [c for role in ("location", "carousel") for c in sheet.columns_for(role)]
        if names := [*map(sheet.name_of, dict.fromkeys(columns))]:
            where = "" if sheet is layout else f" on the sheet {quoted(sheet.head.table.name)}"
            note += f" To use the places under {listed(names)}{where}, set location_column and "
            note += "location_pattern, or carousel_column and bin_column."
    export.notes.add("random_places", note)
    locations = layout.columns_for("location")
    richest = max(locations, key=layout.variety, default=None)
    return Source(Placement.ITEM, layout, {} if richest is None else {"location": richest})
