"""Finds the sheets of an xlsx workbook and streams their rows."""

import re
from array import array
from collections.abc import Callable, Iterator
from functools import partial

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.table import Row, Table
from carousel_throughput.order_files.wording import Sightings
from carousel_throughput.order_files.xlsx.date_styles import date_styles
from carousel_throughput.order_files.xlsx.markup import batches
from carousel_throughput.order_files.xlsx.package import Package, damaged
from carousel_throughput.order_files.xlsx.row import SheetRow, column_index
from carousel_throughput.order_files.xlsx.shared_strings import SharedStrings

_ROW_NUMBER = re.compile(r"""<row[^<>]*?\sr\s*=\s*["'](\d{1,9})["']""")
_HIDDEN = re.compile(r"""<row[^<>]*?\shidden=["'](?:1|true)""")
_MERGED = re.compile(r"""<mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,9}):[A-Z]{1,3}(\d{1,9})["']""")
# The long lists that may follow the rows.
_LISTED_TAGS = ("row", "mergeCell", "hyperlink", "conditionalFormatting", "dataValidation")


class Sheet(Table):
    def __init__(
        self, package: Package, path: str, read_row: Callable[[str], Row], name: str, hidden: bool
    ) -> None:
        self.name = name
        self.hidden = hidden
        self._package = package
        self._path = path
        self._read_row = read_row
        self._merged: dict[int, array[int]] = {}
        self._hidden_rows = Sightings()

    def rows(self) -> Iterator[tuple[int, Row]]:
        self._merged, self._hidden_rows = {}, Sightings()
        number = seen = 0
        ended = False
        for batch in batches(self._package.text_chunks(self._path), *_LISTED_TAGS):
            *pieces, rest = batch.split("</row>")
            any_hidden = "hidden=" in batch
            for piece in pieces:
                start = max(0, piece.rfind("<row"))
                stated = _ROW_NUMBER.match(piece, start)
                number = int(stated[1]) if stated else number + piece.count("<row")
                if "</v>" in piece or "</t>" in piece:
                    if any_hidden and _HIDDEN.match(piece, start):
                        self._hidden_rows.add(number)
                    yield number, self._read_row(piece)
            merged = _MERGED.findall(rest)
            for letters, first, last in merged:
                spans = self._merged.setdefault(column_index(letters), array("I"))
                spans.extend((int(first), int(last)))
            seen += len(pieces)
            if max(seen, sum(map(len, self._merged.values())) // 2) > limits.MAX_ROWS:
                raise limits.too_many_rows()
            ended = ended or "</worksheet" in rest
        if seen and not ended:
            raise damaged("a sheet stops in the middle")

    def merged_rows(self, column: int) -> "array[int]":
        return self._merged.get(column, array("I"))

    def warnings(self) -> list[str]:
        return self._hidden_rows.warning("Included {rows} that the sheet hides or filters {where}.")


def workbook_path(package: Package) -> str | None:
    """Where the workbook's index is, if the archive is an xlsx at all."""
    stated = [path for kind, path in package.relations("").values() if kind == "officeDocument"]
    for path in (*stated, "xl/workbook.xml"):
        if (
            path.endswith(".xml")
            and path in package
            and package.index(path).tag.endswith("workbook")
        ):
            return path
    return None


def open_sheets(package: Package, workbook: str) -> list[Table]:
    relations = package.relations(workbook)
    entries = package.index(workbook).findall("{*}sheets/{*}sheet")
    if len(entries) > limits.MAX_SHEETS:
        raise limits.too_many_sheets()
    paths = dict(relations.values())

    def optional_part(kind: str) -> Iterator[str]:
        path = paths.get(kind, f"xl/{kind}.xml")
        return package.text_chunks(path) if path in package else iter(())

    strings = SharedStrings(optional_part("sharedStrings"))
    read_row = partial(SheetRow, strings, date_styles(optional_part("styles")))
    sheets: dict[str, Table] = {}
    for entry in entries:
        link = next((value for key, value in entry.items() if key.endswith("}id")), "")
        if link not in relations:
            raise damaged("a sheet is missing")
        kind, path = relations[link]
        if kind == "worksheet":
            hidden = entry.get("state", "visible") != "visible"
            sheets[path.lower()] = Sheet(package, path, read_row, entry.get("name", ""), hidden)
    return list(sheets.values())
