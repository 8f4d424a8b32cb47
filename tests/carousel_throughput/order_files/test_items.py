"""Which rows are lines, and to which order they belong, where the export names items."""

import pytest

from carousel_throughput import order_sizes
from tests.carousel_throughput.order_files.exports import (
    HEADER,
    LINES,
    ROWS,
    SIZES,
    as_csv,
    as_ods,
    assert_counts,
    refusal,
    saved,
    sizes_of,
    workbook,
)

ORDERS = {
    "W-5101": ["Bolt", "Nut", "Hinge"],
    "W-5102": ["Spring"],
    "W-5103": ["Nut", "Washer"],
    "W-5104": ["Pin"],
}
ITEM_NAMES = (
    "SKU|Item|Item Title|Item number|Product|Product Name|Lineitem name|Material|Part No|EAN|"
    "Description|Artikelnummer|Artikel-Nr.|Bezeichnung|Référence article|Artículo|"
    "Order Lines/Product|items.sku|Stock Code|ORDERED_ITEM|Listing title|Inventory ID|"
    "Numéro de l'objet"
)


def report(heading=None, summary=None, numbered=lambda position: True, item_name="Product"):
    rows = [["Order No", "Customer", item_name, "Qty"]]
    for number, items in ORDERS.items():
        rows += [heading(number, len(items))] if heading else []
        for position, item in enumerate(items):
            rows.append([*([number, "Ada"] if numbered(position) else [None, None]), item, 2])
        rows += [summary(number, len(items))] if summary else []
    return rows


@pytest.mark.parametrize("name", ITEM_NAMES.split("|"))
def test_summary_rows_that_carry_the_order_number(save, name):
    rows = report(heading=lambda number, lines: [number, "Ada", None, 2 * lines], item_name=name)
    assert_counts(save(rows), SIZES, "Left out 4 rows with no item")


@pytest.mark.parametrize(
    "extra",
    [
        lambda number, lines: [f"{number} ({lines})", None, None, 2 * lines],
        lambda number, lines: [f"    {number} ({lines})"],
        lambda number, lines: [f"Order: {number}"],
        lambda number, lines: [f"Depot {lines} ({lines})", None, None, 2 * lines],
        lambda number, lines: [number],
        lambda number, lines: [number, None, "Subtotal", 2 * lines],
        lambda number, lines: [number, "Ada", "Total", 2 * lines],
        lambda number, lines: [number, "Ada", "--", 2 * lines],
        lambda number, lines: [f"{number} Total", None, None, 2 * lines],
        lambda number, lines: [None, None, None, 2 * lines],
    ],
)
@pytest.mark.parametrize("side", ["heading", "summary"])
@pytest.mark.parametrize("numbered", [lambda _: True, lambda position: position == 0])
def test_group_rows_are_no_lines(save, extra, side, numbered):
    counts = order_sizes(save(report(**{side: extra}, numbered=numbered)))
    assert sizes_of(counts) == SIZES
    assert any("Left out" in warning for warning in counts.warnings)


@pytest.mark.parametrize("columns", [(0, 3), (0, 1, 3), (2, 0, 3)])
@pytest.mark.parametrize("group", ["{} ({})", "Depot {1} ({1})"])
def test_group_headings_in_any_first_column(save, columns, group):
    rows = [[row[column] for column in columns] for row in report(lambda *_: [None] * 3 + [9])]
    headings = (group.format(number, len(items)) for number, items in ORDERS.items())
    rows = [[row[0] or next(headings), *row[1:]] for row in rows]
    assert_counts(save(rows), SIZES, "Left out 4 rows with a total, title")


def test_headings_that_stand_alone_where_no_column_names_an_item(save):
    rows = [row[:2] for row in report(heading=lambda number, _: [f"Order {number}"])]
    assert_counts(save(rows), SIZES, "Left out 4 rows with a total, title")


def test_a_count_in_brackets_may_be_part_of_an_order_number():
    assert_counts(b"Order,Qty\nS1 (1),1\nS1 (1),2\nS1 (2),1\n", {1: 1, 2: 1})
    assert_counts(b"Order,Qty\nS 1,1\nS 1,2\nS 1 (2),2\nS 1 (2),1\n", {2: 2})


def test_merged_cells_beside_a_quantity_alone():
    rows = [[row[0], row[3]] for row in report(numbered=lambda position: position == 0)]
    book = workbook(rows)
    book.active.merge_cells("A2:A4")
    book.active.merge_cells("A6:A7")
    assert_counts(saved(book), SIZES, "Gave 3 rows the order number of their merged cell")
    assert_counts(as_ods(rows), SIZES, "Gave 3 rows")


def test_a_bare_total_below_single_lines_continues_no_order():
    data = b"Order,Qty\n71,2\n72,3\n,5\n"
    assert_counts(data, {1: 2}, "without an order number (row 4", "Every order has one line")


