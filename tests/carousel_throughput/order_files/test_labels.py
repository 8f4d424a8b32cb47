"""What files call their carousels and bins, and the columns and sheets in which they stand."""

import pytest

from tests.carousel_throughput.order_files.exports import (
    as_csv,
    as_ods,
    as_xlsx,
    field_of,
    left_out,
    placed,
    places_of,
    refused,
    table,
    warning,
)


def export(carousels, bins=None, names=("Carousel", "Bin")):
    lines = zip(carousels, bins or range(1, len(carousels) + 1), strict=True)
    return [
        ["Order", "Item", *names],
        *([f"L-{i // 2}", f"EZ-{i}", *at] for i, at in enumerate(lines)),
    ]


def carousels_of(found):
    return [carousel for carousel, _ in places_of(found)]


def bins_of(found):
    return [bin_ for _, bin_ in places_of(found)]


@pytest.mark.parametrize(
    ("cells", "numbers", "labels"),
    [
        (["HC2", "HC3", "HC3"], [2, 3, 3], ["", "HC2", "HC3"]),
        (["Karussell 3", "karussell 1"], [3, 1], ["KARUSSELL 1", "", "KARUSSELL 3"]),
        (["C01", "C1", "c-1", "C 02"], [1, 1, 1, 2], ["C01", "C 02", ""]),
        (["HC2", "2", "HC3"], [2, 2, 3], ["", "HC2", "HC3"]),
        (["CAR-2", "Carousel 2", "C3"], [2, 2, 3], ["", "CAR-2", "C3"]),
        (["HC-C", "HC-B"], [3, 2], ["", "HC-B", "HC-C"]),
        (["C", "A"], [3, 1], ["A", "", "C"]),
        (["R", "L"], [2, 1], ["L", "R"]),
        (["A1", "B1", "A2"], [1, 3, 2], ["A1", "A2", "B1"]),
        (["Right", "Left"], [2, 1], ["LEFT", "RIGHT"]),
        (["HC7", "HC9"], [1, 2], ["HC7", "HC9"]),
    ],
)
def test_a_label_keeps_its_own_number_where_that_fits(cells, numbers, labels):
    found = placed(as_csv(export(cells)), carousels=3)
    assert (carousels_of(found), found.carousel_labels) == (numbers, labels)
    assert found.warning_codes == ["carousels_numbered"]
    again = placed(as_csv(export(cells)), carousels=3, carousel_labels=labels)
    assert (again.orders, again.warnings) == (found.orders, [])


@pytest.mark.parametrize("zone", ["DOCK", "Bulk floor", "RACK7", "WE"])
@pytest.mark.parametrize("labels", [("HC1", "HC3"), (1, 3)])
def test_a_zone_is_no_carousel(labels, zone):
    found = placed(as_csv(export([zone, zone, zone, *labels], ["x", 77, None, 4, 5])), carousels=3)
    assert (places_of(found), left_out(found)) == ([(1, 4), (3, 5)], {"other_zone": 3})


@pytest.mark.parametrize("zones", [["DOCK1", "DOCK2"], ["R1"], ["X"]])
def test_what_is_called_a_carousel_goes_before_other_labels(zones):
    found = placed(as_csv(export([*zones, "HC2"])), carousels=3)
    assert (carousels_of(found), left_out(found)) == ([2], {"other_zone": len(zones)})


@pytest.mark.parametrize("labels", [["9", "7"], ["A09", "a7"]])
@pytest.mark.parametrize("form", ["A{:02}", "{}"])
def test_the_caller_names_the_pod_among_many_aisles(form, labels):
    data = as_csv(export([form.format(aisle) for aisle in range(1, 16)]))
    error = refused(data, "15 carousels.*Set carousel_labels")
    assert field_of(error) == "carousel_labels"
    found = placed(data, carousel_labels=labels)
    assert (places_of(found), left_out(found)) == ([(2, 7), (1, 9)], {"other_zone": 13})


