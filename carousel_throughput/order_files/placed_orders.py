"""From an export to orders whose lines each have a carousel and a bin."""

import re
from array import array
from collections import Counter
from dataclasses import dataclass

import numpy as np

import solver
from carousel_throughput.order_files.errors import OrderFileError, naming_damage
from carousel_throughput.order_files.export import Export, size_table
from carousel_throughput.order_files.places import LONGEST_TEXT, Place, PlaceRequest, Places
from carousel_throughput.order_files.wording import counted, listed, shortened

_SAMPLE_LINES = 5
_LONGEST_ID = 100
_MOST_LABELS = 1_000


@dataclass(frozen=True)
class PlacedOrders:
    """The sizes and the lines by carousel are those of the whole file, whatever `max_orders`."""

    orders: list[tuple[str, list[tuple[int, int]]]]
    """Each order's id, and the carousel and bin of its lines."""
    items: list[list[str]]
    placement: str
    used_columns: dict[str, str]
    columns: list[str]
    carousel_labels: list[str]
    lines_by_carousel: list[int]
    orders_by_size: dict[int, int]
    sample: list[dict[str, str | int]]
    warnings: list[str]


@naming_damage()
def place_orders(
    data: bytes | bytearray, order_column: str | None, request: PlaceRequest, max_orders: int | None
) -> PlacedOrders:
    export = Export(data, order_column)
    try:
        return _place(export, request, max_orders)
    except OrderFileError as error:
        error.columns = tuple(export.layout.labels.values())
        raise


def _place(export: Export, request: PlaceRequest, max_orders: int | None) -> PlacedOrders:
    places = Places(export, request)
    sizes = array("I", [0]) * export.order_count
    lines_by_label: Counter[str] = Counter()
    orders: dict[int, tuple[str, list[Place], list[str]]] = {}
    sample: list[tuple[dict[str, str], Place | None]] = []
    known: dict[Place, Place] = {}  # so that the lines in one bin share one object
    lines = 0
    for order, (row_number, row, _, (_, number, _)) in export.lines():
        place = places.place(row_number, row)
        if len(sample) < _SAMPLE_LINES:
            sample.append(({"order": number[:LONGEST_TEXT], **places.shown(row)}, place))
        if place is None:
            continue
        sizes[order] += 1
        lines_by_label[place[0]] += 1
        if len(lines_by_label) > _MOST_LABELS:
            break
        if order not in orders and (max_orders is None or len(orders) < max_orders):
            # A number that is too long for an id is cut, and kept apart by its row.
            cut = f"{number[: _LONGEST_ID - 20]}... row {row_number}"
            orders[order] = cut if len(number) > _LONGEST_ID else str(number), [], []
        if order in orders:
            orders[order][1].append(known.setdefault(place, place))
            orders[order][2].append(places.item(row))
            if (lines := lines + 1) > solver.limits.MAX_WAVE_LINES:
                raise OrderFileError(
                    f"The orders have more than {solver.limits.MAX_WAVE_LINES:,} lines, the most "
                    "that /replay takes. Export a shorter period, or set max_orders to "
                    f"take fewer than {len(orders):,}."
                )
    if not orders:
        raise places.nothing_placed()
    labels, label_warnings = _carousel_labels(list(lines_by_label), request.carousels)
    carousel = {label: number for number, label in enumerate(labels, 1)}
    numbered = {(label, bin_): (carousel[label], bin_) for label, bin_ in known}
    by_carousel = [lines_by_label[label] for label in labels]
    used = {"order": export.layout.column, **places.columns}
    return PlacedOrders(
        orders=[(id_, [numbered[place] for place in at]) for id_, at, _ in orders.values()],
        items=[items for _, _, items in orders.values()],
        placement=places.way,
        used_columns={kind: export.layout.name_of(column) for kind, column in used.items()},
        columns=list(export.layout.labels.values()),
        carousel_labels=labels,
        lines_by_carousel=by_carousel + [0] * (request.carousels - len(labels)),
        orders_by_size=size_table(np.asarray(sizes)),
        sample=[
            {name: text for name, text in cells.items() if text}
            | ({"carousel": carousel[place[0]], "bin": place[1]} if place else {})
            for cells, place in sample
        ],
        warnings=places.warnings() + label_warnings + export.warnings,
    )


def _carousel_labels(found: list[str], carousels: int) -> tuple[list[str], list[str]]:
    """The label of carousel 1, 2 and so on, and a warning if they were numbered anew."""
    plain = [str(number + 1) for number in range(carousels)]
    if set(found) <= set(plain):
        return plain, []
    labels = sorted(
        found, key=lambda label: (re.sub(r"\d+", lambda n: n[0].zfill(20), label), label)
    )
    shown = listed([*map(shortened, labels)])
    if len(labels) > carousels:
        raise OrderFileError(
            f"is {carousels}, but the file names more carousels: {shown}.", "carousels"
        )
    idle = f" That leaves {counted(carousels - len(labels), 'carousel')} without lines."
    numbered = f"The carousels {shown} were numbered from 1, in that order."
    return labels, [numbered + (idle if len(labels) < carousels else "")]
