"""Leaves out the lines that the caller does not want, and those that are no picks."""

from collections import defaultdict
from collections.abc import Collection
from functools import partial

from carousel_throughput.models import OrderSizesRequest
from carousel_throughput.order_files.columns.cell_kinds import has_digit
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.moments import read_moment
from carousel_throughput.order_files.columns.names import has_form, says_no_pick
from carousel_throughput.order_files.columns.order_numbers import comparable
from carousel_throughput.order_files.columns.request import ColumnRequest
from carousel_throughput.order_files.lines.rows import Rows
from carousel_throughput.order_files.wording import Reason, listed, quoted, shortened

# The history of Kardex Power Pick is known by its headers, and gives its types as numbers.
_KARDEX_HEADER, _KARDEX_PICK = "masterordername materialreference quantityconfirmed", "4"


class Selection:
    """The `columns` that decide which lines count: by `where`, status and type.

    The columns that give the `places` are not suspected of naming several sites.
    """

    def __init__(self, layout: Layout, request: OrderSizesRequest, places: Collection[int]) -> None:
        self._conditions: dict[tuple[int, bool], set[str]] = defaultdict(set)
        """The values for each column, and whether they are those to leave out."""
        for condition in request.where or ():
            name, _, value = condition.partition("=")
            column = layout.requested(ColumnRequest("where", name.removesuffix("!")))
            if column is None:
                raise layout.question(f"{quoted(condition)} names no column.", "where")
            self._conditions[column, name.endswith("!")].add(_value(value.strip()))
        asked = {column for column, _ in self._conditions}
        self._roles = {
            column: role
            for role in ("status", "type", "cancelled")
            for column in layout.columns_for(role)
            if column not in asked and not request.keep_all_rows
        }
        self._sites = [c for c in _site_columns(layout) if c not in asked and c not in places]
        self.columns = {*asked, *self._roles, *self._sites}

    def apply(self, rows: Rows) -> None:
        for (index, is_negated), values in self._conditions.items():
            column = rows.shown[index]
            matches = column.per_row(partial(_is_among, values))
            warning = (
                f"Left out {{rows}} whose {quoted(column.name)} does not meet where {{where}}."
            )
            rows.leave_out(Reason("where", warning), matches == is_negated, column, "where")
        is_kardex = sum(has_form(name, _KARDEX_HEADER) for name in rows.layout.header.values()) > 1
        for index, role in self._roles.items():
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
        for column in (rows.shown[index] for index in self._sites):
            sites = {_value(site): shortened(site) for site in column.values(rows.kept)}
            if len(names := [name for key, name in sites.items() if key]) > 1:
                rows.notes.add(
                    "several_sites",
                    f"The lines of {listed(names)} under {quoted(column.name)} were read as one "
                    f"pod's. To take only one, set where to {column.name}={names[0]}.",
                )


def _site_columns(layout: Layout) -> list[int]:
    """Beside a bin, some systems call the warehouse a location. It then tells less than the bin."""
    sites, bins = layout.columns_for("site"), layout.columns_for("bin")
    for column in layout.columns_for("location"):
        if bins and column not in bins:
            has_codes = any(map(has_digit, layout.values(column)))
            if not has_codes or layout.variety(column) < max(map(layout.variety, bins)):
                sites.append(column)
    return sites


def _value(cell: str) -> str:
    """One text for all spellings, so that Type=4 also finds 04."""
    text = comparable(cell)
    return (text.lstrip("0") or "0") if text.isdecimal() else text


def _is_among(values: set[str], cell: str) -> bool:
    return _value(cell) in values


def _is_no_pick(role: str, is_kardex: bool, cell: str) -> bool:
    if role == "type" and is_kardex and _value(cell).isdecimal():
        return _value(cell) != _KARDEX_PICK
    return says_no_pick(role, cell) or (role == "cancelled" and read_moment(cell).has_date)
