"""The bounds on the process that reads xls and ods."""

import struct

import pytest

from carousel_throughput import TooLargeError
from carousel_throughput.order_files import limits
from carousel_throughput.order_files.formats import whole_workbooks
from tests.carousel_throughput.order_files.exports import (
    ROWS,
    as_ods,
    assert_counts,
    parts_of,
    refusal,
    zipped,
)

CELLS = {(r, c): str(value) for r, row in enumerate(ROWS) for c, value in enumerate(row)}
END, FREE = -2, -1


def as_xls(cells):
    """One sheet of text cells in Excel 97's records, in a compound file of 512-byte sectors."""

    def record(kind, layout="", *values, text=""):
        body = struct.pack(f"<{layout}", *values) + text.encode("utf-16-le")
        return struct.pack("<HH", kind, len(body)) + body

    book = record(0x809, "HH12x", 0x600, 0x05) + record(0x85, "IHBB", 38, 0, 1, 1, text="A")
    book += record(0x0A) + record(0x809, "HH12x", 0x600, 0x10)
    for (row, column), text in cells.items():
        book += record(0x204, "HHHHB", row, column, 0, len(text), 1, text=text)
    book = (book + record(0x0A)).ljust(4096, b"\0")

    def entry(name, kind, child, start, size):
        name = name.encode("utf-16-le")
        return struct.pack(
            "<64sHBxiii36xiQ", name, len(name) + 2, kind, FREE, FREE, child, start, size
        )

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10x9i", 0x3E, 3, 0xFFFE, 9, 6, 1, 1, 0, 4096, END, 0, END, 0, 0
    )
    chain = struct.pack("<10i", -3, END, *range(3, 10), END)
    folder = entry("Root Entry", 5, 1, END, 0) + entry("Workbook", 2, FREE, 2, 4096)
    return header.ljust(512, b"\xff") + chain.ljust(512, b"\xff") + folder.ljust(512, b"\0") + book


@pytest.fixture(params=["as installed", "without rlimit, as on Windows"])
def any_system(request, monkeypatch, tmp_path):
    if "without" in request.param:
        script = tmp_path / "reader.py"
        hidden = "import sys; sys.modules['resource'] = None\n"
        script.write_text(hidden + whole_workbooks._SCRIPT.read_text())
        monkeypatch.setattr(whole_workbooks, "_SCRIPT", script)


def test_an_xls_workbook(any_system):
    assert_counts(as_xls(CELLS))


def test_a_stray_cell_in_the_far_corner(any_system):
    data = as_xls(CELLS | {(65_535, 255): "x"})
    refusal(data, "200 MiB of memory, as one stray cell", kind=TooLargeError)


def test_an_ods_sheet_that_repeats_a_row_past_the_memory_limit(any_system):
    parts = parts_of(as_ods([[1] * 30]))
    repeated = '<table:table-row table:number-rows-repeated="1000000">'
    parts["content.xml"] = parts["content.xml"].replace("<table:table-row>", repeated)
    refusal(zipped(parts), "memory", kind=TooLargeError)


def test_the_time_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_WHOLE_WORKBOOK_SECONDS", -1)
    monkeypatch.setattr(whole_workbooks, "_WATCH_SECONDS", 0)
    refusal(as_xls(CELLS), "s of reading", kind=TooLargeError)