def test_a_subtotal_in_the_item_column_continues_no_order(save):
    rows = report(summary=lambda n, _: [None, None, f"Total {n}", 9], numbered=lambda at: at == 0)
    assert_counts(save(rows), SIZES, "Gave 3 rows", "Left out 4 rows")


@pytest.mark.parametrize(
    "footer",
    [
        ["4", "record(s) downloaded", None, None],
        [7, "records", None, None],
        [7, "enregistrement(s) téléchargé(s)", None, None],
        [7, None, "record(s) downloaded"],
        [7, None, "rows exported", None],
        [1007, None, None, 25],
        ["7 rows selected."],
        ["(7 row(s) affected)"],
        ["Seller ID : north_depot"],
        ["7 Datensätze exportiert"],
        ["Report generated on 2025-03-01", None, "by night job"],
    ],
)
@pytest.mark.parametrize("columns", [(0, 1, 2, 3), (0, 2, 1, 3)])
def test_footers_are_no_orders(save, footer, columns):
    rows = [[row[column] for column in columns] for row in ROWS]
    assert_counts(save([*rows, footer]), SIZES, "Left out 1 row")


@pytest.mark.parametrize("number", ["{}", "SO {}", "SO-{}"])
@pytest.mark.parametrize(
    "footer", ["(7 rows affected)", "7 rows selected.", "(7 Zeilen betroffen)", "(7 rows)"]
)
def test_a_footer_below_a_single_column(number, footer):
    lines = ["OrderNumber", "-----------", *(number.format(n) for n, *_ in LINES), "", footer]
    assert_counts("\n".join(lines).encode(), SIZES, "total, title or note")


def test_a_title_stands_in_for_a_missing_code(save):
    rows = [["Order", "SKU", "Item title", "Qty"], *LINES[:5], [1003, None, "Gift", 1], LINES[6]]
    assert_counts(save(rows))


def test_an_item_column_that_is_seldom_filled_drops_no_lines(save):
    lines = ([n, "A-1" if i == 0 else None, 3] for i, (n, *_) in enumerate(LINES))
    assert_counts(save([["Order", "SKU", "Qty"], *lines]))


@pytest.mark.parametrize("name", ITEM_NAMES.split("|"))
def test_a_number_on_the_first_row_only(save, name):
    rows = report(numbered=lambda position: position == 0, item_name=name)
    assert_counts(save(rows), SIZES, "Gave 3 rows the order number above (first in row 3)")


def test_a_number_in_a_heading_only(save):
    rows = report(heading=lambda number, _: [number, "Ada"], numbered=lambda _: False)
    assert_counts(save(rows), SIZES, "Gave 7 rows", "Left out 4 rows with no item")


def test_a_number_printed_once_beside_a_column_that_is_always_filled(save):
    header, *lines = report(numbered=lambda position: position == 0)
    rows = [[*header, "Transaction ID"], *([*line, 900 + i] for i, line in enumerate(lines))]
    assert assert_counts(save(rows), SIZES, "Gave 3 rows").order_column == "Order No"


def test_gaps_continue_nothing_where_other_orders_repeat_their_number(save):
    rows = [*report(), [None, "Ada", "Clip", 1]]
    assert_counts(save(rows), SIZES, "1 row without an order number (row 9")


def test_merged_cells_of_an_open_document():
    rows = report(numbered=lambda position: position == 0)
    assert_counts(as_ods(rows), SIZES, "Gave 3 rows")


def test_merged_cells_beside_orders_that_repeat_their_number():
    book = workbook([*report(numbered=lambda at: at == 0)[:4], *report()[4:]])
    book.active.merge_cells("A2:A4")
    assert_counts(saved(book), SIZES, "Gave 2 rows the order number of their merged cell")


@pytest.mark.parametrize(
    "header",
    [
        ["Item 1", "Item 2", "Item 3"],
        ["sku_1", "sku_2", "sku_3"],
        ["Product1", "Product2", "Product3"],
        ["Artikel 1", "Artikel 2", "Artikel 3"],
        ["Item", "Item", "Item"],
        ["Item", "Item.1", "Item.2"],
        ["Item A", "Item B", "Item C"],
        ["Product #1 SKU", "Product #2 SKU", "Product #3 SKU"],
        ["items/0/sku", "items/1/sku", "items/2/sku"],
        ["Line 1", "Line 2", "Line 3"],
        ["First item", "Second item", "Third item"],
        ["Position 1", "Position 2", "Position 3"],
        ["Pos 1", "Pos 2", "Pos 3"],
        ["Product Item 1 SKU", "Product Item 2 SKU", "Product Item 3 SKU"],
        ["Items"],
    ],
    ids=" ".join,
)
def test_one_order_per_row_with_a_cell_for_each_item(save, header):
    rows = [["Order ID", *header], *([number, *items] for number, items in ORDERS.items())]
    refusal(save(rows), "one order per row")


