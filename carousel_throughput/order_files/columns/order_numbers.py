"""Brings the spellings of one order number, or of any other code, to a single form."""

import re
from collections.abc import Collection
from decimal import Decimal

from carousel_throughput.order_files.columns.request import folded
from carousel_throughput.order_files.formats.table import PADDING, NumberCell

# Most order numbers need no cleaning. Spreadsheets round from 12 digits on.
CLEAN_NUMBER = re.compile(r"\d{1,11}|[A-Za-z#][\w/-]{0,40}\d")
_ALL_CLEAN = re.compile(rf"(?:(?:{CLEAN_NUMBER.pattern})\|)++")
_PLACEHOLDER = re.compile(
    r"[-\u2013\u2014?.*#]*|\(?(?:null|none|nan|n/?a|n\.a\.|blank|empty|leer|unknown)\)?|<na>|\\n"
    r"|#(?:n/a|nv|[a-z/0]+[!?])",
    re.IGNORECASE,
)
# 1.000 is left to the next pattern, as a thousand.
_ZERO_DECIMALS = re.compile(r"(\d+)[.,]0{1,2}|(\d{4,})[.,]0+|(\d+)[.,]0{4,}")
_GROUPED = re.compile(r"([1-9]\d{0,2}(?:[,.' \xa0\u202f\u2019]\d{3})+)(?:[.,]00?)?")
_SCIENTIFIC = re.compile(r"\d(?:[.,](\d{1,30})[eE]\+?|[eE]\+)(\d{1,2})")
# Before a formula's sign, an apostrophe is all that tells two texts apart.
_WRAPPED = re.compile(r"""=?"|'(?![=+@-])""")
_DRESSED = re.compile(r"""^(?:'(?![=+@-])|="(.*)"$|(\d+)[.,]0$)""")
_NOT_DIGIT = re.compile(r"\D")
_EXACT_DIGITS = 15  # that a spreadsheet keeps of a number
_SHOWN_DIGITS = 6  # that it shows, and saves to CSV, of a number with 12 or more


def are_clean(cells: Collection[str]) -> bool:
    """Whether each is its own order number. One search is quicker than one for each cell."""
    joined = "|".join(cells) + "|"
    return joined.count("|") == len(cells) and _ALL_CLEAN.fullmatch(joined) is not None


def is_placeholder(text: str) -> bool:
    return _PLACEHOLDER.fullmatch(text) is not None


def tidied(cell: str) -> str:
    """NULL is nothing, and 17.0, '17 and ="17" are 17. Any other code keeps its spelling."""
    if cell[:1].isalnum() and cell[-2:].isdecimal():  # as most codes are
        return str(cell)
    return "" if is_placeholder(cell) else _DRESSED.sub(r"\1\2", str(cell))


def comparable(cell: str) -> str:
    """One text for all spellings of an item or a value: 17.0 is 17, and case does not count."""
    text = tidied(cell)
    text = order_number(text)[0] if text[:1].isdigit() else text
    return folded(text)


def order_number(cell: str) -> tuple[str, bool]:
    """The order number, empty if there is none, and whether it may have lost digits."""
    if CLEAN_NUMBER.fullmatch(cell):
        return cell, False
    stored_as_number = isinstance(cell, NumberCell)
    text = _unwrapped(cell)
    if is_placeholder(text):
        return "", False
    if not text[0].isdigit():
        return text, False
    if scientific := _SCIENTIFIC.fullmatch(text):
        value = Decimal(text.replace(",", "."))
        if value == value.to_integral_value():
            text = str(int(value))
            if not stored_as_number:
                return text, len(scientific[1] or "") < int(scientific[2])
    elif whole := _ZERO_DECIMALS.fullmatch(text):
        text = whole[1] or whole[2] or whole[3]
    elif not stored_as_number and (grouped := _GROUPED.fullmatch(text)):
        text = _NOT_DIGIT.sub("", grouped[1])
    return text, stored_as_number and _looks_rounded(text)


def _unwrapped(cell: str) -> str:
    """Without padding, and without the marks that keep a spreadsheet from making it a number."""
    text = cell.strip(PADDING)
    if _WRAPPED.match(text) or text.endswith('"'):
        return text.removeprefix("=").strip(PADDING + "'\"")
    return text


def _looks_rounded(digits: str) -> bool:
    if not digits.isdigit():
        return False
    return len(digits) > _EXACT_DIGITS or (
        len(digits) >= 2 * _SHOWN_DIGITS and len(digits.rstrip("0")) <= _SHOWN_DIGITS
    )
