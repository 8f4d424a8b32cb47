"""Numbers a file's bins from 1, whether it counts them from 0, from 101 or by letters."""

import numpy as np

from carousel_throughput.models import OrderLinesRequest
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.placing.labels import LETTERS, WORDS, read_label
from carousel_throughput.order_files.wording import quoted


def first_bin(cells: list[str], bins: int) -> str:
    """1, A, or a start such as 0 or 101 if only that makes all the bins fit."""
    labels = [label for label in map(read_label, cells) if label.series != WORDS]
    if 2 * sum(label.series == LETTERS for label in labels) > len(labels):
        return "A"
    numbers = [label.number for label in labels] or [1]
    least, most = min(numbers), max(numbers)
    starts = (1, least // 100 * 100 + 1, least // 100 * 100)
    return str(next((start for start in starts if start <= least and most < start + bins), 1))


def number_bins(rows: Rows, column: Column, request: OrderLinesRequest) -> tuple[Indices, str]:
    """The bin of each row, and what the file calls bin 1."""
    name = request.first_bin or first_bin(column.values(rows.kept), request.bins)
    if (first := read_label(name)).series == WORDS:
        raise refusal("must be a number or a letter, such as 0, 101 or A.", "first_bin")
    if name != "1" and not request.first_bin:
        warning = f"The file's bin {name} was taken as bin 1. Set first_bin to change that."
        rows.notes.add("first_bin", warning)

    def number_of(cell: str) -> int:
        label = read_label(cell)
        if label.series == WORDS or (label.series == LETTERS) != (first.series == LETTERS):
            return 0
        return label.number - first.number + 1

    bins = column.per_row(number_of, np.int32)
    if (outside := rows.kept & ((bins < 1) | (bins > request.bins))).any():
        row, cell = rows.numbers[outside.argmax()], column[outside.argmax()]
        span = f"a number from 1 to {request.bins}"
        span = span if name == "1" else f"one of {request.bins} bins from {name}"
        raise refusal(
            f"The bin in row {row} is {quoted(cell)}, not {span}. Check bins, set first_bin to "
            "what the file calls bin 1, or leave such rows out by setting where to "
            f"{column.name}!=VALUE. If the bins are codes, set location_column and "
            "location_pattern.",
            "first_bin" if outside.sum() == rows.kept.sum() else "bins",
        )
    return bins, name
