"""Decides which column holds the order number and where the lines start, or asks."""

import re
from dataclasses import dataclass, field
from itertools import groupby

from carousel_throughput.order_files.cell_kinds import (
    has_digit,
    has_letter,
    is_date_or_amount,
    shape,
)
from carousel_throughput.order_files.column_names import Likeness, likeness, likenesses
from carousel_throughput.order_files.column_request import ColumnRequest, column_labels
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.head import Head
from carousel_throughput.order_files.order_numbers import order_number
from carousel_throughput.order_files.table import Cells
from carousel_throughput.order_files.wording import counted, listed, quoted

_SEPARATOR = re.compile(r"[,;\t|~^]| {2,}")
_LINES_TO_JUDGE_VALUES = 20


@dataclass
class Layout:
    head: Head
    start: int
    """The index in the head of the first line."""
    has_header: bool
    column: int = 0
    warnings: list[str] = field(default_factory=list)

    @property
    def header(self) -> Cells:
        return self.head.rows[self.start - 1] if self.has_header else {}

    @property
    def labels(self) -> dict[int, str]:
        top = self.start - self.has_header
        columns = sorted(set().union(*self.head.rows[top:]))
        return column_labels(self.head.rows[top], columns, self.has_header)

    @property
    def column_name(self) -> str:
        return (
            self.labels[self.column] if self.column in self.header else f"column {self.column + 1}"
        )

    def question(self, cause: str) -> OrderFileError:
        columns = tuple(self.labels.values())
        return OrderFileError(
            f"{cause} Set order_column to the header, or the number from 1, of the column with "
            f"the order number. The columns are {listed(columns)}.",
            columns,
        )


def named_header(head: Head, request: ColumnRequest) -> int | None:
    """The header row, if it holds the requested name or a usual one."""
    requested = head.header_naming(request.columns_in)
    return head.header_naming(likenesses) if requested is None else requested


def find_layout(head: Head, request: ColumnRequest) -> Layout:
    header = named_header(head, request)
    if header is None:
        top = head.first_table_row()
        has_header = bool(head.is_header(top))
        layout = Layout(head, top + has_header, has_header)
        _refuse_if_unsplit(head, top)
    else:
        layout = Layout(head, header + 1, has_header=True)

    if named := request.columns_in(layout.header):
        if len(named) > 1:
            raise layout.question(f"{len(named)} columns are called {quoted(request.text)}.")
        layout.column = named[0]
    elif request.number is not None:
        layout.column = request.number - 1
        if layout.column not in layout.labels:
            raise layout.question(f"Column {request.number} does not exist or is empty.")
        if not layout.has_header:
            _settle_first_line(layout)
    elif request.text:
        raise layout.question(f"No column is called {quoted(request.text)}.")
    else:
        _choose_by_name(layout)

    if _holds_other_data(layout, layout.column):
        layout.warnings.append(
            f"{quoted(layout.column_name)} seems to hold dates or amounts, not order numbers."
        )
    _warn_of_lines_above(layout)
    return layout


def _refuse_if_unsplit(head: Head, top: int) -> None:
    first, *others = head.rows[top].values()
    if not others and any(map(likeness, _SEPARATOR.split(first, maxsplit=200))):
        raise OrderFileError(
            f"Row {head.numbers[top]} holds all its headers in one cell: {quoted(first)}. Split "
            "the text into columns, or save it with commas, semicolons, tabs or pipes between them."
        )


