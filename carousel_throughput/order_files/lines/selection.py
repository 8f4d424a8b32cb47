"""Leaves out the lines that the caller does not want, and those that are no picks."""

import re
from collections import defaultdict
from functools import partial
from math import nan

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.models import OrderSizesRequest
from carousel_throughput.order_files.columns.cell_kinds import has_digit
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.moments import read_moment
from carousel_throughput.order_files.columns.names import has_form
from carousel_throughput.order_files.columns.order_numbers import comparable, tidied
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.formats.table import NumberCell
from carousel_throughput.order_files.lines.column import Column
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Finding, Reason, listed, quoted, shortened

_TO_KEEP = "Set keep_all_rows to keep them."
_NO_PICK = "<subject>?<order>?<cancelled>(by.*|<order>|line)? (stock)?<no_pick>(<order>|task)?"
_KARDEX_HEADER, _KARDEX_PICK = "masterordername materialreference quantityconfirmed", "4"
_QUANTITY = re.compile(
    r"(?P<minus>[-\u2212\u2013(])?[+x]? ?(?P<digits>[.,]?\d[\d.,'\u2019\s]{0,30}?)"
    r"(?P<power>e[-+]?\d\d?)?\s?(?P<late_minus>-)?\)?\s?(?:[^\W\d_]{1,12}\.?)?",
    re.IGNORECASE,
)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:([.,])\d{3})(?:\1\d{3})*")


class Selection:
    """The `columns` that decide which lines count: by `where`, status, type and `quantity`."""

    def __init__(self, layout: Layout, request: OrderSizesRequest) -> None:
        self._keeps_all = request.keep_all_rows
        self._conditions: dict[tuple[int, bool], set[str]] = defaultdict(set)
        for condition in request.where or ():
            name, _, value = condition.partition("=")
            column = layout.requested(ColumnRequest("where", name.removesuffix("!")))
            if column is None:
                raise layout.question(f"{quoted(condition)} names no column.", "where")
            self._conditions[column, name.endswith("!")].add(_value(value.strip()))
        asked = {column for column, _ in self._conditions}
        self._kinds = {
            column: role
            for role in ("status", "type", "cancelled")
            for column in layout.columns_for(role)
            if column not in asked and not self._keeps_all
        }
        self.sites = [column for column in layout.columns_for("site") if column not in asked]
        self.columns = {*asked, *self._kinds, *self.sites}
        named = layout.columns_for("quantity", request)
        if not request.quantity_column:
            named = [column for column in named if layout.mostly(column, _QUANTITY.fullmatch)]
        # A list that is yet to be picked has only zeros under its picked quantity.
        named.sort(key=lambda column: not any(map(_quantity, layout.values(column))))
        self.quantity = next(iter(named), None)

    def apply(self, rows: Rows) -> NDArray[np.float64] | None:
        """Returns the quantity of each row, if the file has a column for it."""
        for (index, is_negated), values in self._conditions.items():
            column = rows.shown[index]
            matches = column.per_row(lambda cell: _value(cell) in values)  # noqa: B023
            warning = (
                f"Left out {{rows}} whose {quoted(column.name)} does not meet where {{where}}."
            )
            rows.leave_out(Reason("where", warning), matches == is_negated, column, "where")
        is_kardex = sum(has_form(name, _KARDEX_HEADER) for name in rows.layout.header.values()) > 1
        for index, role in self._kinds.items():
            column = rows.shown[index]
            is_no_pick = column.per_row(partial(_is_no_pick, role, is_kardex))
            warning = (
                f"Left out {{rows}} that {quoted(column.name)} shows to be no picks {{where}}."
            )
            reason = Reason("type" if role == "type" else "status", f"{warning} {_TO_KEEP}")
            rows.leave_out(reason, is_no_pick, column, "keep_all_rows")
        return None if self.quantity is None else self._picked(rows, rows.columns[self.quantity])

    def doubt_sites(self, rows: Rows) -> None:
        for column in map(rows.shown.__getitem__, self.sites):
            sites = {_value(site): shortened(site) for site in column.values(rows.kept)}
            if len(names := [name for key, name in sites.items() if key]) > 1:
                rows.notes.add(
                    "several_sites",
                    f"The lines of {listed(names)} under {quoted(column.name)} were read as one "
                    f"pod's. To take only one, set where to {column.name}={names[0]}.",
                )

    def _picked(self, rows: Rows, column: Column) -> NDArray[np.float64]:
        name, texts = quoted(column.name), column.values(rows.kept)
        # 1.250 is a thousand and more where the column has whole numbers, or 2,5.
        marks = {_decimal_mark(text, ".,") for text in texts if has_digit(text)}
        clear = {_decimal_mark(text, "") for text in texts} - {""}
        decimal = "".join(clear) or ("" if "" in marks else ".,")
        quantities = column.per_row(partial(_quantity, decimal=decimal), float)
        if not clear and (grouped := column.per_row(_may_be_thousands)).any():
            meaning = "decimals" if decimal else "thousands"
            warning = f"Read the separator under {name} as that of {meaning} in {{rows}} {{where}}."
            rows.report(
                Finding("quantity_unclear", warning),
                grouped & (quantities >= 1000 if not decimal else quantities % 1 > 0),
                column,
            )
        if self._keeps_all:
            return quantities
        dropped = "0 or less"
        if (quantities[rows.kept] < 0).sum() > (quantities[rows.kept] > 0).sum():
            quantities, dropped = -quantities, "0 or more"
            warning = f"Most quantities under {name} are below 0, so those were taken as the picks."
            rows.notes.add("negative_picks", f"{warning} Set keep_all_rows to take every row.")
        warning = (
            f"Left out {{rows}} whose quantity under {name} is {dropped} {{where}}. {_TO_KEEP}"
        )
        rows.leave_out(Reason("quantity", warning), quantities <= 0, column, "keep_all_rows")
        return quantities


def _value(cell: str) -> str:
    text = comparable(cell)
    return (text.lstrip("0") or "0") if text.isdecimal() else text


def _is_no_pick(role: str, is_kardex: bool, cell: str) -> bool:
    if role == "cancelled":
        return has_form(cell, "<yes> <cancelled>") or read_moment(cell).has_date
    if role == "type" and is_kardex and _value(cell).isdecimal():
        return _value(cell) != _KARDEX_PICK
    return has_form(cell.lstrip("0123456789"), _NO_PICK)


def _may_be_thousands(cell: str) -> bool:
    found = None if isinstance(cell, NumberCell) else _QUANTITY.fullmatch(cell)
    return bool(found and _THOUSANDS.fullmatch(found["digits"]))


def _decimal_mark(cell: str, decimal: str) -> str:
    """The last point or comma, unless it may part thousands and is not among `decimal`."""
    marks = re.findall(r"[.,](?=\d)", cell)
    is_grouping = _may_be_thousands(cell) and (len(marks) > 1 or marks[0] not in decimal)
    return marks[-1] if marks and not is_grouping else ""


def _quantity(cell: str, decimal: str = "") -> float:
    """Also 1 234,5 and "2 pcs", and a minus as accountants write it: (2) or 2-."""
    if not (found := _QUANTITY.fullmatch(tidied(cell))):
        return nan
    mark = _decimal_mark(cell, decimal)
    whole, _, fraction = found["digits"].partition(mark or "|")
    digits = ".".join(re.sub(r"\D", "", part) for part in (whole, fraction))
    return float(digits + (found["power"] or "")) * (
        -1 if found["minus"] or found["late_minus"] else 1
    )
