"""Refused input, a busy or absent service, and work that goes stale."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.visitor import PAPER

pytestmark = pytest.mark.browser

BUSY = {"status": 503, "headers": {"Retry-After": "1"}, "json": {"detail": "It is busy."}}


@pytest.mark.parametrize(
    ("values", "field", "words"),
    [
        ({"rotation_seconds": "-3"}, "rotation_seconds", "Must be at least 0.000001"),
        ({"rotation_seconds": ""}, "rotation_seconds", "Must be a number"),
        ({"rotation_seconds": "1,000"}, "rotation_seconds", "Write 1000 or 1.000"),
        ({"batch_seconds": ""}, "batch_seconds", "Must be a number"),
        ({"batch_size": "101"}, "batch_size", "at most 100"),
        ({"pick_seconds": "0x10"}, "pick_seconds", "Must be a number"),
        ({"kind": "geometric", "mean": "0.5"}, "mean", "Must be at least 1"),
        ({"kind": "fixed", "lines": "2.5"}, "lines", r"Must be a whole number\."),
        ({"kind": "uniform", "min": "6", "max": "2"}, "max", "from 6"),
        ({"table": "1 5\n0 3"}, "table", "Row 2: the lines must be at least 1"),
        ({"table": "1 5\n2 many"}, "table", "Row 2 must be two numbers"),
        ({"table": "1 0"}, "table", "above 0"),
        ({"bin_weights": "1 2"}, "bin_weights", "Needs 48 numbers"),
        ({"bin_weights": "1 2", "bins": ""}, "bins", "required with “Popularity of each carrier”"),
        ({"bin_weights": "1 -2", "bins": "2"}, "bin_weights", "Entry 2: must be at least 0"),
    ],
)
def test_an_error_stands_beside_its_field(visitor, values, field, words):
    visitor.enter(**values)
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


def test_a_refused_neighbour_spoils_only_its_card(on_paper):
    errors = [{"pointer": "/scenarios/1/carousels", "detail": "must be fewer"}]
    refusal = {"status": 422, "json": {"detail": "Refused.", "errors": errors}}
    on_paper.page.route("**/throughput/batch", lambda route: route.fulfill(**refusal))
    on_paper.enter(switch_seconds=3).settled()
    expect(on_paper["#curves"]).to_have_text("Carousels in the pod: must be fewer.")
    expect(on_paper["#sojourn polyline"]).to_be_visible()


def test_a_busy_service_is_asked_again(on_paper, api):
    on_paper.page.route("**/compare", lambda route: route.fulfill(**BUSY), times=1)
    on_paper.enter(switch_seconds=3)
    expect(on_paper["#progress-text"]).to_contain_text("Trying again in 1 s")
    on_paper.settled().assert_ranks_as(api("compare", PAPER | {"switch_seconds": 3}))


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda route: route.abort(), "cannot be reached"),
        (lambda route: route.fulfill(status=502, body="<h1>Bad Gateway</h1>"), "HTTP 502"),
        (lambda route: route.fulfill(**BUSY | {"headers": {"Retry-After": "0"}}), "It is busy."),
    ],
    ids=["down", "gateway", "always busy"],
)
def test_a_failure_is_named_and_can_be_tried_again(on_paper, api, answer, words):
    on_paper.page.route("**/compare", answer)
    on_paper.enter(switch_seconds=3)
    expect(on_paper["#problem"]).to_contain_text(words)
    on_paper.page.unroute("**/compare")
    on_paper["#retry"].click()
    on_paper.settled().assert_ranks_as(api("compare", PAPER | {"switch_seconds": 3}))


def test_long_work_shows_progress_and_is_aborted_once_stale(on_paper, api):
    held = []
    on_paper.page.route("**/compare", lambda route: held.append(route))
    on_paper.enter(switch_seconds=3)
    expect(on_paper["#progress"]).to_contain_text("Working out the rates")
    expect(on_paper["#progress"]).to_be_in_viewport()
    expect(on_paper["#share"]).to_have_attribute("inert", "")

    on_paper.page.route("**/compare", lambda route: route.continue_())
    with on_paper.page.expect_event("requestfailed") as failed:
        on_paper.enter(switch_seconds=1)
    assert failed.value == held[0].request
    on_paper.settled().assert_ranks_as(api("compare", PAPER | {"switch_seconds": 1}))
    expect(on_paper["#progress"]).to_be_hidden()
