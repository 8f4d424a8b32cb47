"""Each view on paper."""

import shutil
import subprocess

import pytest

pytestmark = [
    pytest.mark.browser,
    pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext"),
]

ASSUMED = [
    "Bins (carriers) per carousel 40",
    "Tote change, per batch 15 s",
    "week.csv",
    "Share of each carousel",
    "Location pattern",
]
ONLY_ON_SCREEN = ["curl", "Copy link", "choose a file", "Download", "All settings"]


def assert_prints(visitor, paper, expected):
    pdf = visitor.page.pdf(format=paper)
    done = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True)
    assert 1 <= done.stdout.count(b"\f") <= 2
    text = " ".join(done.stdout.decode().split())
    questions = [each.partition("?")[0] for each in visitor[".question:visible"].all_inner_texts()]
    assert len(questions) == 3
    assert [words for words in [*questions, *ASSUMED, *expected] if words not in text] == []
    assert [words for words in ONLY_ON_SCREEN if words in text] == []


@pytest.mark.parametrize(("paper", "carousels"), [("A4", 3), ("Letter", 12)])
def test_each_view_has_its_assumptions_and_answers_on_two_pages(visitor, paper, carousels):
    visitor["#more-charts summary"].click()
    visitor.try_example().enter(carousels=carousels, growth=0.2).settled()
    visitor.page.get_by_role("button", name="planning save").click()
    expected = [
        "Growth factor 0.2",
        "Cut-off for orders 16:00",
        "the promise with planning",
        "As in week.csv",
    ]
    assert_prints(visitor.settled(), paper, [*expected, visitor.rate()])

    visitor.enter(where="Quantity=2").view("Tune a pod").settled()
    assert_prints(visitor, paper, ["Time of each pick Picked", "Quantity=2", "Left out", "Planned"])
