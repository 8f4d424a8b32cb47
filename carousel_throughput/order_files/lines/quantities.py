"""Reads the quantities, and leaves out the rows that pick nothing."""

import re
from functools import partial
from math import nan

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.models import OrderSizesRequest
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.order_numbers import tidied
from carousel_throughput.order_files.formats.table import NumberCell
from carousel_throughput.order_files.lines.column import Column
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Finding, Reason, quoted

# Also 1 234,5 and "2 pcs", and a minus as accountants write it: (2) or 2-.
_QUANTITY = re.compile(
    r"(?P<minus>[-\u2212\u2013(])?[+x]?\s?(?P<digits>[.,]?\d[\d.,'\u2019\s]{0,30}?)"
    r"(?P<power>e[-+]?\d\d?)?\s?(?P<late_minus>-)?\)?\s?(?:[^\W\d_]{1,12}\.?)?",
    re.IGNORECASE,
)
_THOUSANDS_OR_DECIMALS = re.compile(r"\D*[1-9]\d{0,2}[.,]\d{3}\D*")


def quantity_column(layout: Layout, request: OrderSizesRequest) -> int | None:
    named = layout.columns_for("quantity", request)
    if not request.quantity_column:
        named = [column for column in named if layout.mostly(column, _parts)]
    # A list that is yet to be picked has only zeros under its picked quantity.
    return max(named, key=lambda column: any(map(_quantity, layout.values(column))), default=None)


def read_quantities(rows: Rows, column: Column, keep_all_rows: bool) -> NDArray[np.float64]:
    """The quantity of each row, or NaN. The few rows of the other sign are returns or receipts."""
    name, is_decimal = quoted(column.name), _has_three_decimals(column.values(rows.kept))
    quantities = column.per_row(partial(_quantity, has_three_decimals=is_decimal), float)
    if keep_all_rows:
        return quantities
    dropped = "0 or less"
    if (rows.kept & (quantities < 0)).sum() > (rows.kept & (quantities > 0)).sum():
        quantities, dropped = -quantities, "0 or more"
        warning = f"Most quantities under {name} are below 0, so those were taken as the picks."
        rows.notes.add("negative_picks", f"{warning} Set keep_all_rows to take every row.")
    warning = f"Left out {{rows}} whose quantity under {name} is {dropped} {{where}}."
    reason = Reason("quantity", f"{warning} Set keep_all_rows to keep them.")
    rows.leave_out(reason, quantities <= 0, column, "keep_all_rows")
    return quantities


def doubt_quantities(rows: Rows, column: Column, quantities: NDArray[np.float64]) -> None:
    """For where the quantities themselves are handed on."""
    warning = f"Found {{rows}} without a quantity under {quoted(column.name)} {{where}}."
    rows.report(Finding("no_quantity", warning), np.isnan(quantities), column)
    texts = column.values(rows.kept)
    if not any(map(_decimal_mark, texts)):
        meaning = "decimals" if _has_three_decimals(texts) else "thousands"
        warning = f"Took the point or comma under {quoted(column.name)} to mark {meaning}"
        finding = Finding("quantity_unclear", f"{warning} in {{rows}} {{where}}.")
        rows.report(finding, column.per_row(_is_unclear), column)


def _has_three_decimals(texts: list[str]) -> bool:
    """Whether 1.250 is one and a quarter here, as it is beside 2.5 but not beside 2,5 or 2."""
    unclear = [text for text in texts if _is_unclear(text)]
    if marks := {*map(_decimal_mark, texts)} - {""}:
        return any(mark in text for text in unclear for mark in marks)
    has_whole_numbers = any(abs(_quantity(text)) > 0 for text in {*texts} - {*unclear})
    return not has_whole_numbers or all(re.search(r"\.\d\d[1-9]", text) for text in unclear)


def _parts(cell: str) -> re.Match[str] | None:
    return _QUANTITY.fullmatch(tidied(cell))


def _is_unclear(cell: str) -> bool:
    return not isinstance(cell, NumberCell) and bool(_THOUSANDS_OR_DECIMALS.fullmatch(cell))


def _decimal_mark(cell: str, has_three_decimals: bool = False) -> str:
    marks = re.findall(r"[.,](?=\d)", cell)
    if not marks or marks.count(marks[-1]) > 1 or (_is_unclear(cell) and not has_three_decimals):
        return ""
    return marks[-1]


def _quantity(cell: str, has_three_decimals: bool = False) -> float:
    if not (found := _parts(cell)):
        return nan
    whole, _, fraction = found["digits"].partition(_decimal_mark(cell, has_three_decimals) or "|")
    digits = ".".join(re.sub(r"\D", "", part) for part in (whole, fraction))
    value = float(digits + (found["power"] or ""))
    return -value if found["minus"] or found["late_minus"] else value
