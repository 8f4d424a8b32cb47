"""The manual as the service serves it, and the links that lead there. These need no browser."""

import re
from urllib.parse import urldefrag, urljoin

import pytest
from fastapi.testclient import TestClient

from service import manual
from service.app import create_app
from service.settings import Settings

HOME = "http://testserver/"


@pytest.fixture(scope="module")
def client():
    return TestClient(create_app(Settings.model_construct()))


def broken_links(client, address):
    links = re.findall(r'(?:href|src)="(?!https?:)([^"]+)"', client.get(address).text)
    assert links
    broken = []
    for link in links:
        target, anchor = urldefrag(urljoin(address, link))
        answer = client.get(target)
        if answer.status_code != 200 or (anchor and f'id="{anchor}"' not in answer.text):
            broken.append(link)
    return broken


@pytest.mark.parametrize("name", ["", *(name for name in manual.FILES if name.endswith(".md"))])
def test_every_link_in_the_manual_leads_somewhere(client, name):
    assert broken_links(client, f"{HOME}manual/{name}") == []


def test_every_link_on_the_page_leads_somewhere(client):
    assert broken_links(client, HOME) == []


def test_markdown_becomes_a_page(client, tmp_path, monkeypatch):
    source = tmp_path / "sample.md"
    source.write_text(
        "# A <b> title\n## The picker's `rule`\n## Twice\n## Twice\n\n|a|\n|-|\n|1|\n\n"
        "[source](../pyproject.toml) [page](page.md)"
    )
    monkeypatch.setitem(manual.FILES, "docs/sample.md", source)
    text = client.get("/manual/docs/sample.md").text
    assert re.findall(r'<h2 id="(.*?)"', text) == ["the-pickers-rule", "twice", "twice-1"]
    assert "<title>A &lt;b&gt; title</title>" in text
    assert "<b>" not in text
    assert "<td>1</td>" in text
    assert '<a>source</a> <a href="page.md">page</a>' in text


def test_the_address_without_a_slash_keeps_any_prefix(client):
    assert client.get("/manual", follow_redirects=False).headers["Location"] == "manual/"


@pytest.mark.parametrize("path", ["manual/pyproject.toml", "manual/docs", "assets/index.html"])
def test_no_other_file_is_served(client, path):
    assert client.get(HOME + path).status_code == 404
