import codecs
import csv
import random
from collections import Counter

import pytest

from carousel_throughput import order_sizes
from tests.carousel_throughput.order_files.exports import (
    HEADER,
    LINES,
    ROWS,
    SIZES,
    as_csv,
    as_text,
    assert_counts,
    sizes_of,
    with_numbers,
)

UNICODE = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", UNICODE)
def test_unicode_with_and_without_a_mark(encoding, mark):
    counts = assert_counts((mark + as_text(quoting=csv.QUOTE_ALL)).encode(encoding))
    assert counts.order_column == "Order Number"


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "N° de commande"),
        ("latin-1", "Número de pedido"),
        ("cp850", "Numéro de commande"),
        ("mac_roman", "Numéro de commande"),
        ("cp1250", "Číslo objednávky"),
        ("iso8859_2", "Numer zamówienia"),
        ("cp1251", "Номер заказа"),
        ("koi8_r", "Номер заказа"),
        ("cp1253", "Αριθμός παραγγελίας"),
        ("cp1254", "Sipariş No"),
        ("cp1257", "Užsakymo numeris"),
        ("cp932", "注文番号"),
        ("gb18030", "订单号"),
    ],
)
def test_code_pages(encoding, name):
    text = as_text(with_numbers([line[0] for line in LINES], name))
    assert assert_counts(text.encode(encoding)).order_column == name


def test_order_numbers_that_differ_only_in_undecodable_bytes_stay_apart():
    data = codecs.BOM_UTF8 + b"Order,Qty\nA\xe41,1\nA\xf61,1\nA\xe41,2\n"
    assert_counts(data, {1: 1, 2: 1})


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("delimiter", ",;\t|")
def test_delimiters_and_line_ends(delimiter, ending):
    assert_counts(as_csv(delimiter=delimiter, lineterminator=ending))


@pytest.mark.parametrize("end", [b"", b"\r\n\r\n", b"\r\n\x1a", b"\r\n,,,\r\n", b"\r\n\0\0"])
def test_ends_of_file(end):
    assert_counts(as_csv().rstrip() + end)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("line", "delimiter"), [("sep=;", ";"), ('"sep=,"', ","), ("SEP=\t", "\t"), ("sep=~", "~")]
)
def test_declared_separator(line, delimiter, encoding):
    assert_counts(f"{line}\r\n{as_text(delimiter=delimiter)}".encode(encoding))


def test_semicolons_with_more_decimal_commas_than_separators():
    rows = [["Maße, mm", "Auftrag"], *(["1,5 x 2,5 x 3,5", line[0]] for line in LINES)]
    assert_counts(as_csv(rows, delimiter=";"))


@pytest.mark.parametrize("number", ["{}", "SO-{}", "{:,}"])
def test_a_single_column(number):
    assert_counts("\n".join(["Order", *(number.format(line[0]) for line in LINES)]).encode())


@pytest.mark.parametrize("text", ["two\nlines", "a\r\n\r\nb", 'say "hi",\n"bye"', "end\n", "a,b;c"])
def test_quoted_cells_before_the_order_column(text):
    assert_counts(as_csv([["Note", "Order", "Qty"], *([text, line[0], 1] for line in LINES)]))


def test_a_line_break_in_the_header():
    assert_counts(as_csv([["Order\nNumber", *HEADER[1:]], *LINES]))


def test_inch_marks_outside_quotes():
    assert_counts(as_csv().replace(b"Bolt", b'Pipe 3" long'))


def test_a_quote_that_is_never_closed_does_not_swallow_rows():
    assert_counts(as_csv().replace(b"Washer", b'"Washer'), SIZES, "never closed (row 6)")


def test_two_stray_quotes_that_swallow_rows_are_reported():
    data = as_csv().replace(b"Washer", b'"Washer').replace(b"Hinge", b'Hinge"')
    assert_counts(data, {1: 3, 2: 1}, "spans lines which look like rows (row 6)")


def test_a_separator_outside_quotes_is_reported():
    data = b"Text,Order\nBolt,1001\nNut,1001\nPipe 3,5,1002\nPin,1003\n"
    assert_counts(data, {1: 2, 2: 1}, "fewer cells than the table has columns (row 4)")


def test_a_line_break_outside_quotes_is_reported():
    data = as_csv().replace(b"Washer", b"Washer\nM8")
    assert_counts(data, {1: 3, 2: 1, 3: 1}, "2 rows with more or fewer cells")


def test_empty_cells_at_the_end_of_a_row_may_be_missing():
    assert_counts(as_csv([[*HEADER, "Note"], [*LINES[0], "urgent"], *LINES[1:]]))


def test_spaces_around_separators_and_quotes():
    lines = (" , ".join(f'"{cell}"' for cell in reversed(row)) for row in ROWS)
    assert_counts("\n".join(lines).encode())


def test_a_table_printed_between_pipes():
    lines = ["|" + "|".join(f"{cell:<14}" for cell in row) + "|" for row in ROWS]
    rule = "-" * 60
    assert_counts("\n".join(["Pick list", rule, lines[0], rule, *lines[1:], rule]).encode())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_long_file_with_random_notes(encoding):
    chance = random.Random(4)
    numbers = [f"Ä{chance.randrange(4_000)}" for _ in range(15_000)]
    rows = [["".join(chance.choices('é ab,;"\n', k=6)), "x", 1, number] for number in numbers]
    data = as_text([["Note", "Kind", "Qty", "Order"], *rows]).encode(encoding)
    counts = order_sizes(bytearray(data))
    assert sizes_of(counts) == Counter(Counter(numbers).values())


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
@pytest.mark.parametrize(
    "text", ['Pipe 2"', 'Pipe 2", zinc; long', '"Best" pipe', 'C:\\ 2"\\', '2" x 3"', '2" x\nlong']
)
def test_quotes_escaped_with_a_backslash(delimiter, quoting, text):
    rows = [["Description", "Order", "SKU"], *([text, n, item] for n, item, *_ in LINES)]
    dialect = {"doublequote": False, "escapechar": "\\", "delimiter": delimiter, "quoting": quoting}
    assert_counts(as_csv(rows, **dialect))


def test_a_backslash_that_ends_a_path_escapes_nothing():
    rows = [["Folder", "Order", "SKU"], *(["C:\\in\\", n, item] for n, item, *_ in LINES)]
    assert_counts(as_csv(rows, quoting=csv.QUOTE_ALL))
