"""The manual as web pages, so that the page's links to it work with no other host.

Files keep their paths in the repository, so the links between them need no rewriting.
"""

import html
import posixpath
import re
from itertools import pairwise
from pathlib import Path
from urllib.parse import urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

_SERVICE = Path(__file__).parent
# A wheel carries a copy. In a checkout, the files are where they were written.
ROOT = _SERVICE / "bundled" if (_SERVICE / "bundled").is_dir() else _SERVICE.parent
FILES = {
    path.relative_to(ROOT).as_posix(): path
    for pattern in ("README.md", "openapi/README.md", "docs/*.md", "docs/images/*.png")
    for path in ROOT.glob(pattern)
}

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_FRAME = """<!doctype html>
<html lang="en">
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>{title}</title>
<link rel="icon" href="{home}assets/icon.svg" />
<link rel="stylesheet" href="{home}assets/styles/manual.css" />
<nav><a href="{home}">Carousel throughput</a> <a href="{home}manual/">Manual</a></nav>
<main>{body}</main>
</html>
"""


def _name_headings(tokens: list[Token]) -> list[str]:
    """Gives each heading the anchor that GitHub would, and returns their texts."""
    texts: list[str] = []
    anchors: list[str] = []
    for opening, inline in pairwise(tokens):
        if opening.type == "heading_open":
            texts.append("".join(part.content for part in inline.children or ()))
            anchor = re.sub(r"[^\w -]", "", texts[-1]).lower().replace(" ", "-")
            repeats = anchors.count(anchor)
            opening.attrSet("id", f"{anchor}-{repeats}" if repeats else anchor)
            anchors.append(anchor)
    return texts


def _unlink_source_files(tokens: list[Token], folder: str) -> None:
    """A link to a file that is not served stays as text."""
    for token in (child for parent in tokens for child in parent.children or ()):
        target = urlsplit(str(token.attrs.get("href", "")))
        name = posixpath.normpath(posixpath.join(folder, target.path))
        if target.path and not target.scheme and name not in FILES:
            del token.attrs["href"]


def rendered(name: str) -> str:
    """The Markdown file `name` of FILES, as the page at /manual/`name`."""
    tokens = _MARKDOWN.parse(FILES[name].read_text(encoding="utf-8"))
    title, *_ = [*_name_headings(tokens), name]
    _unlink_source_files(tokens, posixpath.dirname(name))
    return _FRAME.format(
        title=html.escape(title),
        home="../" * (name.count("/") + 1),
        body=_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}),
    )
