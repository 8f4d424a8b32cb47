"""From an export to the charts."""

import io

import pytest
from openpyxl import Workbook
from playwright.sync_api import expect

from tests.page.visitor import PAPER, table_of

pytestmark = pytest.mark.browser

EXPORT = "Order No;Item\nA1;x\nA2;x\nA3;x\nA2;y\nA3;y\nA3;z\nA4;x\n"
TABLE = "1 2\n2 1\n3 1"
MARKUP = "<img src=x onerror=alert(1)>"


def test_upload_to_chart(on_paper, api):
    curve = on_paper["#sojourn polyline"].get_attribute("points")
    on_paper.enter(kind="poisson").upload(EXPORT)
    on_paper.counted().settled()
    expect(on_paper["#size-chart figcaption"]).to_have_text("4 orders of 1.75 lines on average")
    expect(on_paper["#file-summary"]).to_have_text("Counted from orders.csv, by “Order No”.")
    on_paper.assert_ranks_as(api("compare", PAPER | {"order_size": table_of({1: 2, 2: 1, 3: 1})}))
    assert on_paper["#sojourn polyline"].get_attribute("points") != curve
    assert on_paper.console_errors == []


def test_a_workbook(on_paper):
    workbook, saved = Workbook(), io.BytesIO()
    for row in EXPORT.splitlines():
        workbook.active.append(row.split(";"))
    workbook.save(saved)
    on_paper.upload(saved.getvalue(), "orders.xlsx")
    expect(on_paper["#table"]).to_have_value(TABLE)


def test_a_dropped_file(on_paper):
    script = """text => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "dropped.csv"));
        return transfer;
    }"""
    transfer = on_paper.page.evaluate_handle(script, EXPORT)
    on_paper["#drop"].dispatch_event("drop", {"dataTransfer": transfer})
    expect(on_paper["#table"]).to_have_value(TABLE)


def test_an_unknown_header_asks_for_the_column(on_paper):
    on_paper.upload(EXPORT.replace("Order No", "Tote & lane #"))
    expect(on_paper["#column option"]).to_have_text(["Tote & lane #", "Item"])
    expect(on_paper["#column"]).to_be_focused()
    expect(on_paper["#column-reason"]).not_to_contain_text("order_column")
    on_paper["#use-column"].click()
    expect(on_paper["#table"]).to_have_value(TABLE)
    expect(on_paper["#column-choice"]).to_be_hidden()


def test_the_column_that_was_found_can_be_changed(on_paper):
    on_paper.upload(EXPORT)
    on_paper["#other-column"].click()
    on_paper["#column"].select_option("Item")
    on_paper["#use-column"].click()
    expect(on_paper["#table"]).to_have_value("1 1\n2 1\n4 1")
    expect(on_paper["#file-summary"]).to_contain_text("“Item”")


def test_warnings_about_the_file_stay_until_the_table_is_edited(on_paper):
    on_paper.upload(EXPORT + ";x\n")
    expect(on_paper["#file-warnings"]).to_contain_text("without an order number")
    expect(on_paper["#file-warnings"]).to_be_in_viewport()
    on_paper.enter(table="1 5")
    expect(on_paper["#file-result"]).to_be_hidden()


def test_a_refused_file_names_the_cause_and_keeps_the_table(on_paper):
    on_paper.upload(EXPORT)
    on_paper.counted().upload(b"%PDF-1.7\n", "scan")
    expect(on_paper["#file-error"]).to_contain_text("scan was not counted")
    expect(on_paper["#file-error"]).to_contain_text("PDF")
    expect(on_paper["#table"]).to_have_value(TABLE)
    expect(on_paper["#file-result:visible"]).to_contain_text("Counted from orders.csv")


def test_markup_in_a_file_and_its_name_stays_text(on_paper):
    on_paper.upload(EXPORT.replace("Order No", MARKUP), f"{MARKUP}.csv")
    expect(on_paper["#column option"].first).to_contain_text(MARKUP)
    expect(on_paper["#column-reason"]).to_contain_text(MARKUP)
    on_paper["#use-column"].click()
    expect(on_paper["#file-summary"]).to_contain_text(f"{MARKUP}.csv")
    expect(on_paper["main img"]).to_have_count(0)
