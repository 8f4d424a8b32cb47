"""From an export to orders whose lines each have a carousel and a bin."""

import re
from array import array
from collections import Counter

import numpy as np

import solver
from carousel_throughput import models
from carousel_throughput.errors import InputError
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.export import Export, size_table
from carousel_throughput.order_files.placing.places import LONGEST_TEXT, Place, Places
from carousel_throughput.order_files.wording import Notes, counted, listed, shortened

_SAMPLE_LINES = 5
_LONGEST_ID = 100
_MOST_LABELS = 1_000


def place_orders(export: Export, request: models.OrderLinesRequest) -> models.OrderLinesResult:
    try:
        return _place(export, request)
    except InputError as error:
        error.columns = tuple(export.layout.labels.values())
        raise


def _place(export: Export, request: models.OrderLinesRequest) -> models.OrderLinesResult:
    places = Places(export, request)
    sizes = array("I", [0]) * len(export.sizes)
    lines_by_label: Counter[str] = Counter()
    orders: dict[int, tuple[str, list[Place], list[str]]] = {}
    sample: list[tuple[dict[str, str], Place | None]] = []
    known: dict[Place, Place] = {}  # so that the lines in one bin share one object
    most_orders, lines = request.max_orders or len(sizes), 0
    for order, (row_number, row, _, (_, number, _)) in export.lines():
        place = places.place(row_number, row)
        if len(sample) < _SAMPLE_LINES:
            cells = {"item": places.item(row), "location": places.location(row)}
            sample.append(({"order": number[:LONGEST_TEXT], **cells}, place))
        if place is None:
            continue
        sizes[order] += 1
        lines_by_label[place[0]] += 1
        if len(lines_by_label) > _MOST_LABELS:
            break
        if order not in orders and len(orders) < most_orders:
            # A number that is too long for an id is cut, and kept apart by its row.
            cut = f"{number[: _LONGEST_ID - 20]}... row {row_number}"
            orders[order] = cut if len(number) > _LONGEST_ID else str(number), [], []
        if order in orders:
            orders[order][1].append(known.setdefault(place, place))
            orders[order][2].append(places.item(row))
            if (lines := lines + 1) > solver.limits.MAX_WAVE_LINES:
                raise refusal(
                    f"The orders have more than {solver.limits.MAX_WAVE_LINES:,} lines, the most "
                    "that /replay takes. Export a shorter period, or set max_orders to "
                    f"take fewer than {len(orders):,}."
                )
    if not orders:
        raise places.nothing_placed()
    labels = _carousel_labels(list(lines_by_label), request.carousels, places.notes)
    carousel = {label: number for number, label in enumerate(labels, 1)}
    wave, items = [], [names for _, _, names in orders.values()]
    # Each order is let go as its lines are built, which take far more memory.
    for id_, at, _ in map(orders.pop, list(orders)):
        solver.checkpoint()
        placed = [models.OrderLine(carousel[label], bin_, None) for label, bin_ in at]
        wave.append(models.Order(id_, placed, None))
    shares = [lines_by_label[label] / lines_by_label.total() for label in labels]
    used = {"order": export.layout.column, **places.columns}
    return models.OrderLinesResult(
        orders=wave,
        items=items,
        placement=places.way,
        columns=list(export.layout.labels.values()),
        carousel_labels=labels,
        order_size=size_table(np.asarray(sizes)),
        carousel_weights=shares + [0] * (request.carousels - len(labels)),
        sample=[
            models.SampleLine.model_validate(
                {name: text for name, text in cells.items() if text}
                | ({"carousel": carousel[place[0]], "bin": place[1]} if place else {})
            )
            for cells, place in sample
        ],
        warnings=places.notes.texts() + export.notes.texts(),
        **{f"{kind}_column": export.layout.name_of(column) for kind, column in used.items()},
    )


def _carousel_labels(found: list[str], carousels: int, notes: Notes) -> list[str]:
    """The label of carousel 1, 2 and so on."""
    plain = [str(number + 1) for number in range(carousels)]
    if set(found) <= set(plain):
        return plain
    labels = sorted(
        found, key=lambda label: (re.sub(r"\d+", lambda n: n[0].zfill(20), label), label)
    )
    shown = listed([*map(shortened, labels)])
    if len(labels) > carousels:
        raise refusal(f"is {carousels}, but the file names more carousels: {shown}.", "carousels")
    idle = f" That leaves {counted(carousels - len(labels), 'carousel')} without lines."
    numbered = f"The carousels {shown} were numbered from 1, in that order."
    notes.add(numbered + (idle if len(labels) < carousels else ""))
    return labels
