"""What every file format offers: numbered rows of text cells."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any, Protocol

from carousel_throughput.order_files.wording import Notes

Cells = dict[int, str]
"""The trimmed cells of a row that are not empty, by column from 0."""

# Spaces of every width, stray byte-order marks, and the NUL and Ctrl-Z that end old files.
PADDING = (
    " \t\n\r\v\f\x00\x1a\xa0\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
    "\u200b\u200e\u200f\u202f\u2060\u3000\ufeff"
)


class NumberCell(str):
    """A workbook cell stored as a number, which cannot have kept leading zeros."""

    shown = ""
    """What the sheet shows, where a format gives the number further zeros or letters."""


class SparseRow(Protocol):
    def __getitem__(self, column: int, /) -> str: ...

    def items(self) -> Iterable[tuple[int, str]]: ...


Row = list[str] | SparseRow


class Grid(Sequence[list[str]]):
    """Rows of equal width, with their cells end to end. A list for each would be much slower."""

    def __init__(self, cells: list[str], width: int) -> None:
        self.cells, self.width = cells, width

    def __len__(self) -> int:
        return len(self.cells) // self.width

    def __getitem__(self, row: Any) -> Any:  # noqa: ANN401
        start = range(0, len(self.cells), self.width)[row]
        return self.cells[start : start + self.width]


class Block:
    """Rows that take little memory together, with the `numbers` that an editor shows for them."""

    def __init__(self, numbers: list[int], rows: Sequence[Row]) -> None:
        self.numbers, self.rows = numbers, rows
        self._columns: dict[int, list[str]] = {}

    def cells(self, column: int) -> list[str]:
        if column not in self._columns:
            self._columns[column] = self._cut_out(column)
        return self._columns[column]

    def shown(self, column: int) -> list[str]:
        """The cells as a sheet shows them."""
        is_text_file = self.rows and isinstance(self.rows[0], list)
        return self.cells(column) if is_text_file else [*map(as_shown, self.cells(column))]

    def uneven(self, width: int) -> Iterator[tuple[int, list[str]]]:
        """The rows of a text file that have another width, each behind its index."""
        if not (isinstance(self.rows, Grid) and self.rows.width == width):
            for at, row in enumerate(self.rows):
                if isinstance(row, list) and len(row) != width:
                    yield at, row

    def _cut_out(self, column: int) -> list[str]:
        if isinstance(self.rows, Grid) and column < self.rows.width:
            return self.rows.cells[column :: self.rows.width]
        try:
            return list(map(itemgetter(column), self.rows))
        except IndexError:
            return [r[column] if isinstance(r, list) and column < len(r) else "" for r in self.rows]


@dataclass(frozen=True)
class Table:
    """A text file, or one sheet of a workbook."""

    blocks: Callable[[Notes], Iterator[Block]]
    """All rows from the top. Empty ones may be left out."""
    name: str = ""
    hidden: bool = False
    merged_rows: Callable[[int], Sequence[int]] = lambda column: ()
    """The first and last row of each merged cell, end to end. Known once all rows are read."""


def as_shown(cell: str) -> str:
    return (cell.shown or cell) if isinstance(cell, NumberCell) else cell


def filled_cells(row: Row) -> Cells:
    cells = enumerate(row) if isinstance(row, list) else row.items()
    return {
        column: cell if isinstance(cell, NumberCell) else text
        for column, cell in cells
        if cell and (text := cell.strip(PADDING))
    }
