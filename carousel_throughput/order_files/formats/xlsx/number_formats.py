"""What a sheet shows for a number. Only its format tells a date, or 1.10 from 1.1."""

import math
import re
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from functools import partial
from itertools import islice

from carousel_throughput.order_files.formats.table import NumberCell
from carousel_throughput.order_files.formats.xlsx.markup import unescaped

NumberReader = Callable[[str], str]

_MOST_CHUNKS = 16
_LONGEST_FORMAT = 255  # that Excel takes
_BUILT_IN = {
    "1": "0",
    **dict.fromkeys(("2", "4", "39", "40", "43"), "0.00"),
    "22": "d h",
    **dict.fromkeys(map(str, (*range(14, 18), *range(27, 32), 36, 57, 58)), "d"),
    **dict.fromkeys(map(str, (*range(18, 22), 32, 33, 45, 46, 47)), "h"),
}
_CUSTOM = re.compile(r"<(?:\w+:)?numFmt\s[^<>]*+")
_ATTRIBUTE = re.compile(r'(numFmtId|formatCode)="([^"]*+)"')
_STYLE = re.compile(r'<(?:\w+:)?xf\b(?:[^<>]*?numFmtId="(\d+)")?')
_LITERAL = re.compile(r'"[^"]*+"|\[[^\[\]]*+\]|[\\_*].')
_TOKEN = re.compile(rf"{_LITERAL.pattern}|.")
_DAY_ZERO = {False: datetime(1899, 12, 30), True: datetime(1904, 1, 1)}
_LAST_SERIAL = 99_999


def number_readers(chunks: Iterator[str], from_1904: bool) -> dict[str, NumberReader]:
    """What turns a stored number into a cell, for each style that has a format of its own."""
    formats, _, styles = "".join(islice(chunks, _MOST_CHUNKS)).partition("cellXfs")
    customs = (dict(_ATTRIBUTE.findall(custom)) for custom in _CUSTOM.findall(formats))
    codes = _BUILT_IN | {c.get("numFmtId", ""): c.get("formatCode", "") for c in customs}
    readers = {id_: _reader(unescaped(code), from_1904) for id_, code in codes.items()}
    found = enumerate(_STYLE.findall(styles))
    return {str(style): readers[id_] for style, id_ in found if id_ in readers}


def _reader(code: str, from_1904: bool) -> NumberReader:
    code = code[:_LONGEST_FORMAT]
    signs = set(_LITERAL.sub("", code).lower())
    if signs & set("dyhs"):
        return partial(_as_time, _DAY_ZERO[from_1904])
    if "0" not in signs or signs & set("e%?"):
        return NumberCell
    return partial(_as_shown, _TOKEN.findall(code.partition(";")[0]))


def _value(stored: str) -> float:
    try:
        return float(stored)
    except ValueError:
        return math.nan


def _as_time(day_zero: datetime, stored: str) -> str:
    """As ISO writes a date, a time of day, or both."""
    if not 0 <= (days := _value(stored)) <= _LAST_SERIAL:
        return NumberCell(stored)
    moment = day_zero + timedelta(milliseconds=round(days * 86_400_000))
    return str(moment.time() if days < 1 else moment.date() if days.is_integer() else moment)


def _as_shown(tokens: list[str], stored: str) -> NumberCell:
    """Fills the places of a format such as 0.00 or "HC"0-00 with the number's digits."""
    cell = NumberCell(stored)
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = [at for at, token in enumerate(tokens) if token in ("0", "#")]
    decimals = tokens[point:].count("0")
    value = _value(stored)
    # A format that rounds the number hides a part of it, so the number itself is kept.
    if places and 0 <= value < 1e15 and math.isclose(value, round(value, decimals)):
        digits = list(f"{value:.{decimals}f}".replace(".", ""))
        shown = [_literal(token) for token in tokens]
        for at in reversed(places):
            is_skipped = tokens[at] == "#" and (at > point or not digits)
            shown[at] = "" if is_skipped else digits.pop() if digits else "0"
        shown[places[0]] = "".join(digits) + shown[places[0]]
        cell.shown = "".join(shown)
    return cell


def _literal(token: str) -> str:
    return "" if token[0] in "[_*," else token.removeprefix("\\").strip('"')
