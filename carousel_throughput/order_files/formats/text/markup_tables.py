"""HTML tables and Excel's XML of 2003, which many systems save under the name .xls."""

import quopri
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice, pairwise

import solver
from carousel_throughput.order_files import limits
from carousel_throughput.order_files.formats.table import Block, Table
from carousel_throughput.order_files.formats.xlsx.markup import without_cdata, without_entities
from carousel_throughput.order_files.wording import Notes

_BLOCK_BYTES = 2**15
# A merged cell of a few bytes may cover thousands of columns.
_MOST_CELLS_IN_A_SHARED_BLOCK = 100
_SHEET = re.compile(rb"<(?:\w+:)?Worksheet\s[^<>]*?Name=[\"']([^<>\"']*+)")
_ROW = re.compile(
    rb"<(?:!--.*?(?:-->|\Z)|script\b.*?(?:</script>|\Z)|((?:\w+:)?(?:tr|row))[\s>/])", re.I | re.S
)
_CELL = re.compile(r"<(?:\w+:)?(?:t[dh]|cell)(\s[^<>]*+|/?)>", re.I)
_ROW_END = re.compile(r"</(?:\w+:)?(?:tr|row|table)\s*>", re.I)
_TABLE_END = re.compile(rb"</(?:\w+:)?table", re.I)
_POSITION = re.compile(r"(colspan|rowspan|mergeacross|mergedown|index)\s*=\s*[\"']?(\d{1,7})", re.I)
_BREAK = re.compile(r"<br\b[^<>]*+>", re.I)
_NOT_TEXT = re.compile(r"<(?:\w+:)?Comment\b.*|<!--.*?(?:-->|\Z)|<[^<>]*+>", re.S)


def _blocks(
    data: bytes | bytearray, encoding: str, first: int, last: int, notes: Notes
) -> Iterator[Block]:
    starts = (row.start() for row in _ROW.finditer(data, first, last) if row[1])
    merged: dict[int, tuple[int, str]] = {}
    numbers, rows, block_start = [], [], first
    for number, (start, end) in enumerate(pairwise(chain(starts, [last])), 1):
        solver.checkpoint()
        limits.check_rows(number, end - start)
        markup = without_cdata(data[start:end].decode(encoding, "backslashreplace"))
        numbers.append(number)
        rows.append(cells := _cells(_ROW_END.split(markup, 1)[0], number, merged))
        if end - block_start > _BLOCK_BYTES or len(cells) > _MOST_CELLS_IN_A_SHARED_BLOCK:
            yield Block(numbers, rows)
            numbers, rows, block_start = [], [], end
    yield Block(numbers, rows)
    if not _TABLE_END.search(data, first):
        notes.add("cut_off", "The table is never closed. The export may be cut off.")


def _cells(markup: str, number: int, merged: dict[int, tuple[int, str]]) -> dict[int, str]:
    """`merged` has the last row and the text of cells that reach down from above, by column."""
    for column in [column for column, (last, _) in merged.items() if last < number]:
        del merged[column]
    cells = defaultdict(str, {column: text for column, (_, text) in merged.items()})
    pieces = _CELL.split(markup)
    column = 0
    for attributes, content in zip(pieces[1::2], pieces[2::2], strict=True):
        given = {name.lower(): int(value) for name, value in _POSITION.findall(attributes)}
        column = given.get("index", column + 1) - 1
        while column in merged:
            column += 1
        text = " ".join(without_entities(_NOT_TEXT.sub("", _BREAK.sub(" ", content))).split())
        cells[column] = text
        end = column + max(1, given.get("colspan", 1 + given.get("mergeacross", 0)))
        if (below := given.get("mergedown", given.get("rowspan", 1) - 1)) > 0:
            covered = range(column, min(end, limits.MAX_COLUMNS))
            merged |= {each: (number + below, text if each == column else "") for each in covered}
        column = end
    return cells


def open_markup(data: bytes | bytearray, encoding: str) -> list[Table]:
    """All tables of an HTML page count as one, since reports start a new one on each page."""
    if encoding.startswith(("utf-16", "utf-32")):
        data, encoding = data.decode(encoding, "replace").encode(), "utf-8"
    if re.search(rb"(?i)Content-Transfer-Encoding: *quoted-printable", data[:4096]):
        data = quopri.decodestring(data)
    if not re.search(_CELL.pattern.encode(), data, re.I):
        return []
    sheets = list(islice(_SHEET.finditer(data), limits.MAX_SHEETS + 1))
    limits.check_sheets(len(sheets))
    names = [without_entities(sheet[1].decode(encoding, "replace")) for sheet in sheets] or [""]
    bounds = pairwise([0, *(sheet.start() for sheet in sheets[1:]), len(data)])
    return [
        Table(partial(_blocks, data, encoding, start, end), name)
        for (start, end), name in zip(bounds, names, strict=True)
    ]
