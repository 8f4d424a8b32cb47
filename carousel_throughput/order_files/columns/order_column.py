"""Chooses the column with the order number, by its content as well as its name."""

import re
from itertools import groupby, islice

from carousel_throughput.order_files.columns.cell_kinds import has_digit, is_date_or_amount, shape
from carousel_throughput.order_files.columns.layout import Layout
from carousel_throughput.order_files.columns.names import Likeness, item_names, likenesses
from carousel_throughput.order_files.columns.order_numbers import order_number
from carousel_throughput.order_files.wording import Notes, listed

_MOST_CANDIDATES = 20
_LINES_TO_JUDGE_VALUES = 20
_FLAG_OR_PRICE = re.compile(r"[01]$|\d{1,3}[.,]\d\d$")


class Candidate:
    """One column, as the first rows of the table show it.

    It would make so many `groups` of the lines. `series` counts its styles, such as SO-1 and W17.
    """

    def __init__(self, layout: Layout, column: int, like: Likeness = Likeness.NONE) -> None:
        self.column, self.like = column, like
        rows = layout.head.rows[layout.start :]
        # Headings and footers would tip the balance towards the column in which they stand.
        full = [
            row.get(column, "") if 2 * len(row) > layout.head.usual_filled else "" for row in rows
        ]
        raw = full if any(full) else [row.get(column, "") for row in rows]
        # Databases write 0 for none.
        self.cells = ["" if number == "0" else number for number in map(order_number, raw)]
        self.values = list(filter(None, self.cells))
        self.groups = len(set(self.values))
        self.repeats = self.groups < len(self.values)
        self.has_numbers = any(has_digit(cell) and not _FLAG_OR_PRICE.match(cell) for cell in raw)
        self.series = len(set(map(shape, self.values)))

    def holds_dates_or_amounts(self) -> bool:
        return 2 * sum(map(is_date_or_amount, self.values)) > len(self.values)

    def is_implausible(self) -> bool:
        """A vague name such as Delivery or Order may head dates, prices or a few words."""
        few = len(self.values) > 10 * self.groups or self.like <= Likeness.DOCUMENT
        words = not any(map(has_digit, self.values)) and any(len(v) > 1 for v in self.values)
        sure = self.like in (Likeness.ORDER_NUMBER, Likeness.BUYERS_ORDER)
        return not sure and ((few and words) or self.holds_dates_or_amounts())

    def holds_small_counts(self) -> bool:
        """Order can mean how many to order, or a sequence. Then ones are frequent and scattered."""
        runs_of_ones = sum(value == "1" for value, _ in groupby(self.values))
        is_small = all(len(value) <= 3 for value in self.values)
        return is_small and _LINES_TO_JUDGE_VALUES <= len(self.values) < 10 * runs_of_ones

    def yields_to(self, other: "Candidate") -> bool:
        """Whether the content speaks for the other column, whatever the two are called."""
        if not self.values or not any(map(has_digit, other.values)):
            return bool(other.values) and not self.values
        is_channel = self.repeats and not self.has_numbers and other.like >= self.like
        return is_channel or self._is_sparse_beside(other) or self._is_buyers_beside(other)

    def is_rival_of(self, chosen: "Candidate") -> bool:
        """Whether it would give other orders. A lesser name above one value a line is its id."""
        pairs = self._pairs(chosen)
        groups_alike = 0 < len(pairs) == self._groups_beside(chosen) == chosen._groups_beside(self)
        is_line_id = self.like < chosen.like and chosen.repeats and not self.repeats
        is_no_number = not self.values or (not self.has_numbers and self.yields_to(chosen))
        return not (groups_alike or is_line_id or is_no_number)

    def splits(self, other: "Candidate") -> bool:
        """Whether it has more values than the other, each beside just one of the other's."""
        return len(self._pairs(other)) == self._groups_beside(other) > other._groups_beside(self)

    def _is_sparse_beside(self, other: "Candidate") -> bool:
        """It misses many of the other's values, and is not just printed on each first row."""
        covered = other._groups_beside(self)
        other_may_be_line_id = not other.repeats and other.like < min(self.like, Likeness.DOCUMENT)
        starts_first = self.cells.index(self.values[0]) <= other.cells.index(other.values[0])
        if other_may_be_line_id and starts_first and not self.repeats:
            return False
        return len(self.values) < len(other.values) and covered <= 0.75 * other.groups

    def _is_buyers_beside(self, other: "Candidate") -> bool:
        """A buyer's reference may cover several orders, and comes in every buyer's own style."""
        if not other.splits(self):
            return False
        if (self.like, other.like) == (Likeness.BUYERS_ORDER, Likeness.DOCUMENT):
            return other.repeats or len(other.values) < _LINES_TO_JUDGE_VALUES
        covers_many = len(self._pairs(other)) >= 1.2 * self.groups
        return covers_many and other.repeats and self.series > other.series == 1

    def _groups_beside(self, other: "Candidate") -> int:
        """How many distinct values it has in the rows that the other fills too."""
        return len({value for value, _ in self._pairs(other)})

    def _pairs(self, other: "Candidate") -> set[tuple[str, str]]:
        return {pair for pair in zip(self.cells, other.cells, strict=True) if all(pair)}