@pytest.mark.parametrize(
    "name", ["Items", "Products", "SKUs", "Line items", "Basket", "Items Ordered", "SKU"]
)
@pytest.mark.parametrize("separator", [", ", ";", " | ", "\n", " ", " + "])
def test_one_order_per_row_with_its_items_in_one_cell(save, name, separator):
    lines = ([n, separator.join(f"K-{len(i)}0" for i in items)] for n, items in ORDERS.items())
    refusal(save([["Order ID", name], *lines]), "one order per row")


@pytest.mark.parametrize("marks", [(1, 0), (True, False), ("x", None), (3, None)])
def test_one_order_per_row_with_a_column_for_each_product(save, marks):
    products = ["Bolt", "Nut", "Hinge", "Spring", "Washer", "Pin"]
    lines = ([n, *(marks[p not in items] for p in products)] for n, items in ORDERS.items())
    refusal(save([["Order ID", *products], *lines]), "one order per row")


@pytest.mark.parametrize(("name", "cell"), [("Products", " ".join), ("Number of lines", len)])
def test_a_list_of_orders_with_their_names_or_counts(name, cell):
    lines = ([number, cell(items)] for number, items in ORDERS.items())
    refusal(as_csv([["Order ID", name], *lines]), "one order per row")


@pytest.mark.parametrize(
    "text",
    [
        "Order,SKU,Item Description 1,Item Description 2\n71,A-1,Bolt,zinc\n72,A-2,Nut,brass",
        "Order,SKU\n71,10 200\n72,11 300",
        "Order,Product\n71,Hex bolt M8\n72,Hex nut",
        "Order,Product\n71,Red wine\n72,wine",
        "Order,SKU\n71,AB12 X3\n72,AB13",
        "Order,SKU,Items\n71,A-1,3\n72,A-2,2",
        "Order,SKU,Gift,Paid,Late\n71,A-1,1,0,0\n72,A-2,0,1,1",
    ],
)
def test_orders_of_one_line_are_no_baskets(text):
    assert_counts(text.encode(), {1: 2})


@pytest.mark.parametrize("order_column", [None, "1"])
@pytest.mark.parametrize("numbered", [False, True])
def test_baskets_without_a_header(save, numbered, order_column):
    rows = [[number, *items][not numbered :] for number, items in ORDERS.items()]
    if order_column:
        counts = order_sizes(save(rows), order_column=order_column)
        assert any("one order per row" in warning for warning in counts.warnings)
    else:
        refusal(save(rows), "one order per row")


@pytest.mark.parametrize("written", [", ".join, str])
def test_a_list_of_names_under_a_singular_header(written):
    rows = [["Order", "Product"], [1, written(["Bolt", "Nut"])], [2, written(["Nut"])]]
    refusal(as_csv(rows), "one order per row")
    assert_counts(as_csv([rows[0], [1, "Bolt, zinc"], [2, "Nut, zinc"]]), {1: 2})


def test_an_item_column_that_stands_twice_holds_no_further_items(save):
    assert_counts(save([["Order", "SKU", "SKU"], [1, "a", "a"], [2, "c", "c"]]), {1: 2})


def test_a_comment_line_of_business_central(save):
    lines = ([n, "Item", code, text] for n, code, text, _ in LINES)
    rows = [["Document No.", "Type", "No.", "Description"], *lines, [1004, None, None, "Fragile"]]
    assert_counts(save(rows), SIZES, "1 row with no item")


def test_a_missing_description_beside_an_item_of_unknown_name(save):
    assert_counts(save([["Order", "Foo", "Description", "Qty"], *LINES[:6], [1001, "C-4", "", 1]]))


def test_repeats_are_found_anywhere_in_the_file(save):
    assert_counts(save([*ROWS, LINES[1]]), {1: 1, 2: 2, 3: 1}, "1 row repeating the order and item")


def test_a_position_called_item_does_not_hide_repeats(save):
    rows = [["Order", "Item", "Material"], [1, 10, "A-1"], [1, 20, "A-1"], [2, 10, "A-1"]]
    assert_counts(save(rows), {1: 1, 2: 1}, "1 row repeating the order and item")


def test_the_header_may_come_again_within_an_order(save):
    rows = report(numbered=lambda position: position == 0)
    assert_counts(save([*rows[:3], rows[0], *rows[3:]]), SIZES, "Gave 3", "repeating the header")
    assert_counts(save([*ROWS[:3], HEADER, *ROWS[3:]]), SIZES, "repeating the header")


def test_a_long_order_at_the_top_does_not_hide_the_layout():
    lines = [[None if line else "W-1", f"A-{line}"] for line in range(1_500)]
    rows = [["Order", "SKU"], *lines, ["W-2", "A-1"], [None, "A-2"]]
    assert_counts(as_csv(rows), {2: 1, 1_500: 1}, "Gave 1,500 rows")
