"""Puts text from a file into messages."""

from collections.abc import Sequence
from dataclasses import dataclass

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


@dataclass
class Sightings:
    """How many rows showed one oddity, and the first that did."""

    count: int = 0
    first_row: int = 0
    example: str = ""

    def add(self, row_number: int, example: str = "") -> None:
        if not self.count or row_number < self.first_row:
            self.first_row, self.example = row_number, example
        self.count += 1

    def warning(self, template: str) -> list[str]:
        """The template with {rows} and {where} filled in, or nothing if none was seen."""
        if not self.count:
            return []
        where = ("row " if self.count == 1 else "first in row ") + str(self.first_row)
        if self.example:
            where += f": {quoted(self.example)}"
        return [template.format(rows=counted(self.count, "row"), where=f"({where})")]
