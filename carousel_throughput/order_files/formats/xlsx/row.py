"""One row of a sheet. Cells are decoded on demand, as most rows are asked for only a few."""

import re
from collections.abc import Iterable
from functools import lru_cache

from carousel_throughput.order_files.formats.table import NumberCell
from carousel_throughput.order_files.formats.xlsx.markup import joined_text, unescaped
from carousel_throughput.order_files.formats.xlsx.number_formats import NumberReader
from carousel_throughput.order_files.formats.xlsx.shared_strings import SharedStrings

_CELL_START = re.compile(r"<c(?=[\s>/])")
_REFERENCE = re.compile(r"""\sr\s*=\s*["']([A-Za-z]{1,3})""")
_KIND = re.compile(r"""\st\s*=\s*["'](\w+)""")
_STYLE = re.compile(r"""\ss\s*=\s*["'](\d+)""")
_VALUE = re.compile(r"<v(?:\s[^<>]*+)?>([^<]*+)<")
# What follows the reference in a cell as the common spreadsheet programs write it.
_USUAL_CELL = (
    r'\d++"(?: s="(\d++)")?(?: t="(\w++)")?(?: s="(\d++)")?'
    r'(?:><v>([^<]*+)<|><is><t(?: xml:space="preserve")?>([^<]*+)</t></is>| ?/>)'
)


@lru_cache(maxsize=2**14)
def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = 26 * index + ord(letter) - ord("A") + 1
    return index - 1


@lru_cache(maxsize=128)
def _usual_cell(column: int) -> re.Pattern[str]:
    letters = ""
    while column >= 0:
        letters = chr(ord("A") + column % 26) + letters
        column = column // 26 - 1
    return re.compile(f'<c r="{letters}{_USUAL_CELL}')


class SheetRow:
    __slots__ = ("_cells", "_markup", "_readers", "_strings")

    def __init__(
        self, strings: SharedStrings, readers: dict[str, NumberReader], markup: str
    ) -> None:
        self._readers = readers
        self._markup = markup
        self._strings = strings
        self._cells: dict[int, str] | None = None

    def __getitem__(self, column: int) -> str:
        if cell := _usual_cell(column).search(self._markup):
            style, kind, late_style, value, inline = cell.groups()
            return self._text(kind, style or late_style, value or inline)
        return self._decode(self._split().get(column, ""))

    def items(self) -> Iterable[tuple[int, str]]:
        return ((column, self._decode(cell)) for column, cell in self._split().items())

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
        value, end = _VALUE.search(cell), cell.find(">")
        kind, style = _KIND.search(cell, 0, end), _STYLE.search(cell, 0, end)
        return self._text(kind and kind[1], style and style[1], value and value[1])

    def _text(self, kind: str | None, style: str | None, value: str | None) -> str:
        if not value:
            return ""
        if kind is None or kind == "n":
            return self._readers.get(style or "0", NumberCell)(value)
        if kind == "s":
            return self._strings.text(value)
        if kind == "b":
            return "FALSE" if value == "0" else "TRUE"
        return unescaped(value)
