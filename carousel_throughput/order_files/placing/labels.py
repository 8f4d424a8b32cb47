"""From what a file calls its carousels and bins to their numbers from 1."""

import re
from collections import Counter
from functools import reduce
from typing import NamedTuple

import numpy as np

from carousel_throughput.models import OrderLinesRequest
from carousel_throughput.order_files.columns.order_numbers import comparable
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Reason, counted, listed, quoted, shortened
from solver.limits import MAX_CAROUSELS

_NUMBERED = re.compile(r"([^\W\d_][^\d]{0,30}?|#?)[\W_]*?(?<![^\w\s#.-])(\d{1,9})")
_LETTERS, _WORD = "(letters)", "(word)"


class Label(NamedTuple):
    """HC-02 is number 2 of the series "hc", and C is number 3 of the letters."""

    series: str
    number: int
    word: str = ""


def read_label(cell: str) -> Label:
    text = comparable(cell)
    if (numbered := _NUMBERED.fullmatch(text)) and text[0] not in "-.":
        return Label(numbered[1].strip("#"), int(numbered[2]))
    if re.fullmatch("[ab]?[a-z]", text):
        return Label(_LETTERS, reduce(lambda number, c: 26 * number + ord(c) - 96, text, 0))
    return Label(_WORD, 0, text)


def is_bin(cell: str) -> bool:
    return read_label(cell).series != _WORD


def number_carousels(
    rows: Rows, column: Column, request: OrderLinesRequest
) -> tuple[Indices, list[str]]:
    """The carousel of each row, and the label of each carousel. Leaves out the other zones."""
    found: dict[Label, str] = {}
    for text in column.values(rows.kept):
        label = read_label(text)
        found.setdefault(label, comparable(text).upper() if label.series else str(label.number))
    if given := request.carousel_labels:
        if len(given) > request.carousels:
            cause = f"has {len(given)} labels, but carousels is {request.carousels}."
            raise refusal(cause, "carousel_labels")
        labels, cause = given, "carousel_labels does not name"
    else:
        labels, cause = _guessed(rows, found, request.carousels), "name no carousel"
    numbers = {read_label(text): number for number, text in enumerate(labels, 1) if text}
    # 2 is HC2, whichever of the two the file has.
    bare = {label.number: number for label, number in numbers.items() if label.series != _LETTERS}
    is_one_series = len({label.series for label in found} - {"", _WORD}) <= 1

    def number_of(cell: str) -> int:
        label = read_label(cell)
        is_alike = not label.series or (is_one_series and Label("", label.number) in numbers)
        return numbers.get(label) or (
            bare.get(label.number, 0) if is_alike and not label.word else 0
        )

    carousels = column.per_row(number_of, np.int8)
    if not carousels[rows.kept].any():
        names = listed([*map(shortened, found.values())])
        raise refusal(f"names none of the file's carousels, which are {names}.", "carousel_labels")
    advice = "" if given else " If they do, set carousel_labels."
    warning = f"Left out {{rows}} of other zones, which {cause} {{where}}.{advice}"
    rows.leave_out(Reason("other_zone", warning), carousels == 0, column, "carousel_labels")
    return carousels, labels


def _guessed(rows: Rows, found: dict[Label, str], carousels: int) -> list[str]:
    """A label keeps its own number where that fits the pod. Otherwise they go by their order."""
    sizes = Counter(label.series for label in found)
    leading = max(sizes, key=lambda series: (series != _WORD, sizes[series]))

    def is_carousel(label: Label) -> bool:
        """Not DOCK or RACK7 beside HC1 and HC2, nor a 2 that is just short for HC2."""
        if label.series == leading or (not label.series and leading in (_LETTERS, _WORD)):
            return True
        if label.series == _WORD or (not label.series and Label(leading, label.number) in found):
            return False
        is_word = len(label.series) > 2 and label.series != _LETTERS
        return not is_word or sizes[label.series] == sizes[leading]

    labels = sorted(filter(is_carousel, found), key=lambda label: _natural(found[label]))
    names = listed([shortened(found[label]) for label in labels])
    if len(labels) > carousels:
        advice = "Set carousel_labels to those of this pod, and the rest are other zones."
        cause = f"the file names {counted(len(labels), 'carousel')}: {names}. {advice}"
        if len(labels) > MAX_CAROUSELS:
            raise refusal(f"is needed, as {cause}", "carousel_labels")
        raise refusal(f"is {carousels}, but {cause}", "carousels")
    own = {label.number: found[label] for label in labels}
    fits = len(own) == len(labels) and all(1 <= number <= carousels for number in own)
    if fits and not any(label.series for label in labels):
        return [str(number) for number in range(1, carousels + 1)]
    idle = carousels - len(labels)
    how = (
        "kept their own numbers"
        if fits and max(own) > len(own)
        else "were numbered from 1, in that order"
    )
    warning = f"The carousels {names} {how}."
    warning += f" That leaves {counted(idle, 'carousel')} without lines." if idle else ""
    rows.notes.add("carousels_numbered", f"{warning} Set carousel_labels to change that.")
    if not fits:
        return [found[label] for label in labels]
    last = max(own) if leading == _LETTERS else carousels
    return [own.get(number, "") for number in range(1, last + 1)]


def _natural(text: str) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(20), text)


def first_bin(cells: list[str], bins: int) -> str:
    """1, A, or a start such as 0 or 101 if only that makes all the bins fit."""
    labels = [label for label in map(read_label, cells) if label.series != _WORD]
    if 2 * sum(label.series == _LETTERS for label in labels) > len(labels):
        return "A"
    numbers = [label.number for label in labels] or [1]
    hundreds = min(numbers) // 100 * 100
    fitting = (
        s for s in (1, hundreds + 1, hundreds) if s <= min(numbers) <= max(numbers) < s + bins
    )
    return str(next(fitting, 1))


def number_bins(rows: Rows, column: Column, request: OrderLinesRequest) -> tuple[Indices, str]:
    """The bin of each row, and what the file calls bin 1."""
    name = request.first_bin or first_bin(column.values(rows.kept), request.bins)
    if (first := read_label(name)).series == _WORD:
        raise refusal("must be a number or a letter, such as 0, 101 or A.", "first_bin")
    if name != "1" and not request.first_bin:
        warning = f"The file's bin {name} was taken as bin 1. Set first_bin to change that."
        rows.notes.add("first_bin", warning)

    def number_of(cell: str) -> int:
        label = read_label(cell)
        is_alike = label.series != _WORD and (label.series == _LETTERS) == (
            first.series == _LETTERS
        )
        return label.number - first.number + 1 if is_alike else 0

    bins = column.per_row(number_of, np.int32)
    if (outside := rows.kept & ((bins < 1) | (bins > request.bins))).any():
        row, cell = rows.numbers[outside.argmax()], column[outside.argmax()]
        span = (
            f"a number from 1 to {request.bins}"
            if name == "1"
            else f"among {request.bins} from {name}"
        )
        advice = (
            "Check bins, set first_bin to what the file calls bin 1, or leave such rows out by "
        )
        advice += f"setting where to {column.name}!=VALUE."
        field = "first_bin" if outside.sum() == rows.kept.sum() else "bins"
        cause = f"The bin in row {row} is {quoted(cell)}, not {span}. {advice}"
        raise refusal(cause, field)
    return bins, name
