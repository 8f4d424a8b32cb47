"""Finds the encoding and separator of a text export."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, islice

from carousel_throughput.order_files.formats.table import PADDING, Block, Table
from carousel_throughput.order_files.formats.text.decoding import decoded_lines
from carousel_throughput.order_files.formats.text.records import Records
from carousel_throughput.order_files.wording import Notes

# On a tie the first wins: commas are the likeliest to be part of a cell.
_DELIMITERS = "\t|;,"
_NO_DELIMITER = "\x1f"
_DECLARATION = re.compile(r'"?sep=([^"])"?[,;\t ]*', re.IGNORECASE)
_NUMBER_WITH_COMMA = re.compile(r"\d{1,3}(,\d{3})+(\.0+)?|\d+,0+|\d,\d+E\+\d+")
_WELL_QUOTED = re.compile(r'(?:(?: *+"(?:[^"]++|"")*+(?:" *+|\Z)|[^"\t|;,]*+)(?:[\t|;,]|\Z))*+')
_SAMPLE_LINES = 300
_SAMPLE_CHARACTERS = 2**18

HeaderTest = Callable[[str], bool]


def open_delimited(
    data: bytes | bytearray, encodings: list[str], is_order_header: HeaderTest
) -> Table:
    encoding = _choose_encoding(data, encodings, is_order_header)
    has_backslashes = b"\\" in data and _escapes_with_backslashes(decoded_lines(data, encoding))

    def lines() -> Iterator[list[str]]:
        for piece in decoded_lines(data, encoding):
            yield [*map(_with_doubled_quotes, piece)] if has_backslashes else piece

    sample = _sample_lines(lines())
    declared = _DECLARATION.fullmatch(sample[0].lstrip("\ufeff")) if sample else None
    delimiter = declared[1] if declared else _choose_delimiter(sample, is_order_header)

    def blocks(notes: Notes) -> Iterator[Block]:
        # The declaration is no row, but keeps its number.
        undeclared = (["" if line == sample[0] else line for line in piece] for piece in lines())
        return iter(Records(undeclared if declared else lines(), delimiter, notes))

    return Table(blocks)


def _with_doubled_quotes(line: str) -> str:
    return "\\".join(part.replace('\\"', '""') for part in line.split("\\\\"))


def _escapes_with_backslashes(lines: Iterator[list[str]]) -> bool:
    """Whether more lines are well quoted if \\" is a quote than if it ends a path like C:\\."""
    votes = 0
    for line in chain.from_iterable(lines):
        if '\\"' in line:
            votes += bool(_WELL_QUOTED.fullmatch(_with_doubled_quotes(line)))
            votes -= bool(_WELL_QUOTED.fullmatch(line))
    return votes > 0


def _sample_lines(lines: Iterator[list[str]]) -> list[str]:
    sample = []
    length = 0
    for line in islice(filter(None, chain.from_iterable(lines)), _SAMPLE_LINES):
        sample.append(line)
        length += len(line)
        if length > _SAMPLE_CHARACTERS:
            break
    return sample


def _choose_encoding(
    data: bytes | bytearray, encodings: list[str], is_order_header: HeaderTest
) -> str:
    """The code page that spells the order column's name is the right one."""
    if len(encodings) > 1:
        for encoding in encodings:
            sample = _sample_lines(decoded_lines(data, encoding))
            cells = re.split('[\t|;,"\n]', "\n".join(sample))
            if any(is_order_header(cell) for cell in set(cells) if not cell.isascii()):
                return encoding
    return encodings[0]


def _choose_delimiter(sample: list[str], is_order_header: HeaderTest) -> str:
    """The one that sets the order column's name apart, then the one with the evenest rows."""

    def merit(delimiter: str) -> tuple[bool, int]:
        rows = [
            row
            for block in Records(iter([sample]), delimiter, Notes())
            for row in block.rows
            if isinstance(row, list)
        ]
        split = [cells for cells in rows if len(cells) > 1]
        named = any(map(is_order_header, {cell for cells in split for cell in cells}))
        even = max(Counter(map(len, split)).values(), default=0)
        return named, even if named or 2 * len(split) >= len(rows) or even > 1 else 0

    merits = {delimiter: merit(delimiter) for delimiter in _DELIMITERS}
    best = max(merits, key=merits.__getitem__)
    named, even = merits[best]
    if named:
        return best
    return best if even and not _is_one_column_of_numbers(sample, best) else _NO_DELIMITER


def _is_one_column_of_numbers(sample: list[str], delimiter: str) -> bool:
    """A lone header above values such as 1,234 or 1234,0."""
    return delimiter not in sample[0] and all(
        _NUMBER_WITH_COMMA.fullmatch(line.strip(PADDING)) for line in sample if delimiter in line
    )