def _choose_by_name(layout: Layout) -> None:
    if not layout.has_header:
        raise layout.question("The file seems to have no header row.")
    named = likenesses(layout.header)
    if not named:
        raise layout.question("No header is a usual name for the order number.")
    labels = layout.labels
    candidates = {
        column: like for column, like in named.items() if not _is_implausible(layout, column, like)
    }
    if not candidates:
        names = listed([labels[column] for column in named])
        raise layout.question(f"The values under {names} do not look like order numbers.")
    best = [column for column, like in candidates.items() if like == max(candidates.values())]
    if len(best) > 1:
        names = listed([labels[column] for column in best])
        raise layout.question(f"More than one column could be the order number: {names}.")
    layout.column = best[0]
    if candidates[layout.column] is not Likeness.ORDER_NUMBER and _holds_small_counts(layout):
        layout.warnings.append(
            f"The values under {quoted(layout.column_name)} look like quantities or positions. "
            "If they are, set order_column."
        )
    rivals = [labels[column] for column in candidates if _groups_differently(layout, column)]
    if rivals:
        layout.warnings.append(
            f"Orders were told apart by {quoted(layout.column_name)}. {listed(rivals)} would "
            "group the lines differently; set order_column if that is what is picked together."
        )


def _holds_other_data(layout: Layout, column: int) -> bool:
    values = layout.head.values(column, layout.start)
    return 2 * sum(map(is_date_or_amount, values)) > len(values)


def _holds_small_counts(layout: Layout) -> bool:
    """Order can mean how many to order, or a sequence. Then ones are frequent and scattered."""
    values = layout.head.values(layout.column, layout.start)
    runs_of_ones = sum(value == "1" for value, _ in groupby(values))
    return (
        len(values) >= _LINES_TO_JUDGE_VALUES
        and all(len(value) <= 3 for value in values)
        and runs_of_ones > len(values) / 10
    )


def _is_implausible(layout: Layout, column: int, like: Likeness) -> bool:
    """A vague name such as Delivery or Order may head dates, or words such as yes and no."""
    if like is Likeness.ORDER_NUMBER:
        return False
    values = layout.head.values(column, layout.start)
    few_words = len(values) > 10 * len(set(values)) or like is Likeness.STAND_IN
    is_category = few_words and not any(map(has_digit, values)) and any(len(v) > 1 for v in values)
    return is_category or _holds_other_data(layout, column)


def _groups_differently(layout: Layout, other: int) -> bool:
    pairs = {
        (order_number(row[layout.column])[0], order_number(row[other])[0])
        for row in layout.head.rows[layout.start :]
        if layout.column in row and other in row
    }
    return any(len({pair[side] for pair in pairs}) < len(pairs) for side in (0, 1))


def _settle_first_line(layout: Layout) -> None:
    """With no known name to go by, the chosen column shows best where the lines start."""
    head, column = layout.head, layout.column
    top = layout.start
    below = head.values(column, top + 1)
    shapes = set(map(shape, below))

    def fits(index: int) -> bool:
        cell = head.rows[index].get(column, "")
        return has_digit(cell) and (not has_letter(cell) or shape(cell) in shapes)

    if not fits(top):
        first = head.rows[top].get(column, "")
        verdict = head.is_header(top)
        if verdict is None and first and not has_digit(first) and any(map(has_digit, below)):
            layout.start, layout.has_header = top + 1, True
            layout.warnings.append(
                f"Row {head.numbers[top]} ({quoted(first)}) was read as the header."
            )
        elif verdict is None and below:
            layout.warnings.append(
                f"Row {head.numbers[top]} ({quoted(first)}) was counted as a line. If it is the "
                "header, there is one order too many."
            )
        return
    while layout.start and fits(layout.start - 1):
        layout.start -= 1


def _warn_of_lines_above(layout: Layout) -> None:
    """Titles above a header are usual. Rows like the lines, or any without a header, are not."""
    head = layout.head
    above = head.rows[: layout.start - layout.has_header]
    if layout.has_header:
        shapes = set(map(shape, head.values(layout.column, layout.start)))
        above = [
            row
            for row in above
            if len(row) >= head.usual_filled and shape(row.get(layout.column, "")) in shapes
        ]
    if above:
        layout.warnings.append(
            f"Left out {counted(len(above), 'row')} above row "
            f"{head.numbers[layout.start - layout.has_header]}, where the table seems to start."
        )
