"""What every file format offers: numbered rows of text cells."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter
from typing import Any, NamedTuple, Protocol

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


class Block(NamedTuple):
    """Rows that take little memory together, numbered as an editor shows them."""

    numbers: list[int]
    rows: Sequence[Any]
    """All are a `Row` of the same kind."""

    def cells(self, column: int) -> list[str]:
        if isinstance(grid := self.rows, Grid):
            return grid.cells[column :: grid.width] if column < grid.width else [""] * len(grid)
        try:
            return list(map(itemgetter(column), self.rows))
        except IndexError:
            return [row[column] if column < len(row) else "" for row in self.rows]

    def widths(self) -> set[int]:
        return {self.rows.width} if isinstance(self.rows, Grid) else set(map(len, self.rows))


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
