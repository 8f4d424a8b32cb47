import pytest

from carousel_throughput import order_sizes
from tests.carousel_throughput.order_files.exports import (
    HEADER,
    LINES,
    ROWS,
    SIZES,
    as_csv,
    as_xlsx,
    assert_counts,
    refusal,
    with_numbers,
)

NUMBERS = [line[0] for line in LINES]
NAMES = (
    "Order|ORDER NO.|order_id|OrderNumber|Order #|Order Ref|ORDNUM|Sales Order|SO Number|"
    "amazon-order-id|lines.order_id|InvoiceNo|INVOICE|Pick list|Delivery No|VBELN|"
    "Auftragsnummer|Auftrags-Nr.|AuftragNr|Bestellnummer|Kundenauftrag|Lieferschein|"
    "N° de commande|Nº commande|Numéro de commande|Réf. commande|Bon de commande|"
    "Número de pedido|Nº Pedido|ID del pedido|Número do pedido|Nº da encomenda|"
    "Numero ordine|N. ordine|Numero d'ordine|Ordernummer|Bestelnummer|Ordrenummer|Ordrenr.|"
    "Beställningsnummer|Tilausnumero|Numer zamówienia|Nr zlecenia|Číslo objednávky|"
    "Rendelésszám|Număr comandă|Broj narudžbe|Αριθμός παραγγελίας|Номер заказа|№ заказа"
)
DECOYS = (
    "Order Date|OrderLine|Order line no|Order Line ID|order_item_id|Order Qty|Order quantity|"
    "Ordered|Order type|Order status|Order total|Order (pieces)|Number of orders|Sort order|"
    "Reorder|Back order|Line No|Customer ID|Invoice date|Auftragsdatum|Auftragsposition|"
    "Bestellmenge|Date de commande|Ligne de commande|Quantité commandée|Fecha de pedido|"
    "Línea de pedido|Data ordine|Riga ordine|Orderregel|Orderdatum|Data zamówienia|Nord"
)


@pytest.mark.parametrize("name", NAMES.split("|"))
def test_usual_names_are_found_behind_decoys(name):
    header = ["Order date", "Order line", "Order quantity", name]
    rows = [header, *(["2025-03-01", 1 + i % 2, 7, number] for i, number in enumerate(NUMBERS))]
    assert assert_counts(as_csv(rows)).order_column == name


@pytest.mark.parametrize("name", DECOYS.split("|"))
def test_a_decoy_alone_is_not_taken(name):
    error = refusal(as_csv(with_numbers(NUMBERS, name)), "No header is a usual name")
    assert error.columns == (name, "Article", "Qty")


def test_two_equally_likely_columns_are_a_question():
    rows = [["Order No", "Order ID"], *([number, i] for i, number in enumerate(NUMBERS))]
    assert refusal(as_csv(rows), "More than one column").columns == ("Order No", "Order ID")


def test_a_lesser_column_that_groups_differently_is_named():
    rows = [["Invoice", "Order No"], *([70 + i // 4, number] for i, number in enumerate(NUMBERS))]
    assert_counts(as_csv(rows), SIZES, '"Invoice" would group the lines differently')


def test_a_lesser_column_that_groups_alike_is_not():
    assert_counts(as_csv([["Invoice", "Order No"], *([f"R{n}", n] for n in NUMBERS)]))


@pytest.mark.parametrize("values", [["2025-03-01", "2025-03-02"], ["Express", "Standard"]])
def test_a_vague_name_above_other_data_is_a_question(values):
    refusal(as_csv(with_numbers(values * 3, "Delivery")), "do not look like order numbers")


def test_shopify_calls_the_order_name():
    assert_counts(as_csv([["Name", "Lineitem sku"], *([f"#{n}", a] for n, a, *_ in LINES)]))


@pytest.mark.parametrize("choice", ["Wave", " wave ", "WAVE", "1"])
def test_a_column_is_chosen_by_name_or_number(save, choice):
    counts = assert_counts(save(with_numbers(NUMBERS, "Wave")), order_column=choice)
    assert counts.order_column == "Wave"


def test_the_choice_overrides_the_usual_name():
    assert_counts(as_csv(), {1: 5, 2: 1}, order_column="Article")


@pytest.mark.parametrize("choice", ["Wave", "0", "5", "-1", "9" * 1_000, "²"], ids=lambda c: c[:4])
def test_a_choice_that_is_not_there_lists_the_columns(choice):
    error = refusal(as_csv(), "No column is called|does not exist", choice)
    assert error.columns == tuple(HEADER)


def test_choosing_dates_is_reported():
    rows = with_numbers(["2025-03-01", "2025-03-01"], "Day")
    assert_counts(as_csv(rows), {2: 1}, "dates or amounts", order_column="Day")


def test_without_a_header_the_first_row_counts(save):
    error = refusal(save(LINES), "no header row.*order_column")
    assert error.columns[0] == "column 1 (1001)"
    assert_counts(save(LINES), order_column="1")


@pytest.mark.parametrize("lines", [2, 7])
@pytest.mark.parametrize("header", [[], [["Foo", "Bar", "Baz"]]])
def test_order_as_a_document_type_makes_no_header(header, lines):
    rows = [*header, *([71, "Order", f"A-{line}"] for line in range(lines))]
    assert_counts(as_csv(rows), {lines: 1}, order_column="1")


def test_unknown_headers_are_not_counted_as_a_line(save):
    assert_counts(save([["Foo", "Bar", "Baz", "Qux"], *LINES]), order_column="1")


@pytest.mark.parametrize("header", [[], [["Order", "Order", "", "Qty"]]])
def test_every_listed_column_selects_itself(header):
    data = as_csv([*header, *LINES])
    columns = refusal(data, "order_column").columns
    assert len(columns) == 4
    for number, label in enumerate(columns, 1):
        assert order_sizes(data, order_column=label) == order_sizes(data, order_column=str(number))


@pytest.mark.parametrize(
    "titles",
    [
        [[], [], []],
        [["Order lines, March; all zones"], []],
        [["Order"], []],
        [["Pick report", "", "", ""], ["Printed:", "2025-03-01", "", ""], ["", "", "", ""]],
        [["Order number:", "1001 to 1004"], ["Warehouse", "North"], []],
        [["Order", "Product", "", ""]],
        [["# exported 2025-03-01"], ["# by night job"]],
    ],
)
def test_titles_above_the_header(save, titles):
    assert assert_counts(save([*titles, *ROWS])).order_column == "Order Number"


def test_empty_columns_on_the_left_keep_their_numbers(save):
    data = save([[None, None, *row] for row in ROWS])
    assert_counts(data)
    assert_counts(data, order_column="3")


def test_lines_above_the_header_are_reported():
    assert_counts(as_csv([*LINES[:2], *ROWS]), SIZES, "Left out 2 rows above row 3")


@pytest.mark.parametrize("choice", [None, "1"])
@pytest.mark.parametrize("separator", [",", ";", "   "])
def test_rows_that_sit_in_one_cell(separator, choice):
    rows = [[separator.join(map(str, row))] for row in ROWS]
    refusal(as_xlsx(rows), "all its headers in one cell", choice)


def test_order_as_a_sequence_is_doubtful():
    rows = with_numbers([1, 2, 3, 1, 2] * 5, "Order")
    assert_counts(as_csv(rows), {5: 1, 10: 2}, "look like quantities or positions")
