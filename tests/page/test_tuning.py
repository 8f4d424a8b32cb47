"""A pod's real times, and where its items should lie."""

import csv
import io

import pytest
from playwright.sync_api import expect

from service.manual import ROOT
from tests.page.exports import PATTERN
from tests.page.visitor import shows

pytestmark = pytest.mark.browser


def test_the_example_answers_all_three_questions_in_one_click(tuner, api):
    expect(tuner["#tune .hint"].filter(has_text="try the example")).to_have_count(3)
    tuner.try_example().settled()
    expect(tuner["#tune .error:visible"]).to_have_count(0)
    # The example was made with 66 s a turn and 7.2 s a line.
    times = tuner.table("#fit")
    assert float(times["One full turn"][1].split()[0]) == pytest.approx(66, rel=0.05)
    assert float(times["Picking one line"][1].split()[0]) == pytest.approx(7.2, rel=0.05)
    expect(tuner["#plan-scope"]).to_contain_text("all 960 orders of 2026-03-02")

    slotting = api("slot", tuner.last_body("slot"))
    assert shows(tuner["#slot .rate"].inner_text(), slotting["percent_gain"])
    expect(tuner["#slot .plot circle"]).to_have_count(len(slotting["gains"]))
    after = tuner[".popularity .after"].first.get_attribute("aria-label").partition(": ")[2]
    assert after == ", ".join(map(str, slotting["popularity"][0]["lines_after"]))
    first_part = slotting["gains"][-2]["swaps"]
    tuner["#slot select"].select_option(str(first_part))
    rows = csv.DictReader(io.StringIO(tuner.download("swap list").decode("utf-8-sig")))
    assert [row["item"] for row in rows] == [
        swap["item"] for swap in slotting["swaps"][:first_part]
    ]


def test_a_log_without_orders_is_fitted_and_its_times_are_taken_over(tuner, api):
    with (ROOT / "examples" / "pick-log.csv").open(encoding="utf-8") as file:
        rows = [f"{row['Time']},{row['Location']}" for row in csv.DictReader(file)]
    tuner.upload("\n".join(["Time,Location", *rows])).settled()
    tuner.enter(pick_column="Time", placement="location", location_pattern=PATTERN).settled()
    fit = api("fit", tuner.last_body("fit"))
    assert shows(tuner["#fit .second-rate"].first.inner_text(), fit["logged_lines_per_hour"])
    assert tuner.table("#fit")["Tote change, per batch"] == ["15 s", "in the other times"]
    expect(tuner["#fit .warnings"]).to_be_visible()
    expect(tuner["#file-notes .bad"]).to_have_count(0)

    tuner.page.get_by_role("button", name="Use these times").click()
    asked = tuner.settled().last_body("compare")
    for name in ("rotation_seconds", "pick_seconds", "switch_seconds", "pick_cv"):
        assert asked[name] == pytest.approx(fit[name]["value"], rel=0.005)
    assert asked["batch_seconds"] == 0
    expect(tuner["#fit button"]).to_be_focused()
    tuner.page.keyboard.press("Enter")
    expect(tuner["#rotation_seconds"]).to_have_value("60")


def test_the_times_of_picks_are_not_taken_for_arrivals(tuner):
    rows = [f"A{n},2026-03-02 09:{n:02}:00,1,{n + 1}" for n in range(12)]
    tuner.upload("\n".join(["Order,Time,Carousel,Bin", *rows])).settled()
    expect(tuner["#arrivals"]).to_be_visible()
    tuner.enter(pick_column="Time").settled()
    assert "release_seconds" not in tuner.last_body("plan")["orders"][-1]
    expect(tuner["#demand"]).to_have_value("orders")


def test_random_places_give_a_gain_but_no_list_of_swaps(tuner):
    rows = [f"A{n},item {n % 4 if n % 10 else n}" for n in range(600)]
    tuner.enter(carousels=1, batch_size=1).upload("\n".join(["Order,Item", *rows])).settled()
    expect(tuner["#slot"]).to_contain_text("over random places")
    expect(tuner["#slot button"]).to_have_count(0)
    expect(tuner["#plan-scope"]).to_contain_text("each item stored at random")