def _by_reference(layout: Layout, notes: Notes) -> dict[int, Likeness]:
    """Where nothing is named as an order, a reference beside an item column stands for it."""
    for column in layout.columns_for("reference"):
        if item_names(layout.header).keys() - {column} and layout.mostly(column, has_digit):
            taken = f"{listed([layout.labels[column]])} was taken for the order number."
            notes.add("order_column_guessed", f"{taken} Set order_column to change that.")
            return {column: Likeness.LAST_RESORT}
    return {}


def choose_order_column(layout: Layout, notes: Notes) -> int:
    """Of those that yield to no other, the one with the best name, and then the fullest."""

    def names(candidates: list[Candidate]) -> str:
        return listed([layout.labels[each.column] for each in candidates])

    likes = likenesses(layout.header) or _by_reference(layout, notes)
    named = [Candidate(layout, *each) for each in islice(likes.items(), _MOST_CANDIDATES)]
    if not named:
        cause = "No header is a usual name for the order number."
        cause = cause if layout.has_header else "The file seems to have no header row."
        raise layout.question(f"{cause} It needs a row for each line, not one order per row.")
    candidates = [each for each in named if not each.is_implausible()]
    if not candidates:
        raise layout.question(f"The values under {names(named)} do not look like order numbers.")
    fit = [each for each in candidates if not any(map(each.yields_to, candidates))] or candidates
    chosen = max(fit, key=lambda each: (each.like, len(each.values)))
    rivals = [each for each in candidates if each.is_rival_of(chosen)]
    if tied := [each for each in rivals if each in fit and each.like == chosen.like]:
        both = names([chosen, *tied])
        raise layout.question(f"More than one column could be the order number: {both}.")
    if chosen.like < Likeness.ORDER_NUMBER and chosen.holds_small_counts():
        notes.add(
            "order_column_doubtful",
            f"The values under {names([chosen])} look like quantities or positions. If they are, "
            "set order_column.",
        )
    if chosen.like in (Likeness.PURCHASE_ORDER, Likeness.BUYERS_ORDER):
        # The seller's own number may stand under a name that is not known.
        others = (Candidate(layout, column) for column in layout.header if column not in likes)
        rivals += [
            each
            for each in islice(others, _MOST_CANDIDATES)
            if each.repeats and each.series == 1 and len(each.values[0]) > 3 and each.splits(chosen)
            if each.has_numbers and not each.holds_dates_or_amounts()
        ]
    if rivals:
        notes.add(
            "rival_order_column",
            f"Orders were told apart by {names([chosen])}. {names(rivals)} would group the lines "
            "differently; set order_column if that is what is picked together.",
        )
    return chosen.column
