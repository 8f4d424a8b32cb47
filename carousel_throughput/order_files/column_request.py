"""The caller's name for a column, and the labels that it may be chosen from."""

import re
import unicodedata
from collections import Counter

from carousel_throughput.order_files.column_names import likeness, squashed
from carousel_throughput.order_files.table import PADDING, Cells
from carousel_throughput.order_files.wording import shortened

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


def column_labels(row: Cells, columns: list[int], is_header: bool) -> dict[int, str]:
    """A label for each column that selects it when sent back."""
    uses = Counter(map(folded, row.values()))

    def label(column: int) -> str:
        name = row.get(column, "")
        shown = shortened(name)
        distinct = uses[folded(name)] == 1 and folded(shown) == folded(name)
        if is_header and name and distinct and not name.isdecimal():
            return shown
        return f"column {column + 1}" + (f" ({shown})" if shown else "")

    return {column: label(column) for column in columns}


def folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
