"""Reads the quantities, and leaves out the rows that pick nothing."""

import re
from functools import partial
from math import nan

import numpy as np

from carousel_throughput.models import OrderSizesRequest
from carousel_throughput.order_files.columns.layout import NO_COLUMN, Layout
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


def quantity_column(layout: Layout, request: OrderSizesRequest) -> int:
    named = layout.columns_for("quantity", request)
    if not request.quantity_column:
        named = [column for column in named if layout.mostly(column, _parts)]
    # A list that is yet to be picked has only zeros under its picked quantity.
    return max(named, key=lambda c: any(map(_quantity, layout.values(c))), default=NO_COLUMN)


class Quantities:
    """The `values` of all rows, or NaN. The few rows of the other sign are returns or receipts."""

    def __init__(self, rows: Rows, column: Column, keep_all_rows: bool) -> None:
        self._rows, self.column, self._name = rows, column, quoted(column.name)
        self._is_decimal = _has_three_decimals(column.values(rows.kept))
        self.values = column.per_row(partial(_quantity, has_three_decimals=self._is_decimal), float)
        if not keep_all_rows:
            self._leave_out_other_sign()

    def doubt(self) -> None:
        """Warns of what matters only where the quantities themselves are handed on."""
        rows, column = self._rows, self.column
        warning = f"Found {{rows}} without a quantity under {self._name} {{where}}."
        rows.report(Finding("no_quantity", warning), np.isnan(self.values), column)
        if not any(map(_decimal_mark, column.values(rows.kept))):
            meaning = "decimals" if self._is_decimal else "thousands"
            warning = f"Took the point or comma under {self._name} to mark {meaning}"
            finding = Finding("quantity_unclear", f"{warning} in {{rows}} {{where}}.")
            rows.report(finding, column.per_row(_is_unclear), column)

    def _leave_out_other_sign(self) -> None:
        rows, name, dropped = self._rows, self._name, "0 or less"
        if (rows.kept & (self.values < 0)).sum() > (rows.kept & (self.values > 0)).sum():
            self.values, dropped = -self.values, "0 or more"
            warning = f"Most quantities under {name} are below 0, so those were taken as the picks."
            rows.notes.add("negative_picks", f"{warning} Set keep_all_rows to take every row.")
        warning = f"Left out {{rows}} whose quantity under {name} is {dropped} {{where}}."
        reason = Reason("quantity", f"{warning} Set keep_all_rows to keep them.")
        rows.leave_out(reason, self.values <= 0, self.column, "keep_all_rows")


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
    """Whether its point or comma could mark thousands as well as decimals."""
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
