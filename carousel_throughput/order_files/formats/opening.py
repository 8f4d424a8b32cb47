"""Tells from its bytes what a file is, and opens its tables."""

import re
from collections.abc import Iterator

import solver
from carousel_throughput.errors import InputError
from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.archives import Zip, gzip_chunks
from carousel_throughput.order_files.formats.table import PADDING, Table
from carousel_throughput.order_files.formats.text.decoding import likely_encodings, opening_text
from carousel_throughput.order_files.formats.text.delimited import HeaderTest, open_delimited
from carousel_throughput.order_files.formats.text.markup_tables import open_markup
from carousel_throughput.order_files.formats.whole_workbooks import load_sheets
from carousel_throughput.order_files.formats.xlsx.workbook import open_xlsx

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_CONTAINER = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_SIGNATURES = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP": "an image",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar": (
        "a compressed archive other than a zip or gzip of one file"
    ),
    rb"PAR1\x15": "a Parquet file",
    rb"SQLite format 3|....Standard (?:Jet|ACE) DB": "a database",
    rb"\{\\rtf": "an RTF document",
}
_OPENINGS = {
    r"<(?:!doctype html|html|head|body|table|meta|div|style)[\s>]|MIME-Version:": (
        "an HTML page without a table"
    ),
    r"<\?xml|<[\w:]+(?:\s[^<>]*)?>\s*<": "an XML document that is not a spreadsheet",
    r'\{\s*["}]|\[\s*(?:[\[{"\]]|\d+\s*[,\]])': "JSON",
    r"--\S+\s+Content-Disposition:": "a form without its type (use curl -F or --data-binary)",
    r"@?[\w./\\: -]+\.(?:csv|tsv|xlsx?|txt)\s*\Z": (
        "only a file name (with curl, write --data-binary @orders.csv)"
    ),
}
_MARKUP = re.compile(r'<|MIME-Version:|[^,;\t|"]*<table', re.IGNORECASE)
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19]")


def open_tables(data: bytes | bytearray, is_order_header: HeaderTest) -> list[Table]:
    _refuse_if_too_large(data, "is")
    try:
        return _open(data, is_order_header, may_unpack=True)
    except InputError as error:
        if b"\n" in data or b"\r" in data or not data or "curl" in str(error):
            raise
        advice = "If it was sent with curl -d, which drops line ends, use --data-binary."
        raise type(error)(("", f"{error} {advice}")) from error


def _open(data: bytes | bytearray, is_order_header: HeaderTest, may_unpack: bool) -> list[Table]:
    if data.startswith(_ZIP):
        archive = Zip(data)
        if (sheets := _open_workbook(archive, data)) is not None:
            return sheets
        if not (may_unpack and len(files := archive.files()) == 1):
            raise _not_an_export("a zip archive that is not a workbook, nor holds just one file")
        return _open(_unpacked(archive.chunks(files[0])), is_order_header, may_unpack=False)
    if data.startswith(b"\x1f\x8b") and may_unpack:
        return _open(_unpacked(gzip_chunks(data)), is_order_header, may_unpack=False)
    if data.startswith(_OFFICE_CONTAINER):
        return _open_office_container(data)
    for signature, kind in _SIGNATURES.items():
        if re.match(signature, data[:300], re.DOTALL):
            raise _not_an_export(kind)
    encodings = likely_encodings(data)
    opening = opening_text(data, encodings[0]).strip(PADDING)
    if _MARKUP.match(opening) and (tables := open_markup(data, encodings[0])):
        return tables
    for pattern, kind in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE):
            raise _not_an_export(kind)
    if len(_CONTROL_CHARACTER.findall(opening)) > 2 + len(opening) / 50:
        raise _not_an_export("binary data")
    if opening and b"\n" not in data and b"\r" not in data:
        raise refusal("The file is one line of text, with no order lines below it.")
    return [open_delimited(data, encodings, is_order_header)]


def _refuse_if_too_large(data: bytes | bytearray, verb: str) -> None:
    if len(data) > limits.MAX_FILE_BYTES:
        most = limits.MAX_FILE_BYTES // limits.MIB
        raise limits.too_large(f"The file {verb} larger than the limit of {most} MiB")


def _unpacked(chunks: Iterator[bytes]) -> bytearray:
    data = bytearray()
    for chunk in chunks:
        solver.checkpoint()
        data += chunk
        _refuse_if_too_large(data, "unpacks to one")
    return data


def _open_workbook(archive: Zip, data: bytes | bytearray) -> list[Table] | None:
    if "xl/workbook.bin" in archive.parts:
        return load_sheets(data, "xlsb")
    if "mimetype" in archive.parts and b"spreadsheet" in next(archive.chunks("mimetype"), b""):
        return load_sheets(data, "ods")
    if "word/document.xml" in archive.parts:
        raise _not_an_export("a Word document")
    return open_xlsx(archive)


def _open_office_container(data: bytes | bytearray) -> list[Table]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise refusal("The workbook is encrypted. Save a copy without a password.")
    if not any(stream.encode("utf-16-le") in data for stream in ("Workbook", "Book", "BOOK")):
        raise _not_an_export("an Office document that is not a workbook, or is cut short")
    return load_sheets(data, "xls")


def _not_an_export(kind: str) -> InputError:
    advice = "Send a CSV, TSV or xlsx file with one row per order line."
    return refusal(f"The upload is {kind}. {advice}")
