"""Decides which column holds the order number and where the lines start, or asks."""

import re
from dataclasses import dataclass, field

from carousel_throughput.order_files.cell_kinds import has_digit, has_letter, shape
from carousel_throughput.order_files.column_names import Likeness, likeness, likenesses
from carousel_throughput.order_files.column_request import ColumnRequest, column_labels
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.head import Head
from carousel_throughput.order_files.order_column import Candidate, ranked, rivals
from carousel_throughput.order_files.table import Cells
from carousel_throughput.order_files.wording import counted, listed, quoted

_SEPARATOR = re.compile(r"[,;\t|~^]| {2,}")
_MOST_CANDIDATES = 20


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
        return self.name_of(self.column)

    def name_of(self, column: int) -> str:
        return self.labels[column] if column in self.header else f"column {column + 1}"

    def candidate(self, column: int, like: Likeness = Likeness.NONE) -> Candidate:
        rows = self.head.rows[self.start :]
        # Headings and footers would tip the balance towards the column in which they stand.
        full = [row if 2 * len(row) > self.head.usual_filled else {} for row in rows]
        return Candidate(full if any(column in row for row in full) else rows, column, like)

    def requested(self, request: ColumnRequest) -> int | None:
        """The column that the caller asks for, if any."""
        if named := request.columns_in(self.header):
            first, *others = map(self.candidate, named)
            if any(other.cells != first.cells for other in others):
                cause = f"{len(named)} columns are called {quoted(request.text)}."
            else:
                return first.column
        elif request.number is not None:
            if request.number - 1 in self.labels:
                return request.number - 1
            cause = f"Column {request.number} does not exist or is empty."
        elif request.text:
            cause = f"No column is called {quoted(request.text)}."
        else:
            return None
        raise self.question(cause, request.field)

    def question(self, cause: str, field: str = "order_column") -> OrderFileError:
        columns = tuple(self.labels.values())
        content = field.removesuffix("_column").replace("order", "order number")
        return OrderFileError(
            f"{cause} Set {field} to the header, or the number from 1, of the column with "
            f"the {content}. The columns are {listed(columns)}.",
            field,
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

    column = layout.requested(request)
    if column is None:
        _choose_column(layout)
    else:
        layout.column = column
        if not layout.has_header:
            _settle_first_line(layout)

    if layout.candidate(layout.column).holds_dates_or_amounts():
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


def _choose_column(layout: Layout) -> None:
    def names(candidates: list[Candidate]) -> str:
        return listed([layout.labels[each.column] for each in candidates])

    likes = sorted(likenesses(layout.header).items(), key=lambda named: -named[1])
    named = [layout.candidate(*each) for each in likes[:_MOST_CANDIDATES]]
    if not named:
        cause = "No header is a usual name for the order number."
        cause = cause if layout.has_header else "The file seems to have no header row."
        rows = layout.head.rows[layout.start - layout.has_header :]
        baskets = "If it has one order per row, export a row for each order line instead."
        is_ragged = len(set(map(len, rows))) > 1 and all(max(row) < len(row) for row in rows)
        raise layout.question(f"{cause} {baskets}" if is_ragged or not layout.has_header else cause)
    candidates = [each for each in named if not each.is_implausible()]
    if not candidates:
        raise layout.question(f"The values under {names(named)} do not look like order numbers.")
    chosen, *others = ranked(candidates)
    if tied := rivals(chosen, [each for each in others if each.like == chosen.like]):
        both = names([chosen, *tied])
        raise layout.question(f"More than one column could be the order number: {both}.")
    layout.column = chosen.column
    if chosen.like < Likeness.ORDER_NUMBER and chosen.holds_small_counts():
        layout.warnings.append(
            f"The values under {quoted(layout.column_name)} look like quantities or positions. "
            "If they are, set order_column."
        )
    if passed_over := rivals(chosen, candidates):
        layout.warnings.append(
            f"Orders were told apart by {quoted(layout.column_name)}. {names(passed_over)} would "
            "group the lines differently; set order_column if that is what is picked together."
        )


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
