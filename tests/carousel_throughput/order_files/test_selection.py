"""Rows that are no picks, and rows that the caller does not want."""

import random

import pytest

from carousel_throughput import order_sizes
from tests.carousel_throughput.order_files.exports import (
    HEADER,
    LINES,
    as_csv,
    as_xlsx,
    field_of,
    left_out,
    placed,
    refused,
    table,
    warning,
)


def export(name, *cells):
    return [["Order", "Item", name], *([1, f"A-{i}", cell] for i, cell in enumerate(cells))]


def quantities(data, **query):
    return [line.quantity for line in placed(data, details=True, **query).orders[0].lines]


@pytest.mark.parametrize(
    "name",
    [
        "Qty",
        "Qty to Pick",
        "Quantity",
        "Order Qty",
        "QTY_PICKED",
        "Lineitem quantity",
        "PCS",
        "Menge",
        "Bestellmenge",
        "Menge (Stk)",
        "Quantité commandée",
        "Qté",
        "Cantidad",
        "Aantal",
        "Quantità",
        "Ilość",
        "Qty Issued",
        "Issue Qty",
        "Units Picked",
        "Menge ME",
        "Cantidad pedida",
    ],
)
def test_rows_of_0_or_less_are_no_picks(name):
    data = as_csv(export(name, 2, 0, 3, -1))
    found = order_sizes(data)
    assert (found.lines, left_out(found), found.quantity_column) == (2, {"quantity": 2}, name)
    assert order_sizes(data, keep_all_rows=True).lines == 4


@pytest.mark.parametrize(
    "name", ["Qty on hand", "Backorder Qty", "Unit Price", "Qty returned", "Unit"]
)
def test_other_figures_are_no_quantity_unless_asked_for(name):
    data = as_csv(export(name, 2, 0))
    assert (order_sizes(data).lines, order_sizes(data, quantity_column=name).lines) == (2, 1)


@pytest.mark.parametrize(
    "cell", ["0.00", "0,000", "-1", "\u22121", "1-", "(2)", "-1,5", "0 pcs", "- 2"]
)
def test_spellings_of_no_pick(cell):
    assert quantities(as_csv(export("Qty", 2, cell, 3))) == [2, 3]


@pytest.mark.parametrize(
    ("cells", "values", "is_guessed"),
    [
        (["2 pcs", "3 Stk.", "4x", "'5"], [2, 3, 4, 5], False),
        (["1,5", "1.250", "1.234,5"], [1.5, 1250, 1234.5], False),
        (["1.5", "1.250", "1,234.5"], [1.5, 1.25, 1234.5], False),
        (["1 234", "1'234", "1.234.567", "1E+03"], [1234, 1234, 1234567, 1000], False),
        (["2,000", "12,000"], [2, 12], True),
        (["2", "1,200"], [2, 1200], True),
        (["2", "3", None, "some"], [2, 3, None, None], False),
    ],
)
def test_spellings_of_a_quantity(cells, values, is_guessed):
    data = as_csv(export("Qty", *cells))
    assert quantities(data) == values
    assert ("quantity_unclear" in placed(data, details=True).warning_codes) == is_guessed
    assert ("no_quantity" in placed(data, details=True).warning_codes) == (None in values)
    assert not order_sizes(data).warnings


def test_a_number_cell_is_never_in_thousands():
    assert quantities(as_xlsx(export("Qty", 2, 1.125))) == [2, 1.125]


@pytest.mark.parametrize("cells", [(-2, -1), (-2, 0, -1), (-2, 50, "1-")])
def test_issues_that_are_written_as_negative_are_the_picks(save, cells):
    assert quantities(save(export("Qty", *cells))) == [2, 1]
    assert "negative_picks" in order_sizes(save(export("Qty", *cells))).warning_codes


def test_the_type_goes_before_the_sign():
    rows = table("Order|Item|Type|Qty\n1|a|Issue|-2\n2|a|Receipt|9\n3|b|Receipt|9")
    assert quantities(as_csv(rows)) == [2]


def test_a_list_that_is_yet_to_be_picked():
    rows = table("Order|Item|Qty picked|Qty ordered\n1|a|0|2\n1|b|0|3")
    assert quantities(as_csv(rows)) == [2, 3]
    assert field_of(refused(as_csv(export("Qty", 0, 0)), "leaves no line")) == "keep_all_rows"


