"""Finds the columns that say when a row was released or picked, and when it is due."""

import re
from collections.abc import Callable
from functools import partial

from carousel_throughput.models import OrderSizesRequest
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.moments import Moment, read_clock, read_moment
from carousel_throughput.order_files.columns.names import has_form
from carousel_throughput.order_files.wording import quoted

Reader = Callable[[str], Moment]
TimeColumns = dict[int, Reader]
"""The column that is named for a time, then any with its date or time of day. Each has a reader."""

_SECONDS = re.compile(r"\d{1,10}(?:\.\d{1,20})?")
_SAYS_TIME = """.*(date|datum|dt|stamp|<time_of_day>) (date|datum|data|fecha|<time_of_day>).*
    (.+ed|erstellt|angelegt)<at>? erdat audat due"""


def time_columns(
    layout: Layout, request: OrderSizesRequest, is_log: bool
) -> tuple[TimeColumns, TimeColumns]:
    """Those of the release or of a log's pick, and those of the due time. Either may be empty."""
    times, dues = layout.columns_for("time", request), layout.columns_for("due", request)
    if not request.time_column:
        picks = layout.columns_for("pick_time")
        times = [c for c in (picks + times if is_log else times + picks) if c not in dues]
    time = _first_of(layout, times, "time", bool(request.time_column), taken=dues)
    dues = [column for column in dues if request.due_column or column not in time]
    return time, _first_of(layout, dues, "due", bool(request.due_column), taken=[*time])


def _first_of(
    layout: Layout, named: list[int], role: str, is_asked: bool, taken: list[int]
) -> TimeColumns:
    """The first of the named columns that holds times, with any other that completes it."""
    plain = [c for c, name in layout.header.items() if has_form(name, "<clock>{1,2}")]
    for column in named:
        read = _reader(layout, column, is_asked)
        has_date, has_clock = _content(layout, column, read)
        if has_date and has_clock:
            return {column: read}
        if not (has_date or has_clock):
            continue
        for other in (column + 1, column - 1, *plain, *layout.columns_for(role)):
            read_other = _reader(layout, other, is_asked=False)
            content = _content(layout, other, read_other)
            has_the_rest = content == (not has_date, not has_clock)
            if other not in taken and (has_the_rest or (other in plain and all(content))):
                return {column: read, other: read_other}
        return {column: read}
    if is_asked and named:
        [column] = named
        name, example = quoted(layout.name_of(column)), layout.example(column)
        cause = f"{name} holds no dates or times, but texts such as {example}."
        raise layout.question(cause, f"{role}_column")
    return {}


def _content(layout: Layout, column: int, read: Reader) -> tuple[bool, bool]:
    """Whether the column has dates, and times of day. A date alone may be written with midnight."""
    moments = {cell: read(cell) for cell in layout.values(column)}
    has_clock = layout.mostly(column, lambda cell: moments[cell].has_clock)
    is_timed = has_clock and any(moment.clock > 0 for moment in moments.values())
    return layout.mostly(column, lambda cell: moments[cell].has_date), is_timed


def _reader(layout: Layout, column: int, is_asked: bool) -> Reader:
    """A bare number is a time only where the header or the caller says so."""
    header = layout.header.get(column, "")
    if has_form(header, "(at|time)(in)?seconds"):
        return lambda cell: Moment(clock=float(cell)) if _SECONDS.fullmatch(cell) else Moment()
    numbers = [cell for cell in layout.values(column) if _is_number(cell)]
    if numbers and not (is_asked or has_form(header, _SAYS_TIME)):
        return lambda cell: Moment() if _is_number(cell) else read_moment(cell)
    # Fewer digits are a duration, and more are a spreadsheet's date and time.
    longest = max(map(len, numbers), default=0)
    if has_form(header, ".*<time_of_day>") and 3 <= longest <= 6:
        return partial(read_clock, 4 if longest <= 4 else 6)
    return read_moment


def _is_number(cell: str) -> bool:
    return cell.replace(".", "", 1).isdecimal()
