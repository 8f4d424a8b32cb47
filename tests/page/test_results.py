"""The figures in the first four answers are the API's."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests.page.visitor import EXAMPLE, PAPER, shows

pytestmark = pytest.mark.browser


def test_the_page_opens_on_a_real_pod(visitor, api):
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
    expect(visitor["#warnings"]).to_be_hidden()
    assert visitor.console_errors == []


def test_a_rough_answer_shows_while_the_final_one_is_worked_out(visit, url, api):
    def hold_back_final(route):
        if "target_error" in route.request.post_data_json:
            route.continue_()

    visitor = visit(url)
    visitor.page.route("**/compare", hold_back_final)
    visitor.enter(batch_size=12).answered()
    expect(visitor["#accuracy"]).to_contain_text("Refining")
    expect(visitor["#changes:not([aria-busy])"]).to_contain_text("Batches of 24 instead of 12")
    final = api("throughput", EXAMPLE | {"batch_size": 12, "strategy": "largest_gap"})
    assert float(visitor.rate()) == pytest.approx(final["orders_per_hour"], rel=0.02)


def test_the_papers_model_is_one_choice_away(visitor, api):
    visitor.enter(model="paper").settled()
    visitor.assert_ranks_as(api("compare", PAPER | {"carousels": 3}))
    expect(visitor["#batch_size"]).to_be_hidden()
    expect(visitor["#warnings"]).to_contain_text("each order on one carousel")
    expect(visitor[".changes [data-field=change_carousel]"]).to_have_count(0)
    visitor.enter(model="spanning")
    expect(visitor["#change_carousel"]).to_have_value("when_ready")


def test_a_duration_of_0_is_pointed_out(visitor):
    visitor.enter(batch_seconds=0)
    expect(visitor["#warnings"]).to_contain_text("No time is counted for “Tote change")


@pytest.mark.parametrize("lines", ["900", "6,000", "6.000", "25 000"])
def test_pods_needed(on_paper, api, lines):
    on_paper.enter(shift_lines=lines, shift_hours="7,5", picking_percent=80)
    rate = api("throughput", PAPER | {"strategy": "largest_gap"})["lines_per_hour"]
    need = int(re.sub(r"\D", "", lines)) / (rate * 6)
    pods, margin = on_paper["#pods .rate > *"].all_inner_texts()
    assert int(pods) == math.ceil(need)
    assert shows(margin, 100 * (math.ceil(need) / need - 1))


def test_a_refused_shift_spoils_only_its_answer(on_paper):
    on_paper.enter(picking_percent=120)
    expect(on_paper["#picking_percent-error"]).to_contain_text("at most 100")
    expect(on_paper["#pods"]).not_to_contain_text("to spare")
    on_paper.settled()


def test_changes_and_curves(visitor, api):
    visitor.enter(simulated_orders=5000).settled()
    pod = EXAMPLE | {"simulated_orders": 5000, "strategy": "largest_gap"}
    changes = api("what-if", pod)["changes"]
    rows = visitor[".changes button"].all()
    assert [row.get_attribute("data-field") for row in rows] == [c["field"] for c in changes]
    assert shows(rows[0].locator("strong").inner_text(), changes[0]["percent_gain"])

    expect(visitor["#curves .legend span:not(.swatch)"]).to_have_text(
        ["2 carousels", "3 carousels", "4 carousels"]
    )
    point = visitor["#curves .second-other title"].last.text_content()
    assert point.endswith("batches of 16")
    far_end = api("throughput", pod | {"carousels": 4, "batch_size": 16})
    assert shows(point, far_end["orders_per_hour"])


def test_a_click_applies_each_change_and_undo_takes_it_back(visitor, api):
    visitor.enter(simulated_orders=2000, carousel_weights="5 3 2").settled()
    before = visitor.rate()
    changes = api("what-if", visitor.last_body("what-if"))["changes"]
    for row, change in zip(visitor[".changes button"].all(), changes, strict=True):
        row.click()
        changed = api("throughput", change["request"])
        assert shows(visitor.settled().rate(), changed["orders_per_hour"])
        applied = visitor.last_body("what-if")
        assert applied[change["field"]] == change["request"][change["field"]]
        visitor["#undo"].click()
        assert visitor.settled().rate() == before


@pytest.mark.parametrize(("carousels", "sizes"), [(1, [1, 2, 3]), (12, [10, 11, 12])])
def test_the_curves_stay_within_the_limits(visitor, carousels, sizes):
    visitor.enter(simulated_orders=2000, carousels=carousels, batch_size=100).settled()
    expect(visitor["#curves .legend > span"]).to_have_text([re.compile(f"^{n} ") for n in sizes])


def test_every_answer_follows_the_chosen_strategy(on_paper, api):
    on_paper.page.get_by_role("radio", name="Second item").check()
    on_paper.settled()
    scenario = PAPER | {"strategy": "second_item"}
    assert shows(on_paper.rate(), api("throughput", scenario)["orders_per_hour"])
    assert on_paper.last_body("what-if")["strategy"] == "second_item"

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


@pytest.mark.parametrize(
    "size",
    [
        {"kind": "fixed", "lines": 4},
        {"kind": "uniform", "min": 2, "max": 7},
        {"kind": "geometric", "mean": 3.5},
        {"kind": "poisson", "mean": 3.5},
    ],
    ids=lambda size: size["kind"],
)
def test_each_distribution(on_paper, api, size):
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
        assert (ranking[name][0], ranking[name][3]) == ("=1", "Tied")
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
    warning = on_paper["#ranking-warnings li"]
    for words in ("Earliest finish", "Reachable gap", "foresight", "Pick time variation"):
        expect(warning).to_contain_text(words)
    on_paper.page.get_by_role("radio", name="Reachable gap").check()
    expect(on_paper["#warnings"]).to_contain_text("foresight")
    expect(warning).to_have_count(0)


def test_descriptions_come_from_the_service(visitor):
    def reword(route):
        route.fulfill(json=[each | {"description": "New rule."} for each in route.fetch().json()])

    visitor.page.route("**/strategies", reword)
    visitor.page.reload()
    expect(visitor["#chosen-rule"]).to_have_text("New rule.")
