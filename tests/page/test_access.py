"""Use by keyboard, by screen reader and on a narrow screen."""

import re

import pytest
from playwright.sync_api import expect

from tests.page.exports import located_export

pytestmark = pytest.mark.browser

_MOST_TABS = 90


def tab_to(visitor, selector):
    for _ in range(_MOST_TABS):
        visitor.page.keyboard.press("Tab")
        if visitor[f"{selector}:focus"].count():
            return
    pytest.fail(f"Tab never reaches {selector}")


def test_all_five_questions_by_keyboard(visitor):
    keyboard = visitor.page.keyboard
    for field, text in {"#bins": "40\n", "#batch_size": "8"}.items():
        tab_to(visitor, field)
        keyboard.type(text)
    with visitor.page.expect_file_chooser() as chooser:
        tab_to(visitor, "#file")
        keyboard.press("Space")
    export = located_export().replace("Order", "Tote").encode()
    chooser.value.set_files({"name": "a.csv", "mimeType": "text/csv", "buffer": export})
    expect(visitor["#column"]).to_be_focused()
    for key in ("Tab", "Enter"):
        keyboard.press(key)
    visitor.counted().planned()

    tab_to(visitor, "#shift_lines")
    keyboard.type("60,000")
    expect(visitor["#pods .rate strong"]).to_have_text(re.compile(r"^\d\d$"))

    tab_to(visitor, ".changes [data-field=batch_size]")
    keyboard.press("Enter")
    expect(visitor["#batch_size"]).to_have_value("16")
    expect(visitor["#undo"]).to_be_focused()

    tab_to(visitor, "#ranking input")
    keyboard.press("ArrowDown")
    chosen = visitor.settled()["#ranking input:focus"].get_attribute("value")
    assert visitor.last_body("sojourn")["strategy"] == chosen != "largest_gap"

    tab_to(visitor, "#location_pattern")
    keyboard.type("HC{carousel}-{carrier}-*")
    expect(visitor.planned()["#plan-scope"]).not_to_contain_text("at random")
    tab_to(visitor, "#plan button")
    with visitor.page.expect_download():
        keyboard.press("Enter")
    tab_to(visitor, "[data-copies=link]")
    keyboard.press("Enter")
    expect(visitor["[data-copies=link]"]).to_have_text("Copied")


def test_the_first_tab_stop_skips_the_form(visitor):
    for key in ("Tab", "Enter", "Tab"):
        visitor.page.keyboard.press(key)
    expect(visitor["#delivery :focus"]).to_have_count(1)


def test_every_control_and_chart_has_a_name(visitor):
    visitor.enter(simulated_orders=2000).upload(located_export()).planned().settled()
    named = visitor[":is(a, input, select, textarea, button, svg:not([aria-hidden])):visible"].all()
    assert len(named) > 50
    for element in named:
        expect(element).not_to_have_accessible_name("")


def test_nothing_scrolls_sideways(visitor):
    visitor.enter(simulated_orders=2000).upload(located_export()).planned().settled()
    visitor.upload(f"{'Wide' * 30},Item\n101,x\n102,y\n", f"{'long' * 40}.csv")
    expect(visitor["#column"]).to_be_visible()
    for width in (320, 390, 600, 861, 1024, 1280, 1366):
        visitor.page.set_viewport_size({"width": width, "height": 768})
        for box in visitor["html, .card:visible"].all():
            assert box.evaluate("box => box.scrollWidth - box.clientWidth") == 0, width
