"""What one pod delivers and what to change first: the figures are the API's."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.visitor import EXAMPLE, PAPER, shows

pytestmark = pytest.mark.browser


def test_the_page_opens_on_a_real_pod(visit, url, api):
    visitor = visit(url).answered()
    for name in EXAMPLE.keys() - {"order_size", "orders_span_carousels"} | {"reversible", "model"}:
        expect(visitor[f"#{name}"]).to_be_in_viewport(ratio=1)
    expect(visitor["#drop"]).to_be_in_viewport(ratio=1)
    expect(visitor["#size-chart"]).to_contain_text("Example: 3,584 orders")

    comparison = api("compare", EXAMPLE)
    visitor.settled().assert_ranks_as(comparison)
    result = next(each for each in comparison["results"] if each["strategy"] == "largest_gap")
    assert shows(visitor.rate(), result["orders_per_hour"])
    assert shows(visitor[".second-rate"].inner_text(), result["lines_per_hour"])
    seconds = visitor["#time-split td:first-of-type"].all_inner_texts()
    parts = ["pick", "switch", "batch_change", "wait", "sojourn"]
    for text, part in zip(seconds, parts, strict=True):
        assert shows(text, result[f"mean_{part}_seconds"])
    expect(visitor["#warnings li"]).to_have_count(0)
    expect(visitor["#pods .rate"]).to_contain_text("pods keep the promise")
    assert visitor.console_errors == []


def test_a_rough_answer_shows_while_the_final_one_is_worked_out(visit, url, api):
    def hold_back_final(route):
        if "target_error" in route.request.post_data_json:
            route.continue_()

    visitor = visit(url)
    visitor.page.route("**/compare", hold_back_final)
    visitor.enter(batch_size=12).answered()
    expect(visitor["#basis"]).to_contain_text("A first answer")
    expect(visitor["#changes:not([aria-busy])"]).to_contain_text("Batches of 24 instead of 12")
    final = api("throughput", EXAMPLE | {"batch_size": 12, "strategy": "largest_gap"})
    assert float(visitor.rate()) == pytest.approx(final["orders_per_hour"], rel=0.02)


def test_the_papers_model_is_one_choice_away(visitor, api):
    visitor.enter(model="paper", simulated_orders="").settled()
    visitor.assert_ranks_as(api("compare", PAPER | {"carousels": 3}))
    expect(visitor["#batch_size"]).to_be_hidden()
    expect(visitor["#warnings"]).to_contain_text("each order on one carousel")
    expect(visitor[".changes [data-field=change_carousel]"]).to_have_count(0)
    visitor.enter(model="spanning")
    expect(visitor["#change_carousel"]).to_have_value("when_ready")


def test_a_duration_of_0_is_pointed_out(visitor):
    visitor.enter(batch_seconds=0)
    expect(visitor["#warnings"]).to_contain_text("No time is counted for “Tote change")


def test_pitch_and_speed_give_the_turn(tuner):
    # 40 bins at 3 ft are a loop of 120 ft, which takes 90 s at 80 ft/min.
    for unit, pitch, speed, seconds in [
        ("ft/min", 3, 80, 90),
        ("m/s", 0.6, 0.5, 48),
        ("m/min", "0,5", 24, 50),
    ]:
        tuner.enter(turn_by=unit, pitch=pitch, speed=speed).settled()
        assert tuner.last_body("compare")["rotation_seconds"] == seconds
        expect(tuner["#turn-time"]).to_have_text(f"One full turn takes {seconds} s.")
        expect(tuner["#doubts li"]).to_have_count(0)


def test_a_value_that_no_carousel_has_is_queried_beside_the_field_and_the_rate(visitor):
    visitor.enter(rotation_seconds=0.4)
    expect(visitor["#rotation_seconds"]).to_have_accessible_description(re.compile("a speed"))
    expect(visitor["#warnings"]).to_contain_text("Check “One full turn”, which is 0.4")
    visitor.enter(turn_by="ft/min", pitch=24, speed=80)
    expect(visitor["#warnings"]).to_contain_text("which is 24. The usual range is 0.33 to 6.6 ft")
    expect(visitor["#warnings"]).not_to_contain_text("One full turn")


def test_changes_are_ranked_with_planning_and_their_warnings(visitor, api):
    answer = api("what-if", visitor.settled().last_body("what-if"))
    changes = [*answer["changes"], answer["planning"] | {"field": "planning"}]
    changes.sort(key=lambda change: -change["percent_gain"])
    rows = visitor[".change"].all()
    assert [row.get_attribute("data-field") for row in rows] == [c["field"] for c in changes]
    assert changes[0]["field"] == "planning"
    for row, change in zip(rows[:2], changes, strict=False):
        assert shows(row.locator("strong").inner_text(), change["percent_gain"])
        footnote = visitor[".footnotes li"].nth(int(row.locator("sup").inner_text()) - 1)
        expect(footnote).to_have_text(change["warnings"][0])


def test_the_curves(visitor, api):
    visitor["#more-charts summary"].click()
    pod = EXAMPLE | {"simulated_orders": 2000, "strategy": "largest_gap"}
    expect(visitor["#curves .legend span:not(.swatch)"]).to_have_text(
        ["2 carousels", "3 carousels", "4 carousels"]
    )
    point = visitor.settled()["#curves .second-other title"].last.text_content()
    assert point.endswith("batches of 16")
    far_end = api("throughput", pod | {"carousels": 4, "batch_size": 16})
    assert shows(point, far_end["orders_per_hour"])


def test_a_click_applies_a_change_and_undo_takes_it_back(visitor, api):
    before = visitor.enter(carousel_weights="5 3 2").settled().rate()
    changes = api("what-if", visitor.last_body("what-if"))["changes"]
    for field in ("batch_size", "carousels", "rotation_seconds", "strategy"):
        change = next(each for each in changes if each["field"] == field)
        visitor[f".change[data-field={field}]"].first.dispatch_event("click")
        changed = api("throughput", change["request"])
        assert shows(visitor.answered().rate(), changed["orders_per_hour"])
        visitor["#undo"].click()
        assert visitor.settled().rate() == before


def test_the_curves_stay_within_the_limits(visitor):
    visitor["#more-charts summary"].click()
    for carousels, sizes in {1: [1, 2, 3], 12: [10, 11, 12]}.items():
        visitor.enter(carousels=carousels, batch_size=100)
        titles = [re.compile(f"^{size} ") for size in sizes]
        expect(visitor["#curves .legend > span"]).to_have_text(titles)


def test_every_answer_follows_the_chosen_strategy(on_paper, api):
    on_paper["#more-charts summary"].click()
    on_paper.page.get_by_role("radio", name="Second item").check()
    on_paper.settled()
    scenario = PAPER | {"strategy": "second_item"}
    assert shows(on_paper.rate(), api("throughput", scenario)["orders_per_hour"])
    assert {on_paper.last_body(path)["strategy"] for path in ("what-if", "size")} == {"second_item"}

    sojourn = api("sojourn", scenario)
    percentiles = on_paper["#sojourn dd"].all_inner_texts()
    for text, quantile in zip(percentiles, sojourn["quantiles"], strict=True):
        assert shows(text, quantile["seconds"])
    points = on_paper["#sojourn polyline"].get_attribute("points").split()
    heights = [float(point.split(",")[1]) for point in points]
    shares = [point["probability"] for point in sojourn["cdf"]]
    drawn = [(heights[0] - height) / (heights[0] - heights[-1]) for height in heights]
    assert drawn == pytest.approx([share / shares[-1] for share in shares])

    rates = on_paper[".pod-sizes strong"].all_inner_texts()
    for text, carousels in zip(rates, [1, 2, 3], strict=True):
        result = api("throughput", scenario | {"carousels": carousels})
        assert shows(text, result["orders_per_hour"])


def test_each_distribution(on_paper, api):
    for size in (
        {"kind": "fixed", "lines": 4},
        {"kind": "uniform", "min": 2, "max": 7},
        {"kind": "geometric", "mean": 3.5},
        {"kind": "poisson", "mean": 3.5},
    ):
        on_paper.enter(**size).settled()
        on_paper.assert_ranks_as(api("compare", PAPER | {"order_size": size}))


def test_every_pod_field_reaches_the_service(visitor):
    pod = {
        "simulated_orders": 2000,
        "carousels": 2,
        "rotation_seconds": 45,
        "pick_seconds": 4,
        "switch_seconds": 1.5,
        "pick_cv": 0.3,
        "bins": 4,
        "start_stop_seconds": 1,
        "batch_size": 3,
        "batch_seconds": 9,
        "change_carousel": "after_stop",
        "method": "simulation",
    }
    visitor.enter(**pod, bin_weights="8, 4\n2 1", carousel_weights="2 1", reversible="false")
    parsed = {"bin_weights": [8, 4, 2, 1], "carousel_weights": [2, 1], "reversible": False}
    assert visitor.settled().last_body("compare") == EXAMPLE | pod | parsed
    expect(visitor["#chosen-name"]).to_contain_text("One-way")


def test_ties_are_shown_as_ties_at_every_rank(on_paper):
    # With one line there is no route to choose, only whether the carousel can reverse.
    on_paper.enter(kind="fixed", lines=1).settled()
    ranking = on_paper.ranking()
    for name in ("earliest_finish", "nearest_item", "largest_gap"):
        assert (ranking[name][0], ranking[name][2]) == ("=1", "Tied")
    assert {row[0] for name, row in ranking.items() if name.startswith("one_way")} == {"=7"}


def test_rounding_follows_the_error(visitor):
    text_by_value_and_error = {
        (198.8765, 0): "198.9",
        (198.8765, 0.09): "198.9",
        (198.8765, 0.11): "199",
        (198.8765, 3): "200",
        (12345.6, 0.001): "12,350",
        (0.012345, 0.0005): "0.012",
        (0.7, 0.2): "0.7",
        (0, 0): "0",
    }
    script = "async (given) => (await import('./assets/common/precision.js')).rounded(...given)"
    for given, text in text_by_value_and_error.items():
        assert visitor.page.evaluate(script, list(given)) == text


def test_a_warning_is_said_once_in_the_words_of_the_form(on_paper):
    on_paper.enter(pick_cv=0.5).settled()
    expect(on_paper["#changes .footnotes li"].filter(has_text="foresight")).to_have_count(1)
    on_paper.page.get_by_role("radio", name="Reachable gap").check()
    warning = on_paper.settled()["#size li"].filter(has_text="foresight")
    expect(warning).to_have_count(1)
    expect(warning).to_contain_text("“Pick time variation”")


def test_descriptions_come_from_the_service(visitor, url):
    strategies = visitor.page.request.get(f"{url}strategies").json()
    about = next(each for each in strategies if each["name"] == "largest_gap")
    expect(visitor["#chosen-rule"]).to_have_text(about["description"])
