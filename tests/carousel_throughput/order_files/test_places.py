from collections import Counter

import pytest
from scipy.stats import chisquare

import solver
from carousel_throughput.order_files import (
    OrderFileError,
    PlaceRequest,
    count_order_sizes,
    place_orders,
)
from tests.carousel_throughput.order_files.exports import ROWS, as_csv
from tests.carousel_throughput.order_files.test_items import report

LINES = [
    ["SO-2", "A-1", 2, 17],
    ["SO-1", "A-2", 1, 3],
    ["SO-2", "A-3", 1, 40],
    ["SO-3", "A-1", 2, 17],
]
ORDERS = [("SO-2", [(2, 17), (1, 40)]), ("SO-1", [(1, 3)]), ("SO-3", [(2, 17)])]


def placed(data, order_column=None, max_orders=None, **request):
    request = PlaceRequest(**{"carousels": 2, "bins": 40, **request})
    return place_orders(data, order_column, request, max_orders)


def refused(data, cause, **request):
    with pytest.raises(OrderFileError, match=cause) as caught:
        placed(data, **request)
    return caught.value


def with_columns(carousel="Carousel", bin_="Bin", lines=LINES):
    return [["Order", "SKU", carousel, bin_], *lines]


def with_locations(form, name="Location"):
    return [["Order", "SKU", name], *([o, item, form.format(c, b)] for o, item, c, b in LINES)]


@pytest.mark.parametrize(
    "names",
    [
        ("Carousel", "Bin"),
        ("carousel_no", "carrier_no"),
        ("Karussell", "Träger"),
        ("Carousel #", "Carrier"),
        ("Carrousel", "Bac"),
    ],
)
def test_plain_headers_are_found(save, names):
    found = placed(save(with_columns(*names)))
    assert (found.orders, found.placement, found.warnings) == (ORDERS, "columns", [])
    assert (found.used_columns["carousel"], found.used_columns["bin"]) == names
    assert found.items == [["A-1", "A-3"], ["A-2"], ["A-1"]]
    assert (found.lines_by_carousel, found.orders_by_size) == ([2, 2], {1: 2, 2: 1})
    assert found.sample[0] == {"order": "SO-2", "item": "A-1", "carousel": 2, "bin": 17}


def test_other_headers_are_named_by_the_caller(save):
    data = save(with_columns("Unit", "Level"))
    assert placed(data, carousel_column="unit", bin_column="4").orders == ORDERS
    error = refused(data, "No header is a usual name for the bin", carousel_column="Unit")
    assert (error.field, error.columns) == ("bin_column", ("Order", "SKU", "Unit", "Level"))
    assert refused(data, "No column is called", item_column="Part").field == "item_column"


def test_a_parcel_carrier_is_no_bin():
    rows = [[*row, "DHL"] for row in with_columns()]
    rows[0][-1] = "Carrier"
    assert placed(as_csv([row[::-1] for row in rows])).orders == ORDERS


def test_the_carrier_goes_before_the_shelf_on_it():
    rows = [["Shelf", *with_columns(bin_="Carrier")[0]], *([1, *line] for line in LINES)]
    found = placed(as_csv(rows))
    assert found.orders == ORDERS
    assert 'from "Carrier", not "Shelf"' in found.warnings[0]


@pytest.mark.parametrize("form", ["{:02}", "{}.0", " {} ", "'{}", "{},0"])
def test_spellings_of_a_number(form):
    lines = [[o, item, form.format(c), form.format(b)] for o, item, c, b in LINES]
    assert placed(as_csv(with_columns(lines=lines))).orders == ORDERS


@pytest.mark.parametrize("labels", [("11", "12"), ("A", "B"), ("HC9", "HC10"), ("0", "1")])
def test_other_labels_are_numbered_in_natural_order(labels):
    lines = [[o, item, labels[c - 1], b] for o, item, c, b in LINES]
    found = placed(as_csv(with_columns(lines=lines)))
    assert (found.orders, found.carousel_labels) == (ORDERS, list(labels))
    assert "were numbered from 1" in found.warnings[0]


def test_a_carousel_without_lines_keeps_its_number():
    found = placed(as_csv(with_columns(lines=LINES[:1])), carousels=3)
    assert (found.orders, found.lines_by_carousel) == ([("SO-2", [(2, 17)])], [0, 1, 0])


def test_more_carousels_than_the_pod_has():
    assert refused(as_csv(with_columns()), '"1", "2"', carousels=1).field == "carousels"


@pytest.mark.parametrize("bin_", [0, 41, -1, 2.5, "top", None, "9" * 5_000], ids=range(7))
def test_a_bin_outside_the_carousel_names_its_row(save, bin_):
    lines = [*LINES, ["SO-4", "A-9", 1, bin_]]
    refused(save([["Title"], *with_columns(lines=lines)]), "row 7 is .* 1 to 40")


