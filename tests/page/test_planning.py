"""The fifth answer: from an export to a plan, its timeline and its pick list."""

import codecs
import csv
import io
import subprocess
from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.live_server import CAROUSEL
from tests.page.exports import located_export, located_lines
from tests.page.visitor import fragment, shows, table_of

pytestmark = pytest.mark.browser

QUICK = fragment({"simulated_orders": "2000"})
PATTERN = "HC{carousel}-{carrier}-*"


@pytest.fixture
def visitor(visit, url):
    return visit(url + QUICK).answered()


def rows_of(content, delimiter=","):
    assert content.startswith(codecs.BOM_UTF8)
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


def test_the_pattern_is_asked_for_with_a_preview(visitor):
    visitor.upload(located_export()).planned()
    expect(visitor["#plan-scope"]).to_contain_text("all 60 orders in the export, with each item")
    order, item, carousel, carrier = located_lines()[0]
    known = [order, item, f"HC{carousel}-{carrier:02}-C"]
    first_row = visitor[".preview tbody tr:first-child td"]
    expect(first_row).to_have_text([*known, "?", "?"])

    visitor.enter(location_pattern="XY{carousel}-{carrier}")
    expect(visitor["#plan .error"]).to_be_visible()
    visitor.enter(location_pattern="HC{carousel:1}-{carrier:2}*").planned()
    expect(first_row).to_have_text([*known, str(carousel), str(carrier)])


def test_two_columns_are_asked_for(visitor):
    visitor.upload("Order,Left or right,Level in bin\nA1,1,3\nA2,2,7\n").planned()
    visitor.enter(place_by="columns")
    expect(visitor["#plan .notice.on-screen"]).to_contain_text("Carrier column")
    visitor.enter(bin_column="Level in bin")
    expect(visitor["#plan .error"]).to_contain_text('"Level in bin"')
    visitor.enter(carousel_column="Left or right").planned()
    expect(visitor[".preview tbody tr:last-child td"]).to_have_text(["A2", "2", "7"])


def test_the_gain_and_the_pick_list_are_those_of_the_plan(visitor, api):
    visitor.upload(located_export()).planned().enter(location_pattern=PATTERN).planned()
    plan = api("plan", visitor.last_body("plan"))
    assert shows(visitor["#plan .rate"].inner_text(), plan["percent_faster"])
    as_listed = api("replay", visitor.last_body("replay"))
    assert as_listed["total_seconds"] == pytest.approx(plan["as_listed_seconds"])

    rows = rows_of(visitor.pick_list())
    lines = [(row["order"], row["item"], int(row["carousel"]), int(row["bin"])) for row in rows]
    assert Counter(lines) == Counter(located_lines())
    assert [int(row["sequence"]) for row in rows] == list(range(1, len(rows) + 1))
    first_lines = {}
    for row in rows:
        first_lines.setdefault((int(row["batch"]), int(row["carousel"]), int(row["bin"])), row)
    stops = [(n, stop) for n, batch in enumerate(plan["batches"], 1) for stop in batch["stops"]]
    for (place, row), (batch, stop) in zip(first_lines.items(), stops, strict=True):
        assert place == (batch, stop["carousel"], stop["bin"])
        assert row["direction"] == stop["direction"]
        assert shows(row["time_seconds"], stop["pick_at_seconds"])


def test_the_command_writes_the_same_pick_list(visitor, tmp_path):
    export, out = tmp_path / "orders.csv", tmp_path / "picks.csv"
    export.write_text(located_export(), encoding="utf-8")
    visitor.upload(export.read_bytes()).planned().enter(location_pattern=PATTERN).planned()
    pod = visitor.last_body("plan")
    del pod["orders"], pod["reversible"]
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in pod.items()]
    pattern = PATTERN.replace("carrier", "bin")
    command = [CAROUSEL, "plan", export, *flags, "--location-pattern", pattern, "--out", out]
    subprocess.run(command, check=True)
    assert visitor.pick_list() == out.read_bytes()


