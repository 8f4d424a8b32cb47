"""What is known of a table from its first rows: where its lines start, and its columns."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from carousel_throughput.errors import InputError
from carousel_throughput.order_files.columns.head import Head
from carousel_throughput.order_files.columns.names import named_for
from carousel_throughput.order_files.columns.order_numbers import is_placeholder, tidied
from carousel_throughput.order_files.columns.request import ColumnRequest, folded
from carousel_throughput.order_files.formats.table import Cells, as_shown
from carousel_throughput.order_files.wording import listed, quoted, shortened

NO_COLUMN = -1
"""Stands for a column that the file does not have, such as the order number of a log."""
_OPTIONAL_ROLES = ("quantity", "time", "due", "batch", "size")
"""For these, the caller's column number 0 says that the file has none."""
_GROUP_AND_COUNT = re.compile(r"\S \(\d+\)$")


@dataclass(frozen=True)
class Layout:
    head: Head
    top: int
    """The index in the head of the header, or else of the first line."""
    has_header: bool
    order_column: int = NO_COLUMN

    @property
    def start(self) -> int:
        """The index in the head of the first row below the header."""
        return self.top + self.has_header

    @property
    def header(self) -> Cells:
        return self.head.rows[self.top] if self.has_header else {}

    @cached_property
    def rows(self) -> list[Cells]:
        """The first rows below the header, without the headings of groups."""
        return [row for row in self.head.rows[self.start :] if not self.is_group_heading(row)]

    def is_group_heading(self, row: Cells) -> bool:
        """A grouped list opens with a heading such as "S01 (2)", and has others further down."""
        return self._is_grouped and self._ends_in_count(row)

    def values(self, column: int) -> list[str]:
        return [row[column] for row in self.rows if column in row]

    @cached_property
    def labels(self) -> dict[int, str]:
        """A name for each column that selects it when sent back."""
        row, labels = self.head.rows[self.top], {}
        uses = Counter(map(folded, row.values()))
        for column in sorted(set().union(*self.head.rows[self.top :])):
            name = row.get(column, "")
            shown = shortened(name)
            distinct = uses[folded(name)] == 1 and folded(shown) == folded(name)
            numbered = f"column {column + 1}" + (f" ({shown})" if shown else "")
            is_usable = column in self.header and distinct and not name.isdecimal()
            labels[column] = shown if is_usable else numbered
        return labels

    @property
    def order_name(self) -> str:
        return self.name_of(self.order_column)

    def name_of(self, column: int) -> str:
        if column == NO_COLUMN:
            return ""
        return self.labels[column] if column in self.header else f"column {column + 1}"

    def requested(self, request: ColumnRequest) -> int | None:
        """The column that the caller asks for, if any."""
        if named := request.columns_in(self.header):
            if all(self.values(other) == self.values(named[0]) for other in named[1:]):
                return named[0]
            cause = f"{len(named)} columns are called {quoted(request.text)}."
        elif request.number is not None:
            if request.number - 1 in self.labels:
                return request.number - 1
            cause = f"Column {request.number} does not exist or is empty."
        elif request.text:
            cause = f"No column is called {quoted(request.text)}."
        else:
            return None
        raise self.question(cause, request.field)

    def shown(self, column: int) -> list[str]:
        """Its first values as a sheet shows them, without placeholders."""
        return [text for cell in self.values(column) if (text := tidied(as_shown(cell)))]

    def example(self, column: int) -> str:
        return quoted(next(iter(self.shown(column)), ""))

    def variety(self, column: int) -> int:
        """How many distinct values it has in the first rows."""
        return len(set(self.values(column)))

    def columns_for(self, role: str, fields: object = None) -> list[int]:
        """The column that a request's `fields` ask for in this role, else those named for it."""
        field = f"{role}_column"
        request = ColumnRequest(field, getattr(fields, field, None))
        if request.number == 0 and role in _OPTIONAL_ROLES:
            return []
        if (asked := self.requested(request)) is not None:
            return [asked]
        named = named_for(role, self.header)
        return [column for column in named if column != self.order_column and self.values(column)]

    def column_for(self, role: str, fields: object) -> int:
        """The best of `columns_for`, or else NO_COLUMN."""
        return next(iter(self.columns_for(role, fields)), NO_COLUMN)

    def mostly(self, column: int, test: Callable[[str], object]) -> bool:
        """Whether most of the column's first values pass the test. A lone cell is a note."""
        cells = (row.get(column, "") for row in self.rows if len(row) > 1)
        values = [cell for cell in cells if not is_placeholder(cell)]
        return 2 * sum(map(bool, map(test, values))) > len(values)

    def question(self, cause: str, field: str = "order_column") -> InputError:
        """A refusal that lists the columns from which the caller can choose."""
        columns = list(self.labels.values())
        if field.endswith("_column"):
            content = field.removesuffix("_column").replace("order", "order number")
            cause += f" Set {field} to the header, or the number from 1, of the column with the"
            cause += f" {content}."
        text = f"{cause} The columns are {listed(columns)}."
        return InputError((f"/{field}", text), columns=columns)

    @cached_property
    def _is_grouped(self) -> bool:
        counted = [*map(self._ends_in_count, self.head.rows[self.start :])]
        return any(counted[:1]) and not all(counted)

    def _ends_in_count(self, row: Cells) -> bool:
        return bool(_GROUP_AND_COUNT.search(row.get(self.order_column) or row.get(0, "")))
