"""One row of a sheet. Cells are decoded on demand, as most rows are asked for only two."""

import re
from collections.abc import Iterable
from functools import lru_cache

from carousel_throughput.order_files.table import NumberCell
from carousel_throughput.order_files.xlsx.date_styles import as_date
from carousel_throughput.order_files.xlsx.markup import joined_text, unescaped
from carousel_throughput.order_files.xlsx.shared_strings import SharedStrings

_CELL_START = re.compile(r"<c(?=[\s>/])")
_REFERENCE = re.compile(r"""\sr\s*=\s*["']([A-Za-z]{1,3})""")
_KIND = re.compile(r"""\st\s*=\s*["'](\w+)""")
_STYLE = re.compile(r"""\ss\s*=\s*["'](\d+)""")
_VALUE = re.compile(r"<v(?:\s[^<>]*+)?>([^<]*+)<")
# What follows the reference in a cell as the common spreadsheet programs write it.
_USUAL_CELL = (
    r'\d++"(?: s="\d++")?(?: t="(\w++)")?(?: s="\d++")?'
    r'(?:><v>([^<]*+)<|><is><t(?: xml:space="preserve")?>([^<]*+)</t></is>| ?/>)'
)


@lru_cache(maxsize=2**14)
def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = 26 * index + ord(letter) - ord("A") + 1
    return index - 1


@lru_cache(maxsize=16)
def _usual_cell(column: int) -> re.Pattern[str]:
    letters = ""
    while column >= 0:
        letters = chr(ord("A") + column % 26) + letters
        column = column // 26 - 1
    return re.compile(f'<c r="{letters}{_USUAL_CELL}')


class SheetRow:
    __slots__ = ("_cells", "_date_styles", "_markup", "_strings")

    def __init__(self, strings: SharedStrings, date_styles: frozenset[str], markup: str) -> None:
        self._date_styles = date_styles
        self._markup = markup
        self._strings = strings
        self._cells: dict[int, str] | None = None

    def __getitem__(self, column: int) -> str:
        if cell := _usual_cell(column).search(self._markup):
            kind, value, inline = cell.groups()
            return self._text(kind, value or inline)
        return self._decode(self._split().get(column, ""))

    def items(self) -> Iterable[tuple[int, str]]:
        """Dates are spelled out here, so that they cannot pass for order numbers."""
        for column, cell in self._split().items():
            text = self._decode(cell)
            style = _STYLE.search(cell) if type(text) is NumberCell else None
            yield column, as_date(text) if style and style[1] in self._date_styles else text

    def _split(self) -> dict[int, str]:
        if self._cells is None:
            self._cells = {}
            column = -1
            for cell in _CELL_START.split(self._markup)[1:]:
                reference = _REFERENCE.search(cell, 0, cell.find(">"))
                column = column_index(reference[1]) if reference else column + 1
                self._cells[column] = cell
        return self._cells

    def _decode(self, cell: str) -> str:
        if "<is" in cell:
            return unescaped(joined_text(cell))
        value = _VALUE.search(cell)
        kind = _KIND.search(cell, 0, cell.find(">"))
        return self._text(kind[1] if kind else None, value[1] if value else None)

    def _text(self, kind: str | None, value: str | None) -> str:
        if not value:
            return ""
        if kind is None or kind == "n":
            return NumberCell(value)
        if kind == "s":
            return self._strings.text(value)
        if kind == "b":
            return "FALSE" if value == "0" else "TRUE"
        return unescaped(value)