@pytest.mark.parametrize(
    ("labels", "cause"), [(["7,8"], 'which are "1", "2"'), ([*"123"], "3 labels")]
)
def test_labels_that_cannot_be_used(labels, cause):
    error = refused(as_csv(export([1, 2])), cause, carousel_labels=labels)
    assert field_of(error) == "carousel_labels"


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        ([101, 140, 117], "101"),
        ([0, 39, 16], "0"),
        ([1000, 1039, 1016], "1000"),
        (["A", "AN", "q"], "A"),
        (["Bin A", "Bin AN", "Bin Q"], "A"),
        (["B01", "B40", "B17"], "1"),
        (["Träger 101", "Träger 140", "Träger 117"], "101"),
    ],
)
def test_bins_that_do_not_count_from_1(save, cells, first):
    found = placed(save(export([1, 2, 1], cells)))
    assert (bins_of(found), found.first_bin) == ([1, 40, 17], first)
    assert found.warning_codes == ["first_bin"] * (first != "1")
    assert placed(save(export([1, 2, 1], cells)), first_bin=first).orders == found.orders


def test_the_caller_names_the_first_bin():
    data = as_csv(export([1, 2], [51, 90]))
    assert field_of(refused(data, "row 2")) == "first_bin"
    assert bins_of(placed(data, first_bin="51")) == [1, 40]
    assert bins_of(placed(as_csv(export([1, 2], [3, 39])), first_bin="0")) == [4, 40]
    assert field_of(refused(data, "a number or a letter", first_bin="top")) == "first_bin"


def test_a_row_with_a_wrong_bin_can_be_left_out():
    data = as_csv(export([1, 2, 2, 1], [4, "top", None, 5]))
    refused(data, "where to Bin!=")
    assert bins_of(placed(data, where=["Bin!=top", "Bin!="])) == [4, 5]


@pytest.mark.parametrize(
    "names",
    [
        ("Bin", "Shelf"),
        ("Träger", "Fach"),
        ("Carrier", "Shelf No"),
        ("Drager", "Vak"),
        ("Bin Label", "Shelf"),
        ("Location", "Shelf"),
    ],
)
@pytest.mark.parametrize("form", ["B{:02}", "T-{}", "Carrier {}", "{}"])
def test_a_shelf_is_not_taken_for_the_carrier(save, names, form):
    header = ["Order", "Item", "Carousel", *names[::-1]]
    rows = [header, [1, "a", 1, 2, form.format(17)], [1, "b", 2, 5, form.format(3)]]
    assert places_of(placed(save(rows))) == [(1, 17), (2, 3)]


@pytest.mark.parametrize("name", ["Bin", "Carrier"])
@pytest.mark.parametrize(
    "cells", [("17/2", "03/5"), ("17A", "03C"), ("x17-2", "x03-5"), ("BIN17-2", "BIN03-5")]
)
def test_a_best_named_column_that_cannot_be_read_is_a_question(name, cells):
    rows = [["Order", "Carousel", name, "Shelf"], [1, 1, cells[0], 2], [1, 2, cells[1], 5]]
    assert field_of(refused(as_csv(rows), f'"{name}", such as')) == "bin_column"
    found = placed(as_csv(rows), location_column=name, location_pattern="*{bin:2}*")
    assert places_of(found) == [(1, 17), (2, 3)]


def test_letters_before_the_bins_of_one_carousel_may_be_shelves():
    assert (
        field_of(refused(as_csv(export([1, 1], ["A17", "B17"])), "cannot be read")) == "bin_column"
    )
    assert bins_of(placed(as_csv(export(["A", "B"], ["A17", "B03"])))) == [17, 3]


def test_a_shelf_alone_is_taken_with_a_warning():
    found = placed(as_csv(export([1, 2], [17, 3], ("Carousel", "Shelf"))))
    assert (bins_of(found), found.warning_codes) == ([17, 3], ["column_guessed"])


