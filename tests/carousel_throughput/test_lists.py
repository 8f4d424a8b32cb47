"""The pick list and the list of swaps."""

import csv
import io
import re
from collections import Counter
from dataclasses import asdict
from itertools import pairwise

import pytest

from carousel_throughput import InputError, pick_list, plan, replay, swap_list
from tests.waves import random_wave

RULES = {"strategy": "largest_gap", "change_carousel": "when_ready"}
POD = {"carousels": 2, "bins": 40, "rotation_seconds": 60, "pick_seconds": 6.5, "batch_size": 2}
SWAP = {
    "item": "nut",
    "carousel": 1,
    "bin": 24,
    "other_item": "=1+1",
    "other_carousel": 2,
    "other_bin": 6,
}


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"), newline="")))


def listed(orders, **style):
    return pick_list(orders=orders, batches=replay(orders=orders, **POD, **RULES).batches, **style)


def one_line(order="SO-1", **labels):
    return {"id": order, "lines": [{"carousel": 1, "bin": 4, **labels}]}


def test_lines_of_one_stop_follow_each_other_by_their_own_pick_times():
    orders = [
        one_line("A", pick_seconds=10, item="Öl", quantity=2.5, location="HC1-04"),
        {"id": "B", "lines": [{"carousel": 1, "bin": 4}, {"carousel": 1, "bin": 4, "quantity": 3}]},
    ]
    assert listed(orders, carousel_labels=["North"]) == (
        "\ufeffbatch,sequence,time_seconds,carousel,bin,direction,order,item,tote,quantity,location\r\n"
        "1,1,4.5,North,4,forward,A,Öl,1,2.5,HC1-04\r\n"
        "1,2,14.5,North,4,none,B,,2,,\r\n"
        "1,3,21.0,North,4,none,B,,2,3,\r\n"
    )


def test_decimal_commas():
    _, row = listed([one_line(quantity=0.25)], decimal_comma=True).splitlines()
    assert row == '1;1;"4,5";1;4;forward;SO-1;;1;"0,25";'


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        *((text, f"'{text}") for text in ("=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1")),
        *((text, f"\t{text}") for text in ("00123", "1234567890123456789", "12E3", "3-4", "MAR1")),
        *((text, text) for text in ("1001", "SO-7", 'A "big", one', "two\nlines", "a;b")),
    ],
)
def test_a_spreadsheet_keeps_every_label_as_text(text, cell):
    [row] = rows_of(listed([one_line(text, item=text, location=text)], carousel_labels=[text]))
    assert [row[name] for name in ("order", "item", "location", "carousel")] == [cell] * 4


def test_ids_that_differ_stay_different():
    ids = ["=1+1", "'=1+1", "''=1+1", "007", "\t007"]
    assert len({row["order"] for row in rows_of(listed([*map(one_line, ids)]))}) == len(ids)


@pytest.mark.parametrize("seed", range(12))
def test_every_line_stands_once_in_its_orders_tote(seed):
    wave = random_wave(seed, order_count=8, pick_seconds=4)
    lines = [(order["id"], line) for order in wave["orders"] for line in order["lines"]]
    for number, (_, line) in enumerate(lines):
        line["item"] = f"item {number}"
    schedule = plan(**wave) if seed % 4 == 0 else replay(**wave, **RULES)
    rows = rows_of(pick_list(orders=wave["orders"], batches=schedule.batches))
    assert Counter((r["order"], r["item"], int(r["carousel"]), int(r["bin"])) for r in rows) == (
        Counter((order, line["item"], line["carousel"], line["bin"]) for order, line in lines)
    )
    for row in rows:
        assert schedule.batches[int(row["batch"]) - 1].orders[int(row["tote"]) - 1] == row["order"]
    takes = {line["item"]: line.get("pick_seconds", 4) for _, line in lines}
    for row, following in pairwise(rows):
        gap = float(following["time_seconds"]) - float(row["time_seconds"])
        assert gap >= takes[row["item"]] - 0.1001  # both times are rounded


@pytest.mark.parametrize(
    ("orders", "stops", "fault"),
    [
        ([one_line("other")], True, "batches/0/orders/0: must be the id of one of orders"),
        ([one_line(), one_line()], True, "orders/1/id: must be unique"),
        ([{"id": "SO-1", "lines": [{"carousel": 1, "bin": 5}]}], True, "batches/0/stops: must"),
        ([one_line()], False, "include_stops"),
    ],
)
def test_orders_that_do_not_belong_to_the_schedule_are_refused(orders, stops, fault):
    schedule = replay(orders=[one_line()], include_stops=stops, **POD, **RULES)
    with pytest.raises(InputError, match=re.escape(fault)):
        pick_list(orders=orders, batches=[asdict(batch) for batch in schedule.batches])


def test_swaps_keep_their_sequence_and_the_warehouses_names():
    swaps = [SWAP | {"location": "1-24", "other_location": "B 6"}, SWAP | {"item": "bolt"}]
    assert swap_list(swaps=swaps, carousel_labels=["", "B"]).splitlines() == [
        "\ufeffswap,item,carousel,bin,location,other_item,other_carousel,other_bin,other_location",
        '1,nut,1,24,"\t1-24",\'=1+1,B,6,"B 6"',
        "2,bolt,1,24,,'=1+1,B,6,",
    ]
