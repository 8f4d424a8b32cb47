"""Pasted tables and lists: what is clear is read, and the rest is asked about."""

import pytest
from playwright.sync_api import expect

from tests.page.visitor import PAPER, table_of

pytestmark = pytest.mark.browser

COUNTS = {1: 2642, 2: 652, 3: 179}


@pytest.fixture(scope="module")
def read(browser, url):
    """Calls a reader, and returns its value, or its choices, or its error."""
    script = """async ([reader, ...given]) => {
        try {
            return (await import("/assets/form/pasted.js"))[reader](...given).value;
        } catch (error) {
            return error.choices?.map((choice) => choice.text) ?? error.message;
        }
    }"""
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{url}manual/")
        yield lambda *call: page.evaluate(script, list(call))


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        *(
            (f"1{between}{count}\r\n2{between}652\r\n\r\n3{between}179\r\n", COUNTS)
            for between in ("\t", ";", " ", ",", ", ")
            for count in ("2642", "2.642", "2,642", "2 642", "2\u202f642", "2'642", '"2,642"')
        ),
        ("Lines\tOrders\n1\t2642\n2\t652\n3\t179\nTotal\t3473", COUNTS),
        ("Orders;Lines per order\n2.642;1\n652;2\n179;3", COUNTS),
        ("Orders Lines\n2642 1\n652 2\n179 3", COUNTS),
        ("1;0,7\n2;0,3", {1: 0.7, 2: 0.3}),
        ("1 0,7\n2 0,3", {1: 0.7, 2: 0.3}),
        ("1,0.7\n2,0.3", {1: 0.7, 2: 0.3}),
        ("1\t73,5 %\n2\t26,5 %", {1: 73.5, 2: 26.5}),
        ("1\t1.234,5\n2\t2.642", {1: 1234.5, 2: 2642}),
        ("1\t2.642\n2\t0.5", {1: 2.642, 2: 0.5}),
        ("1\t1,234,567\n2\t5", {1: 1234567, 2: 5}),
        ("1 2,642", {1: 2642}),
    ],
)
def test_a_clear_table_is_read(read, text, counts):
    assert read("readTable", text) == table_of(counts)["table"]


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ("1\t2.642\n2\t5", ["1 2.6420\n2 5", "1 2642\n2 5"]),
        ("1\t0,5\n2\t0.5", "mixes decimal points and decimal commas"),
        ("1 2 300\n2 5 100", "row 1 must be two numbers, such as 1 250"),
        ("1\t5\n2\t7\t100", "row 2 must be two numbers, such as 1 250"),
        ("1\t5\n10+\t7", "row 2 must be two numbers, such as 1 250"),
        ("one\t5\n2\t7", "row 1 must be two numbers, such as 1 250"),
        ("1\t50%\n2\t0.5", "row 1 must be two numbers, such as 1 250"),
    ],
)
def test_any_other_table_is_asked_about_or_refused(read, text, outcome):
    assert read("readTable", text) == outcome


@pytest.mark.parametrize(
    ("text", "count", "outcome"),
    [
        ("8 4 2 1", 4, [8, 4, 2, 1]),
        ("8,4,2,1", 4, [8, 4, 2, 1]),
        ("8, 4\n2, 1", 4, [8, 4, 2, 1]),
        ("100 200 300", 3, [100, 200, 300]),
        ("1 200\n300", 2, [1200, 300]),
        ("1,5 2 3", 3, [1.5, 2, 3]),
        ("1,5; 2,5", 2, [1.5, 2.5]),
        ("Lines\n1.200\n300", 2, [1200, 300]),
        ("Carrier\tLines\n1\t7,5\n2\t9", 2, [7.5, 9]),
        ("1,5", 2, ["1.5", "1; 5"]),
        ("1,5 2", 3, ["1.5; 2", "1; 5; 2"]),
        ("1,5\n2,7", 2, ["1.5; 2.7", "5; 7"]),
        ("1.200\n3", 2, ["1.2; 3", "1200; 3"]),
        ("1,5", 40, "needs 40 numbers, one for each bin, but has 1"),
        ("1 x", 2, "entry 2 must be a number"),
    ],
)
def test_a_list_is_read_or_asked_about(read, text, count, outcome):
    assert read("readList", text, count, "bin") == outcome


def test_thousands_are_read_and_the_page_says_so(on_paper, api):
    on_paper.enter(table="1\t2.642\n2\t652\n3\t179").settled()
    on_paper.assert_ranks_as(api("compare", PAPER | {"order_size": table_of(COUNTS)}))
    expect(on_paper["#table-reading"]).to_contain_text("2.642 is read as 2642")
    on_paper.page.get_by_role("button", name="No, I mean 2.642").click()
    assert on_paper.settled().last_body("compare")["order_size"] == table_of(COUNTS | {1: 2.642})


def test_nothing_is_worked_out_until_the_question_is_answered(visitor):
    visitor.enter(bins=2, bin_weights="1,5")
    expect(visitor["#problem"]).to_contain_text("Which numbers do you mean?")
    visitor.page.get_by_role("button", name="1 · 5").click()
    assert visitor.settled().last_body("compare")["bin_weights"] == [1, 5]