@pytest.mark.parametrize("name", ["Bin", "Carrier No", "Location", "Lagerplatz"])
@pytest.mark.parametrize("cells", [(4, 29), ("B04", "B29"), (104, 129)])
def test_one_carousel_needs_no_column(name, cells):
    data = as_csv([["Order", "Item", name], [1, "a", cells[0]], [2, "b", cells[1]]])
    assert places_of(placed(data, carousels=1)) == [(1, 4), (1, 29)]
    assert placed(data, carousels=2).placement == "item"
    assert placed(data, carousels=1, item_column="Item").placement == "item"


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("Carrier", ("DHL", "UPS")),
        ("Carrier", ("DB", "TN")),
        ("Location", ("A17", "B03")),
        ("Location", (4, 7_000)),
    ],
)
def test_other_codes_are_no_bins_of_one_carousel(name, cells):
    data = as_csv([["Order", "Item", name], [1, "a", cells[0]], [2, "b", cells[1]]])
    assert placed(data, carousels=1).warning_codes == ["random_places"]


@pytest.mark.parametrize(
    "cells", [("B17", "A04", "DOCK"), ("B-17", "A-4", "R-1-2"), ("b17", "a4", "x")]
)
def test_a_letter_and_a_number_are_a_carousel_and_a_bin(cells):
    data = as_csv([["Order", "Item", "Location"], *([1, cell, cell] for cell in cells)])
    found = placed(data)
    assert (places_of(found), left_out(found)) == ([(2, 17), (1, 4)], {"other_zone": 1})
    assert found.location_pattern in warning(found, "pattern_guessed")
    assert placed(data, bins=10).placement == "item"


PICKS = table("Order|Item|Qty\nJ-1|TB-1|1\nJ-1|tb-2|2\nJ-2|TB-9|1\nJ-3|TB-1|1")


@pytest.mark.parametrize(
    ("stock", "query"),
    [
        ("Item|Carousel|Bin\nTB-2|2|19\nTB-1|1|4", {}),
        ("Lagerliste\nBezeichnung|Artikelnr.|Karussell|Träger\nx|TB-2|K2|19\ny|TB-1|K1|4", {}),
        ("SKU|Place\nTB-2|HC2-19\nTB-1|HC1-04", {"location_pattern": "HC{carousel}-{carrier}"}),
        ("SKU|Unit|Level\nTB-2|2|19\nTB-1|1|4", {"carousel_column": "Unit", "bin_column": "Level"}),
    ],
)
def test_places_in_an_item_list_on_another_sheet(stock, query):
    found = placed(as_xlsx([["Read me"]], Items=table(stock), Picks=PICKS), **query)
    assert (places_of(found), left_out(found)) == ([(1, 4), (2, 19), (1, 4)], {"no_place": 1})
    assert '"Items"' in warning(found, "places_from_sheet")


def test_an_item_list_with_codes_is_named_beside_random_places():
    found = placed(as_xlsx(PICKS, Items=table("SKU|Location\nTB-1|HC1-04")))
    assert '"Location" on the sheet "Items"' in warning(found, "random_places")


def test_an_item_that_is_listed_twice_gets_its_first_place():
    found = placed(as_xlsx(PICKS, Items=table("Item|Carousel|Bin\nTB-1|1|4\nTB-1|2|9")))
    assert places_of(found) == [(1, 4), (1, 4)]
    assert "items_in_several_places" in found.warning_codes


@pytest.mark.parametrize(
    "header",
    [
        "Reference|Product|From|To",
        "Referenz|Produkt|Von|Nach",
        "Référence|Produit|De|Vers",
        "Transfer|Product|Origin shelf|Destination",
        "Ref. No.|SKU|Take at|Bring to",
    ],
)
def test_unknown_headers_of_an_erp(header):
    rows = table(f"{header}\nP/71|Cap|DC/HC1-14|DC/Pack\nP/71|Rod|DC/HC2-02|DC/Pack")
    found = placed(as_ods(rows), location_pattern="*/HC{carousel}-{bin}")
    assert (places_of(found), found.location_column) == ([(1, 14), (2, 2)], rows[0][2])
    assert (found.order_column, found.warning_codes) == (rows[0][0], ["order_column_guessed"])
