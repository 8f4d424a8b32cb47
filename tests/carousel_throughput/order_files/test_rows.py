import pytest

from tests.carousel_throughput.order_files.exports import (
    HEADER,
    LINES,
    ROWS,
    SIZES,
    as_csv,
    assert_counts,
    refusal,
    sizes_of,
    with_numbers,
)


def test_a_clean_export(save):
    counts = assert_counts(save())
    assert (counts.orders, counts.lines, counts.order_column) == (4, 7, "Order Number")
    assert list(sizes_of(counts)) == [1, 2, 3]


def test_a_data_frame_with_its_unnamed_index(save):
    header = ["", "DATE", "OrderNumber", "SKU", "PCS", "Coord"]
    lines = ([i, "3/21/2025", line[0], 4000 + i, 1.0, "[1.5, 2.0]"] for i, line in enumerate(LINES))
    assert_counts(save([header, *lines]))


def test_invoices_with_a_credit_note_and_missing_customers(save):
    header = ["InvoiceNo", "StockCode", "InvoiceDate", "CustomerID"]
    numbers = [700001, 700001, "C700002", 700003, 700003, 700003]
    day = "2025-03-01 08:26:00"
    lines = ([n, f"85{i}A", day, None if n == 700003 else 17.0] for i, n in enumerate(numbers))
    assert_counts(save([header, *lines]), {1: 1, 2: 1, 3: 1})


def test_identical_rows_are_lines_of_their_own(save):
    assert_counts(save([HEADER, LINES[0], LINES[0]]), {2: 1}, "1 row repeating the order and item")


def test_empty_rows_between_lines(save):
    assert_counts(save([*ROWS[:3], [], ["", " ", "", ""], *ROWS[3:]]))


@pytest.mark.parametrize("missing", [None, " ", "NULL", "n/a", "-", "#N/A"])
def test_rows_without_an_order_number_are_reported(save, missing):
    rows = [*ROWS[:3], [missing, "Z-1", "Pin", 1], *ROWS[3:], [missing, "Z-2", "Pin", 1]]
    assert_counts(save(rows), SIZES, "2 rows without an order number (first in row 4")


def test_a_row_that_stops_before_the_order_column(save):
    rows = [*(row[::-1] for row in ROWS), [3, "Pin"]]
    assert_counts(save(rows), SIZES, "1 row without an order number")


@pytest.mark.parametrize(
    "footer",
    [
        ["Total", None, None, 25],
        ["Gesamtsumme:", None, None, 25],
        [None, "Total", None, 25],
        ["1001 Total", None, None, 8],
        ["(7 rows affected)"],
        ["Printed 2025-03-01 by night job"],
        ["Page 1 of 1", None, None, "2025-03-01"],
        ["END"],
    ],
)
def test_footers_are_left_out_and_reported(save, footer):
    assert_counts(save([*ROWS, [], footer]), SIZES, "total, title or note (row 10")


def test_two_exports_joined_end_to_end():
    data = b"\xef\xbb\xbf" + as_csv()
    assert_counts(
        data * 2, {2: 2, 4: 1, 6: 1}, "1 row repeating the header (row 9", "7 rows repeating"
    )


def test_a_list_of_orders_is_doubtful():
    assert_counts(as_csv(with_numbers(range(100, 130))), {1: 30}, "Every order has one line")


def test_a_constant_column_is_doubtful():
    assert_counts(as_csv(with_numbers([5] * 30)), {30: 1}, "All lines belong to one order")


def test_orders_over_the_largest_size_are_left_out_and_reported():
    rows = with_numbers([1] * 5_001 + [2] * 5_000 + [3])
    counts = assert_counts(as_csv(rows), {1: 1, 5_000: 1}, "1 order of more than 5,000 lines")
    assert (counts.orders, counts.lines) == (2, 5_001)


def test_only_oversized_orders_are_a_question():
    assert refusal(as_csv(with_numbers([1] * 5_001)), "more than 5,000 lines").columns


def test_a_header_alone(save):
    refusal(save([HEADER]), "no order lines")


def test_an_empty_order_column(save):
    assert refusal(save(with_numbers([None] * 3)), "No row has an order number").columns


@pytest.mark.parametrize("total", [None, 25])
def test_a_footer_of_bare_figures_is_doubtful_where_no_header_names_an_item(save, total):
    rows = [["Order", "Foo", "Bar", "Qty"], *LINES, [7, None, None, total]]
    assert_counts(save(rows), {1: 3, 2: 1, 3: 1}, "unlike the other order lines (row 9")


def test_lines_that_end_where_a_spreadsheet_does():
    rows = with_numbers(1 + line // 3 for line in range(65_535))
    assert_counts(as_csv(rows), {3: 21_845}, "(row 65536). The export may be cut off")
