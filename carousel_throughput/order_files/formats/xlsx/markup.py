"""Cuts a workbook's XML into elements by their tags, several times faster than a parser."""

import html
import re
from collections.abc import Iterator

import solver
from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import damaged

_ROOT = re.compile(r"<(\w+:)?(?:worksheet|sst)[\s>/]")
_CDATA = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.DOTALL)
_PHONETIC = re.compile(r"<rPh\b.*?(?:</rPh>|\Z)", re.DOTALL)
_TEXT = re.compile(r"<t(?:\s[^<>]*+)?>([^<]*+)</t>")
_ESCAPED_LETTER = re.compile(r"_x(00[0-9A-Fa-f]{2})_")


def batches(chunks: Iterator[str], *tags: str) -> Iterator[str]:
    """Pieces that end where one of these elements does, with no prefix on the tag names."""
    prefix = None
    rest = ""
    for chunk in chunks:
        solver.checkpoint()
        rest += chunk
        if prefix is None:
            root = _ROOT.search(rest)
            prefix = (root[1] or "") if root else ""
        if prefix:
            rest = rest.replace(f"<{prefix}", "<").replace(f"</{prefix}", "</")
        end = max(_last_end(rest, tag) for tag in tags)
        if end:
            yield without_cdata(rest[:end])
            rest = rest[end:]
        else:
            limits.check_rows(0, len(rest))
    yield rest


def joined_text(element: str) -> str:
    """The text of a string item, whose runs may each have their own font."""
    if "<rPh" in element:
        element = _PHONETIC.sub("", element)
    return "".join(_TEXT.findall(element))


def without_entities(text: str) -> str:
    try:
        return html.unescape(text)
    except ValueError as fault:
        raise damaged("a character's number has thousands of digits") from fault


def unescaped(text: str) -> str:
    if "&" in text:
        text = without_entities(text)
    if "_x" in text:
        text = _ESCAPED_LETTER.sub(lambda match: chr(int(match[1], 16)), text)
    return text


def _last_end(text: str, tag: str) -> int:
    closing = text.rfind(f"</{tag}>")
    if closing >= 0:
        return closing + len(tag) + 3
    # Everything before the last opening tag is complete too, such as a run of <row/>.
    return max(0, text.rfind(f"<{tag} "), text.rfind(f"<{tag}/>"))


def without_cdata(text: str) -> str:
    return _CDATA.sub(lambda match: html.escape(match[1]), text) if "<![" in text else text
