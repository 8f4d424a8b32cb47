"""Settles which sheet to read, where its lines start and which column holds the order number."""

import re
from contextlib import suppress
from dataclasses import replace

from carousel_throughput.errors import InputError
from carousel_throughput.order_files.columns.cell_kinds import has_digit, has_letter, shape
from carousel_throughput.order_files.columns.head import Head
from carousel_throughput.order_files.columns.layout import NO_COLUMN, Layout
from carousel_throughput.order_files.columns.names import likeness, likenesses, named_for
from carousel_throughput.order_files.columns.order_column import Candidate, choose_order_column
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.table import Cells, Table
from carousel_throughput.order_files.wording import Notes, counted, listed, quoted, shortened

_SEPARATOR = re.compile(r"[,;\t|~^]| {2,}")


def survey(tables: list[Table], request: ColumnRequest, notes: Notes, of_orders: bool) -> Layout:
    """A log or a stock list is not `of_orders`, and needs no order column."""
    layout = _find_header(_choose_sheet(tables, request, notes), request)
    column = layout.requested(request)
    if column is None and of_orders:
        column = choose_order_column(layout, notes)
    elif column is None:
        with suppress(InputError):
            column = choose_order_column(layout, Notes())
    layout = replace(layout, order_column=NO_COLUMN if column is None else column)
    if not layout.has_header:
        layout = _settle_first_line(layout, notes)
    if not layout.rows:
        raise refusal("The file has a header but no order lines below it.")
    if Candidate(layout, layout.order_column).holds_dates_or_amounts():
        name = quoted(layout.order_name)
        notes.add(
            "order_column_doubtful", f"{name} seems to hold dates or amounts, not order numbers."
        )
    _warn_of_lines_above(layout, notes)
    return layout


def _choose_sheet(tables: list[Table], request: ColumnRequest, notes: Notes) -> Head:
    """Sheets are never added up, as one may copy another."""
    if len(tables) == 1 and (head := Head(tables[0])).rows:
        return head
    # One head at a time, as there may be a hundred.
    merits = {
        index: _merit(head, request) for index, head in enumerate(map(Head, tables)) if head.rows
    }
    if not merits:
        raise refusal("The file is empty.")
    best = max(merits, key=merits.__getitem__)
    if others := [shortened(tables[index].name) for index in merits if index != best]:
        notes.add(
            "other_sheets",
            f"Only the sheet {quoted(tables[best].name)} was counted, not {listed(others)}. "
            "To count another, send it as a file of its own.",
        )
    return Head(tables[best])


def _merit(head: Head, request: ColumnRequest) -> tuple[int, ...]:
    """Ranks a sheet by whether it has the requested column, has order numbers, and is visible.

    Then come repeats, which a list of lines has and a list of orders or a summary has not. A sheet
    without order numbers goes by whether it names places, and by its size.
    """
    visible = not head.table.hidden
    header = _named_header(head, request)
    if header is None:
        is_placed = head.header_naming(_places) is not None
        return False, False, visible, is_placed, sum(map(len, head.rows))
    requested = request.columns_in(head.rows[header])
    columns = requested or likenesses(head.rows[header])
    values = next(filter(None, (head.values(column, header + 1) for column in columns)), [])
    return bool(requested and values), bool(values), visible, len(set(values)) < len(values)


def _places(row: Cells) -> list[int]:
    """By these a log or a stock list is known, which may name no order."""
    return named_for("bin", row) + named_for("location", row)


def _named_header(head: Head, request: ColumnRequest) -> int | None:
    """The header row, if it holds the requested name or a usual one."""
    requested = head.header_naming(request.columns_in)
    return head.header_naming(likenesses) if requested is None else requested


def _find_header(head: Head, request: ColumnRequest) -> Layout:
    header = _named_header(head, request)
    if header is None:
        header = head.header_naming(_places)
    if header is not None:
        return Layout(head, header, has_header=True)
    top = head.first_table_row()
    first, *others = head.rows[top].values()
    if not others and any(map(likeness, _SEPARATOR.split(first, maxsplit=200))):
        raise refusal(
            f"Row {head.numbers[top]} holds all its headers in one cell: {quoted(first)}. Split "
            "the text into columns, or save it with commas, semicolons, tabs or pipes between them."
        )
    return Layout(head, top, has_header=bool(head.is_header(top)))


def _settle_first_line(layout: Layout, notes: Notes) -> Layout:
    """With no known name to go by, the chosen column shows best where the lines start."""
    head, top = layout.head, layout.top
    cells = [row.get(layout.order_column, "") for row in head.rows]
    below = head.values(layout.order_column, top + 1)
    shapes = set(map(shape, below))
    fits = [has_digit(cell) and (not has_letter(cell) or shape(cell) in shapes) for cell in cells]
    if not fits[top] and below and head.is_header(top) is None:
        row = f"Row {head.numbers[top]} ({quoted(cells[top])})"
        if cells[top] and not has_digit(cells[top]) and any(map(has_digit, below)):
            notes.add("header_guessed", f"{row} was read as the header.")
            return replace(layout, has_header=True)
        notes.add(
            "header_guessed",
            f"{row} was counted as a line. If it is the header, there is one order too many.",
        )
    while top and fits[top] and fits[top - 1]:
        top -= 1
    return replace(layout, top=top)


def _warn_of_lines_above(layout: Layout, notes: Notes) -> None:
    """Titles above a header are usual. Rows like the lines, or any without a header, are not."""
    head, shapes = layout.head, set(map(shape, layout.values(layout.order_column)))
    if above := sum(
        not layout.has_header
        or (len(row) >= head.usual_filled and shape(row.get(layout.order_column, "")) in shapes)
        for row in head.rows[: layout.top]
    ):
        rows, top = counted(above, "row"), head.numbers[layout.top]
        notes.add(
            "rows_above_table", f"Left out {rows} above row {top}, where the table seems to start."
        )
