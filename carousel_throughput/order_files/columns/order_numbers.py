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
_GROUPED = re.compile(r"(?P<whole>[1-9]\d{0,2}(?:[,.' \xa0\u202f\u2019]\d{3})+)(?:[.,]00?)?")
_SCIENTIFIC = re.compile(r"\d(?:[.,](?P<decimals>\d{1,30})[eE]\+?|[eE]\+)(?P<power>\d{1,2})")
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
    text = order_number(text) if text[:1].isdigit() else text
    return folded(text)


def order_number(cell: str) -> str:
    """Empty if there is none. 1001.0, 1,001 and 1.001E+3 are all 1001."""
    if CLEAN_NUMBER.fullmatch(cell):
        return str(cell)
    text = _unwrapped(cell)
    if is_placeholder(text):
        return ""
    if not text[0].isdigit():
        return text
    if _SCIENTIFIC.fullmatch(text):
        value = Decimal(text.replace(",", "."))
        return str(int(value)) if value == value.to_integral_value() else text
    if whole := _ZERO_DECIMALS.fullmatch(text):
        return "".join(whole.groups(""))
    if not isinstance(cell, NumberCell) and (grouped := _GROUPED.fullmatch(text)):
        return _NOT_DIGIT.sub("", grouped["whole"])
    return text


def may_be_rounded(cell: str) -> bool:
    """Whether a spreadsheet may have dropped digits of this order number."""
    if isinstance(cell, NumberCell):
        digits = order_number(cell)
        ends_in_zeros = len(digits) >= 2 * _SHOWN_DIGITS and not digits[_SHOWN_DIGITS:].strip("0")
        return digits.isdigit() and (len(digits) > _EXACT_DIGITS or ends_in_zeros)
    found = _SCIENTIFIC.fullmatch(_unwrapped(cell))
    return found is not None and len(found["decimals"] or "") < int(found["power"])


def _unwrapped(cell: str) -> str:
    """Without padding, and without the marks that keep a spreadsheet from making it a number."""
    text = cell.strip(PADDING)
    if _WRAPPED.match(text) or text.endswith('"'):
        return text.removeprefix("=").strip(PADDING + "'\"")
    return text
