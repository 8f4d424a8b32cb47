"""Tells dates from other numbers, which a workbook does only by their display format."""

import html
import re
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import islice

_MOST_CHUNKS = 16
_BUILT_IN_DATE_FORMATS = {str(number) for number in (*range(14, 18), 22)}
_CUSTOM_FORMAT = re.compile(r'numFmt numFmtId="(\d+)" formatCode="([^"<]*+)"')
_LITERAL = re.compile(r'"[^"]*+"|\[[^\[\]]*+\]|\\.')
_STYLE = re.compile(r'<(?:\w+:)?xf\b(?:[^<>]*?numFmtId="(\d+)")?')
_SERIAL = re.compile(r"\d{5}(?:\.\d+)?")
_DAY_ZERO = date(1899, 12, 30)


def date_styles(chunks: Iterator[str]) -> frozenset[str]:
    """The numbers of the cell styles that show a date."""
    formats, _, styles = "".join(islice(chunks, _MOST_CHUNKS)).partition("cellXfs")
    dates = _BUILT_IN_DATE_FORMATS | {
        custom[1]
        for custom in _CUSTOM_FORMAT.finditer(formats)
        if {"d", "y"} & set(_LITERAL.sub("", html.unescape(custom[2])).lower())
    }
    return frozenset(
        str(number) for number, style in enumerate(_STYLE.finditer(styles)) if style[1] in dates
    )


def as_date(serial: str) -> str:
    if not _SERIAL.fullmatch(serial):
        return serial
    return str(_DAY_ZERO + timedelta(days=int(serial[:5])))
