import re
from datetime import date

import pytest

from tests.carousel_throughput.order_files.exports import (
    HEADER,
    LINES,
    ROWS,
    SIZES,
    as_ods,
    as_xlsx,
    assert_counts,
    parts_of,
    refusal,
    saved,
    with_numbers,
    workbook,
    zipped,
)

SHEET = "xl/worksheets/sheet1.xml"


def with_sheet_data(markup, shared_texts=""):
    parts = parts_of(as_xlsx())
    parts[SHEET] = f"<worksheet><sheetData>{markup}</sheetData></worksheet>"
    parts["xl/sharedStrings.xml"] = f"<sst>{shared_texts}</sst>"
    return zipped(parts)


@pytest.mark.parametrize(
    "first",
    [
        [["Read me"], ["Exported in March"]],
        [["Order Number", "Customer"], [1001, "Ada"], [1002, "Bo"]],
    ],
)
def test_the_sheet_with_the_lines_is_found(first):
    assert_counts(as_xlsx(first, Lines=ROWS), SIZES, 'sheet "Lines" was counted, not "First"')


def test_empty_sheets_are_passed_over():
    assert_counts(as_xlsx([], Lines=ROWS, Spare=[]))


def test_sheets_are_not_added_up():
    assert_counts(as_xlsx(April=ROWS), SIZES, 'sheet "First" was counted, not "April"')


def test_a_visible_sheet_goes_before_a_hidden_one():
    book = workbook(with_numbers([1, 1]), Lines=ROWS)
    book["First"].sheet_state = "hidden"
    book.active = 1
    assert_counts(saved(book), SIZES, 'sheet "Lines"')


def test_order_column_selects_its_sheet():
    data = as_xlsx(Waves=with_numbers([1, 1], "Wave"))
    assert_counts(data, {2: 1}, 'sheet "Waves"', order_column="Wave")


def test_merged_order_cells_cover_their_rows_and_no_others():
    book = workbook([["Report"], *with_numbers([1001, None, None, 1002, None, None, 1003])])
    for span in ("A1:C1", "A3:A5", "A6:A7"):
        book.active.merge_cells(span)
    assert_counts(saved(book), {1: 1, 2: 1, 3: 1}, "Gave 3 rows", "without an order number (row 8")


def test_a_header_merged_over_two_rows():
    book = workbook([["Order", "Article", None], [None, "Code", "Text"], *(r[:3] for r in LINES)])
    book.active.merge_cells("A1:A2")
    book.active.merge_cells("B1:C1")
    assert_counts(saved(book), SIZES, "without an order number (row 2")


def test_hidden_rows_are_counted_and_reported():
    book = workbook()
    book.active.row_dimensions[3].hidden = True
    assert_counts(saved(book), SIZES, "hides or filters (row 3)")


@pytest.mark.parametrize("shown", ["mm-dd-yy", "yyyy-mm-dd", "[$-407]d. mmm"])
def test_dates_do_not_pass_for_order_numbers(shown):
    book = workbook(with_numbers([date(2025, 3, 1)] * 3, "Delivery"))
    for cell in book.active["A"]:
        cell.number_format = shown
    refusal(saved(book), "do not look like order numbers")


@pytest.mark.parametrize("shown", ["General", "000000", '"Order "0', "[Red]0"])
def test_order_numbers_do_not_pass_for_dates(shown):
    book = workbook(with_numbers([45_717] * 3, "Delivery"))
    for cell in book.active["A"]:
        cell.number_format = shown
    assert_counts(saved(book), {3: 1})


def test_columns_past_z():
    assert_counts(as_xlsx([[*[None] * 26, *row] for row in ROWS]), order_column="27")


def test_formulas_that_were_never_calculated():
    refusal(as_xlsx([HEADER, *([f"={line[0]}", *line[1:]] for line in LINES)]), "formula")


def test_every_way_to_store_a_cell():
    cells = [
        '<c t="s"><v>0</v></c>',
        '<c t="s"><v>2</v></c>',
        '<c t="inlineStr"><is><t>R&amp;D1</t></is></c>',
        '<c t="inlineStr"><is><t><![CDATA[R&D1]]></t></is></c>',
        '<c t="str"><f>B1</f><v>R&#38;D1_x000D_</v></c>',
    ]
    texts = (
        "<si><r><t>Or</t></r><r><rPr><b/></rPr><t>der</t></r></si><si/>"
        "<si><t>R&amp;D1</t><rPh><t>reading</t></rPh></si>"
    )
    assert_counts(with_sheet_data("".join(f"<row>{cell}</row>" for cell in cells), texts), {4: 1})


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r"<(/?)(?=\w)", r"<\1x:"),
        (r' r="\w+"', ""),
        ('"', "'"),
        ("><", ">\n  <"),
        (r'<c (r="\w+") (t="\w+")', r"<c \2 \1"),
        (r'<dimension ref="[\w:]+"', '<dimension ref="A1"'),
    ],
)
def test_markup_of_other_writers(pattern, replacement):
    parts = parts_of(as_xlsx())
    parts[SHEET], changes = re.subn(pattern, replacement, parts[SHEET])
    assert changes
    assert_counts(zipped(parts))


def test_a_sheet_of_many_chunks():
    rows = "".join(
        f'<row r="{n}"><c r="A{n}" t="s"><v>{n // 2}</v></c></row>' for n in range(1, 40_000)
    )
    texts = "".join(f"<si><t>SO-{n}</t></si>" for n in range(1, 20_000))
    assert_counts(with_sheet_data(rows, f"<si><t>Order</t></si>{texts}"), {2: 19_999})


def test_a_sheet_cut_short():
    parts = parts_of(as_xlsx())
    parts[SHEET] = parts[SHEET].partition('<row r="6"')[0]
    refusal(zipped(parts), "stops in the middle")


def test_a_missing_text():
    refusal(with_sheet_data('<row><c t="s"><v>9</v></c></row>'), "text that is not there")


def test_an_upload_cut_short():
    refusal(as_xlsx()[:-200], "damaged or cut short")


def test_an_open_document_spreadsheet():
    assert_counts(bytearray(as_ods([["Report"], *ROWS])))
