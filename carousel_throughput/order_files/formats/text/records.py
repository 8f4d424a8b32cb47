"""Splits lines into cells. A stray quote spoils one row at most, not the rest of the file."""

import csv
import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import repeat

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.table import Block, Grid
from carousel_throughput.order_files.wording import Finding, Notes

_MOST_LINES_IN_A_ROW = 2_000
# Bounds the time that a file full of unclosed quotes can take.
_MOST_LINES_READ_TWICE = 2 * limits.MAX_ROWS
_UNCLOSED = Finding(
    "unclosed_quote",
    "Found {rows} with a quote that is never closed {where}. It was read as plain text.",
)
_SWALLOWING = Finding(
    "swallowed_rows",
    "Found {rows} with a quoted cell that spans lines which look like rows {where}. If those "
    "quotes are stray, the rows between them are missing from the count.",
)


class Records:
    """One pass over the lines, in which a row has the number of its first line."""

    def __init__(self, pieces: Iterator[list[str]], delimiter: str, notes: Notes) -> None:
        self._pieces, self._delimiter, self._notes = pieces, delimiter, notes
        self._waiting: deque[str] = deque()
        self._dialect = csv.reader(
            (), delimiter=delimiter, strict=True, skipinitialspace=True
        ).dialect
        self._lines_read_twice = 0
        mark = re.escape(delimiter)
        inside = '(?:[^"]++|"")*+'
        cell = f'(?: *+"{inside}" *+|(?! *+")[^{mark}]*+)'
        self._complete = re.compile(f"(?:{cell}{mark})*+{cell}")
        self._ends_in_quotes = re.compile(f'(?:{cell}{mark})*+ *+"{inside}')
        self._loose_cell = re.compile(
            rf'(?: *+"((?:[^"]++|""|"(?! *+(?:{mark}|\Z)))*+)" *+|([^{mark}]*+))(?:{mark}|\Z)'
        )

    def __iter__(self) -> Iterator[Block]:
        number, width = 1, 0
        while lines := [*self._waiting] or next(filter(None, self._pieces), list[str]()):
            self._waiting.clear()
            if rows := self._row_for_each(lines):
                numbers = [*range(number, number + len(lines))]
                number += len(lines)
            else:
                numbers, rows, number = self._line_by_line(lines, number, width)
            width = len(rows[-1]) if rows else width
            yield Block(numbers, rows)

    def _row_for_each(self, lines: list[str]) -> Sequence[list[str]] | None:
        """All at once, unless a row is empty, is badly quoted or takes several lines."""
        if "" in lines:
            return None
        if '"' in (text := self._delimiter.join(lines)):
            try:
                rows = list(csv.reader(lines, self._dialect))
            except csv.Error:
                return None
            return rows if len(rows) == len(lines) else None
        if len(separators := set(map(str.count, lines, repeat(self._delimiter)))) == 1:
            return Grid(text.split(self._delimiter), width=separators.pop() + 1)
        return [line.split(self._delimiter) for line in lines]

    def _line_by_line(
        self, lines: list[str], number: int, width: int
    ) -> tuple[list[int], list[list[str]], int]:
        """The numbers and the rows that begin in these lines, and the number of the next line."""
        numbers, rows, end = [], [], number + len(lines)
        self._waiting.extend(lines)
        while number < end:
            extra_lines = 0
            if line := self._waiting.popleft():
                try:
                    is_quoted = '"' in line
                    cells = (
                        next(csv.reader((line,), self._dialect))
                        if is_quoted
                        else line.split(self._delimiter)
                    )
                except csv.Error:
                    cells, extra_lines = self._irregular_row(line, number, width)
                width = len(cells)
                numbers.append(number)
                rows.append(cells)
            number += 1 + extra_lines
        return numbers, rows, number

    def _irregular_row(self, line: str, number: int, width: int) -> tuple[list[str], int]:
        """The cells, and how many further lines they took. `width` is that of the row above."""
        if not self._ends_in_quotes.fullmatch(line):
            return self._split_loosely(line), 0
        further, closed = self._read_to_closing_quote(len(line))
        if closed:
            cells = self._split_loosely("\n".join([line, *further]))
            like_rows = width > 1 and all(
                text.count(self._delimiter) >= width - 1 for text in (line, *further) if text
            )
            if not like_rows or len(cells) == width:
                if like_rows or (width == len(cells) == 1 and number > 1):
                    self._notes.add_rows(_SWALLOWING, number)
                return cells, len(further)
        self._waiting.extendleft(reversed(further))
        self._lines_read_twice += len(further)
        if self._lines_read_twice > _MOST_LINES_READ_TWICE:
            cause = f"Too many quotes are never closed, as in row {number}, to tell where rows end."
            raise refusal(f"{cause} Export the file again.")
        self._notes.add_rows(_UNCLOSED, number)
        return self._split_loosely(line), 0

    def _read_to_closing_quote(self, length: int) -> tuple[list[str], bool]:
        further: list[str] = []
        while len(further) < _MOST_LINES_IN_A_ROW and length < limits.MAX_ROW_CHARACTERS:
            if not self._waiting:
                self._waiting.extend(next(filter(None, self._pieces), ()))
            if not self._waiting:
                break
            further.append(line := self._waiting.popleft())
            length += len(line)
            if '"' in line and not self._ends_in_quotes.fullmatch('"' + line):
                return further, bool(self._complete.fullmatch('"' + line))
        return further, False

    def _split_loosely(self, text: str) -> list[str]:
        """A quote closes a cell only before a separator; any other is part of the text."""
        cells = []
        for match in self._loose_cell.finditer(text):
            cells.append(match[2] if match[1] is None else match[1].replace('""', '"'))
            if match.end() == len(text) and not match[0].endswith(self._delimiter):
                break
        return cells
