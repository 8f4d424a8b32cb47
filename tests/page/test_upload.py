"""From an upload to all the answers: what is read, guessed, left out and replaced."""

import io
import re

import pytest
from openpyxl import Workbook
from playwright.sync_api import expect

from tests.page.exports import coded_export, located_export, located_lines
from tests.page.visitor import PAPER, shows, table_of

pytestmark = pytest.mark.browser

EXPORT = "Order No;Item\nA1;x\nA2;x\nA3;x\nA2;y\nA3;y\nA3;z\nA4;x\n"
TABLE = "1 2\n2 1\n3 1"
MARKUP = "<img src=x onerror=alert(1)>"
DATED = """Order,Date,Quantity,Carousel,Bin,Warehouse
A1,03/04/2026 08:10,1,7,0,North
A2,03/04/2026 09:30,2,8,5,North
A2,03/04/2026 09:30,-1,8,6,North
A3,03/04/2026 16:30,1,9,7,North
A4,04/04/2026 10:15,1,7,9,North
A5,04/04/2026 10:45,1,7,9,South
"""


def test_a_model_without_bins_takes_the_order_sizes(on_paper, api):
    on_paper.enter(kind="poisson").upload(EXPORT).settled()
    expect(on_paper["#size-chart figcaption"]).to_have_text("4 orders of 1.75 lines on average")
    expect(on_paper["#file-summary"]).to_contain_text("4 orders with 7 lines")
    expect(on_paper["#order_column"]).to_have_value("Order No")
    on_paper.assert_ranks_as(api("compare", PAPER | {"order_size": table_of({1: 2, 2: 1, 3: 1})}))
    assert on_paper.console_errors == []


def test_a_workbook_and_a_dropped_file(tuner):
    workbook, saved = Workbook(), io.BytesIO()
    for row in EXPORT.splitlines():
        workbook.active.append(row.split(";"))
    workbook.save(saved)
    tuner.upload(saved.getvalue(), "orders.xlsx")
    expect(tuner["#table"]).to_have_value(TABLE)

    script = """text => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "dropped.csv"));
        return transfer;
    }"""
    transfer = tuner.page.evaluate_handle(script, EXPORT + "A5;x\n")
    tuner["#drop"].dispatch_event("drop", {"dataTransfer": transfer})
    expect(tuner["#table"]).to_have_value("1 3\n2 1\n3 1")


def test_fast_movers_on_one_carousel_count_in_the_first_answer(visitor, api):
    even = float(visitor.settled().rate())
    rows = [f"A{n},P{n},{1 if n % 10 < 8 else n % 10 - 6},{n * 7 % 40 + 1}" for n in range(200)]
    visitor.upload("\n".join(["Order,Item,Carousel,Bin", *rows])).settled()
    asked = visitor.last_body("what-if")
    assert (
        asked["carousel_weights"] == visitor.last_body("size")["carousel_weights"] == [80, 10, 10]
    )
    assert shows(visitor.rate(), api("what-if", asked)["baseline"]["orders_per_hour"])
    assert float(visitor.rate()) != even
    expect(visitor["#basis"]).to_contain_text(
        "As in orders.csv, the carousels take 80%, 10% and 10%"
    )

    visitor.enter(carousels=4)
    expect(visitor["#warnings"]).to_contain_text("no lines on carousel 4")
    visitor.enter(placement="item").settled()
    assert "carousel_weights" not in visitor.last_body("what-if")


def test_a_new_upload_replaces_all_that_the_last_one_said(visitor):
    visitor.try_example().enter(first_bin="1").settled()
    assert len(visitor.last_body("size")["days"]) == 5
    assert "carousel_weights" in visitor.last_body("size")

    asked = visitor.upload(EXPORT).settled().last_body("size")
    assert "carousel_weights" not in asked
    assert len(asked["days"]) == 1
    assert asked["order_size"] == table_of({1: 2, 2: 1, 3: 1})
    expect(visitor["#placement"]).to_have_value("item")

    visitor["#remove-file"].click()
    expect(visitor["#size-chart"]).to_contain_text("Example: 3,584 orders")


