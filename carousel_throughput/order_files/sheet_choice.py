"""Picks the sheet with the order lines. Sheets are never added up, as one may copy another."""

from carousel_throughput.order_files.column_names import likenesses
from carousel_throughput.order_files.column_request import ColumnRequest
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.head import Head
from carousel_throughput.order_files.layout import named_header
from carousel_throughput.order_files.table import Table
from carousel_throughput.order_files.wording import listed, quoted, shortened


def choose_sheet(tables: list[Table], request: ColumnRequest) -> tuple[Head, list[str]]:
    best: tuple[tuple[int, ...], Head] | None = None
    filled = []
    for table in tables:
        head = Head(table)
        if head.rows:
            filled.append(table)
            merit = _merit(head, request) if len(tables) > 1 else ()
            if best is None or merit > best[0]:
                best = merit, head
    if best is None:
        raise OrderFileError("The file is empty.")
    head = best[1]
    others = [shortened(table.name) for table in filled if table is not head.table]
    if not others:
        return head, []
    return head, [
        f"Only the sheet {quoted(head.table.name)} was counted, not {listed(others)}. "
        "To count another, send it as a file of its own."
    ]


def _merit(head: Head, request: ColumnRequest) -> tuple[int, ...]:
    """Order numbers repeat in a list of lines, but not in a list of orders or a summary."""
    visible = not head.table.hidden
    header = named_header(head, request)
    if header is None:
        return False, False, visible, sum(map(len, head.rows))
    requested = request.columns_in(head.rows[header])
    named = likenesses(head.rows[header])
    columns = requested or sorted(named, key=named.__getitem__, reverse=True)
    values = next(filter(None, (head.values(column, header + 1) for column in columns)), [])
    return bool(requested and values), bool(values), visible, len(set(values)) < len(values)
