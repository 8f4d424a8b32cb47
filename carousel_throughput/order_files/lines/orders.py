"""Settles which rows are lines, and to which order each belongs."""

from collections.abc import Callable, Iterable
from itertools import compress, repeat

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.order_files.columns.cell_kinds import mentions_total
from carousel_throughput.order_files.columns.items import is_item
from carousel_throughput.order_files.columns.order_numbers import (
    are_clean,
    may_be_rounded,
    order_number,
)
from carousel_throughput.order_files.formats.table import NumberCell
from carousel_throughput.order_files.lines.column import Column, Indices
from carousel_throughput.order_files.lines.row_kinds import RowKind
from carousel_throughput.order_files.lines.rows import Borrowed, Rows
from carousel_throughput.order_files.wording import Finding, Reason, counted, quoted
from solver.limits import MAX_LINES

UNNUMBERED = Reason("no_order_number", "Left out {rows} without an order number {where}.")
_REASONS = {
    RowKind.UNNUMBERED: UNNUMBERED,
    RowKind.REPEATED_HEADER: Reason(
        "repeated_header", "Left out {rows} repeating the header {where}."
    ),
    RowKind.TOTAL_OR_NOTE: Reason(
        "total_or_note", "Left out {rows} with a total, title or note {where}."
    ),
    RowKind.NO_ITEM: Reason(
        "no_item", "Left out {rows} with no item, such as an order's heading or summary {where}."
    ),
    RowKind.RULED_LINE: Reason("ruled_line", ""),
}
_DOUBTFUL = Finding("doubtful_lines", "Counted {rows} unlike the other order lines {where}.")
_MERGED = Finding("order_continued", "Gave {rows} the order number of their merged cell {where}.")
_CONTINUED = Finding(
    "order_continued",
    "Gave {rows} the order number above {where}, as the file seems to print it only on an "
    "order's first row.",
)
_ROUNDED = Finding(
    "numbers_rounded",
    "Found {rows} with an order number that a spreadsheet has rounded or put in scientific "
    "notation {where}. Different orders may have become one; export the column as text.",
)
_ZERO = Finding(
    "order_number_zero",
    "Counted {rows} with order number 0 as an order. If 0 stands for none, remove those rows.",
)
_CUT_OFF = Finding(
    "cut_off", "The lines end where a spreadsheet does {where}. The export may be cut off."
)
_FULL_SHEET_ROWS = (2**16, 2**20)
_MOST_DIGITS = 18
_SPELLED = np.dtype([("order", np.int64), ("spelling", np.int8), ("is_rounded", bool)])
_NUMBER_CELL, _BARE_TEXT = 0, 1  # spellings of a number; each leading zero adds one


def keep_lines(rows: Rows, examples: Column) -> None:
    """Leaves out the rows that are no lines by their kind."""
    rows.kept &= rows.kinds != RowKind.EMPTY
    rows.report(_DOUBTFUL, rows.kinds == RowKind.DOUBTFUL_LINE, examples)
    for kind, reason in _REASONS.items():
        rows.report(reason, rows.kinds == kind, examples)
        rows.kept &= rows.kinds != kind
    if not rows.kept.any():
        name = quoted(rows.layout.order_name)
        raise rows.layout.question(
            f"No row has an order number under {name}: its cells are empty, or formulas saved "
            "without their values."
        )
    if (last := int(rows.numbers[rows.kept][-1])) in _FULL_SHEET_ROWS:
        rows.notes.add_rows(_CUT_OFF, last)


def continue_orders(rows: Rows, witness: int, has_items: bool) -> Borrowed:
    """Gives the lines without a number that of the order above, where they continue it.

    Merged cells say which rows continue an order. Otherwise all do, or none.
    """
    numbers, items, kinds = rows.order_numbers, rows.columns[witness], rows.kinds
    # A row whose item stands in a merged cell seemed to have none.
    if len(merged := rows.merged(witness).rows):
        has_item = items.per_row(is_item)[merged]
        kinds[merged[has_item & (kinds[merged] == RowKind.NO_ITEM)]] = RowKind.LINE
    gaps = np.flatnonzero(kinds == RowKind.UNNUMBERED_LINE)
    kinds[gaps] = RowKind.UNNUMBERED
    is_line = kinds <= RowKind.DOUBTFUL_LINE
    numbered = np.flatnonzero(is_line | (kinds == RowKind.NO_ITEM))
    if not (len(gaps) and len(numbered)):
        return Borrowed(gaps[:0], gaps[:0])
    heads = numbered[(numbered.searchsorted(gaps) - 1).clip(0)]
    continues = heads < gaps
    # "Total 1001" below order 1001 is no item of it.
    for at in np.flatnonzero(items.per_row(mentions_total)[gaps]):
        continues[at] &= order_number(numbers[heads[at]]) not in items[gaps[at]]
    covered, tops = rows.merged(rows.layout.order_column)
    if is_merged := np.isin(heads, tops).any():
        continues &= np.isin(gaps, covered[np.isin(tops, heads)])
    else:
        # A report may print the number again at the top of a page. Where no item marks a line,
        # one gap alone does not show a layout.
        repeats = count_repeats(numbers.per_row(hash, np.int64)[is_line])
        continues &= continues.sum() > max(10 * repeats, 0 if has_items else 1)
    gaps, heads = gaps[continues], heads[continues]
    kinds[gaps] = RowKind.UNNUMBERED_LINE
    numbers.codes[gaps] = numbers.codes[heads]
    rows.report(_MERGED if is_merged else _CONTINUED, kinds == RowKind.UNNUMBERED_LINE)
    return Borrowed(gaps, heads)


