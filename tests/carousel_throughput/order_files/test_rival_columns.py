"""Exports in which several columns have a name that could mean the order."""

from itertools import groupby

import pytest

from carousel_throughput import order_sizes
from tests.carousel_throughput.order_files.exports import (
    SIZES,
    as_csv,
    assert_counts,
    refusal,
    sizes_of,
)

NUMBERS = [30411, 30411, 30411, 30412, 30413, 30413, 30414]
NONE = [None] * 7
SPARSE = [None, None, None, "PO-88", None, None, None]
ON_ONE_ORDER = ["4500017", "4500017", "4500017", None, None, None, None]
SHARED = ["Mail 3/4", "Mail 3/4", "Mail 3/4", "Mail 3/4", "B-77", "B-77", "B-77"]
SHARED_NUMBERS = [4500017] * 4 + [4500018] * 3
SYSTEM_NAMES = (
    "Order Lines/Order Reference|order_line/order_id/name|Sales Order Line > Order No|"
    "Orders.OrderID|Sales[Order Number]|o_orderkey|LTAK-TANUM|TO Number|Transfer Order|"
    "Transportauftrag|TA-Nummer|Order No (ERP)|Document No.|Source No.|DocNum|SalesId|SOPNUMBE|"
    "SO #|Pick Ticket|Outbound Delivery|Warehouse Order|Shipment ID|ORDERKEY|ord_nbr|"
    "Order Increment Id|Source Document|Sales Order: Order Number|OrderHed_OrderNum|"
    "Whse. Document No.|Consignment No|Despatch Note|Picking Slip|Auslieferung|Beleg|Order/Name|"
    "Reference/Order|Sales Order Header No.|Transfer Order Number|SOP Number|Orderreferentie|"
    "Vertr.Bel.|Verkaufsb.|N° pièce|Sales Order/Proposal #"
)


def export(*columns):
    rows = zip(*(values for _, values in columns), strict=True)
    lines = ([*row, f"A-{index}"] for index, row in enumerate(rows))
    return [[*(name for name, _ in columns), "Material"], *lines]


@pytest.mark.parametrize("values", [NONE, SPARSE, ON_ONE_ORDER, SHARED, SHARED_NUMBERS])
@pytest.mark.parametrize(
    ("rival", "real"),
    [
        ("Purchase Order No.", "Document No."),
        ("Purchase order number", "Sales Document"),
        ("Purchase order no.", "SD Doc."),
        ("Customer PO", "Document Number"),
        ("Customer Order No", "Sales Order"),
        ("Customer Purchase Order", "Delivery"),
        ("Bestellnummer", "Verkaufsbeleg"),
        ("Bestellnr.", "Vertriebsbeleg"),
        ("Bestellnummer", "Auftrag"),
        ("Kundenbestellnummer", "Belegnr."),
        ("Einkaufsbestellungsnr.", "Belegnr."),
        ("Order No.", "Sales Document"),
        ("PO Number", "Document"),
        ("Bestellnr", "Beleg"),
        ("Bestellnr.", "Belegnr."),
        ("Customer Order No", "Document No"),
        ("Customer Order No", "Our Order No"),
        ("External Order ID", "Internal Order ID"),
        ("Bestellnummer", "Unsere Auftragsnr."),
        ("Externe Auftragsnummer", "Interne Auftragsnummer"),
    ],
)
def test_the_buyers_reference_does_not_outrank_the_order(save, rival, real, values):
    counts = order_sizes(save(export((rival, values), (real, NUMBERS))))
    assert (counts.order_column, sizes_of(counts)) == (real, SIZES)


@pytest.mark.parametrize("values", [NONE, SPARSE, ON_ONE_ORDER, [0] * 7, ["-"] * 7])
@pytest.mark.parametrize("real", ["Order ID", "Invoice", "Document No."])
def test_the_best_name_yields_if_its_column_is_mostly_empty(real, values):
    counts = order_sizes(as_csv(export(("Order No", values), (real, NUMBERS))))
    assert (counts.order_column, sizes_of(counts)) == (real, SIZES)


