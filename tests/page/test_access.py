"""Use by keyboard, by screen reader and on a narrow screen."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.exports import timed_export

pytestmark = pytest.mark.browser

_MOST_TABS = 90


def tab_to(visitor, selector):
    for _ in range(_MOST_TABS):
        visitor.page.keyboard.press("Tab")
        if visitor[f"{selector}:focus"].count():
            return
    pytest.fail(f"Tab never reaches {selector}")


def test_sizing_by_keyboard(visitor):
    keyboard = visitor.page.keyboard
    for field, text in {"#bins": "44\n", "#batch_size": "8", "#orders_per_day": "40,000"}.items():
        tab_to(visitor, field)
        keyboard.type(text)
    expect(visitor["#pods .rate strong"]).to_have_text(re.compile(r"^\d\d$"))
    keyboard.press("Backspace")

    tab_to(visitor.settled(), ".change[data-field=batch_size]")
    keyboard.press("Enter")
    expect(visitor["#batch_size"]).to_have_value("16")
    expect(visitor["#undo"]).to_be_focused()

    tab_to(visitor.answered(), "#ranking input")
    keyboard.press("ArrowDown")
    chosen = visitor.settled()["#ranking input:focus"].get_attribute("value")
    assert visitor.last_body("size")["strategy"] == chosen != "largest_gap"
    tab_to(visitor, "[data-copies=link]")
    keyboard.press("Enter")
    expect(visitor["[data-copies=link]"]).to_have_text("Copied")


def test_tuning_by_keyboard(visitor):
    keyboard = visitor.page.keyboard
    tab_to(visitor, "#views [value=tune]")
    keyboard.press("Enter")
    expect(visitor["#views [aria-pressed=true]"]).to_have_text("Tune a pod")
    with visitor.page.expect_file_chooser() as chooser:
        tab_to(visitor, "#file")
        keyboard.press("Space")
    export = timed_export().replace("Order", "Tote").encode()
    chooser.value.set_files({"name": "a.csv", "mimeType": "text/csv", "buffer": export})
    expect(visitor["#order_column"]).to_be_visible()
    tab_to(visitor, "#order_column")
    keyboard.type("Tote")

    tab_to(visitor.settled(), "#plan_day")
    keyboard.press("ArrowDown")
    expect(visitor.settled()["#plan-scope"]).to_contain_text("2026-03-03")
    tab_to(visitor, "#plan button")
    with visitor.page.expect_download():
        keyboard.press("Enter")
    tab_to(visitor, "#plan [type=range]")
    keyboard.press("Home")
    keyboard.press("ArrowRight")
    expect(visitor[".timeline-foot"]).to_contain_text("after the start")


def test_the_form_can_be_skipped(visitor):
    tab_to(visitor, "#skip")
    for key in ("Enter", "Tab"):
        visitor.page.keyboard.press(key)
    expect(visitor["#size :focus"]).to_have_count(1)


def assert_fits_every_width(visitor):
    for width in (320, 390, 600, 861, 1024, 1366):
        visitor.page.set_viewport_size({"width": width, "height": 768})
        for box in visitor["html, .card:visible"].all():
            assert box.evaluate("box => box.scrollWidth - box.clientWidth") == 0, width


def test_in_both_views_all_has_a_name_and_nothing_scrolls_sideways(visitor):
    visitor.try_example()["#all-settings"].click()
    for view in ("Size a site", "Tune a pod"):
        visitor.view(view).settled()
        controls = ":is(a, input, select, textarea, button, svg:not([aria-hidden])):visible"
        assert visitor[controls].count() > 50
        for element in visitor[controls].all():
            expect(element).not_to_have_accessible_name("")
        assert_fits_every_width(visitor)
    visitor.upload(f"{'Wide' * 30},Item\n101,x\n102,y\n", f"{'long' * 40}.csv").settled()
    assert_fits_every_width(visitor)
