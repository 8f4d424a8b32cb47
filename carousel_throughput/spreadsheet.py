"""CSV that a spreadsheet opens as it is meant, whatever text the user's own data holds."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import cache

from carousel_throughput.models.lists import ListRequest
from solver import checkpoint

Cell = str | int | float | Decimal | None

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel garbles accents
_FORMULA = re.compile(r"'*\s*[=+\-@]")  # also with its own apostrophes, lest two ids become one
_HARMLESS_NUMBER = re.compile(r"[1-9][0-9]{0,10}")
_NUMBER_OR_DATE = re.compile(
    r"(?=.*[0-9])([0-9\s.,:/%()$€£-]|e\+?(?=[-0-9])"
    r"|jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)+",
    re.IGNORECASE,
)
_NEEDS_QUOTES = re.compile(r'[",;\s]')


def _kept_as_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running =1+1, and a tab from turning 007 into 7."""
    if _FORMULA.match(text):
        return f"'{text}"
    is_at_risk = _NUMBER_OR_DATE.fullmatch(text) and not _HARMLESS_NUMBER.fullmatch(text)
    return f"\t{text}" if is_at_risk else text


def _quoted(cell: str) -> str:
    """Both separators are quoted, since the spreadsheet's locale decides which one it splits at."""
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def carousel_name(request: ListRequest, carousel: int) -> str:
    """The user's own label for a carousel, or else its number."""
    labels = request.carousel_labels or []
    return (labels[carousel - 1] if carousel <= len(labels) else "") or str(carousel)


def as_csv(request: ListRequest, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """The whole file, to be saved as UTF-8."""
    separator, decimal_mark = (";", ",") if request.decimal_comma else (",", ".")
    written_text = cache(lambda text: _quoted(_kept_as_text(text)))

    def written(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return written_text(cell or "")
        number = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
        return _quoted(number.replace(".", decimal_mark))

    lines = [_BYTE_ORDER_MARK + separator.join(header)]
    for row in rows:
        checkpoint()
        lines.append(separator.join(map(written, row)))
    return "\r\n".join([*lines, ""])
