"""Numbers the carousels that a file names, and leaves out the rows of other zones."""

import re
from collections import Counter

import numpy as np

from carousel_throughput.models import OrderLinesRequest
from carousel_throughput.order_files.columns.names import has_form
from carousel_throughput.order_files.columns.order_numbers import comparable
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.placing.labels import LETTERS, WORDS, Label, read_label
from carousel_throughput.order_files.wording import Notes, Reason, counted, listed, shortened
from solver.limits import MAX_CAROUSELS

_CALLED_A_CAROUSEL = r"(<carousel>|car)\d+"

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
    only_series = series.pop() if len(series) == 1 else ""
    for label, number in [*numbers.items()]:
        if label.series not in (WORDS, LETTERS):
            numbers.setdefault(Label("" if label.series else only_series, label.number), number)
    return numbers


def _without_zones(found: Spellings) -> Spellings:
    """In natural order. Beside HC1 and HC2, DOCK and RACK7 are no carousels, and 2 is HC2 again.

    The leading series is one that is called a carousel, or else the one with the most labels.
    """
    sizes = Counter(label.series for label in found)
    named = {label.series for label, text in found.items() if has_form(text, _CALLED_A_CAROUSEL)}
    leading = max(sizes, key=lambda series: (series in named, series != WORDS, sizes[series]))

    def is_carousel(label: Label) -> bool:
        if label.series == leading:
            return True
        if not label.series:
            return leading == LETTERS or Label(leading, label.number) not in found
        if label.series == WORDS or (named and label.series not in named):
            return False
        # A1 and B1 are carousels of two rows, and so are Left1 and Right1.
        is_short = label.series == LETTERS or len(label.series) < 3
        return is_short or sizes[label.series] == sizes[leading]

    def natural_order(label: Label) -> str:
        return re.sub(r"\d+", lambda number: number.group().zfill(20), found[label])

    return {label: found[label] for label in sorted(filter(is_carousel, found), key=natural_order)}


def _numbered(found: Spellings, carousels: int, notes: Notes) -> list[str]:
    """A label keeps its own number where that fits the pod. Otherwise they go by their order."""
    if len(found) > carousels:
        cause = f"the file names {counted(len(found), 'carousel')}: {_listed(found)}. Set "
        cause += "carousel_labels to those of this pod, and the rest are other zones."
        if len(found) > MAX_CAROUSELS:
            raise refusal(f"is needed, as {cause}", "carousel_labels")
        raise refusal(f"is {carousels}, but {cause}", "carousels")
    labels = in_order = [*found.values()]
    by_number = {label.number: text for label, text in found.items()}
    series = {label.series for label in found}
    if len(by_number) == len(found) and 1 <= min(by_number) <= max(by_number) <= carousels:
        if series == {""}:
            return [str(number) for number in range(1, carousels + 1)]
        last = max(by_number) if series == {LETTERS} else carousels
        labels = [by_number.get(number, "") for number in range(1, last + 1)]
    is_in_order = labels[: len(found)] == in_order
    how = "were numbered from 1, in that order" if is_in_order else "kept their own numbers"
    warning = f"The carousels {_listed(found)} {how}."
    if idle := carousels - len(found):
        warning += f" That leaves {counted(idle, 'carousel')} without lines."
    notes.add("carousels_numbered", f"{warning} Set carousel_labels to change that.")
    return labels


def _listed(found: Spellings) -> str:
    return listed([*map(shortened, found.values())])
