"""What a file calls a carousel or a bin, in a form that all its spellings share."""

import re
from typing import NamedTuple

from carousel_throughput.order_files.columns.names import has_form
from carousel_throughput.order_files.columns.order_numbers import comparable

LETTERS, WORDS = "(letters)", "(words)"
_NUMBERED = re.compile(r"(?:#|(?P<series>[^\W\d_]\D{0,30}?)[\W_]*)?(?P<number>\d{1,9})")
# A to Z and on to BZ, also as in "Carousel B".
_LETTERED = re.compile(r"(?:(?P<word>[^\W_]+)[\W_]+)?(?P<letters>[ab]?[a-z])")
_SHORT_SERIES = {"car": "c", "carousel": "c", "kar": "k", "karussell": "k"}


class Label(NamedTuple):
    """HC-02 is number 2 of the series "hc", and C is number 3 of the `LETTERS`.

    A bare number has an empty series. Any other text is among the `WORDS`, and has no number.
    """

    series: str
    number: int
    word: str = ""


def read_label(cell: str) -> Label:
    text = comparable(cell)
    if numbered := _NUMBERED.fullmatch(text):
        series = numbered["series"] or ""
        return Label(_SHORT_SERIES.get(series, series), int(numbered["number"]))
    lettered = _LETTERED.fullmatch(text)
    if lettered and has_form(lettered["word"] or "", "(<carousel>|car|<bin>)?"):
        *tens, last = (ord(letter) - ord("a") + 1 for letter in lettered["letters"])
        return Label(LETTERS, 26 * sum(tens) + last)
    return Label(WORDS, 0, text)


def has_number(cell: str) -> bool:
    return read_label(cell).series != WORDS
