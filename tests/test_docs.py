"""The examples and links in the README and the docs."""

import doctest
import json
import re
import shlex
from decimal import Decimal
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from carousel_throughput import throughput
from service.app import create_app
from service.settings import Settings

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
SERVICE = "http://127.0.0.1:8000"


def blocks_of(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(), re.M | re.S)


def curl_examples():
    """Each command, with the block before it (a file to upload) and after it (its answer)."""
    for page in PAGES:
        blocks = [("", ""), *blocks_of(page), ("", "")]
        for index, (_, text) in enumerate(blocks):
            if text.startswith(f"curl {SERVICE}"):
                yield pytest.param(
                    text, blocks[index - 1], blocks[index + 1], id=f"{page.name}-{index}"
                )


def assert_shown_in(shown, answer):
    """The docs may leave out fields and the end of a list, and round numbers."""
    if isinstance(shown, dict):
        for name, value in shown.items():
            assert_shown_in(value, answer[name])
    elif isinstance(shown, list) and shown:
        for value, found in zip(shown, answer[: len(shown)], strict=True):
            assert_shown_in(value, found)
    elif isinstance(shown, Decimal):
        assert Decimal(answer).quantize(shown) == shown
    else:
        assert shown == answer


@pytest.mark.parametrize(("command", "before", "after"), list(curl_examples()))
def test_curl_example_gives_the_answer_shown(command, before, after):
    _, url, *words = shlex.split(command)
    options = dict(zip(words[::2], words[1::2], strict=True))
    assert set(options) in ({"-H", "-d"}, {"--data-binary"})
    headers = dict([options.get("-H", "Content-Type: text/csv").split(": ")])
    client = TestClient(create_app(Settings.model_construct()))
    answer = client.post(url, content=options.get("-d", before[1]), headers=headers).json()
    assert after[0] == "json"
    assert_shown_in(json.loads(after[1], parse_float=Decimal, parse_int=Decimal), answer)


def test_the_readme_has_an_example_that_is_run():
    assert any(example.id.startswith("README") for example in curl_examples())


def test_python_examples(monkeypatch):
    monkeypatch.chdir(ROOT)
    results = [
        doctest.testfile(str(page), module_relative=False, encoding="utf-8") for page in PAGES
    ]
    assert (
        sum(result.failed for result in results) == 0 < sum(result.attempted for result in results)
    )


@pytest.mark.parametrize("page", [*PAGES, ROOT / "openapi/README.md"], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor else []
        anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
        if not target.exists() or (anchor and anchor not in anchors):
            broken.append(f"{path}#{anchor}")
    assert broken == []


def test_the_table_of_batches_and_rules_is_that_of_the_readmes_pod():
    [(_, command)] = (each for each in blocks_of(ROOT / "README.md") if each[1].startswith("curl"))
    pod = json.loads(shlex.split(command)[-1])
    text = (ROOT / "docs/real-pods.md").read_text()
    rows = re.findall(r"^\| (\d+) \| (\d+) \| (\d+) \| (\d+) \|$", text, re.M)
    assert rows
    for size, *rates in rows:
        for rule, rate in zip(("after_order", "after_stop", "when_ready"), rates, strict=True):
            found = throughput(**pod | {"batch_size": int(size), "change_carousel": rule})
            assert round(found.orders_per_hour) == int(rate), (size, rule)
