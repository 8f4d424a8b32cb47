"""The warnings about a file, and how text from it gets into them."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from carousel_throughput.models import LeftOut
from solver import Caveat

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


class Finding(NamedTuple):
    """Something about some rows. In its warning, {rows} counts them and {where} shows the first."""

    code: str
    warning: str


class Reason(Finding):
    """Why rows are no lines. It may need no warning."""


class Notes:
    """The warnings about a file, in the order in which they came up."""

    def __init__(self) -> None:
        self._first: dict[Finding, str] = {}
        self.rows: Counter[Finding] = Counter()

    def add(self, code: str, warning: str) -> None:
        self._first[Finding(code, warning)] = ""

    def add_rows(self, finding: Finding, first: int, example: str = "", count: int = 1) -> None:
        self._first.setdefault(finding, f"row {first}" + (example and f": {quoted(example)}"))
        self.rows[finding] += count

    def caveats(self) -> list[Caveat]:
        return [Caveat(each.code, self.warning(each)) for each in self._first if each.warning]

    def warning(self, finding: Finding) -> str:
        count, first = self.rows[finding], self._first[finding]
        where = f"({first})" if count == 1 else f"(first in {first})"
        return finding.warning.replace("{rows}", counted(count, "row")).replace("{where}", where)

    def left_out(self) -> list[LeftOut]:
        by_code: dict[str, LeftOut] = {}
        for each, first in self._first.items():
            if isinstance(each, Reason):
                empty = LeftOut(code=each.code, rows=0, example=first)
                by_code.setdefault(each.code, empty).rows += self.rows[each]
        return list(by_code.values())
