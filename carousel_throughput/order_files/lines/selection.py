"""Leaves out the lines that the caller does not want, and those that are no picks."""

from collections import defaultdict
from functools import partial

from carousel_throughput.models import OrderSizesRequest
from carousel_throughput.order_files.columns.cell_kinds import has_digit
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.moments import read_moment
from carousel_throughput.order_files.columns.names import has_form
from carousel_throughput.order_files.columns.order_numbers import comparable
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Reason, listed, quoted, shortened

_CANCELLED = "<subject>?<order>?<cancelled>(by.*|<order>|line)?"
_NO_PICK = {
    "status": f"{_CANCELLED} put(away)? retoure? return",
    "type": f"{_CANCELLED} (stock)?<no_pick>(<order>|task)?",
}
_KARDEX_HEADER, _KARDEX_PICK = "masterordername materialreference quantityconfirmed", "4"


class Selection:
    """The `columns` that decide which lines count: by `where`, status and type."""

    def __init__(self, layout: Layout, request: OrderSizesRequest) -> None:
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
            if column not in asked and not request.keep_all_rows
        }
        # Beside a bin, some systems call the warehouse a location.
        bins = layout.columns_for("bin")
        named = [column for column in layout.columns_for("location") if bins and column not in bins]
        sites = [column for column in named if not any(map(has_digit, layout.values(column)))]
        self.sites = [c for c in layout.columns_for("site") + sites if c not in asked]
        self.columns = {*asked, *self._kinds, *self.sites}

    def apply(self, rows: Rows) -> None:
        for (index, is_negated), values in self._conditions.items():
            column = rows.shown[index]
            matches = column.per_row(partial(_is_among, values))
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
            reason = Reason(
                "type" if role == "type" else "status", f"{warning} Set keep_all_rows to keep them."
            )
            rows.leave_out(reason, is_no_pick, column, "keep_all_rows")

    def doubt_sites(self, rows: Rows) -> None:
        for column in map(rows.shown.__getitem__, self.sites):
            sites = {_value(site): shortened(site) for site in column.values(rows.kept)}
            if len(names := [name for key, name in sites.items() if key]) > 1:
                rows.notes.add(
                    "several_sites",
                    f"The lines of {listed(names)} under {quoted(column.name)} were read as one "
                    f"pod's. To take only one, set where to {column.name}={names[0]}.",
                )


def _value(cell: str) -> str:
    text = comparable(cell)
    return (text.lstrip("0") or "0") if text.isdecimal() else text


def _is_among(values: set[str], cell: str) -> bool:
    return _value(cell) in values


def _is_no_pick(role: str, is_kardex: bool, cell: str) -> bool:
    if role == "cancelled":
        return has_form(cell, "<yes> <cancelled>") or read_moment(cell).has_date
    if role == "type" and is_kardex and _value(cell).isdecimal():
        return _value(cell) != _KARDEX_PICK
    return has_form(cell.lstrip("0123456789"), _NO_PICK[role])
