"""The top of a table, and which of its rows is the header."""

from collections.abc import Callable, Collection
from functools import cached_property
from itertools import chain
from statistics import median_high

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.columns.cell_kinds import has_digit, has_letter, shape
from carousel_throughput.order_files.columns.names import is_usual_header
from carousel_throughput.order_files.formats.table import Cells, Table, filled_cells
from carousel_throughput.order_files.wording import Notes

_MOST_ROWS = 1_000
_MOST_CHARACTERS = 2**18
_MOST_ROWS_ABOVE_HEADER = 100


class Head:
    """The first `rows` that are not empty, with their `numbers` in the file.

    `lengths` counts the cells of each row of a text file, the empty ones included.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self.numbers: list[int] = []
        self.rows: list[Cells] = []
        self.lengths: list[int | None] = []
        characters = 0
        blocks = table.blocks(Notes())
        for number, row in chain.from_iterable(zip(b.numbers, b.rows, strict=True) for b in blocks):
            if cells := filled_cells(row):
                if max(cells) >= limits.MAX_COLUMNS:
                    raise limits.too_large(
                        f"Row {number} has more than the limit of {limits.MAX_COLUMNS:,} columns"
                    )
                self.numbers.append(number)
                self.rows.append(cells)
                self.lengths.append(len(row) if isinstance(row, list) else None)
                characters += sum(map(len, cells.values()))
                if len(self.rows) == _MOST_ROWS or characters > _MOST_CHARACTERS:
                    break

    @cached_property
    def usual_filled(self) -> int:
        """How many cells a row of data fills, judged well below any title."""
        return median_high(map(len, self.rows[len(self.rows) // 2 :]))

    def values(self, column: int, start: int) -> list[str]:
        return [row[column] for row in self.rows[start:] if column in row]

    def header_naming(self, named: Callable[[Cells], Collection[int]]) -> int | None:
        """The header among the rows in which `named` finds columns.

        A title or a report filter may mention the order too, but has fewer words in its row.
        """
        merits = {}
        for index, row in enumerate(self.rows[:_MOST_ROWS_ABOVE_HEADER]):
            columns = named(row)
            if columns and self._could_be_header(index, columns):
                below = self.rows[index + 1] if index + 1 < len(self.rows) else {}
                words = sum(map(has_letter, row.values()))
                merits[index] = words, any(has_digit(below.get(column, "")) for column in columns)
        return max(merits, key=merits.__getitem__, default=None)

    def first_table_row(self) -> int:
        """Where titles end, judged by the layout alone."""
        top = self.rows[:_MOST_ROWS_ABOVE_HEADER]
        for index, row in enumerate(top):
            if len(row) >= self.usual_filled and not next(iter(row.values())).endswith(":"):
                above = top[index - 1] if index else {}
                # A header may leave a column or two unnamed.
                short_header = len(above) > max(1, len(row) / 2) and self.is_header(index - 1)
                return index - 1 if short_header and not self.is_header(index) else index
        return 0

    def is_header(self, index: int) -> bool | None:
        """Whether the row differs from those below as a header does; None if nothing tells."""
        row = self.rows[index]
        if _has_usual_names(row):
            return True
        unlike = alike = 0
        for column, cell in row.items():
            below = self.values(column, index + 1)[:50]
            with_digits = [value for value in below if has_digit(value)]
            if not has_digit(cell):
                unlike += 2 * len(with_digits) > len(below) or is_usual_header(cell)
                alike += cell in below
            elif not has_letter(cell) or shape(cell) in map(shape, with_digits):
                alike += 1
            elif below and not any(map(has_letter, below)):
                unlike += 1
        return None if unlike == alike else unlike > alike

    def _could_be_header(self, index: int, columns: Collection[int]) -> bool:
        row, below = self.rows[index], self.rows[index + 1 :]
        if len(row) == 1:
            return median_high([*map(len, below)] or [1]) == 1
        if _has_usual_names(row):
            return True
        if 2 * sum(map(has_letter, row.values())) <= len(row) and not self.is_header(index):
            return False
        # "Order" is also a value, in a column of document types. One other row may be a title.
        others = [other for other in self.rows if other != row]
        most = 0 if any(map(has_digit, row.values())) else 1
        return any(sum(other.get(c) == row[c] for other in others) <= most for c in columns)


def _has_usual_names(row: Cells) -> bool:
    return sum(map(is_usual_header, row.values())) >= min(2, len(row))
