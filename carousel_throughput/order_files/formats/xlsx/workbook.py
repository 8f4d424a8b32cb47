"""Finds the sheets of an xlsx workbook, by the small parts that list its other parts."""

import posixpath
from collections.abc import Iterator
from functools import partial
from xml.etree import ElementTree

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import damaged
from carousel_throughput.order_files.formats.archives import Zip
from carousel_throughput.order_files.formats.table import Table
from carousel_throughput.order_files.formats.xlsx.number_formats import number_readers
from carousel_throughput.order_files.formats.xlsx.row import SheetRow
from carousel_throughput.order_files.formats.xlsx.shared_strings import SharedStrings
from carousel_throughput.order_files.formats.xlsx.sheet import Sheet

_MOST_INDEX_MIB = 4


def open_xlsx(archive: Zip) -> list[Table] | None:
    """None if the archive is no xlsx."""
    stated = dict(_relations(archive, "").values()).get("officeDocument", "")
    for path in (stated, "xl/workbook.xml"):
        if path.endswith(".xml") and (index := _index(archive, path)).tag.endswith("workbook"):
            return _sheets(archive, index, _relations(archive, path))
    return None


def _sheets(
    archive: Zip, index: ElementTree.Element, relations: dict[str, tuple[str, str]]
) -> list[Table]:
    def optional_part(kind: str) -> Iterator[str]:
        path = dict(relations.values()).get(kind, f"xl/{kind}.xml".lower())
        return archive.text_chunks(path) if path in archive.parts else iter(())

    entries = index.findall("{*}sheets/{*}sheet")
    limits.check_sheets(len(entries))
    strings = SharedStrings(optional_part("sharedStrings"))
    from_1904 = any(e.get("date1904") in ("1", "true") for e in index.findall("{*}workbookPr"))
    read_row = partial(SheetRow, strings, number_readers(optional_part("styles"), from_1904))
    sheets: dict[str, Table] = {}
    for entry in entries:
        link = next((value for key, value in entry.items() if key.endswith("}id")), "")
        if link not in relations:
            raise damaged("a sheet is missing")
        kind, path = relations[link]
        if kind == "worksheet":
            hidden = entry.get("state", "visible") != "visible"
            sheet = Sheet(partial(archive.text_chunks, path), read_row)
            sheets[path] = Table(sheet.blocks, entry.get("name", ""), hidden, sheet.merged_rows)
    return list(sheets.values())


def _relations(archive: Zip, path: str) -> dict[str, tuple[str, str]]:
    """The kind and path of each part that `path` refers to, by id."""
    folder, name = posixpath.split(path)
    return {
        link.get("Id", ""): (
            posixpath.basename(link.get("Type", "")),
            posixpath.normpath(posixpath.join(folder, link.get("Target", "").lower())).lstrip("/"),
        )
        for link in _index(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
    }


def _index(archive: Zip, path: str) -> ElementTree.Element:
    if path not in archive.parts:
        return ElementTree.Element("missing")
    if archive.parts[path].file_size > _MOST_INDEX_MIB * limits.MIB:
        raise limits.too_large(f"The workbook's index passes the limit of {_MOST_INDEX_MIB} MiB")
    text = "".join(archive.text_chunks(path))
    if "<!DOCTYPE" in text:
        raise damaged("it declares XML entities")
    try:
        return ElementTree.fromstring(text)
    except ElementTree.ParseError as fault:
        raise damaged("its index is not valid XML") from fault