def number_orders(rows: Rows) -> Indices:
    """For each kept row, an index that the lines of its order share."""
    column = rows.order_numbers
    texts = column.per_piece(_spelled)
    rows.report(_ROUNDED, texts["is_rounded"][column.codes], column)
    # Sorting brings 123 next to 00123, and ab1 next to AB1.
    used = np.flatnonzero(column.is_used(rows.kept)).astype(np.int32)
    used = used[np.lexsort((texts["spelling"][used], texts["order"][used]))]
    order, spelling = texts["order"][used], texts["spelling"][used]
    del texts
    # Each of these compares a text with the one before it.
    is_same = order[1:] == order[:-1]
    is_respelled = is_same & (spelling[1:] != spelling[:-1])
    by_case = is_respelled & (order[1:] < 0)
    after_number_cell = is_respelled & ~by_case & (spelling[:-1] == _NUMBER_CELL)
    by_zeros = is_respelled & ~by_case & ~after_number_cell
    findings = {
        "Joined {} written both in upper and in lower case.": by_case,
        "Joined {} stored as a number in some cells and with leading zeros in others.": (
            after_number_cell & (spelling[1:] > _BARE_TEXT)
        ),
        "Found {} written with different leading zeros, like 00123 and 123. Each spelling counts "
        "as an order of its own; if they are the same order, write them alike.": by_zeros,
    }
    for warning, found in findings.items():
        if count := len(np.unique(order[1:][found])):
            rows.notes.add("spellings_differ", warning.format(counted(count, "order number")))
    # Numbering may start at 0, but then it goes on with 1.
    if 0 in order and 1 not in order:
        rows.report(_ZERO, np.isin(column.codes, used[order == 0]))
    indices = np.zeros(len(column.texts), np.int32)
    indices[used[1:]] = np.cumsum(~is_same | by_zeros, dtype=np.int32)
    return indices[column.codes]


def leave_out_oversized(rows: Rows, orders: Indices) -> None:
    sizes = np.bincount(orders[rows.kept])
    too_many = f"more than {MAX_LINES:,} lines, the most that a scenario takes"
    if len(oversized := sizes[sizes > MAX_LINES]):
        if oversized.sum() == sizes.sum():
            name = quoted(rows.layout.order_name)
            raise rows.layout.question(f"Going by {name}, every order has {too_many}.")
        reason = Reason(
            "order_too_large",
            f"Left out {counted(len(oversized), 'order')} of {too_many}: {oversized.sum():,} "
            f"lines in all, {oversized.max():,} in the largest.",
        )
        rows.leave_out(reason, sizes[orders] > MAX_LINES, rows.order_numbers, "order_column")


def count_repeats(values: NDArray[np.int64]) -> int:
    """How many values equal an earlier one. Sorts them in place."""
    values.sort()
    return int(np.count_nonzero(values[1:] == values[:-1]))


def _spelled(cells: list[str]) -> NDArray[np.void]:
    """Each order as an integer, how it was spelled, and whether it may have lost digits.

    Text that is no number gets a negative hash. Two of a million share one in 18 million files.
    """

    def each(judge: Callable[[str], int], texts: Iterable[str]) -> NDArray[np.int64]:
        return np.fromiter(map(judge, texts), np.int64)

    found, numbers = np.zeros(len(cells), _SPELLED), cells
    if not are_clean(cells):
        numbers = [*map(order_number, cells)]
        found["is_rounded"] = each(may_be_rounded, cells)
    found["order"] = each(hash, map(str.casefold, numbers)) | np.iinfo(np.int64).min
    found["spelling"] = each(str.isupper, numbers) + 2 * each(str.islower, numbers)
    are_whole = each(str.isdecimal, numbers).astype(bool) & (each(len, numbers) <= _MOST_DIGITS)
    if whole := list(compress(numbers, are_whole.data)):
        zeros = each(len, whole) - each(len, map(str.lstrip, whole, repeat("0")))
        are_cells = np.fromiter(map(isinstance, cells, repeat(NumberCell)), bool)[are_whole]
        found["order"][are_whole] = each(int, whole)
        found["spelling"][are_whole] = np.where(are_cells, _NUMBER_CELL, _BARE_TEXT + zeros)
    return found
