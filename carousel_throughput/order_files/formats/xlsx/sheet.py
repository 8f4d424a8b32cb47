"""Streams the rows of one sheet."""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import damaged
from carousel_throughput.order_files.formats.table import Block, Row
from carousel_throughput.order_files.formats.xlsx.markup import batches
from carousel_throughput.order_files.formats.xlsx.row import column_index
from carousel_throughput.order_files.wording import Finding, Notes

_ROW_NUMBER = re.compile(r"""<row[^<>]*?\sr\s*=\s*["'](\d{1,9})["']""")
_HIDDEN = re.compile(r"""<row[^<>]*?\shidden=["'](?:1|true)""")
_MERGED = re.compile(r"""<mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,9}):[A-Z]{1,3}(\d{1,9})["']""")
_HIDDEN_ROWS = Finding("hidden_rows", "Included {rows} that the sheet hides or filters {where}.")
# The long lists that may follow the rows.
_LISTED_TAGS = ("row", "mergeCell", "hyperlink", "conditionalFormatting", "dataValidation")


class Sheet:
    def __init__(self, chunks: Callable[[], Iterator[str]], read_row: Callable[[str], Row]) -> None:
        self._chunks, self._read_row = chunks, read_row

    def blocks(self, notes: Notes) -> Iterator[Block]:
        self._merged: dict[int, array[int]] = defaultdict(lambda: array("I"))
        number = seen = 0
        ended = False
        for batch in batches(self._chunks(), *_LISTED_TAGS):
            *pieces, rest = batch.split("</row>")
            any_hidden = "hidden=" in batch
            numbers, rows = [], []
            for piece in pieces:
                start = max(0, piece.rfind("<row"))
                stated = _ROW_NUMBER.match(piece, start)
                number = int(stated[1]) if stated else number + piece.count("<row")
                if "</v>" in piece or "</t>" in piece:
                    if any_hidden and _HIDDEN.match(piece, start):
                        notes.add_rows(_HIDDEN_ROWS, number)
                    numbers.append(number)
                    rows.append(self._read_row(piece))
            yield Block(numbers, rows)
            for letters, first, last in _MERGED.findall(rest):
                self._merged[column_index(letters)].extend((int(first), int(last)))
            seen += len(pieces)
            limits.check_rows(max(seen, sum(map(len, self._merged.values())) // 2))
            ended = ended or "</worksheet" in rest
        if seen and not ended:
            raise damaged("a sheet stops in the middle")

    def merged_rows(self, column: int) -> Sequence[int]:
        return self._merged[column]
