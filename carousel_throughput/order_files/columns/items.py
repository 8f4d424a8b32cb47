"""Finds the columns that say which item a row is about."""

from collections import Counter

from carousel_throughput.order_files.columns.cell_kinds import (
    is_date_or_amount,
    is_total_label,
    shape,
)
from carousel_throughput.order_files.columns.layout import NO_COLUMN, Layout
from carousel_throughput.order_files.columns.names import ItemName, item_names
from carousel_throughput.order_files.columns.order_numbers import is_placeholder
from carousel_throughput.order_files.formats.table import Cells


def is_item(text: str) -> bool:
    return not (is_placeholder(text) or is_total_label(text))


class Items:
    """The `columns` that name items, if any. The `best` at telling them apart comes first."""

    def __init__(self, layout: Layout) -> None:
        self._order = layout.order_column
        self._rows = layout.rows
        filled = Counter(column for row in self._rows for column in row)
        ranks = {
            column: rank
            for column, rank in item_names(layout.header).items()
            if column != layout.order_column
            and filled[column]
            and (rank > ItemName.VAGUE or not self._belongs_to_order(column))
        }
        self.columns = sorted(
            ranks,
            key=lambda c: (self._holds_positions(c), 2 * filled[c] < len(self._rows), -ranks[c]),
        )
        self.best = next(iter(self.columns), NO_COLUMN)
        # A row is a line if it fills one of these.
        self._sure = [column for column in ranks if ranks[column] > ItemName.VAGUE]
        unnamed = filled.keys() - {layout.order_column, *ranks}
        if not self._sure and ranks and not any(map(self._may_hold_items, unnamed)):
            self._sure = [column for column in ranks if 2 * filled[column] > len(self._rows)]
        if self._are_optional(self._sure):
            self._sure = []
        named = [row for row in self._rows if any(c in row for c in self._sure or self.columns)]
        filled = Counter(column for row in named for column in row)
        # The other columns that nearly every line fills.
        self._usual = {column for column, rows in filled.items() if rows > 0.9 * len(named)}
        self._usual -= {layout.order_column, *self.columns}

    def named_in(self, cells: Cells) -> bool | None:
        """Whether the row names an item; None if the file gives no way to tell."""
        filled = [column for column in self.columns if is_item(cells.get(column, ""))]
        if any(column in self._sure for column in filled):
            return True
        # A description may be a remark, or be missing. Then the rest of the row decides.
        is_complete = self._usual <= cells.keys()
        if self._sure:
            return bool(filled) and is_complete
        return None if filled or is_complete else False

    def _pairs(self, column: int) -> list[tuple[str, str]]:
        """The order number and the column's cell, of each row that has both."""
        return [(r[self._order], r[column]) for r in self._rows if self._order in r and column in r]

    def _belongs_to_order(self, column: int) -> bool:
        """Whether the column never changes within an order."""
        pairs = self._pairs(column)
        return len(pairs) > len(set(pairs)) == len(dict(pairs))

    def _may_hold_items(self, column: int) -> bool:
        """Under an unknown name. Without such a column, a description is what names the item."""
        values = [row[column] for row in self._rows if column in row]
        codes = sum(len(value) > 2 and not is_date_or_amount(value) for value in values)
        return 2 * codes > len(self._rows) and not self._belongs_to_order(column)

    def _holds_positions(self, column: int) -> bool:
        """SAP calls the position in the order Item: every order starts with the same one."""
        firsts = list(dict(reversed(self._pairs(column))).values())
        return 2 * sum(first.strip("0") == "1" for first in firsts) > len(firsts)

    def _are_optional(self, columns: list[int]) -> bool:
        """Whether many ordinary orders name no item at all, which no summary row explains."""
        orders = {row[self._order] for row in self._rows if self._order in row}
        named = {order for column in columns for order, _ in self._pairs(column)}
        series = set(map(shape, named))
        return sum(shape(order) in series for order in orders - named) > max(1, len(named) / 3)
