"""All rows below the header, by column, and the account of those that are left out."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

import numpy as np

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.table import Block
from carousel_throughput.order_files.lines.column import Column, ColumnBuilder, Indices, Mask
from carousel_throughput.order_files.wording import Finding, Notes, Reason


class Borrowed(NamedTuple):
    """Some `rows` that print nothing in a cell, and for each the row whose cell holds for it."""

    rows: Indices
    sources: Indices


class Rows:
    """Reads the wanted columns in one pass. A row is `kept` until a reason leaves it out.

    `columns` has cells as they are stored, and `shown` as a sheet shows them. `judge` gives the
    kind of each row of a block, while its other cells are at hand.
    """

    def __init__(
        self,
        layout: Layout,
        notes: Notes,
        judge: Callable[[Block], Iterable[int]],
        stored: Collection[int],
        shown: Collection[int],
    ) -> None:
        self.layout, self.notes = layout, notes
        as_stored = {index: ColumnBuilder(layout.name_of(index)) for index in stored}
        as_shown = {index: ColumnBuilder(layout.name_of(index)) for index in shown}
        numbers, kinds = array("i"), bytearray()
        for block in layout.head.table.blocks(notes):
            if not numbers:
                above = bisect_left(block.numbers, layout.head.numbers[layout.start])
                block = Block(block.numbers[above:], [*block.rows][above:])
            numbers.fromlist(block.numbers)
            kinds.extend(judge(block))
            for index, builder in as_stored.items():
                builder.extend(block.cells(index))
            for index, builder in as_shown.items():
                builder.extend(block.shown(index))
            builders = [*as_stored.values(), *as_shown.values()]
            limits.check_texts(sum(builder.texts.bytes_held for builder in builders))
        self.numbers, self.kinds = np.asarray(numbers), np.frombuffer(kinds, np.uint8)
        self.kept = np.ones(len(numbers), bool)
        self.columns = {index: builder.built() for index, builder in as_stored.items()}
        self.shown = {index: builder.built() for index, builder in as_shown.items()}
        for index, column in [*self.columns.items(), *self.shown.items()]:
            if index != layout.order_column:  # which `continue_orders` fills
                column.fill(*self.merged(index))

    @property
    def order_numbers(self) -> Column:
        return self.columns[self.layout.order_column]

    def merged(self, column: int) -> Borrowed:
        """The rows that a merged cell of this column covers, and for each its first row."""
        firsts, lasts = np.array(self.layout.head.table.merged_rows(column), int).reshape(-1, 2).T
        spans = np.flatnonzero(np.isin(firsts, self.numbers))
        spans = spans[firsts[spans].argsort()]
        firsts, lasts = firsts[spans], lasts[spans]
        if not len(spans):
            return Borrowed(spans, spans)
        span_above = firsts.searchsorted(self.numbers) - 1
        rows = np.flatnonzero((span_above >= 0) & (self.numbers <= lasts[span_above]))
        return Borrowed(rows, self.numbers.searchsorted(firsts[span_above[rows]], "right") - 1)

    def report(self, finding: Finding, rows: Mask, examples: Column | None = None) -> None:
        """Notes those of the rows that are still kept, with the first as an example."""
        if count := int(np.count_nonzero(rows := rows & self.kept)):
            first = rows.argmax()
            example = examples[first] if examples else ""
            self.notes.add_rows(finding, int(self.numbers[first]), example, count)

    def leave_out(self, reason: Reason, rows: Mask, examples: Column | None, field: str) -> None:
        """If that leaves no row, the file is refused at `field`."""
        self.report(reason, rows, examples)
        self.kept &= ~rows
        if not self.kept.any():
            raise refusal(f"leaves no line. {self.notes.warning(reason)}", field)