@pytest.mark.parametrize(
    ("form", "pattern"),
    [
        ("HC{}-{:02}-3", "HC{carousel}-{bin}-*"),
        ("hc{:02}-{}-A-1", "HC{carousel}-{bin}-*"),
        ("{}.{}", "{carousel}.{bin}"),
        ("{}.{:03}", "{carousel}.{bin}"),
        ("0{},{}", "{carousel},{bin}"),
        ("(K{1}) [{0}]", "(K{bin}) [{carousel}]"),
        ("A{:02}{:02}504", "A{carousel:2}{bin:2}*"),
        ("{:02}{:03}", "{carousel:2}{bin}"),
        ("North/{}/x{}", "*/{carousel}/?{bin}"),
    ],
)
def test_location_patterns(save, form, pattern):
    found = placed(save(with_locations(form)), location_pattern=pattern)
    assert (found.orders, found.placement, found.warnings) == (ORDERS, "location", [])


@pytest.mark.parametrize(
    "spellings", [("Écrou M4", "E\u0301CROU\xa0M4"), ("100200", "100,200"), ("17", "17.0")]
)
def test_spellings_of_one_item_share_a_place(spellings):
    rows = [["Order", "SKU"], *([1, item] for item in spellings)]
    [(_, (first, second))] = placed(as_csv(rows), bins=999).orders
    assert first == second


def test_items_keep_their_spelling():
    items = ["10.100.200", '1/2"', "007", "1E5"]
    assert placed(as_csv([["Order", "SKU"], *([1, item] for item in items)])).items == [items]


def test_numbers_that_touch_need_their_widths():
    data = as_csv(with_locations("A{:02}{:02}"))
    refused(data, "widths", location_pattern="A{carousel}{bin}")


def test_other_zones_are_left_out_and_counted():
    rows = [*with_locations("HC{}-{}", "Where"), ["SO-1", "B", "RACK-7"], ["SO-9", "B", None]]
    found = placed(as_csv(rows), location_column="Where", location_pattern="HC{carousel}-{bin}")
    assert (found.orders, found.orders_by_size) == (ORDERS, {1: 2, 2: 1})
    assert "Left out 2 rows of other zones" in found.warnings[0]
    assert 'row 6: "RACK-7"' in found.warnings[0]


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        (None, 'a location such as "HC2-17"'),
        ("X{carousel}-{bin}", 'matches no location under "Location", such as "HC2-17"'),
        ("HC{carousel}-*", "once each"),
        ("{bin}{bin}{carousel}", "once each"),
        ("HC{carousel}-{bin}-{shelf}", "once each"),
        ("*a*a*a*{carousel}-{bin}", "at most 3"),
    ],
)
def test_patterns_that_cannot_be_used(pattern, cause):
    data = as_csv(with_locations("HC{}-{}"))
    error = refused(data, cause, location_column="Location", location_pattern=pattern)
    assert error.field == "location_pattern"


def test_items_are_the_fallback_and_the_warning_names_the_location():
    found = placed(as_csv(with_locations("HC{}-{}")))
    assert found.placement == "item"
    assert "at random" in found.warnings[0]
    assert '"Location"' in found.warnings[0]
    assert found.orders[0][1][0] == found.orders[2][1][0]


def test_random_places_are_even_and_follow_the_seed_alone():
    rows = [["Order", "SKU"], *([item, f"A-{item}"] for item in range(4_000))]
    orders = placed(as_csv(rows), carousels=3, bins=10).orders
    places = Counter(lines[0] for _, lines in orders)
    assert set(places) == {(c, b) for c in (1, 2, 3) for b in range(1, 11)}
    assert chisquare(list(places.values())).pvalue > 0.001
    assert placed(as_csv([rows[0], *rows[:0:-1]]), carousels=3, bins=10).orders == orders[::-1]
    assert placed(as_csv(rows), carousels=3, bins=10, seed=1).orders != orders


@pytest.mark.parametrize(
    "rows",
    [
        [*ROWS, ["Total", None, None, 25], [None, "Z-1", "Pin", 1]],
        report(heading=lambda number, _: [number, "Ada"], numbered=lambda _: False),
        report(numbered=lambda position: position == 0),
        [["Order"], ["ab1"], ["007"], ["AB1"], [7], ["7.0"], ["x" * 200 + "1"], ["x" * 200 + "2"]],
        [["Order", "SKU"], *([1, line] for line in range(5_001)), [2, 1]],
    ],
)
def test_the_lines_are_those_that_were_counted(save, rows):
    counts, found = count_order_sizes(save(rows)), placed(save(rows))
    assert Counter(len(lines) for _, lines in found.orders) == counts.orders_by_size
    assert found.orders_by_size == counts.orders_by_size
    assert len(dict(found.orders)) == counts.orders
    assert set(counts.warnings) <= set(found.warnings)


def test_more_lines_than_a_wave_takes(monkeypatch):
    monkeypatch.setattr(solver.limits, "MAX_WAVE_LINES", 3)
    refused(as_csv(with_columns()), "more than 3 lines, the most that /replay takes")
    found = placed(as_csv(with_columns()), max_orders=2)
    assert (found.orders, found.orders_by_size) == (ORDERS[:2], {1: 2, 2: 1})