@pytest.mark.parametrize(
    ("rival", "values"),
    [
        ("Order ID", NUMBERS),
        ("Order Number", [f"#{number - 30000}" for number in NUMBERS]),
        ("Order Number", [None if number == 30412 else f"M{number}" for number in NUMBERS]),
        ("Order Shipping", ["5.00", "0", "0", "5.00", "5.00", "0", "4.50"]),
        ("Order Channel", ["Web", "Web", "Web", "Shop", "Web", "Web", "Shop"]),
        ("Web Order", ["Y", "Y", "Y", "N", "Y", "Y", "N"]),
        ("Web Order", [1, 1, 1, 0, 1, 1, 0]),
        ("Order Name", ["Web", "Web", "Web", "Shop", "Web", "Web", "Shop"]),
        ("Delivery", ["4.95", "4.95", "4.95", "0.00", "4.95", "4.95", "0.00"]),
        ("Delivery", ["5.00", "5.00", "5.00", "0.00", "5.00", "5.00", "0.00"]),
        ("Transaction ID", list(range(900, 907))),
    ],
)
def test_columns_that_are_no_rivals(rival, values):
    assert_counts(as_csv(export((rival, values), ("Order ID", NUMBERS))))


@pytest.mark.parametrize("values", [["B-1", "B-1", "B-2"], ["B-1", None, None]])
@pytest.mark.parametrize("rival", ["Bestellnr.", "Customer Order No"])
def test_a_document_of_single_lines_goes_before_the_buyers_order(rival, values):
    rows = [[rival, "Document No."], *zip(values, [501, 502, 503], strict=True)]
    assert order_sizes(as_csv(rows)).order_column == "Document No."


def test_the_buyers_order_stays_where_a_document_covers_several():
    rows = [["Bestellnummer", "Belegnummer"], *zip(NUMBERS, SHARED_NUMBERS, strict=True)]
    assert_counts(as_csv(rows), SIZES, '"Belegnummer" would group')


def test_an_unknown_column_that_splits_the_purchase_orders_is_named():
    data = as_csv(export(("PO Number", SHARED_NUMBERS), ("Our Ref", NUMBERS)))
    assert_counts(data, {3: 1, 4: 1}, '"Our Ref" would group')


def test_a_footer_does_not_tip_the_choice():
    rows = export(("Sales Record No", NUMBERS), ("Order No", NUMBERS), ("Buyer", ["Ada"] * 7))
    counts = order_sizes(as_csv([*rows[:6], [30413, "record(s)"], ["Seller: north"]]))
    assert (counts.order_column, sizes_of(counts)) == ("Order No", {1: 2, 3: 1})


def test_group_rows_do_not_tip_the_choice():
    header, *lines = export(("PO Number", SHARED_NUMBERS), ("Invoice", NUMBERS))
    groups = groupby(lines, key=lambda line: line[1])
    rows = [row for number, group in groups for row in ([f"{number} (1)"], *group)]
    counts = order_sizes(as_csv([header, *rows]))
    assert (counts.order_column, sizes_of(counts)) == ("Invoice", SIZES)


def test_a_true_rival_is_a_question():
    data = as_csv(export(("Order No", NUMBERS), ("Order ID", SHARED_NUMBERS)))
    refusal(data, 'More than one column could be the order number: "Order No", "Order ID"')


@pytest.mark.parametrize("name", SYSTEM_NAMES.split("|"))
def test_paths_and_the_names_of_erp_and_warehouse_systems(name):
    assert assert_counts(as_csv(export((name, NUMBERS)))).order_column == name


@pytest.mark.parametrize("neighbour", ["P. O. #", "Product/Service"])
def test_num_is_the_order_beside_other_headers_of_quickbooks(neighbour):
    assert_counts(as_csv([["Num", neighbour], *zip(NUMBERS, "ABCDEFG", strict=True)]))
