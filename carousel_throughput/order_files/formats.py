"""Tells from its bytes what a file is, and opens its tables."""

import re

from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.table import PADDING, Table
from carousel_throughput.order_files.text.decoding import likely_encodings, opening_text
from carousel_throughput.order_files.text.delimited import DelimitedText, HeaderTest
from carousel_throughput.order_files.whole_workbooks import load_sheets
from carousel_throughput.order_files.xlsx.package import Package
from carousel_throughput.order_files.xlsx.sheet import open_sheets, workbook_path

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_CONTAINER = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_SIGNATURES = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP": "an image",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "a compressed archive",
    rb"PAR1\x15": "a Parquet file",
    rb"SQLite format 3|....Standard (?:Jet|ACE) DB": "a database",
    rb"\{\\rtf": "an RTF document",
}
_OPENINGS = {
    r"<(?:!doctype html|html|head|body|table|meta|div|style)[\s>]|MIME-Version:": (
        "an HTML page (some systems name these .xls)"
    ),
    r"<\?xml|<[\w:]+(?:\s[^<>]*)?>\s*<": "an XML document",
    r'\{\s*["}]|\[\s*(?:[\[{"\]]|\d+\s*[,\]])': "JSON",
    r"--\S+\s+Content-Disposition:": (
        "a form upload, not the bare file (with curl, use --data-binary instead of -F)"
    ),
    r"@?[\w./\\: -]+\.(?:csv|tsv|xlsx?|txt)\s*\Z": (
        "only a file name (with curl, write --data-binary @orders.csv)"
    ),
}
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")


def open_tables(data: bytes | bytearray, is_order_header: HeaderTest) -> list[Table]:
    if data.startswith(_ZIP):
        return _open_archive(data)
    if data.startswith(_OFFICE_CONTAINER):
        return _open_office_container(data)
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, data[:32], re.DOTALL):
            raise _not_an_export(kind)
    encodings = likely_encodings(data)
    opening = opening_text(data, encodings[0]).strip(PADDING)
    for pattern, kind in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise _not_an_export(kind)
    if len(_CONTROL_CHARACTER.findall(opening)) > 2 + len(opening) / 50:
        raise _not_an_export("binary data")
    return [DelimitedText(data, encodings, is_order_header)]


def _open_archive(data: bytes | bytearray) -> list[Table]:
    package = Package(data)
    if workbook := workbook_path(package):
        return open_sheets(package, workbook)
    if "xl/workbook.bin" in package:
        return load_sheets(data, "xlsb")
    if "mimetype" in package and "spreadsheet" in next(package.text_chunks("mimetype"), ""):
        return load_sheets(data, "ods")
    if "word/document.xml" in package:
        raise _not_an_export("a Word document")
    raise _not_an_export("a zip archive that is not a workbook")


def _open_office_container(data: bytes | bytearray) -> list[Table]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise OrderFileError("The workbook is encrypted. Save a copy without a password.")
    if not any(stream.encode("utf-16-le") in data for stream in ("Workbook", "Book", "BOOK")):
        raise _not_an_export("an Office document that is not a workbook, or is cut short")
    return load_sheets(data, "xls")


def _not_an_export(kind: str) -> OrderFileError:
    return OrderFileError(
        f"The upload is {kind}. Send a CSV, TSV or xlsx file with one row per order line."
    )
