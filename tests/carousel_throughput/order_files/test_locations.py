"""Location codes as spreadsheets store them and as people type them."""

from datetime import datetime

import pytest

from tests.carousel_throughput.order_files.exports import (
    as_csv,
    as_xlsx,
    field_of,
    left_out,
    placed,
    places_of,
    refused,
    saved,
    table,
    warning,
    wave,
    workbook,
)

HC = {"carousels": 3, "location_pattern": "HC{carousel}-{bin}-*"}
PLAIN = {"carousels": 3, "location_pattern": "{carousel}-{bin}-*"}


def export(*locations):
    return [["Order", "Item", "Location"], *([1, f"A-{i}", at] for i, at in enumerate(locations))]


@pytest.mark.parametrize(
    ("shown", "numbers", "pattern", "location"),
    [
        ("0.00", (1.1, 2.01), "{carousel}.{bin}", "1.10"),
        ("#,##0.00_);(#,##0.00)", (1.1, 2.01), "{carousel}.{bin}", "1.10"),
        ("#,##0.000", (1.01, 2.001), "{carousel}.{bin}", "1.010"),
        ("0000", (110, 201), "{carousel:2}{bin:2}", "0110"),
        ("0\\-00", (110, 201), "{carousel}-{bin}", "1-10"),
        ('"HC"0"-"00;[Red]0', (110, 201), "HC{carousel}-{bin}", "HC1-10"),
        ("00\\.00\\.0", (1103, 2013), "{carousel}.{bin}.*", "01.10.3"),
        ("General", (1.1, 2.01), "{carousel}.{bin}", "1.1"),
    ],
)
def test_a_number_is_read_as_the_sheet_shows_it(shown, numbers, pattern, location):
    book = workbook(export(*numbers))
    for cell in (*book.active["A"], *book.active["C"]):
        cell.number_format = shown
    found = placed(saved(book), location_pattern=pattern, details=True)
    assert wave(found) == [("1", [(1, 10), (2, 1)])]
    assert found.orders[0].lines[0].location == location


def test_a_number_that_may_have_lost_its_last_zero():
    data = as_xlsx(export(1.1, 2.25, 2.7))
    assert "{bin:2}" in warning(placed(data, location_pattern="{carousel}.{bin}"), "decimal_places")
    found = placed(data, location_pattern="{carousel}.{bin:2}")
    assert places_of(found)[:2] == [(1, 10), (2, 25)]
    as_text = placed(as_csv(export("1.1", "2.25")), location_pattern="{carousel}.{bin}")
    assert (places_of(as_text), as_text.warnings) == ([(1, 1), (2, 25)], [])


@pytest.mark.parametrize("length", [30, 43, 44, 45, 200, 600])
def test_a_long_path_is_read_whole(length):
    data = as_csv(export("x" * length + "/Carousel 1/Bin 27"))
    assert places_of(placed(data, location_pattern="*/Carousel {carousel}/Bin {bin}")) == [(1, 27)]


@pytest.mark.parametrize(
    "cell",
    [
        "HC3-09",
        "HC3-9-",
        "HC3 - 09 - B",
        "HC3\u201309\u2013B",
        "hc 3-09-B",
        "HC-3-09-B",
        "HC3_09_B",
        "HC3 09 B",
        "HC3/09/B",
        "HC3.09",
        "HC3-09B",
        "\uff28\uff23\uff13-09-B",
    ],
)
def test_near_misses_are_read(save, cell):
    found = placed(save(export("HC1-04-A", cell)), **HC)
    assert (places_of(found), found.left_out) == ([(1, 4), (3, 9)], [])


@pytest.mark.parametrize(
    ("cells", "pattern"),
    [
        (("Carousel 1/Bin 4", "Carousel3 / Bin9"), "Carousel {carousel}/Bin {bin}"),
        (("C1B04", "C3-B 9"), "C{carousel}B{bin}"),
        (("A-04-1", "C 9"), "{carousel}-{bin}-*"),
        (("HC1_04", "HC3-09"), "HC{carousel}_{bin}"),
    ],
)
def test_near_misses_of_other_patterns(cells, pattern):
    found = placed(as_csv(export(*cells)), carousels=3, location_pattern=pattern)
    assert places_of(found) == [(1, 4), (3, 9)]


@pytest.mark.parametrize(
    ("cell", "query", "code"),
    [
        ("RACK-7", HC, "other_zone"),
        ("HCSTORE", HC, "other_zone"),
        ("HC2-XX-A", HC, "unreadable_place"),
        ("HC2", HC, "unreadable_place"),
        ("HC2 77", HC, "unreadable_place"),
        (None, HC, "no_place"),
        ("n/a", HC, "no_place"),
        ("RACK-7", PLAIN, "other_zone"),
        ("RACK-7-1", PLAIN, "other_zone"),
        ("7-12", PLAIN, "other_zone"),
        (datetime(2003, 11, 27), PLAIN, "date_for_place"),
    ],
)
def test_the_rest_is_left_out_under_its_own_reason(save, cell, query, code):
    known = query["location_pattern"].format(carousel=1, bin="04")
    found = placed(save(export(known, cell)), **query)
    assert (places_of(found), left_out(found)) == ([(1, 4)], {code: 1})


