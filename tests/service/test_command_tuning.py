"""The commands that tune a running pod: `fit` and `slot`."""

import csv
import json
import random
import re

import pytest

from tests.service.commands import EXAMPLE, LOG, PLACES, POD, as_flags, carousel, fault_in

SHAPE = {"carousels": 3, "bins": 40}
# Four fast movers lie far apart, and each of the other bins holds a slow one.
PLACE_OF = {f"item {bin_}": f"HC1-{bin_:02}-A" for bin_ in range(1, 41)}
FAST_MOVERS = ["item 1", "item 11", "item 21", "item 31"]
ONE_CAROUSEL = POD | {"carousels": 1}


def write_csv(path, rows):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def history(tmp_path, *, has_places):
    items = random.Random(1).choices([*PLACE_OF, *FAST_MOVERS * 30], k=900)
    rows = [("Order", "Item", "Location")]
    rows += [(f"SO-{number}", item, PLACE_OF[item]) for number, item in enumerate(items)]
    return write_csv(tmp_path / "history.csv", rows if has_places else [row[:2] for row in rows])


def test_fit_prints_the_answer_of_the_routes(client):
    query = SHAPE | PLACES | {"as_picks": True}
    picks = client.post("/order-lines", params=query, content=LOG.read_bytes()).json()["picks"]
    answer = client.post("/fit", json={"bins": 40, "picks": picks})
    assert answer.json()["batch_seconds"]
    result = carousel("fit", LOG, *as_flags(SHAPE | PLACES), "--json")
    assert result.stdout_bytes == answer.content + b"\n"


def test_the_flags_that_fit_prints_can_be_pasted():
    fit = "fit", LOG, *as_flags(SHAPE | PLACES)
    shown, found = carousel(*fit).stdout, json.loads(carousel(*fit, "--json").stdout)
    assert f"{found['logged_lines_per_hour']:.1f}" in shown
    assert f"{found['modelled_lines_per_hour']:.1f}" in shown
    flags = re.search(r"^Flags for the other commands: (.*)", shown, re.M)[1].split()
    pasted = dict(zip(flags[::2], map(float, flags[1::2]), strict=True))
    for name in ("pick", "switch", "batch", "rotation", "start_stop"):
        flag = f"--{name.replace('_', '-')}-seconds"
        assert pasted[flag] == pytest.approx(found[f"{name}_seconds"]["value"], rel=0.005)
    assert carousel("replay", EXAMPLE, *flags).exit_code == 0


def test_fit_names_what_a_file_lacks():
    assert "--time-column" in fault_in(carousel("fit", EXAMPLE, *as_flags(SHAPE | PLACES)))


@pytest.mark.parametrize("has_places", [True, False])
def test_the_swaps_can_be_carried_out_under_the_files_own_names(tmp_path, has_places):
    out, fields = tmp_path / "swaps.csv", ONE_CAROUSEL | PLACES
    if not has_places:
        fields["stock"] = write_csv(
            tmp_path / "stock.csv", [("Item", "Location"), *PLACE_OF.items()]
        )
    result = carousel(
        "slot", history(tmp_path, has_places=has_places), *as_flags(fields), "--out", out
    )
    assert "Wrote the swaps" in result.stdout
    place_of = dict(PLACE_OF)
    for row in rows_of(out):
        assert place_of[row["item"]] == row["location"]
        assert place_of[row["other_item"]] == row["other_location"]
        place_of |= {row["item"]: row["other_location"], row["other_item"]: row["location"]}
    bins = [int(place_of[item].split("-")[1]) for item in FAST_MOVERS]
    assert max(min(abs(a - b), 40 - abs(a - b)) for a in bins for b in bins) <= 5


def test_items_trade_only_with_those_of_their_size_in_the_stock_file(tmp_path):
    size_of = {item: "SL"[number % 4 == 0] for number, item in enumerate(PLACE_OF)}
    rows = [(item, place, size_of[item]) for item, place in PLACE_OF.items()]
    stock = write_csv(tmp_path / "stock.csv", [("Item", "Location", "Size"), *rows])
    flags = as_flags(ONE_CAROUSEL | PLACES | {"stock": stock, "json": True})
    swaps = json.loads(carousel("slot", history(tmp_path, has_places=True), *flags).stdout)["swaps"]
    assert swaps
    assert all(size_of[swap["item"]] == size_of[swap["other_item"]] for swap in swaps)


def test_a_file_with_no_places_gets_a_gain_and_no_swaps(tmp_path):
    out = tmp_path / "swaps.csv"
    flags = as_flags(ONE_CAROUSEL | {"out": out, "json": True})
    result = carousel("slot", history(tmp_path, has_places=False), *flags)
    answer = json.loads(result.stdout)
    assert (answer["percent_gain"] > 5, answer["swaps"], out.exists()) == (True, [], False)
    assert "in a new pod" in result.stderr


def test_the_list_never_takes_the_place_of_the_stock_file(tmp_path):
    stock = write_csv(tmp_path / "stock.csv", [("Item", "Location")])
    flags = as_flags(POD | {"stock": stock, "out": stock})
    assert "--out" in fault_in(carousel("slot", EXAMPLE, *flags))
