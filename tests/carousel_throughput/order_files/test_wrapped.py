"""Exports inside an archive, an HTML page or Excel's XML."""

import gzip
import quopri

import pytest

from carousel_throughput import TooLargeError
from carousel_throughput.order_files import limits
from tests.carousel_throughput.order_files.exports import (
    HEADER,
    LINES,
    ROWS,
    SIZES,
    as_csv,
    as_xlsx,
    assert_counts,
    refusal,
    zipped,
)


def as_table(rows=ROWS, row="<tr>{}</tr>", cell="<td>{}</td>"):
    lines = (row.format("".join(map(cell.format, cells))) for cells in rows)
    return "<table>" + "\n".join(lines) + "</table>"


def as_excel_xml(**sheets):
    cell = '<Cell><Data ss:Type="String">{}</Data></Cell>'
    tables = (
        f'<Worksheet ss:Name="{name}">{as_table(rows, "<Row>{}</Row>", cell)}</Worksheet>'
        for name, rows in sheets.items()
    )
    return f'<?xml version="1.0"?><Workbook>{"".join(tables)}</Workbook>'


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        lambda data: gzip.compress(data[:20]) + gzip.compress(data[20:]),
        lambda data: zipped({"march.dat": data}),
        lambda data: zipped({"out/": "", "out/a": data, "__MACOSX/._a": "?", ".DS_Store": "?"}),
    ],
)
@pytest.mark.parametrize("data", [as_csv(), as_xlsx(), as_table().encode("utf-16")], ids=len)
def test_an_archive_of_one_file(pack, data):
    assert_counts(pack(data))


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: zipped({"a.csv": data})])
def test_an_archive_is_held_to_the_size_limit(pack, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10_000)
    refusal(pack(as_csv(ROWS * 200)), "unpacks to", kind=TooLargeError)


def test_a_gzip_cut_short():
    refusal(gzip.compress(as_csv())[:-20], "damaged or cut short")


@pytest.mark.parametrize(
    "page",
    [
        as_table(),
        as_table(row="<TR class=x>{}", cell="<TD nowrap>{}"),
        as_table(cell='<td style="a:b">\n<font size=2><b>&nbsp;{}</b></font><br/></td>'),
        "<!DOCTYPE html><style>td {color: red}</style><h1>March</h1>" + as_table(),
        "<script>add('<tr><td>1</td>')</script><!-- <tr><td>2</td> -->" + as_table(),
        as_table([["Pick report"], ["Printed:", "2025-03-01"]]) + as_table(),
        f"<table><tr><td>{as_table()}</td></tr></table>",
        "Pick report<br>\n" + as_table(),
        as_table().replace("</table>", ""),
        "MIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n"
        + quopri.encodestring(as_table(cell='<td class="a">{}</td>').encode()).decode(),
        as_excel_xml(Lines=ROWS),
        as_excel_xml(Lines=ROWS).replace("<Cell", "<ss:Cell").replace("<Row", "<ss:Row"),
    ],
    ids=range(12),
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_table_saved_as_xls(page, encoding):
    assert_counts(page.encode(encoding), SIZES, *["cut off"] * ("</table" not in page))


def test_a_new_table_on_each_page():
    page = as_table(ROWS[:4]) + as_table([HEADER, *LINES[3:]])
    assert_counts(page.encode(), SIZES, "repeating the header")


def test_cells_that_span_rows_and_columns():
    page = (
        "<table><tr><th colspan=2>Customer<th>Order<th>SKU"
        "<tr><td rowspan=2>Ada<td>North<td rowspan='2'>71<td>A-1<tr><td>South<td>A-2"
        "<tr><td colspan=2>Bo<td>72<td>A-1</table>"
    )
    assert_counts(page.encode(), {1: 1, 2: 1})


def test_excel_xml_skips_empty_cells_and_has_sheets():
    lines = [["Remark", "Order", "SKU"], ["late", 71, "A-1"], ["", 71, "A-2"]]
    page = as_excel_xml(Notes=[["Read me"]], Lines=lines)
    page = page.replace('<Cell><Data ss:Type="String"></Data></Cell><Cell>', '<Cell ss:Index="2">')
    assert_counts(page.encode(), {2: 1}, 'sheet "Lines" was counted, not "Notes"')


def test_xml_with_an_element_for_each_line():
    lines = "".join(f"<row><OrderNo>{n}</OrderNo><SKU>{a}</SKU></row>" for n, a, *_ in LINES)
    refusal(f"<rows>{lines}</rows>".encode(), "XML document that is not a spreadsheet")


def test_the_row_limit_holds_for_a_page(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 5)
    refusal(as_table().encode(), "limit of 5 rows", kind=TooLargeError)