def test_the_timeline_adds_up_to_the_services_split(visitor, api):
    visitor.upload(located_export()).planned()
    expect(visitor[".timeline .lane"]).to_have_count(8)
    wave = visitor.last_body("plan")
    plan = api("plan", wave)
    script = """async ([plan, wave]) => {
        const { activitiesOf } = await import("./assets/planning/timeline.js");
        const { linesAtStops } = await import("./assets/planning/wave.js");
        return activitiesOf(plan, wave, linesAtStops(wave.orders));
    }"""
    picker, *carousels = visitor.page.evaluate(script, [plan, wave])
    for name in ("pick", "switch", "batch_change", "wait"):
        seconds = sum(span["to"] - span["from"] for span in picker if span["name"] == name)
        assert seconds == pytest.approx(plan[f"{name}_seconds"])
    picks = sorted(span["from"] for lane in carousels for span in lane if span["name"] == "pick")
    stops = [stop for batch in plan["batches"] for stop in batch["stops"]]
    assert picks == pytest.approx([stop["pick_at_seconds"] for stop in stops])


def test_a_long_export_says_how_many_orders_are_planned(visitor):
    visitor.upload(located_export(230)).planned().enter(max_orders=200).planned()
    expect(visitor["#plan-scope"]).to_contain_text("the first 200 of 230 orders")
    assert len({row["order"] for row in rows_of(visitor.pick_list())}) == 200


def test_an_edit_plans_again_without_sending_the_file_again(visitor):
    visitor.upload(located_export()).planned()
    visitor.enter(batch_size=3, reversible="false").planned()
    rows = rows_of(visitor.pick_list())
    assert int(rows[-1]["batch"]) >= 20
    assert "backward" not in {row["direction"] for row in rows}
    assert sum("order-lines" in request.url for request in visitor.requests) == 1


def test_the_other_answers_can_take_the_lines_in_the_pod(visitor):
    rows = ["A1,HC1-3", "A1,HC1-9", "A1,Shelf", "A2,HC2-5", "A3,HC3-7", "A4,Shelf"]
    visitor.upload("\n".join(["Order,Location", *rows])).planned()
    visitor.enter(location_pattern="HC{carousel}-{carrier}").planned()
    expect(visitor["#plan .warnings"]).to_contain_text("other zones")
    visitor[".offer button"].click()
    asked = visitor.settled().planned().last_body("compare")
    assert asked["order_size"] == table_of({1: 2, 2: 1})
    assert asked["carousel_weights"] == [50, 25, 25]
    expect(visitor[".offer"]).to_have_count(0)


def test_a_carrier_beyond_the_pod_is_named(visitor):
    visitor.upload("Order,Carousel,Carrier\nA1,1,3\nA2,2,60\n")
    expect(visitor["#plan .error"]).to_contain_text("60")
    visitor.enter(bins=60).planned()


@pytest.mark.parametrize(("locale", "delimiter"), [("en-US", ","), ("de-DE", ";")])
def test_the_pick_list_keeps_text_as_text(visit, url, locale, delimiter):
    written = {
        "=1+1": "'=1+1",
        "@A1": "'@A1",
        "007": "\t007",
        "12345678901234567": "\t12345678901234567",
        "3-12": "\t3-12",
        "1E5": "\t1E5",
        'Ö,"x";y': 'Ö,"x";y',
        "4711": "4711",
    }
    export = io.StringIO()
    csv.writer(export).writerows([["Order", "Carousel", "Bin"], *([id, 1, 2] for id in written)])
    visitor = visit(url + QUICK, locale=locale).upload(export.getvalue()).planned()
    rows = rows_of(visitor.pick_list(), delimiter)
    assert {row["order"] for row in rows} == set(written.values())
    assert "item" not in rows[0]
    assert ("," in rows[0]["time_seconds"]) == (delimiter == ";")
