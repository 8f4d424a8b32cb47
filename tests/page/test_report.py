"""The page on paper."""

import shutil
import subprocess

import pytest

from tests.page.exports import located_export

pytestmark = pytest.mark.browser


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
@pytest.mark.parametrize(("paper", "carousels"), [("A4", 3), ("Letter", 12)])
def test_the_report_has_assumptions_and_answers_on_two_pages(visitor, paper, carousels):
    visitor.enter(simulated_orders=2000, carousels=carousels, bins=41, shift_lines="6,000")
    visitor.upload(located_export()).planned().settled()
    pdf = visitor.page.pdf(format=paper)
    done = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True)
    assert 1 <= done.stdout.count(b"\f") <= 2
    text = " ".join(done.stdout.decode().split())
    questions = [each.rstrip("? \n") for each in visitor[".question"].all_inner_texts()]
    assert len(questions) == 5
    for words in ("Carriers per carousel 41", "Lines per shift 6,000", visitor.rate(), *questions):
        assert words.partition("?")[0] in text
    for words in ("curl", "Copy link", "choose a file", "Location pattern", "Download"):
        assert words not in text