def test_each_guess_is_shown_and_can_be_overruled(visitor):
    visitor.upload(DATED).settled()
    guesses = {
        "order_column": "Order",
        "quantity_column": "Quantity",
        "carousel_column": "Carousel",
    }
    for name, value in (guesses | {"carousel_labels": "7, 8, 9", "first_bin": "0"}).items():
        expect(visitor[f"#{name}:visible"]).to_have_value(value)
    expect(visitor["#file-notes"]).to_contain_text(
        re.compile("Left out: 1 row whose quantity.*row 4")
    )
    for name in ("day_first", "where", "keep_all_rows"):  # a warning calls for each
        expect(visitor[f"#{name}"]).to_be_visible()

    visitor.enter(day_first="true", where="Warehouse=North", keep_all_rows="true")
    asked = visitor.enter(carousel_labels="8, 9, 7").settled().last_body("size")
    assert asked["order_size"] == table_of({1: 3, 2: 1})
    assert asked["carousel_weights"] == [40, 20, 40]
    # A1 comes before the shift, and A3 after the cut-off, so it waits for the next day.
    days = [(day["orders_waiting"], sum(day["orders_by_hour"])) for day in asked["days"]]
    assert days == [(1, 1), (1, 1)]
    asked = (
        visitor.enter(shift_start="08:00", cut_off="17:00", shift_hours=10)
        .settled()
        .last_body("size")
    )
    assert [sum(day["orders_by_hour"]) for day in asked["days"]] == [3, 1]


def test_unclear_dates_do_not_hold_up_a_plan_and_a_column_can_be_ruled_out(tuner):
    tuner.upload(DATED).settled()
    expect(tuner["#plan-scope"]).to_contain_text("all 5 orders")
    tuner.enter(quantity_column="0").settled()
    expect(tuner["#file-summary"]).to_contain_text("5 orders with 6 lines")


def test_an_unknown_header_asks_for_the_column(on_paper):
    on_paper.upload(EXPORT.replace("Order No", "Tote & lane #")).settled()
    expect(on_paper["#order_column:visible option"]).to_have_text(["–", "Tote & lane #", "Item"])  # noqa: RUF001
    expect(on_paper["#file-notes"]).not_to_contain_text("order_column")
    expect(on_paper["#warnings"]).to_contain_text("orders.csv could not be read")
    on_paper.enter(order_column="Tote & lane #")
    expect(on_paper["#table"]).to_have_value(TABLE)
    expect(on_paper["#file-notes .bad"]).to_have_count(0)


def test_the_pattern_of_location_codes_is_asked_for(tuner):
    order, item, carousel, bin_ = located_lines()[0]
    code = f"HC{carousel}-{bin_:02}-C"
    tuner.upload(coded_export()).settled()
    expect(tuner["#file-notes"]).to_contain_text(f"at random. To use codes such as {code}")
    tuner["#location_pattern"].fill("XY{carousel}-{bin}")
    expect(tuner["#file-notes .bad"]).to_be_visible()
    tuner.enter(location_pattern="HC{carousel}-{carrier}-*").settled()["#all-settings"].click()
    first_row = tuner[".preview tbody tr:first-child td"]
    expect(first_row).to_have_text([order, item, code, str(carousel), str(bin_)])
    expect(tuner["#plan-scope"]).not_to_contain_text("at random")


def test_places_that_do_not_fit_spoil_only_the_places(visitor):
    visitor.upload(located_export()).enter(bins=20).settled()
    expect(visitor["#file-notes .bad"]).to_be_visible()
    expect(visitor["#warnings"]).to_contain_text("The places in orders.csv could not be read")
    expect(visitor["#size-chart"]).to_contain_text("60 orders")
    expect(visitor["#carousel_weights"]).to_have_value("")


def test_a_refused_file_names_the_cause_and_is_not_mistaken_for_the_last(on_paper):
    on_paper.upload(EXPORT).settled().upload(b"%PDF-1.7\n", "scan")
    expect(on_paper["#file-notes"]).to_contain_text("PDF")
    expect(on_paper["#size-chart"]).to_contain_text("Example")


def test_a_table_that_is_edited_is_no_longer_the_files(on_paper):
    on_paper.upload(EXPORT).settled().enter(table="1 5").settled()
    expect(on_paper["#file-result"]).to_be_hidden()
    assert on_paper.last_body("compare")["order_size"] == table_of({1: 5})


def test_markup_in_a_file_and_its_name_stays_text(on_paper):
    on_paper.upload(EXPORT.replace("Order No", MARKUP), f"{MARKUP}.csv")
    expect(on_paper["#file-notes"]).to_contain_text(MARKUP)
    on_paper.enter(order_column=MARKUP)
    expect(on_paper["#table"]).to_have_value(TABLE)
    expect(on_paper["main img"]).to_have_count(0)
