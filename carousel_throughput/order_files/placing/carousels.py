"""Numbers the carousels that a file names, and leaves out the rows of other zones."""

import re
from collections import Counter

import numpy as np

from carousel_throughput.models import OrderLinesRequest
from carousel_throughput.order_files.columns.order_numbers import comparable
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.placing.labels import LETTERS, WORDS, Label, read_label
from carousel_throughput.order_files.wording import Notes, Reason, counted, listed, shortened
from solver.limits import MAX_CAROUSELS

Spellings = dict[Label, str]
"""How the file first writes each label."""


def number_carousels(
    rows: Rows, column: Column, request: OrderLinesRequest
) -> tuple[Indices, list[str]]:
    """The carousel of each row, and the label of each carousel."""
    found: Spellings = {}
    for text in column.values(rows.kept):
        label = read_label(text)
        found.setdefault(label, comparable(text).upper() if label.series else str(label.number))
    labels = request.carousel_labels or _numbered(
        _without_zones(found), request.carousels, rows.notes
    )
    if len(labels) > request.carousels:
        cause = f"has {len(labels)} labels, but carousels is {request.carousels}."
        raise refusal(cause, "carousel_labels")
    numbers = _by_label(labels, found)
    carousels = column.per_row(lambda cell: numbers.get(read_label(cell), 0), np.int8)
    if not carousels[rows.kept].any():
        cause = f"names none of the file's carousels, which are {_listed(found)}."
        raise refusal(cause, "carousel_labels")
    warning = "Left out {rows} of other zones, which are not among the carousel_labels {where}."
    rows.leave_out(Reason("other_zone", warning), carousels == 0, column, "carousel_labels")
    return carousels, labels


def _by_label(labels: list[str], found: Spellings) -> dict[Label, int]:
    """Each label's carousel. 2 is short for HC2, unless the file also has another series."""
    numbers = {read_label(text): number for number, text in enumerate(labels, 1) if text}
    series = {label.series for label in found} - {"", WORDS, LETTERS}
    for label, number in [*numbers.items()]:
        if label.series not in (WORDS, LETTERS):
            for alike in series if len(series) == 1 and not label.series else [""]:
                numbers.setdefault(Label(alike, label.number), number)
    return numbers


def _without_zones(found: Spellings) -> Spellings:
    """In natural order. Beside HC1 and HC2, DOCK and RACK7 are no carousels, and 2 is HC2 again."""
    sizes = Counter(label.series for label in found)
    leading = max(sizes, key=lambda series: (series != WORDS, sizes[series]))

    def is_carousel(label: Label) -> bool:
        if label.series in (leading, LETTERS):
            return True
        if not label.series:
            return leading == LETTERS or Label(leading, label.number) not in found
        # A1 and B1 are carousels of two rows, and so are Left1 and Right1.
        return label.series != WORDS and (
            len(label.series) < 3 or sizes[label.series] == sizes[leading]
        )

    def padded(label: Label) -> str:
        return re.sub(r"\d+", lambda number: number[0].zfill(20), found[label])

    return {label: found[label] for label in sorted(filter(is_carousel, found), key=padded)}


def _numbered(found: Spellings, carousels: int, notes: Notes) -> list[str]:
    """A label keeps its own number where that fits the pod. Otherwise they go by their order."""
    if len(found) > carousels:
        cause = f"the file names {counted(len(found), 'carousel')}: {_listed(found)}. Set "
        cause += "carousel_labels to those of this pod, and the rest are other zones."
        if len(found) > MAX_CAROUSELS:
            raise refusal(f"is needed, as {cause}", "carousel_labels")
        raise refusal(f"is {carousels}, but {cause}", "carousels")
    labels, how = [*found.values()], "were numbered from 1, in that order"
    own, series = (
        {label.number: text for label, text in found.items()},
        {each.series for each in found},
    )
    if len(own) == len(found) and 1 <= min(own) <= max(own) <= carousels:
        if series == {""}:
            return [str(number + 1) for number in range(carousels)]
        last = max(own) if series == {LETTERS} else carousels
        labels = [own.get(number + 1, "") for number in range(last)]
        how = how if labels[: len(found)] == [*found.values()] else "kept their own numbers"
    warning = f"The carousels {_listed(found)} {how}."
    if idle := carousels - len(found):
        warning += f" That leaves {counted(idle, 'carousel')} without lines."
    notes.add("carousels_numbered", f"{warning} Set carousel_labels to change that.")
    return labels


def _listed(found: Spellings) -> str:
    return listed([*map(shortened, found.values())])