@pytest.mark.parametrize(
    ("cell", "pattern"),
    [
        (datetime(2003, 2, 17), "{carousel}-{bin}-*"),
        (datetime(2003, 2, 17), "{carousel}/{bin}/*"),
        (datetime(2026, 2, 17), "{carousel}.{bin}"),
        (datetime(2017, 2, 1), "{carousel}-{bin:2}"),
        ("2/17/2003", "{carousel}-{bin}-*"),
        ("17-Feb", "{carousel}-{bin}"),
        ("Feb-17", "{carousel}-{bin}"),
        ("17. Feb", "{carousel}.{bin}"),
    ],
)
def test_a_location_that_became_a_date_is_restored(save, cell, pattern):
    found = placed(save(export(cell)), carousels=3, location_pattern=pattern)
    assert (places_of(found), found.warning_codes) == ([(2, 17)], ["places_from_dates"])


def test_a_bin_past_31_became_a_year():
    found = placed(as_xlsx(export(datetime(1935, 2, 1))), location_pattern="{carousel}-{bin}")
    assert places_of(found) == [(2, 35)]


def test_a_code_and_a_column_cannot_both_name_the_bin():
    error = refused(as_csv(export("HC1-04-A")), "in one way", bin_column="Item", **HC)
    assert field_of(error) == "location_pattern"


@pytest.mark.parametrize(("day_first", "place"), [(True, (3, 2)), (False, (2, 3))])
def test_a_date_that_gives_two_places_is_a_question(day_first, place):
    data = as_xlsx(export(datetime(2001, 2, 3)))
    assert field_of(refused(data, "made a date of the location in row 2", **PLAIN)) == "day_first"
    assert places_of(placed(data, day_first=day_first, **PLAIN)) == [place]


def test_a_code_that_only_looks_like_a_date_is_read_as_it_stands():
    found = placed(as_csv(export("1-02-03", "2-12-2001")), **PLAIN)
    assert (places_of(found), found.warnings) == ([(1, 2), (2, 12)], [])


@pytest.mark.parametrize("spans", [["A2:A3"], ["A2:A3", "B2:B3", "C2:C3"]])
def test_merged_cells_count_for_all_their_rows(spans):
    book = workbook(table("Carousel|Bin|Item|Order|Qty\n2|6|a|1|1\n2|6|a|2|1\n1|7|b|2|1\n||c|3|1"))
    for span in spans:
        book.active.merge_cells(span)
    found = placed(saved(book))
    assert wave(found) == [("1", [(2, 6)]), ("2", [(2, 6), (1, 7)])]
    assert (found.items, left_out(found)) == ([["a"], ["a", "b"]], {"no_place": 1})


def test_bins_as_letters_in_a_code():
    data = as_csv(export("HC1-A-3", "HC2-Q-1"))
    refused(data, "set first_bin", **HC)
    assert places_of(placed(data, first_bin="A", **HC)) == [(1, 1), (2, 17)]


def test_two_sites_at_the_start_of_a_path_are_named():
    data = as_csv(export("North/HC1-04", "South/HC1-04"))
    found = placed(data, location_pattern="*/HC{carousel}-{bin}")
    assert '"North", "South"' in warning(found, "several_sites")
    assert left_out(placed(data, location_pattern="North/HC{carousel}-{bin}")) == {"other_zone": 1}


KARDEX = table("""
    MasterorderName|Materialreference|QuantityConfirmed|Creationdate|Type|LocationName
    M-1|A-1|2|2026-03-04 08:00:05.120|4|CAR-3/ Shelf 032/ Position 02- Depth 04
    M-1|A-2|1|2026-03-04 08:00:25.120|4|CAR-1/ Shelf 007/ Position 11- Depth 01
    P-9|A-1|50|2026-03-04 08:01:00.000|3|CAR-3/ Shelf 032/ Position 02- Depth 04
    M-2|A-3|1|2026-03-04 08:02:05.120|4|CAR-2/ Shelf 040/ Position 01- Depth 01
    M-2|A-4|1|2026-03-04 08:03:00.000|4|VLM-1/ Shelf 003/ Position 01- Depth 01
""")


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ({}, "type"),
        ({"where": ["Type=4"]}, "where"),
        ({"location_pattern": "CAR-{carousel}/ Shelf {carrier}/*"}, "type"),
    ],
)
def test_the_history_of_kardex_power_pick(save, query, reason):
    found = placed(save(KARDEX), carousels=3, details=True, **query)
    assert wave(found) == [("M-1", [(3, 32), (1, 7)]), ("M-2", [(2, 40)])]
    assert left_out(found) == {reason: 1, "other_zone": 1}
    assert [order.release_seconds for order in found.orders] == [0, 120]
    assert [(line.item, line.quantity) for line in found.orders[0].lines] == [
        ("A-1", 2),
        ("A-2", 1),
    ]
    log = placed(save(KARDEX), carousels=3, as_picks=True, **query)
    assert [pick.at_seconds for pick in log.picks] == pytest.approx([0, 20, 120])
