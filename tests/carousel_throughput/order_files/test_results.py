"""The details of lines, the picks of a log, and the items of a stock list."""

from dataclasses import astuple

import pytest

from carousel_throughput import InputError, models, replay, stock_items, validated
from tests.carousel_throughput.order_files.exports import (
    as_csv,
    field_of,
    left_out,
    placed,
    refused,
    table,
)

EXPORT = as_csv(
    table("""
    Order|SKU|Product name|Qty|Carousel|Bin|Released|Picked|Batch
    SO-1|A-1|Bolt|2|HC1|B17|2026-03-04 08:00|2026-03-04 09:00:10|W1
    SO-2|A-2|Nut|1.5|HC2|B03|2026-03-04 08:10|2026-03-04 09:00:00|W1
    SO-1||Gift||HC1|B05|2026-03-04 08:00|2026-03-04 09:01:00|
""")
)


def test_details_come_only_when_asked_for():
    plain = placed(EXPORT).model_dump(exclude_none=True)["orders"]
    assert plain[1] == {"id": "SO-2", "lines": [{"carousel": 2, "bin": 3}]}
    first, second = placed(EXPORT, details=True).orders
    assert first.lines == [
        models.OrderLine(1, 17, id="2", item="A-1", quantity=2, location="HC1-B17"),
        models.OrderLine(1, 5, id="4", item="Gift", location="HC1-B05"),
    ]
    assert (first.release_seconds, second.release_seconds) == (0, 600)


@pytest.mark.parametrize("query", [{}, {"item_column": "SKU"}])
def test_detailed_orders_pass_as_they_are(query):
    orders = placed(EXPORT, details=True, **query).model_dump(exclude_none=True)["orders"]
    wave = {"orders": orders, "carousels": 2, "bins": 40, "rotation_seconds": 60, "pick_seconds": 5}
    wave |= {"strategy": "largest_gap", "change_carousel": "when_ready"}
    stops = [stop for batch in replay(**wave).batches for stop in batch.stops]
    assert sorted(id_ for stop in stops for id_ in stop.line_ids) == ["2", "3", "4"]
    assert all(
        line.item for order in validated(models.SlotRequest, wave).orders for line in order.lines
    )


def test_random_places_say_so_in_every_line():
    found = placed(EXPORT, details=True, item_column="SKU")
    assert {line.location for order in found.orders for line in order.lines} == {"random place"}


def test_lines_in_one_bin_are_objects_of_their_own():
    first, second = placed(b"Order,Item\n1,a\n1,a\n").orders[0].lines
    assert (first == second, first is second) == (True, False)


def test_an_apostrophe_before_a_formula_tells_two_orders_apart():
    found = placed(b"Order,Item\n=1+1,a\n'=1+1,b\n=1+1,c\n")
    assert [(order.id, len(order.lines)) for order in found.orders] == [("=1+1", 2), ("'=1+1", 1)]


def test_a_log_has_the_times_of_its_picks():
    found = placed(EXPORT, as_picks=True)
    assert [*map(astuple, found.picks)] == [(10, 1, 17, "W1"), (0, 2, 3, "W1"), (60, 1, 5, None)]
    assert (found.orders, found.time_column, found.batch_column) == ([], "Picked", "Batch")
    by_order = placed(EXPORT, as_picks=True, batch_column="Order")
    assert [pick.batch for pick in by_order.picks] == ["SO-1", "SO-2", "SO-1"]


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("Timestamp", ["2026-03-04 23:59:50", "2026-03-05 00:00:02.5"]),
        ("Confirmed at", ["03/04/2026 08:00:00", "03/04/2026 08:00:12.5"]),
        ("Zeit", ["08:00:00", "08:00:12,5"]),
        ("at_seconds", [0, 12.5]),
    ],
)
def test_a_log_needs_no_order_column(save, name, cells):
    header = [name, "Carousel", "Carrier"]
    rows = [["Pick log"], header, [cells[0], 1, 4], header, [None, 1, 9], [cells[1], 2, 5], ["End"]]
    found = placed(save(rows), as_picks=True)
    assert [*map(astuple, found.picks)] == [(0, 1, 4, None), (12.5, 2, 5, None)]
    assert left_out(found) == {"repeated_header": 1, "no_time": 1, "total_or_note": 1}
    assert found.order_column == ""


@pytest.mark.parametrize(
    ("log", "field"),
    [
        ("Carousel|Bin\n1|4", "time_column"),
        ("Date|Carousel|Bin\n2026-03-04|1|4", "time_column"),
        ("Time|Carousel|Bin\n03/04/2026 08:00|1|4\n04/04/2026 08:00|1|4", "day_first"),
        ("Time|Item\n08:00|a", "bin_column"),
        ("Time|Location\n08:00|HC1-04", "location_pattern"),
    ],
)
def test_what_a_log_needs(log, field):
    assert field_of(refused(as_csv(table(log)), None, as_picks=True)) == field


def test_a_stock_list(save):
    rows = table("""
        Stock on 4 March
        Item|Location|Size|Qty
        A-1|HC2-101-A|small|0
        A-2|HC3-140-B||5
        A-1|HC3-102-A|small|1
        |HC3-103-A||0
        A-3|RACK-7|large|2
    """)
    found = stock_items(save(rows), carousels=3, bins=40, location_pattern="HC{carousel}-{bin}-*")
    assert found.stock == [
        models.StockItem("A-1", 2, 1, size="small", location="HC2-101-A"),
        models.StockItem("A-2", 3, 40, location="HC3-140-B"),
    ]
    assert (found.first_bin, found.carousel_labels) == ("101", ["1", "2", "3"])
    assert left_out(found) == {"other_zone": 1, "no_item": 1, "items_in_several_places": 1}


def test_a_stock_list_needs_items():
    data = b"Thing,Carousel,Bin\nA-1,1,4\n"
    with pytest.raises(InputError, match="item_column"):
        stock_items(data, carousels=2, bins=40)
    assert stock_items(data, carousels=2, bins=40, item_column="Thing").stock[0].bin == 4
