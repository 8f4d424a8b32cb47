"""A spreadsheet makes a date of a location such as 2-17-03. This tells what was typed."""

import re

import numpy as np

from carousel_throughput.order_files.columns.moments import as_date, read_moment

_YEAR_FIRST = re.compile(r"(?:19|20)\d\d-\d\d-\d\d")
# 17-Feb or Feb-35. An aisle would be written in capitals.
_MONTH_AND_NUMBER = re.compile(
    r"(?:(?P<day>\d\d?)[-. ]+)?(?P<month>\D[a-zà-ü]{2})(?(day)\.?|[-. ](?P<year>\d\d))"
)


def is_surely_a_date(text: str) -> bool:
    """Even if the location pattern matches it."""
    is_shaped = _YEAR_FIRST.match(text) or _MONTH_AND_NUMBER.fullmatch(text)
    return bool(is_shaped and as_typed(text, None, has_shelf=True))


def as_typed(text: str, day_first: bool | None, has_shelf: bool) -> list[str]:
    """All codes that a spreadsheet may have turned into this text. None, unless it is a date."""
    short = _MONTH_AND_NUMBER.fullmatch(text)
    moment = read_moment(f"1 {short['month']} 2000" if short else text)
    if not moment.has_date or text.replace(".", "", 1).isdecimal():
        return []
    date = as_date(np.fmin(moment.date_if_day_first, moment.date_if_month_first))
    if short and short["year"]:
        return [f"{date.month}-{short['year']}"]
    day, year = (short["day"], "") if short else (date.day, f"-{date:%y}")
    # 2-35 becomes the first of February 1935, while 2-1 gets the year in which it is typed.
    month_and_year = [f"{date.month}{year}"] if day == 1 and not has_shelf else []
    if month_and_year and date.year < 2000:
        return month_and_year
    codes = [] if day_first is False else [f"{day}-{date.month}{year}"]
    codes += [] if day_first else [f"{date.month}-{day}{year}"]
    return codes + month_and_year
