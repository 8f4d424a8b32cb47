"""Refused input, a busy or absent service, and work that goes stale."""

import json
import re
from contextlib import closing
from http.client import HTTPConnection

import pytest
from playwright.sync_api import expect

from tests.live_server import running_server
from tests.page.visitor import EXAMPLE, PAPER, link_with

pytestmark = pytest.mark.browser

REFUSED = [
    ({"rotation_seconds": "-3"}, "rotation_seconds", "Must be at least 0.000001"),
    ({"rotation_seconds": ""}, "rotation_seconds", "Must be a number"),
    ({"rotation_seconds": "1,000"}, "rotation_seconds", "Write 1000 or 1.000"),
    ({"turn_by": "m/s", "pitch": "0.6", "speed": "0"}, "speed", "Must be above 0"),
    ({"batch_seconds": ""}, "batch_seconds", "Must be a number"),
    ({"batch_size": "101"}, "batch_size", "at most 100"),
    ({"pick_seconds": "0x10"}, "pick_seconds", "Must be a number"),
    ({"kind": "geometric", "mean": "0.5"}, "mean", "Must be at least 1"),
    ({"kind": "fixed", "lines": "2.5"}, "lines", r"Must be a whole number\."),
    ({"kind": "uniform", "min": "6", "max": "2"}, "max", "from 6"),
    ({"table": "1 5\n0 3"}, "table", "Row 2: the lines must be at least 1"),
    ({"table": "1 5\n2 many"}, "table", "Row 2 must be two numbers"),
    ({"table": "1 0"}, "table", "above 0"),
    ({"bin_weights": "1 2"}, "bin_weights", "Needs 40 numbers"),
    ({"bin_weights": "1 2", "bins": ""}, "bins", "required with “Popularity of each bin”"),
    ({"bin_weights": "1 -2", "bins": "2"}, "bin_weights", "Entry 2: must be at least 0"),
]
# Long enough to outlast any test, which ends it by leaving.
ENDLESS = {"simulated_orders": 100_000_000, "strategy": "earliest_finish"}


def test_an_error_stands_beside_its_field(visitor, url):
    for values, field, words in REFUSED:
        visitor.page.goto(url + link_with(view="tune"))
        expect(visitor["#problem"]).to_be_hidden()
        visitor.answered().enter(**values)
        expect(visitor[f"#{field}"]).to_have_accessible_description(re.compile(words))
        expect(visitor[f"#{field} + .error"]).to_be_visible()
        expect(visitor["[aria-invalid]"]).to_have_id(field)
        expect(visitor["#problem"]).to_contain_text("for earlier input")
        expect(visitor["#results"]).to_have_attribute("inert", "")


def test_mending_the_field_clears_the_error(on_paper, api):
    on_paper.enter(pick_seconds="fast")
    expect(on_paper["#problem"]).to_be_visible()
    on_paper.enter(pick_seconds="4,5").settled()
    expect(on_paper["#pick_seconds-error"]).to_be_hidden()
    expect(on_paper["#problem"]).to_be_hidden()
    on_paper.assert_ranks_as(api("compare", PAPER | {"pick_seconds": 4.5}))


def test_a_busy_service_is_asked_again(visit):
    body, headers = json.dumps(EXAMPLE | ENDLESS), {"Content-Type": "application/json"}
    with running_server(CAROUSEL_HEAVY_THREADS="1", CAROUSEL_HEAVY_QUEUE="0") as server:
        visitor = visit(f"{server.url}/{link_with(view='tune')}").settled()
        with closing(HTTPConnection(server.address)) as other_user:
            other_user.request("POST", "/throughput", body, headers)
            visitor.enter(simulated_orders=1_000_000)
            expect(visitor["#progress-text"]).to_contain_text("The service is busy. Trying again")
        expect(visitor.settled()["#problem"]).to_be_hidden()


def test_a_lost_connection_is_named_and_can_be_tried_again(on_paper, api):
    on_paper.page.context.set_offline(True)
    on_paper.enter(switch_seconds=3)
    expect(on_paper["#problem"]).to_contain_text("cannot be reached")
    on_paper.page.context.set_offline(False)
    on_paper["#retry"].click()
    on_paper.settled().assert_ranks_as(api("compare", PAPER | {"switch_seconds": 3}))


def test_long_work_shows_progress_and_ends_once_stale_or_cancelled(visitor):
    for end in (lambda: visitor.enter(simulated_orders=3000), visitor["#cancel"].click):
        visitor.settled().enter(simulated_orders=20_000_000)
        expect(visitor["#progress"]).to_contain_text("Working out the rates")
        expect(visitor["#progress"]).to_be_in_viewport()
        expect(visitor["#share"]).to_have_attribute("inert", "")
        with visitor.page.expect_event("requestfailed") as failed:
            end()
        assert failed.value.post_data_json["simulated_orders"] == 20_000_000
        expect(visitor["#progress"]).to_be_hidden()
    expect(visitor["#problem"]).to_contain_text(
        "cancelled. The faded answers are for earlier input"
    )
