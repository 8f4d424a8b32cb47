"""The caller's name for a column."""

import re
import unicodedata

from carousel_throughput.order_files.columns.names import likeness, squashed
from carousel_throughput.order_files.formats.table import PADDING, Cells

_NUMBER = re.compile(r"(?:column )?([-+]?\d{1,9})(?: \(.*\))?", re.IGNORECASE)


class ColumnRequest:
    def __init__(self, field: str, text: str | None) -> None:
        self.field = field
        self.text = (text or "").strip(PADDING)
        numbered = _NUMBER.fullmatch(self.text)
        self.number = int(numbered[1]) if numbered else None
        self._folded = folded(self.text)
        self._squashed = squashed(self.text)

    def columns_in(self, header: Cells) -> list[int]:
        """The columns of that name; punctuation and accents count only if they decide."""
        if not self.text or self.text.isdecimal():
            return []
        exact = [column for column, name in header.items() if folded(name) == self._folded]
        if exact or not self._squashed or self.number is not None:
            return exact
        return [column for column, name in header.items() if squashed(name) == self._squashed]

    def is_order_header(self, cell: str) -> bool:
        return bool(self.columns_in({0: cell.strip(PADDING)}) or likeness(cell))


def folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
