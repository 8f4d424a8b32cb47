from collections import Counter

import pytest
from scipy.stats import chisquare

import solver
from carousel_throughput import order_sizes
from tests.carousel_throughput.order_files.exports import (
    ROWS,
    as_csv,
    field_of,
    placed,
    refused,
    sizes_of,
    wave,
)
from tests.carousel_throughput.order_files.test_items import report

LINES = [
    ["SO-2", "A-1", 2, 17],
    ["SO-1", "A-2", 1, 3],
    ["SO-2", "A-3", 1, 40],
    ["SO-3", "A-1", 2, 17],
]
ORDERS = [("SO-2", [(2, 17), (1, 40)]), ("SO-1", [(1, 3)]), ("SO-3", [(2, 17)])]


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
        ("Horizontal Carousel", "Bin"),
        ("Carrusel", "Bandeja"),
    ],
)
def test_plain_headers_are_found(save, names):
    found = placed(save(with_columns(*names)))
    assert (wave(found), found.placement, found.warnings) == (ORDERS, "columns", [])
    assert (found.carousel_column, found.bin_column) == names
    assert found.items == [["A-1", "A-3"], ["A-2"], ["A-1"]]
    assert (found.carousel_weights, sizes_of(found)) == ([0.5, 0.5], {1: 2, 2: 1})
    sample = found.sample[0].model_dump(exclude_none=True)
    assert sample == {"order": "SO-2", "item": "A-1", "carousel": 2, "bin": 17}


def test_other_headers_are_named_by_the_caller(save):
    data = save(with_columns("Unit", "Level"))
    assert wave(placed(data, carousel_column="unit", bin_column="4")) == ORDERS
    error = refused(data, "No header is a usual name for the bin", carousel_column="Unit")
    assert (field_of(error), error.columns) == ("bin_column", ("Order", "SKU", "Unit", "Level"))
    assert field_of(refused(data, "No column is called", item_column="Part")) == "item_column"


@pytest.mark.parametrize("carrier", ["DHL", 2])
def test_a_parcel_carrier_is_no_bin(carrier):
    rows = [[*row, carrier] for row in with_columns()]
    rows[0][-1] = "Carrier"
    assert wave(placed(as_csv([row[::-1] for row in rows]))) == ORDERS


def test_the_carrier_goes_before_the_shelf_on_it():
    rows = [["Shelf", *with_columns(bin_="Carrier")[0]], *([1, *line] for line in LINES)]
    found = placed(as_csv(rows))
    assert wave(found) == ORDERS
    assert 'from "Carrier", not "Shelf"' in found.warnings[0]


@pytest.mark.parametrize("form", ["{:02}", "{}.0", " {} ", "'{}", "{},0"])
def test_spellings_of_a_number(form):
    lines = [[o, item, form.format(c), form.format(b)] for o, item, c, b in LINES]
    assert wave(placed(as_csv(with_columns(lines=lines)))) == ORDERS


@pytest.mark.parametrize("labels", [("11", "12"), ("A", "B"), ("HC9", "HC10"), ("0", "1")])
def test_other_labels_are_numbered_in_natural_order(labels):
    lines = [[o, item, labels[c - 1], b] for o, item, c, b in LINES]
    found = placed(as_csv(with_columns(lines=lines)))
    assert (wave(found), found.carousel_labels) == (ORDERS, list(labels))
    assert "were numbered from 1" in found.warnings[0]


def test_a_carousel_without_lines_keeps_its_number():
    found = placed(as_csv(with_columns(lines=LINES[:1])), carousels=3)
    assert (wave(found), found.carousel_weights) == ([("SO-2", [(2, 17)])], [0, 1, 0])


def test_more_carousels_than_the_pod_has():
    assert field_of(refused(as_csv(with_columns()), '"1", "2"', carousels=1)) == "carousels"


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
    assert (wave(found), found.placement, found.warnings) == (ORDERS, "location", [])


@pytest.mark.parametrize(
    "spellings", [("Écrou M4", "E\u0301CROU\xa0M4"), ("100200", "100,200"), ("17", "17.0")]
)
def test_spellings_of_one_item_share_a_place(spellings):
    rows = [["Order", "SKU"], *([1, item] for item in spellings)]
    [(_, (first, second))] = wave(placed(as_csv(rows), bins=999))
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
    assert (wave(found), sizes_of(found)) == (ORDERS, {1: 2, 2: 1})
    assert [tuple(dict(each).values()) for each in found.left_out] == [
        ("no_place", 1, "row 7"),
        ("other_zone", 1, 'row 6: "RACK-7"'),
    ]
    assert found.warning_codes == ["no_place", "other_zone"]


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
    assert field_of(error) == "location_pattern"


def test_items_are_the_fallback_and_the_warning_names_the_location():
    found = placed(as_csv(with_locations("HC{}-{}")))
    assert found.placement == "item"
    assert "at random" in found.warnings[0]
    assert '"Location"' in found.warnings[0]
    assert wave(found)[0][1][0] == wave(found)[2][1][0]


def test_random_places_are_even_and_follow_the_seed_alone():
    rows = [["Order", "SKU"], *([item, f"A-{item}"] for item in range(4_000))]
    orders = wave(placed(as_csv(rows), carousels=3, bins=10))
    places = Counter(lines[0] for _, lines in orders)
    assert set(places) == {(c, b) for c in (1, 2, 3) for b in range(1, 11)}
    assert chisquare(list(places.values())).pvalue > 0.001
    assert wave(placed(as_csv([rows[0], *rows[:0:-1]]), carousels=3, bins=10)) == orders[::-1]
    assert wave(placed(as_csv(rows), carousels=3, bins=10, seed=1)) != orders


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
    counts, found = order_sizes(save(rows)), placed(save(rows))
    assert Counter(len(lines) for _, lines in wave(found)) == sizes_of(counts)
    assert sizes_of(found) == sizes_of(counts)
    assert len(dict(wave(found))) == counts.orders
    assert set(counts.warnings) <= set(found.warnings)


def test_more_lines_than_a_wave_takes(monkeypatch):
    monkeypatch.setattr(solver.limits, "MAX_WAVE_LINES", 3)
    refused(as_csv(with_columns()), "more than 3 lines, the most that /replay takes")
    found = placed(as_csv(with_columns()), max_orders=2)
    assert (wave(found), sizes_of(found)) == (ORDERS[:2], {1: 2, 2: 1})
