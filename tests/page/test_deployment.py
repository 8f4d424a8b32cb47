"""The page and the reference with an API key and behind a path prefix."""

import base64

import pytest
from playwright.sync_api import expect

from tests.live_server import running_server
from tests.page.visitor import PAPER, PAPER_LINK

pytestmark = pytest.mark.browser

KEY = "open-sésame-€"
EXPORT = "order_id\n101\n101\n102\n"


@pytest.fixture(scope="module")
def locked_url():
    with running_server(CAROUSEL_API_KEY=KEY) as server:
        yield f"{server.url}/"


def test_the_key_is_asked_for_until_it_is_right(visit, locked_url, api):
    visitor = visit(locked_url + PAPER_LINK)
    expect(visitor["#key"]).to_be_focused()
    visitor.give_key("wrong")
    expect(visitor["#key-error"]).to_contain_text("did not accept")
    visitor.give_key(KEY)
    visitor.settled().assert_ranks_as(api("compare", PAPER))
    visitor.page.reload()
    expect(visitor.settled()["#key-form"]).to_be_hidden()


def test_the_key_stays_out_of_the_link_and_the_command(visit, locked_url):
    visitor = visit(locked_url + PAPER_LINK)
    visitor.give_key(KEY)
    visitor.enter(carousels=1).settled()
    link = visitor["#link"].input_value()
    decoded = base64.urlsafe_b64decode(link.partition("=")[2] + "==").decode()
    for text in (link, decoded, visitor.page.url, visitor["#curl"].input_value()):
        assert "open-s" not in text
    visitor.assert_ranks_as(visitor.run_curl(CAROUSEL_API_KEY=KEY))


def test_a_file_given_before_the_key_is_counted_after_it(visit, locked_url):
    visitor = visit(locked_url + PAPER_LINK)
    with visitor.page.expect_response("**/order-sizes"):
        visitor.upload(EXPORT)
    visitor.give_key(KEY)
    expect(visitor["#table"]).to_have_value("1 1\n2 1")


def test_the_page_works_behind_a_prefix(visit, prefixed_url):
    visitor = visit(prefixed_url + PAPER_LINK).settled()
    visitor.try_example().settled()
    assert visitor["#link"].input_value().startswith(f"{prefixed_url}#")
    assert f"{prefixed_url}compare" in visitor["#curl"].input_value()
    visitor.assert_ranks_as(visitor.run_curl())
    assert visitor.console_errors == []


def test_a_field_leads_to_the_manual_behind_a_prefix(visit, prefixed_url):
    visitor = visit(prefixed_url)
    with visitor.page.expect_popup() as popup:
        visitor.page.get_by_role("link", name="Reading a data sheet").click()
    expect(popup.value.locator("h2:target")).to_have_text("From a data sheet")
    expect(popup.value.locator("nav")).to_have_css("display", "flex")


@pytest.mark.parametrize("address", ["url", "prefixed_url"])
def test_the_reference_renders_and_tries_a_request(visit, request, address):
    home = request.getfixturevalue(address)
    visitor = visit(home).answered()
    visitor.page.get_by_role("link", name="API reference").click()
    visitor[".opblock-summary-path[data-path='/compare']"].click()
    visitor.page.get_by_role("button", name="Try it out").click()
    with visitor.page.expect_response(f"{home}compare") as answer:
        visitor.page.get_by_role("button", name="Execute").click()
    assert answer.value.status == 200
    expect(visitor[".live-responses-table"]).to_contain_text("orders_per_hour")
    assert visitor.console_errors == []
