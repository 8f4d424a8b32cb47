"""What planning would gain: from an export to a plan, its timeline and its pick list."""

import csv
import io
import subprocess
from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.live_server import CAROUSEL
from tests.page.exports import located_export, located_lines, timed_export
from tests.page.visitor import link_with, shows, shows_duration

pytestmark = pytest.mark.browser


def pick_list(visitor, delimiter=","):
    text = visitor.download("pick list").decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))


def test_the_gain_is_the_plans_and_the_other_rate_is_explained(tuner, api):
    tuner.upload(located_export()).settled()
    expect(tuner["#plan-scope"]).to_contain_text("all 60 orders of orders.csv, on one pod")
    plan = api("plan", tuner.last_body("plan"))
    assert shows(tuner["#plan .rate"].inner_text(), plan["percent_faster"])
    assert shows_duration(tuner[".against strong"].first.inner_text(), plan["as_listed_seconds"])
    note = tuner["#plan > .hint"].inner_text()
    rate = tuner.view("Size a site").answered().rate()
    assert f"“Size a site” says {rate} orders an hour" in note


def test_the_command_writes_the_same_pick_list(tuner, tmp_path):
    export, out = tmp_path / "orders.csv", tmp_path / "picks.csv"
    export.write_text(located_export(), encoding="utf-8")
    rows = pick_list(tuner.upload(export.read_bytes()).settled())
    lines = [(row["order"], row["item"], int(row["carousel"]), int(row["bin"])) for row in rows]
    assert Counter(lines) == Counter(located_lines())

    pod = tuner.last_body("plan")
    del pod["orders"], pod["reversible"]
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in pod.items()]
    subprocess.run([CAROUSEL, "plan", export, *flags, "--out", out], check=True)
    assert tuner.download("pick list") == out.read_bytes()


def test_a_day_with_times_gives_lead_times_and_late_orders(tuner, api):
    tuner.upload(timed_export()).settled()
    expect(tuner["#plan-scope"]).to_contain_text("all 40 orders of 2026-03-02")
    plan, rows = api("plan", tuner.last_body("plan")), tuner.table("#plan")
    for column, figures in enumerate([plan["as_listed"], plan]):
        assert shows_duration(rows["Mean lead time"][column], figures["mean_lead_seconds"])
        assert shows_duration(rows["Longest lead time"][column], figures["longest_lead_seconds"])
        assert rows["Late orders"][column] == str(figures["late_orders"])
    assert plan["as_listed"]["late_orders"] > 0

    tuner.enter(plan_day="2026-03-03", arrivals="false").settled()
    expect(tuner["#plan .rate"]).to_contain_text("orders an hour")
    assert {row["order"] for row in pick_list(tuner)} == {f"SO-{n}" for n in range(1040, 1060)}


def test_the_timeline_draws_the_services_times(tuner, api):
    tuner.upload(located_export(6)).settled()
    replay, plan = (api(path, tuner.last_body(path)) for path in ("replay", "plan"))
    lanes = tuner[".timeline .lane"].all()
    assert len(lanes) == 8

    def drawn(lane, name):
        script = """all => all.flatMap(
            each => ["x", "width"].map(name => parseFloat(each.getAttribute(name))))"""
        percents = lane.locator(f".{name}").evaluate_all(script)
        return pytest.approx([each / 100 * replay["total_seconds"] for each in percents], abs=1e-3)

    def spans(stops, start, length):
        return [stop[name] for stop in stops if stop[length] for name in (start, length)]

    for schedule, (picker, *carousels) in ((replay, lanes[:4]), (plan, lanes[4:])):
        stops = [stop for batch in schedule["batches"] for stop in batch["stops"]]
        assert spans(stops, "pick_at_seconds", "pick_seconds") == drawn(picker, "pick")
        for number, lane in enumerate(carousels, start=1):
            own = [stop for stop in stops if stop["carousel"] == number]
            assert spans(own, "leave_at_seconds", "turn_seconds") == drawn(lane, "turn")


def test_a_long_export_says_how_many_orders_are_planned(tuner):
    tuner.upload(located_export(230)).answered().enter(max_orders=200).settled()
    expect(tuner["#plan-scope"]).to_contain_text("the first 200 of 230 orders")
    assert len({row["order"] for row in pick_list(tuner)}) == 200


def test_an_edit_plans_again_without_sending_the_file_again(tuner):
    sent = sum(
        "order-lines" in each.url for each in tuner.upload(located_export()).settled().requests
    )
    rows = pick_list(tuner.enter(batch_size=3, reversible="false").settled())
    assert int(rows[-1]["batch"]) >= 20
    assert "backward" not in {row["direction"] for row in rows}
    assert sum("order-lines" in each.url for each in tuner.requests) == sent


def test_the_pick_list_suits_the_browsers_language(visit, url):
    visitor = visit(url + link_with(view="tune"), locale="de-DE")
    (row,) = pick_list(visitor.upload("Order,Carousel,Bin\nÖ-1,1,2\n").settled(), ";")
    assert row["order"] == "Ö-1"
    assert "," in row["time_seconds"]