@pytest.mark.parametrize(
    ("name", "pick", "other", "code"),
    [
        ("Status", "Picked", "Cancelled", "status"),
        ("Line Status", "Open", "CANCELED", "status"),
        ("order_status", "wc-completed", "Cancelled by customer", "status"),
        ("Status", "Not cancelled", "90 - Void", "status"),
        ("Positionsstatus", "offen", "Storniert", "status"),
        ("Statut", "Préparée", "Annulée", "status"),
        ("Estado del pedido", "Enviado", "Anulado", "status"),
        ("Status", "Picked (short)", "Canceled - no stock", "status"),
        ("Status", "Done", "Storniert durch Kunde", "status"),
        ("Status", "OK", "CXL", "status"),
        ("Job Type", "Pick", "Put", "type"),
        ("Event", "pick", "Goods In", "type"),
        ("Cancelled", "N", "Y", "status"),
        ("Cancelled at", None, "2026-03-04 09:00", "status"),
        ("Type", "Pick", "Put-away", "type"),
        ("Transaction Type", "Issue", "Goods Receipt", "type"),
        ("Task", "PICK", "REPLEN", "type"),
        ("Bewegungsart", "Entnahme", "Einlagerung", "type"),
        ("Type de mouvement", "Sortie", "Entrée", "type"),
        ("Direction", "OUT", "IN", "type"),
        ("Document Type", "Order", "Return Order", "type"),
    ],
)
def test_cancelled_lines_and_put_aways_are_no_picks(name, pick, other, code):
    data = as_csv(export(name, pick, other, pick))
    found = order_sizes(data)
    assert (found.lines, left_out(found), found.warning_codes) == (2, {code: 1}, [code])
    assert order_sizes(data, keep_all_rows=True).lines == 3
    assert order_sizes(data, where=[f"{name}={other}"]).lines == 1


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("Type", "Return spring"),
        ("Type", 3),
        ("Status", "Received"),
        ("State", "IN"),
        ("Product Type", "Refill"),
        ("Status", "Reçu"),
        ("Status", "Entrada"),
        ("Type", "Sales Receipt"),
    ],
)
def test_other_words_leave_nothing_out(name, cell):
    assert order_sizes(as_csv(export(name, "x", cell))).lines == 2


SITES = table("Order|Item|Warehouse|Type\n1|a|North|4\n1|b|South|4\n2|c|north|04\n3|d|East|1")


@pytest.mark.parametrize(
    ("where", "lines"),
    [
        (["Warehouse=North"], 2),
        (["warehouse = NORTH", "Warehouse=East"], 3),
        (["Warehouse=North", "Warehouse=East", "Type=4.0"], 2),
        (["3=South"], 1),
        (["Warehouse!=South", "Warehouse!=East"], 2),
    ],
)
def test_where(save, where, lines):
    found = order_sizes(save(SITES), where=where)
    assert (found.lines, left_out(found)) == (lines, {"where": 4 - lines})


@pytest.mark.parametrize(
    ("where", "cause"),
    [("Depot=1", "No column"), ("Warehouse=West", '"North"'), ("!=1", "no column")],
)
def test_a_condition_that_cannot_be_met(where, cause):
    assert field_of(refused(as_csv(SITES), cause, where=[where])) == "where"


@pytest.mark.parametrize(
    "name",
    [
        "Pod",
        "Warehouse Code",
        "WH",
        "Site",
        "Plant",
        "Werk",
        "Lager",
        "Lagerort",
        "Lagernummer",
        "Entrepôt",
        "Almacén",
        "Location Code",
        "Distribution Center",
    ],
)
def test_two_sites_are_named(name):
    data = as_csv(table(f"Order|Item|{name}|Carousel|Bin\n1|a|N|1|4\n2|b|S|1|4\n2|c|S|2|5"))
    assert f"where to {name}=N" in warning(placed(data), "several_sites")
    assert placed(data, where=[f"{name}=N"]).warning_codes == ["where"]


def test_a_location_that_tells_less_than_the_bin_is_a_site():
    rows = table("Order|Location|Carousel|Bin\n1|W1|1|4\n2|W2|1|5\n2|W2|2|6")
    assert "where to Location=W1" in warning(placed(as_csv(rows)), "several_sites")


def test_the_column_of_the_carousels_is_no_site():
    rows = table("Order|Station|Bin\n1|1|4\n1|2|5")
    assert not placed(as_csv(rows), carousel_column="Station").warnings


def test_the_ordered_quantity_goes_before_the_picked_one():
    assert quantities(as_csv(table("Order|Item|Qty picked|Qty ordered\n1|a|1|2"))) == [2]


def test_what_is_printed_on_an_orders_first_row_holds_for_all():
    rows = table("Order|Status|Item\n1|Cancelled|a\n||b\n2|Open|c\n||d")
    assert placed(as_csv(rows)).items == [["c", "d"]]


def test_repeats_in_other_zones_are_not_reported():
    rows = table("Order|Item|Location\n1|a|HC1-4\n1|a|RACK\n1|b|RACK\n1|b|RACK")
    assert placed(as_csv(rows), location_pattern="HC{carousel}-{bin}").warning_codes == [
        "other_zone"
    ]


def test_every_filled_row_is_a_line_or_is_left_out(save):
    chance = random.Random(3)
    header = [*HEADER, "Status", "Site", "Date", "Location"]
    lines = [[*line, "Open", "N", "2026-03-04", "HC1-4"] for line in LINES]
    changes = {0: None, 3: 0, 4: "Void", 5: "S", 6: "2026-03-05", 7: "RACK"}
    odd = [
        [value if c == at else cell for c, cell in enumerate([2000 + at, *lines[0][1:]])]
        for at, value in changes.items()
    ]
    odd += [
        header,
        ["Total", None, None, 9],
        ["-----"],
        [1001],
        [*lines[0][:7], "HC1"],
        lines[0][:7],
    ]
    rows = lines * 5 + odd * 2
    chance.shuffle(rows)
    query = {"where": ["Site=N"], "day": "2026-03-04", "location_pattern": "HC{carousel}-{bin}"}
    found = placed(save([header, [], *rows, [None, " "]]), **query)
    assert sum(map(len, found.items)) == 5 * len(lines)
    codes = (
        "no_order_number quantity status where other_day other_zone repeated_header total_or_note"
    )
    codes += " ruled_line no_item unreadable_place no_place"
    assert left_out(found) == dict.fromkeys(codes.split(), 2)
