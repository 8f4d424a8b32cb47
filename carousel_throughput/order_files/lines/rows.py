"""All rows below the header, by column, and the account of those that are left out."""

from array import array
from bisect import bisect_left
from collections.abc import Callable, Collection, Iterable

import numpy as np

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.table import Block
from carousel_throughput.order_files.lines.column import Column, Indices, Mask
from carousel_throughput.order_files.wording import Finding, Notes, Reason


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
        self.columns = {index: Column(layout.name_of(index)) for index in stored}
        self.shown = {index: Column(layout.name_of(index)) for index in shown}
        every = [*self.columns.items(), *self.shown.items()]
        numbers, kinds, first = array("i"), bytearray(), layout.head.numbers[layout.start]
        for block in layout.head.table.blocks(notes):
            if not numbers:
                above = bisect_left(block.numbers, first)
                block = Block(block.numbers[above:], [*block.rows][above:])
            numbers.fromlist(block.numbers)
            kinds.extend(judge(block))
            for index, column in self.columns.items():
                column.extend(block.cells(index))
            for index, column in self.shown.items():
                column.extend(block.shown(index))
            limits.check_texts(sum(column.texts.bytes_held for _, column in every))
        self.numbers, self.kinds = np.asarray(numbers), np.frombuffer(kinds, np.uint8)
        self.kept = np.ones(len(numbers), bool)
        for index, column in every:
            column.close()
            if index != layout.column:
                column.fill(*self.merged(index))

    def merged(self, column: int) -> tuple[Indices, Indices]:
        """The rows that a merged cell of this column covers, and for each its first row."""
        spans = np.asarray(self.layout.head.table.merged_rows(column), int).reshape(-1, 2)
        spans = spans[np.isin(spans[:, 0], self.numbers)]
        if not len(spans):
            return spans[:, 0], spans[:, 1]
        firsts, lasts = spans[spans[:, 0].argsort()].T
        span = firsts.searchsorted(self.numbers) - 1
        rows = np.flatnonzero((span >= 0) & (self.numbers <= lasts[span]))
        return rows, self.numbers.searchsorted(firsts[span[rows]], "right") - 1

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
