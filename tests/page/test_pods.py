"""How many pods keep the promise: the form reaches /size, and the figures are its answer."""

import pytest
from playwright.sync_api import expect

from tests.page.visitor import shows, shows_duration

pytestmark = pytest.mark.browser


def assert_shows_site(visitor, card, answer):
    assert visitor[f"{card} .rate strong"].inner_text() == str(answer["pods"])
    rows = visitor.table(card)
    curves = visitor[f"{card} .plot g"].all()
    for (title, cells), curve, option in zip(rows.items(), curves, answer["options"], strict=True):
        on_time, mean_lead, p95_lead, lines = cells
        assert shows(title, option["pods"])
        assert 0 <= 100 * option["on_time_share"] + 1e-6 - float(on_time.partition("%")[0]) < 0.1
        assert shows_duration(mean_lead, option["mean_lead_seconds"])
        assert shows_duration(p95_lead, option["p95_lead_seconds"])
        assert shows(lines, option["lines_per_hour"])
        dots = curve.locator("title").all_text_contents()
        assert all(shows(*pair) for pair in zip(dots, option["backlog_by_hour"], strict=True))


def test_a_typed_day(visitor, api):
    visitor.enter(orders_per_day="1,000", waiting_percent=10, growth="1,5", shift_start="06:00")
    visitor.enter(cut_off="10:30", shift_hours=6, picking_percent=80, on_time_percent=95)
    asked = visitor.enter(lead_minutes=90, stock="copied").settled().last_body("size")
    assert asked["days"] == [{"orders_waiting": 150, "orders_by_hour": [300, 300, 300, 300, 150]}]
    promise = {"shift_seconds": 21600, "lead_seconds": 5400, "on_time_share": 0.95}
    assert asked.items() >= (promise | {"picking_share": 0.8, "stock": "copied"}).items()
    assert_shows_site(visitor, "#pods", api("size", asked))
    expect(visitor["#pods"]).to_contain_text("differ from the first answer because only 80%")


def test_the_examples_days_and_the_same_with_planning(visitor, api):
    asked = visitor.try_example().settled().last_body("size")
    totals = [day["orders_waiting"] + sum(day["orders_by_hour"]) for day in asked["days"]]
    assert totals == [960, 420, 340, 380, 300]
    assert_shows_site(visitor, "#pods", api("size", asked))

    visitor.enter(growth=0.1).settled().page.get_by_role("button", name="planning save").click()
    planned = visitor.settled().last_body("size")
    assert planned["planned"]
    assert_shows_site(visitor, "#planned-pods", api("size", planned))
    visitor.enter(growth=0.2).settled()
    expect(visitor["#planned-pods .rate"]).to_have_count(0)


def test_planning_survives_other_edits_and_can_be_cancelled(visitor):
    visitor.enter(orders_per_day="6,000").settled()[".change[data-field=planning]"].click()
    expect(visitor["#progress"]).to_be_visible()  # until then, Escape cancels nothing
    expect(visitor["#progress"]).to_contain_text("with planning")
    visitor["#more-charts summary"].click()
    expect(visitor["#sojourn polyline"]).to_be_visible()
    with visitor.page.expect_event("requestfailed", lambda request: request.url.endswith("/size")):
        visitor.page.keyboard.press("Escape")
    expect(visitor["#planned-pods"]).to_contain_text("cancelled")
    expect(visitor["#planned-pods button"]).to_have_text("Try again")
    expect(visitor["#pods .rate"]).to_be_visible()
    assert sum('"planned":true' in (each.post_data or "") for each in visitor.requests) == 1


def test_a_stock_of_so_many_carousels(visitor):
    visitor.enter(orders_per_day="2,400", site_carousels=12).settled()
    assert "2 pods of 6" in visitor.table("#pods")


def test_a_promise_that_no_number_keeps_says_why(visitor, api):
    visitor.enter(lead_minutes=0.2).settled()
    answer = api("size", visitor.last_body("size"))
    assert answer["pods"] is None
    expect(visitor["#pods .rate"]).to_have_text("No number of pods keeps this promise.")
    expect(visitor["#pods .warnings li"]).to_have_count(len(answer["warnings"]))


def test_a_refused_shift_spoils_only_its_answer(on_paper):
    on_paper.enter(picking_percent=120)
    expect(on_paper["#picking_percent-error"]).to_contain_text("at most 100")
    on_paper.enter(picking_percent=85, cut_off="18:00")
    expect(on_paper["#cut_off-error"]).to_contain_text("within the shift")
    on_paper.enter(cut_off="16:00", orders_per_day="900,000,000").settled()
    expect(on_paper["#pods .error"]).to_contain_text("lines")
    expect(on_paper["#pods .rate"]).to_have_count(0)
    expect(on_paper["#problem"]).to_be_hidden()
