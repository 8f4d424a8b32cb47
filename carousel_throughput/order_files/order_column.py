"""Judges the columns that may hold the order number, by their content as well as their name."""

import re
from itertools import groupby

from carousel_throughput.order_files.cell_kinds import has_digit, is_date_or_amount, shape
from carousel_throughput.order_files.column_names import Likeness
from carousel_throughput.order_files.order_numbers import order_number
from carousel_throughput.order_files.table import Cells

_LINES_TO_JUDGE_VALUES = 20
_FLAG_OR_PRICE = re.compile(r"[01]$|\d{1,3}[.,]\d\d$")


class Candidate:
    """One column, as the first rows of the table show it."""

    def __init__(self, rows: list[Cells], column: int, like: Likeness = Likeness.NONE) -> None:
        self.column, self.like = column, like
        raw = [row.get(column, "") for row in rows]
        # Databases write 0 for none.
        self.cells = ["" if (n := order_number(cell)[0]) == "0" else n for cell in raw]
        self.values = list(filter(None, self.cells))
        self.groups = len(set(self.values))
        self.repeats = self.groups < len(self.values)
        self.has_numbers = any(has_digit(cell) and not _FLAG_OR_PRICE.match(cell) for cell in raw)
        self.series = len(set(map(shape, self.values)))

    def holds_dates_or_amounts(self) -> bool:
        return 2 * sum(map(is_date_or_amount, self.values)) > len(self.values)

    def is_implausible(self) -> bool:
        """A vague name such as Delivery or Order may head dates, prices or a few words."""
        few = len(self.values) > 10 * self.groups or self.like <= Likeness.STAND_IN
        words = not any(map(has_digit, self.values)) and any(len(v) > 1 for v in self.values)
        sure = self.like in (Likeness.ORDER_NUMBER, Likeness.BUYERS_ORDER)
        return not sure and ((few and words) or self.holds_dates_or_amounts())

    def holds_small_counts(self) -> bool:
        """Order can mean how many to order, or a sequence. Then ones are frequent and scattered."""
        runs_of_ones = sum(value == "1" for value, _ in groupby(self.values))
        return (
            len(self.values) >= _LINES_TO_JUDGE_VALUES
            and all(len(value) <= 3 for value in self.values)
            and runs_of_ones > len(self.values) / 10
        )

    def groups_like(self, other: "Candidate") -> bool:
        pairs = self._pairs(other)
        return bool(pairs) and all(len({p[side] for p in pairs}) == len(pairs) for side in (0, 1))

    def yields_to(self, other: "Candidate") -> bool:
        """Whether the content speaks for the other column, whatever the two are called."""
        if not self.values or not any(map(has_digit, other.values)):
            return bool(other.values) and not self.values
        pairs = self._pairs(other)
        covered = len({theirs for _, theirs in pairs})
        on_first_rows = self._starts_with(other) and not self.repeats and not other.repeats
        is_sparse = len(self.values) < len(other.values) and covered <= 0.75 * other.groups
        # A buyer's reference comes in every buyer's own style, and may cover several orders.
        covers_several = covered == len(pairs) >= 1.2 * self.groups and other.repeats
        is_reference = covers_several and self.series > other.series == 1
        is_channel = self.repeats and not self.has_numbers
        return (
            (is_sparse and not (on_first_rows and other.like < self.like))
            or is_reference
            or (is_channel and other.like >= self.like)
        )

    def _starts_with(self, other: "Candidate") -> bool:
        """Whether this column is filled no later than the other."""
        return self.cells.index(self.values[0]) <= other.cells.index(other.values[0])

    def _pairs(self, other: "Candidate") -> set[tuple[str, str]]:
        return set(filter(all, zip(self.cells, other.cells, strict=True)))


def ranked(candidates: list[Candidate]) -> list[Candidate]:
    """Those that yield to no other, the best name first and then the fullest."""
    fit = [each for each in candidates if not any(map(each.yields_to, candidates))]
    return sorted(fit or candidates, key=lambda each: (-each.like, -len(each.values)))


def rivals(chosen: Candidate, candidates: list[Candidate]) -> list[Candidate]:
    """Those that would give other orders. A lesser name above one value a line is a line's id."""
    return [
        other
        for other in candidates
        if other is not chosen
        and (other.has_numbers or not other.yields_to(chosen))
        and (other.like >= chosen.like or other.repeats or not chosen.repeats)
        and other.values
        and not other.groups_like(chosen)
    ]
