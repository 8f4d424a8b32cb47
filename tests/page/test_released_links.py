"""Links that released pages made show the rates that those pages showed."""

import base64
import json

import pytest
from playwright.sync_api import expect

from tests.page.visitor import fragment

pytestmark = pytest.mark.browser

COPIED = (
    "#scenario=eyJraW5kIjoidGFibGUiLCJsaW5lcyI6IjMiLCJtaW4iOiIxIiwibWF4IjoiNSIsIm1lYW4iOiIyLjQiLC"
    "J0YWJsZSI6IjEgMjY0MlxuMiA2NTJcbjMgMTc5XG40IDcwXG41IDIxXG42IDE1XG43IDJcbjggMVxuMTAgMiIsImNhcm"
    "91c2VscyI6IjMiLCJyb3RhdGlvbl9zZWNvbmRzIjoiNzUiLCJwaWNrX3NlY29uZHMiOiI2LjUiLCJzd2l0Y2hfc2Vjb2"
    "5kcyI6IjIsNSIsInJldmVyc2libGUiOiJ0cnVlIiwicGlja19jdiI6IjAiLCJiaW5zIjoiIiwiYmluX3dlaWdodHMiOi"
    "IiLCJzdGFydF9zdG9wX3NlY29uZHMiOiIwIiwiY2hhbmdlX2Nhcm91c2VsIjoiYWZ0ZXJfb3JkZXIiLCJtZXRob2QiOi"
    "JhdXRvIiwic2ltdWxhdGVkX29yZGVycyI6IiJ9"
)
COPIED_IN_FORMAT_2 = (
    "#scenario2=eyJzdHJhdGVneSI6Imxhcmdlc3RfZ2FwIiwiY2Fyb3VzZWxzIjoiMyIsImJpbnMiOiIzNiIsInJvdGF0a"
    "W9uX3NlY29uZHMiOiI3NCIsInN0YXJ0X3N0b3Bfc2Vjb25kcyI6IjIiLCJyZXZlcnNpYmxlIjoidHJ1ZSIsImJhdGNoX"
    "3NpemUiOiI5IiwicGlja19zZWNvbmRzIjoiOCw1Iiwic3dpdGNoX3NlY29uZHMiOiIyIiwiYmF0Y2hfc2Vjb25kcyI6I"
    "jE1IiwiY2hhbmdlX2Nhcm91c2VsIjoid2hlbl9yZWFkeSIsIm1vZGVsIjoic3Bhbm5pbmciLCJraW5kIjoidGFibGUiL"
    "CJsaW5lcyI6IjMiLCJtaW4iOiIxIiwibWF4IjoiNSIsIm1lYW4iOiIyLjQiLCJ0YWJsZSI6IjEgMjY0MlxuMiA2NTJcb"
    "jMgMTc5XG40IDcwXG41IDIxXG42IDE1XG43IDJcbjggMVxuMTAgMiIsImJpbl93ZWlnaHRzIjoiIiwiY2Fyb3VzZWxfd"
    "2VpZ2h0cyI6IiIsInBpY2tfY3YiOiIwIiwibWV0aG9kIjoiYXV0byIsInNpbXVsYXRlZF9vcmRlcnMiOiIiLCJzaGlmd"
    "F9saW5lcyI6IjUsMjAwIiwic2hpZnRfaG91cnMiOiI4IiwicGlja2luZ19wZXJjZW50IjoiODUifQ"
)


def link(**fields):
    return fragment(fields, mark="scenario")


@pytest.mark.parametrize(
    ("address", "headline", "others"),
    [
        (COPIED, "191.0", {"nearest_item": "174.1", "one_way_first_item": "141.1"}),
        (link(), "198.9", {"largest_gap": "198.8", "reachable_gap": "171.8"}),
        (
            link(
                kind="geometric",
                mean="3,5",
                reversible="false",
                switch_seconds="",
                start_stop_seconds="",
                pick_cv="0.4",
            ),
            "76.04",
            {"one_way_first_item": "71.84", "one_way_largest_gap": "72.96"},
        ),
        (link(table="1,500\n2;200\n3:100", pick_seconds="6.500"), "181.0", {}),
    ],
    ids=["copied", "all left out", "empty durations", "separators"],
)
def test_the_same_rates(visit, url, address, headline, others):
    visitor = visit(url + address).settled()
    assert visitor.rate() == headline
    ranking = visitor.ranking()
    assert {strategy: ranking[strategy][1] for strategy in others} == others
    expect(visitor["#link-notice"]).to_be_hidden()
    assert visit(visitor["#link"].input_value()).settled().rate() == headline


@pytest.mark.parametrize(
    ("address", "rate"),
    [(COPIED, "191.0"), (COPIED_IN_FORMAT_2, "204")],
    ids=["format 1", "format 2"],
)
def test_a_link_opens_whole(visit, url, address, rate):
    visitor = visit(url + address).settled()
    assert visitor.rate() == rate
    fields = json.loads(base64.urlsafe_b64decode(address.partition("=")[2] + "=="))
    assert {name: visitor[f"#{name}"].input_value() for name in fields} == fields

    # Its shift was a number of lines, all there from the start.
    expect(visitor["#shift_lines"]).to_be_visible()
    (day,) = visitor.last_body("size")["days"]
    lines = int(fields.get("shift_lines", "4,000").replace(",", ""))
    assert day == {"orders_waiting": round(lines * 3584 / 5000), "orders_by_hour": []}
    expect(visitor["#pods .rate"]).to_contain_text("pods keep the promise")


def test_a_chosen_strategy_leads_and_the_best_rate_stands_beside_it(visit, url):
    visitor = visit(url + link(strategy="nearest_item")).settled()
    assert visitor.rate() == "184.2"
    expect(visitor["#basis"]).to_contain_text("The best one gives 198.9")
    expect(visitor["#link-notice"]).to_contain_text("the strategy chosen in this link")


def test_a_table_keeps_its_reading_and_the_page_says_so(visit, url):
    visitor = visit(url + link(table="1\t2.642\n2\t652\n3\t179")).settled()
    assert visitor.rate() == "115.0"
    expect(visitor["#link-notice"]).to_contain_text("a point there marks decimals")


def test_a_simulated_pod_agrees_within_both_errors(visit, url):
    address = link(
        kind="fixed",
        lines="3.000",
        carousels="3",
        bins="4",
        bin_weights="1,5 2,8",
        start_stop_seconds="2",
        switch_seconds="3",
        change_carousel="after_stop",
    )
    visitor = visit(url + address).settled()
    assert visitor.last_body("compare")["bin_weights"] == [1, 5, 2, 8]
    assert float(visitor.rate()) == pytest.approx(130.8, rel=0.002)
