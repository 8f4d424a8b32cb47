"""Puts text from a file into messages."""

from collections import Counter
from collections.abc import Sequence

_LONGEST_QUOTE = 60
_MOST_LISTED = 60


def shortened(text: str) -> str:
    """One printable line, short enough for a message."""
    line = " ".join(text[: 4 * _LONGEST_QUOTE].split())
    line = "".join(letter if letter.isprintable() else "?" for letter in line)
    return line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 3] + "..."


def quoted(text: str) -> str:
    return f'"{shortened(text)}"'


def listed(texts: Sequence[str]) -> str:
    shown = ", ".join(f'"{text}"' for text in texts[:_MOST_LISTED])
    rest = len(texts) - _MOST_LISTED
    return f"{shown} and {rest:,} more" if rest > 0 else shown


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


class Notes:
    """The warnings about a file, in the order in which they came up."""

    def __init__(self) -> None:
        self._first: dict[str, tuple[int, str]] = {}
        self.rows: Counter[str] = Counter()

    def add(self, text: str) -> None:
        self._first[text] = 0, ""

    def add_row(self, template: str, row_number: int, example: str = "") -> None:
        """All rows of one template make one warning, with {rows} and {where} filled in."""
        if template not in self._first or row_number < self._first[template][0]:
            self._first[template] = row_number, example
        self.rows[template] += 1

    def texts(self) -> list[str]:
        return [self._filled_in(text) if self.rows[text] else text for text in self._first]

    def _filled_in(self, template: str) -> str:
        count, (row_number, example) = self.rows[template], self._first[template]
        where = f"row {row_number}" if count == 1 else f"first in row {row_number}"
        where += f": {quoted(example)}" if example else ""
        return template.format(rows=counted(count, "row"), where=f"({where})")
