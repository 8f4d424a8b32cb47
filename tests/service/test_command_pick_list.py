"""The file that --out writes."""

import csv
import json
import re
from collections import Counter
from pathlib import Path

import pytest

from tests.service.commands import EXAMPLE, PLACES, POD, WEEK, as_flags, carousel, fault_in


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def replayed(tmp_path):
    def replay(text, *flags):
        export, out = tmp_path / "export.csv", tmp_path / "picks.csv"
        export.write_text(text, encoding="utf-8")
        assert carousel("replay", export, *as_flags(POD), "--out", out, *flags).exit_code == 0
        return out

    return replay


def test_a_small_wave_worked_out_by_hand(replayed):
    # A bin is 1.5 s away from the next. B turns to 39 while the first two lines are picked.
    export = (
        "Order,Item,Carousel,Bin,Qty\n"
        "SO-1,Öl,A,3,2\nSO-1,Nut; M6,B,39,50\nSO-2,Cap,A,3,1\nSO-3,Pin,A,2,1\n"
    )
    assert replayed(export, "--batch-size", 2, "--current-bins", "1,30,1").read_bytes() == (
        "\ufeffbatch,sequence,time_seconds,carousel,bin,direction,order,item,tote,quantity,location\r\n"
        "1,1,3.0,A,3,forward,SO-1,Öl,1,2,A-3\r\n"
        "1,2,9.5,A,3,none,SO-2,Cap,2,1,A-3\r\n"
        '1,3,16.0,B,39,forward,SO-1,"Nut; M6",1,50,B-39\r\n'
        "2,4,22.5,A,2,backward,SO-3,Pin,1,1,A-2\r\n"
    ).encode("utf-8")


def test_decimal_commas_and_an_export_without_items(replayed):
    out = replayed("Order,Carousel,Bin\nSO-1,2,4\n", "--decimal-comma")
    assert out.read_text(encoding="utf-8-sig").splitlines() == [
        "batch;sequence;time_seconds;carousel;bin;direction;order;item;tote;quantity;location",
        '1;1;"4,5";2;4;forward;SO-1;;1;;"\t2-4"',
    ]


def test_a_list_from_random_places_says_so_in_every_row(replayed):
    rows = rows_of(replayed("Order,Item\nSO-1,A\nSO-1,B\nSO-2,A\n"))
    assert [row["location"] for row in rows] == ["random place"] * 3


def test_the_command_writes_what_the_routes_give(client, tmp_path):
    out = tmp_path / "picks.csv"
    assert carousel("replay", WEEK, *as_flags(POD | PLACES), "--out", out).exit_code == 0
    query = {"carousels": 3, "bins": 40, "details": True, **PLACES}
    export = client.post("/order-lines", params=query, content=WEEK.read_bytes()).json()
    orders = [{"id": order["id"], "lines": order["lines"]} for order in export["orders"]]
    rules = {"strategy": "largest_gap", "change_carousel": "when_ready"}
    batches = client.post("/replay", json=POD | rules | {"orders": orders}).json()["batches"]
    body = {"orders": orders, "batches": batches, "carousel_labels": export["carousel_labels"]}
    assert out.read_bytes() == client.post("/pick-list", json=body).content


@pytest.mark.parametrize("command", ["replay", "plan"])
def test_every_line_is_picked_once_at_its_stop(tmp_path, command):
    flags = as_flags(POD | PLACES | {"batch_size": 6, "out": tmp_path / "picks.csv"})
    answer = json.loads(carousel(command, EXAMPLE, *flags, "--json").stdout)
    rows = rows_of(tmp_path / "picks.csv")
    assert Counter((r["order"], r["item"], int(r["carousel"]), int(r["bin"])) for r in rows) == (
        Counter(
            (line["Order"], line["Item"], *map(int, re.findall(r"\d+", line["Location"])))
            for line in rows_of(EXAMPLE)
        )
    )
    assert all(row["order"] in answer["batches"][int(row["batch"]) - 1]["orders"] for row in rows)
    assert float(rows[-1]["time_seconds"]) + POD["pick_seconds"] == answer["total_seconds"]
    assert [path.name for path in tmp_path.iterdir()] == ["picks.csv"]


@pytest.mark.parametrize(
    "name", ["export.csv", "link.csv", "absent/picks.csv", "export.csv/picks.csv", "", "picks.xlsx"]
)
def test_a_path_that_cannot_take_the_list_is_refused_before_the_work(tmp_path, name):
    export = tmp_path / "export.csv"
    export.write_text("not an export")
    (tmp_path / "link.csv").hardlink_to(export)
    assert "--out" in fault_in(carousel("plan", export, *as_flags(POD), "--out", tmp_path / name))
    assert export.read_text() == "not an export"


def test_a_list_needs_the_stops(tmp_path):
    flags = as_flags(POD | {"include_stops": False, "out": tmp_path / "picks.csv"})
    assert "--no-include-stops" in fault_in(carousel("replay", EXAMPLE, *flags))


@pytest.mark.parametrize(("mishap", "status"), [(KeyboardInterrupt, 130), (OSError("is full"), 2)])
def test_a_write_that_is_cut_short_leaves_the_earlier_list(tmp_path, monkeypatch, mishap, status):
    def write_half(path, content):
        path.write_text(content[:20].decode())
        raise mishap

    monkeypatch.setattr(Path, "write_bytes", write_half)
    out = tmp_path / "picks.csv"
    out.write_text("earlier")
    assert carousel("replay", EXAMPLE, *as_flags(POD), "--out", out).exit_code == status
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
