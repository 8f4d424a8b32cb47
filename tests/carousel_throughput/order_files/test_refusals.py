import gzip
import random
import subprocess
import sys

import pytest

import solver
from carousel_throughput import InputError, TooLargeError, order_sizes
from carousel_throughput.order_files import MAX_FILE_BYTES, limits
from tests.carousel_throughput.order_files.exports import (
    ROWS,
    as_csv,
    as_ods,
    as_xlsx,
    assert_counts,
    parts_of,
    refusal,
    zipped,
)
from tests.carousel_throughput.order_files.test_workbooks import SHEET, with_sheet_data

OFFICE_CONTAINER = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)
NOT_EXPORTS = [
    ("empty", b""),
    ("empty", b"\xef\xbb\xbf \r\n\r\n"),
    ("empty", as_xlsx([])),
    ("PDF", b"%PDF-1.7\n1 0 obj"),
    ("image", b"\x89PNG\r\n\x1a\n"),
    ("compressed archive", gzip.compress(gzip.compress(as_csv()))),
    ("not a workbook", zipped({"march.csv": as_csv(), "april.csv": as_csv()})),
    ("Word", zipped({"word/document.xml": "<document/>"})),
    ("HTML", b"<!DOCTYPE html><p>Please sign in</p>"),
    ("XML", b'<?xml version="1.0"?><orders/>'),
    ("JSON", b'[{"order": 1}]'),
    ("--data-binary", b"--x\r\nContent-Disposition: form-data\r\n\r\n" + as_csv()),
    ("only a file name", b"orders.csv"),
    ("--data-binary", as_csv().replace(b"\r\n", b"")),
    ("--data-binary", as_csv(ROWS * 30_000).replace(b"\r\n", b"")),
    ("--data-binary", as_xlsx().replace(b"\r", b"").replace(b"\n", b"")),
    ("thousands of digits", b"<table>\n<tr><td>&#" + b"9" * 5_000 + b";</table>"),
    ("binary", random.Random(1).randbytes(4_000)),
    ("encrypted", OFFICE_CONTAINER + "EncryptedPackage".encode("utf-16-le")),
    ("not a workbook", OFFICE_CONTAINER),
    ("cannot be read as an xlsb workbook", zipped({"xl/workbook.bin": "?"})),
    ("order_column", b"Dear all,\nthe export follows tomorrow.\nRegards\n"),
]


def assert_too_large(data, cause):
    refusal(data, cause, kind=TooLargeError)


@pytest.mark.parametrize(("cause", "data"), NOT_EXPORTS, ids=[cause for cause, _ in NOT_EXPORTS])
def test_other_files_are_named(cause, data):
    refusal(data, cause)


def test_a_file_over_the_size_limit():
    assert_too_large(bytes(MAX_FILE_BYTES + 1), "larger than the limit")


def test_the_row_limit(save, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", len(ROWS))
    assert_counts(save())
    assert_too_large(save([*ROWS, ROWS[1]]), "limit of 8 rows")


def test_an_endless_row():
    text = "x" * 2 * limits.MAX_ROW_CHARACTERS
    assert_too_large(f"Order\n{text}".encode(), "A row is longer")
    assert_too_large(with_sheet_data(f"<row><c><v>{text}</v></c></row>"), "A row is longer")


def test_more_columns_than_a_spreadsheet_has():
    assert_too_large(b"a," * 20_000 + b"\n1,2\n", "columns")


def test_a_workbook_that_unpacks_to_far_more():
    parts = parts_of(as_xlsx())
    assert_too_large(zipped(parts | {SHEET: bytes(MAX_FILE_BYTES + 1)}), "times its own size")


def test_a_workbook_that_understates_what_it_unpacks_to():
    data = bytearray(zipped(parts_of(as_xlsx()) | {SHEET: bytes(10 * limits.MIB)}))
    stated_size = data.rindex(SHEET.encode()) - 22
    data[stated_size : stated_size + 4] = (1_000).to_bytes(4, "little")
    refusal(data, "cannot be unpacked")


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("MAX_UNPACKED_BYTES", "unpacks to"),
        ("MAX_SHARED_TEXT_BYTES", "distinct texts"),
        ("MAX_WORKBOOK_PARTS", "parts"),
        ("MAX_SHEETS", "sheets"),
    ],
)
def test_workbook_limits(limit, cause, monkeypatch):
    monkeypatch.setattr(limits, limit, 0)
    assert_too_large(with_sheet_data("", "<si><t>Order</t></si>"), cause)


def test_cells_that_refer_to_more_text_than_a_file_may_hold(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 20_000)
    assert_too_large(
        as_xlsx([["Order", "Item"], *([n, f"{n:x>900}"] for n in range(50))]), "of text"
    )


def test_entities_are_not_expanded():
    parts = parts_of(as_xlsx())
    parts["xl/workbook.xml"] = '<!DOCTYPE w [<!ENTITY a "aa">]><workbook>&a;</workbook>'
    refusal(zipped(parts), "entities")


def damaged_copies(data, chance):
    for _ in range(250):
        copy = bytearray(data)
        for _ in range(chance.randint(1, 6)):
            start = chance.randrange(len(copy))
            patch = bytes(chance.choices(b'",;\n\r\0<>/ 019eE+.\xff\xc3', k=chance.randrange(4)))
            copy[start : start + chance.randrange(9)] = patch
        yield copy


def test_damaged_files_give_counts_or_a_named_cause():
    chance = random.Random(2)
    parts = parts_of(as_xlsx())
    sheets = damaged_copies(parts[SHEET].encode(), chance)
    outcomes = set()
    for data in (
        *damaged_copies(as_csv(), chance),
        *damaged_copies(zipped(parts), chance),
        *(zipped(parts | {SHEET: bytes(sheet)}) for sheet in sheets),
    ):
        try:
            outcomes.add(
                order_sizes(data, order_column=chance.choice([None, "1", "Qty"])).orders > 0
            )
        except InputError:
            outcomes.add("named")
    assert outcomes == {True, "named"}


def test_a_bug_of_ours_is_not_blamed_on_the_file(monkeypatch):
    monkeypatch.setattr("carousel_throughput.order_files.export.open_tables", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        order_sizes(as_csv())


@pytest.mark.parametrize(
    "data",
    [as_csv(), as_xlsx(), as_ods(ROWS), gzip.compress(as_csv()), b"<table><tr><td>1"],
    ids=len,
)
def test_reading_can_be_stopped(data):
    def stop(_):
        raise TimeoutError

    with solver.watched(stop), pytest.raises(TimeoutError):
        order_sizes(data)


WATCH_FOR_WRITES = """
import os, sys
from carousel_throughput import order_sizes

def watch(event, details):
    if event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR):
        print("wrote", details[0])

sys.addaudithook(watch)
for upload in sys.argv[1:]:
    print(order_sizes(bytes.fromhex(upload)).lines)
"""


def test_nothing_is_written_to_disk(pytestconfig):
    command = [sys.executable, "-B", "-c", WATCH_FOR_WRITES, as_csv().hex(), as_xlsx().hex()]
    output = subprocess.check_output(command, cwd=pytestconfig.rootpath, text=True)
    assert output.split() == ["7", "7"]
