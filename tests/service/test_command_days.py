"""The commands that heed a file's days and times: `size`, and `replay` and `plan` on a clock."""

import json
import re

import pytest

from carousel_throughput import replay, size
from tests.service.commands import EXAMPLE, POD, as_flags, carousel, fault_in

RULES = {"strategy": "largest_gap", "change_carousel": "when_ready"}
# Monday's first order is waiting at 09:00, and its last one misses a cut-off at 16:00.
TIMED = """Order,Released,Due,Carousel,Bin
A,2026-03-02 08:30,2026-03-02 08:30,1,5
B,2026-03-02 09:10,2026-03-02 12:00,2,9
C,2026-03-02 10:59,2026-03-02 12:00,2,30
D,2026-03-02 16:30,2026-03-03 12:00,3,2
E,2026-03-04 09:00,2026-03-04 12:00,1,17
"""
ONE_LINE = {"kind": "table", "table": [{"lines": 1, "weight": 5}]}


@pytest.fixture
def ask(tmp_path):
    def run(command, text, **fields):
        export = tmp_path / "export.csv"
        export.write_text(text)
        return carousel(command, export, *as_flags(POD | fields))

    return run


def sized(days, **fields):
    shares = {"order_size": ONE_LINE, "carousel_weights": [0.4, 0.4, 0.2]}
    result = size(**POD, **RULES, **shares, days=days, **{"shift_seconds": 28800} | fields)
    return result.model_dump(mode="json", exclude_none=True)


def test_size_takes_the_days_from_the_file_and_grows_them(ask):
    result = ask("size", TIMED, cut_off="16:00", growth=30, json=True)
    monday = {"orders_waiting": 30, "orders_by_hour": [30, 30, 0, 0, 0, 0, 0]}
    wednesday = {"orders_waiting": 30, "orders_by_hour": [30, 0, 0, 0, 0, 0, 0]}
    assert json.loads(result.stdout) == sized([monday, wednesday])
    assert "before 09:00 are waiting" in result.stderr
    assert "after 16:00 wait for the next day" in result.stderr
    assert "--shift-seconds 28800, --on-time-share 0.99, --picking-share 1" in result.stderr


def test_with_dates_alone_all_orders_are_waiting(ask):
    result = ask("size", re.sub(r" \d\d:\d\d", "", TIMED), json=True)
    assert json.loads(result.stdout) == sized([{"orders_waiting": 4}, {"orders_waiting": 1}])
    assert "dates alone" in result.stderr


def test_with_no_dates_size_asks_for_the_orders_of_a_day(ask):
    text = re.sub(r",(Released|Due|2026[^,]*)", "", TIMED)
    assert "--orders-per-day" in fault_in(ask("size", text))
    result = ask("size", text, orders_per_day=900, growth=2, shift_seconds=3600, json=True)
    assert json.loads(result.stdout) == sized([{"orders_waiting": 1800}], shift_seconds=3600)


def test_the_table_of_a_site_gives_the_verdict(ask):
    pods = json.loads(ask("size", TIMED, growth=1000, json=True).stdout)["pods"]
    shown = " ".join(ask("size", TIMED, growth=1000).stdout.split())
    assert f"It takes {pods} pods to have 99% of the orders on time." in shown
    assert "misses" in ask("size", TIMED, growth=1000, pods=pods - 1).stdout


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"growth": 0}, "--growth: must be a number above 0"),
        ({"shift_start": "9 o'clock"}, "--shift-start: must be a time of day"),
        ({"orders_per_day": 10, "cut_off": "16:00"}, "leave out --shift-start and --cut-off"),
        ({"on_time_share": 99}, "--on-time-share: must be at most 1"),
    ],
)
def test_a_bad_flag_of_size_is_named(ask, fields, fault):
    assert fault in fault_in(ask("size", TIMED, **fields))


@pytest.mark.parametrize("command", ["replay", "plan"])
def test_a_wave_of_several_days_says_so_unless_one_is_chosen(ask, command):
    assert re.search(r"spans 2 days.*--day 2026-03-02", ask(command, TIMED).stdout)
    one_day = ask(command, TIMED, day="2026-03-04", json=True)
    assert [batch["orders"] for batch in json.loads(one_day.stdout)["batches"]] == [["E"]]
    assert "spans" not in one_day.stderr


def test_times_count_only_with_arrivals(ask, tmp_path):
    orders = [
        {"id": name, "release_seconds": 60 * release, "due_seconds": 60 * due, "lines": [line]}
        for name, release, due, line in (
            ("A", 0, 0, {"carousel": 1, "bin": 5}),
            ("B", 40, 210, {"carousel": 2, "bin": 9}),
            ("C", 149, 210, {"carousel": 2, "bin": 30}),
            ("D", 480, 1650, {"carousel": 3, "bin": 2}),
        )
    ]
    expected = replay(**POD, **RULES, orders=orders)
    timed = json.loads(ask("replay", TIMED, day="2026-03-02", arrivals=True, json=True).stdout)
    assert timed["late_orders"] == 1
    for name in ("total_seconds", "mean_lead_seconds", "late_seconds"):
        assert timed[name] == getattr(expected, name)
    untimed = json.loads(ask("replay", TIMED, out=tmp_path / "picks.csv", json=True).stdout)
    assert (untimed["idle_seconds"], untimed["late_orders"]) == (0, 0)
    shown = ask("plan", TIMED, arrivals=True).stdout
    assert re.search(r"^Lead time .*\nPlanned .*\nAs listed ", shown, re.M)
    assert "Lead time" not in ask("plan", TIMED).stdout


def test_arrivals_need_times_that_can_be_read_and_a_pick_list_does_not(ask, tmp_path):
    assert "--time-column" in fault_in(carousel("plan", EXAMPLE, *as_flags(POD), "--arrivals"))
    unclear = re.sub(r"2026-(\d\d)-(\d\d)", r"\1/\2/2026", TIMED)
    assert "--day-first" in fault_in(ask("plan", unclear, arrivals=True))
    assert ask("plan", unclear, arrivals=True, day_first=False).exit_code == 0
    listed = ask("replay", unclear, out=tmp_path / "picks.csv")
    assert re.search(r"dates were not read.*--day-first", listed.stdout)
    assert len((tmp_path / "picks.csv").read_text().splitlines()) == len(unclear.splitlines())


@pytest.mark.parametrize("command", ["compare", "what-if"])
def test_rates_use_the_places_that_a_replay_finds_unasked(ask, command):
    shown = ask(command, TIMED, simulated_orders=2000).stdout
    assert "--carousel-weights 0.4,0.4,0.2 (as in the file)" in shown
