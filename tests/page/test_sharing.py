"""Links and curl commands."""

import pytest
from playwright.sync_api import expect

from tests.page.visitor import PAPER, fragment

pytestmark = pytest.mark.browser

MARKUP = "</textarea><img src=x onerror=alert(1)>"


def test_a_link_restores_the_scenario_and_the_chosen_strategy(visitor, visit):
    visitor.enter(table="2 5\n7 1", batch_size=4, pick_cv=0.4, reversible="false")
    visitor.enter(orders_per_day="900", simulated_orders=5000).settled()
    visitor.page.get_by_role("radio", name="One-way largest gap").check()
    link = visitor.settled()["#link"].input_value()
    assert visitor.page.url == link

    colleague = visit(link).settled()
    assert colleague.last_body("compare") == visitor.last_body("compare")
    assert colleague["#results"].inner_text() == visitor["#results"].inner_text()
    expect(colleague["#chosen-name"]).to_have_text("One-way largest gap.")
    expect(colleague["#pick_cv"]).to_be_visible()


def test_a_link_pasted_into_an_open_tab_replaces_the_scenario(visitor, url, api):
    visitor.enter(pick_seconds=20).answered()
    visitor.page.goto(url + fragment({"carousels": "2", "model": "paper"}))
    expect(visitor["#carousels"]).to_have_value("2")
    visitor.settled().assert_ranks_as(api("compare", PAPER))


def test_a_broken_link_says_so_and_shows_the_example(visitor, url):
    for ending in (
        fragment({"rotation_seconds": "120"})[:-4],
        "#scenario=%%%",
        "#elsewhere",
        fragment([1]),
        fragment(None),
        fragment({"carousels": "13"}),
        fragment({"view": "other"}),
        fragment({"pick_seconds": {}}),
        fragment({"key": "secret"}),
    ):
        visitor.enter(rotation_seconds=50).answered()
        expect(visitor["#link-notice"]).to_be_hidden()
        visitor.page.goto(url + ending)
        expect(visitor["#link-notice"]).to_contain_text("The example is shown instead")
        expect(visitor["#rotation_seconds"]).to_have_value("60")


def test_a_link_keeps_what_an_export_said(visitor, visit):
    visitor.try_example().settled()
    colleague = visit(visitor["#link"].input_value()).settled()
    assert colleague.last_body("size") == visitor.last_body("size")
    assert colleague.table("#pods") == visitor.table("#pods")
    expect(colleague["#cut_off"]).not_to_be_editable()


def test_markup_in_a_link_stays_text(visit, url):
    in_name = visit(url + fragment({MARKUP: "1"}))
    expect(in_name["#link-notice"]).to_contain_text(MARKUP)
    in_values = visit(url + fragment({"table": MARKUP, "bins": MARKUP, "strategy": MARKUP}))
    expect(in_values["#bins-error"]).to_have_text("Must be a number.")
    expect(in_values["#table"]).to_have_value(MARKUP)
    assert in_name["main img"].count() == in_values["main img"].count() == 0


def test_the_curl_command_gives_what_the_page_got(on_paper, api):
    paths = {
        "ranking": "compare",
        "pods": "size",
        "sojourn": "sojourn",
        "changes": "what-if",
        "curves": "throughput/batch",
    }
    on_paper["#more-charts summary"].click()
    expect(on_paper["#sojourn polyline"]).to_be_visible()
    for choice, path in paths.items():
        on_paper.settled().enter(**{"curl-request": choice})
        assert on_paper.run_curl() == api(path, on_paper.last_body(path))


def test_curl_works_for_a_table_longer_than_a_command_line(visit, url):
    on_paper = visit(
        url + fragment({"model": "paper", "table": "1 1000\n2 1000\n" * 3000})
    ).settled()
    assert len(on_paper["#curl"].input_value()) > 2**17
    on_paper.assert_ranks_as(on_paper.run_curl())


@pytest.mark.parametrize(("source", "is_secure"), [("link", True), ("curl", False)])
def test_copying(on_paper, source, is_secure):
    on_paper.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    clipboard = on_paper.page.evaluate_handle("navigator.clipboard")
    clipboard.evaluate("clipboard => clipboard.writeText('')")
    if not is_secure:
        on_paper.page.evaluate("delete Navigator.prototype.clipboard")
    on_paper["#share summary"].click()
    button = on_paper[f"[data-copies={source}]"]
    button.click()
    expect(button).to_have_text("Copied")
    copied = clipboard.evaluate("clipboard => clipboard.readText()")
    assert copied == on_paper[f"#{source}"].input_value()
