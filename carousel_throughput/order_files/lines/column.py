"""One column of a whole table, kept so that each distinct text is judged once."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from itertools import chain, compress, count, islice, repeat
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

import solver
from carousel_throughput.order_files.formats.packed_texts import PackedTexts
from carousel_throughput.order_files.formats.table import PADDING, NumberCell

Mask = NDArray[np.bool_]
Indices = NDArray[np.integer]

# Remembering a text takes ten times the memory of storing it. A forgotten one is stored again.
_MOST_REMEMBERED = 2**15
_TEXTS_BETWEEN_CHECKPOINTS = 2**10


class Column:
    """Its distinct `texts`, and in `codes` the index of each row's text. Text 0 is empty."""

    def __init__(self, name: str = "") -> None:
        self.name, self.texts = name, PackedTexts()
        self.texts.extend([""])
        self._is_number, self._read = bytearray(1), array("i")
        self._forget()

    def extend(self, cells: Sequence[str]) -> None:
        known = len(self._known)
        self._read.fromlist(list(map(self._known.__getitem__, cells)))
        if new := [*islice(reversed(self._known), len(self._known) - known)][::-1]:
            self.texts.extend(map(str.strip, new, repeat(PADDING)))
            self._is_number.extend(map(isinstance, new, repeat(NumberCell)))
        if len(self._known) > _MOST_REMEMBERED:
            self._forget()

    def close(self) -> None:
        """Ends the reading."""
        self.codes: Indices = np.asarray(self._read, np.min_scalar_type(-len(self.texts)))
        self._read = array("i")
        self._forget()

    def _forget(self) -> None:
        self._known = defaultdict(count(len(self.texts)).__next__, {"": 0})
        """The code of each remembered text. A new text gets the next code."""

    def __getitem__(self, row: int | np.integer) -> str:
        return self.texts[self.codes[row]]

    def per_piece(self, judge: Callable[[list[str]], NDArray[Any]]) -> NDArray[Any]:
        """As `per_text`, for a judge that is quicker when it gets many texts at once."""
        return np.concatenate([*map(judge, self._pieces())])

    def per_text(self, judge: Callable[[str], Any], dtype: DTypeLike) -> NDArray[Any]:
        return np.fromiter(map(judge, self._distinct()), dtype, len(self.texts))

    def per_row(self, judge: Callable[[str], Any], dtype: DTypeLike = bool) -> NDArray[Any]:
        return self.per_text(judge, dtype)[self.codes]

    def written(self, rows: Indices, write: Callable[[str], str]) -> NDArray[np.object_]:
        """The texts of just these rows. Equal ones share their memory."""
        used, texts = self.is_used(rows), np.empty(len(self.texts), object)
        texts[used] = np.fromiter(map(write, compress(self._distinct(), used.data)), object)
        return texts[self.codes[rows]]

    def values(self, rows: Mask, most: int = 10_000) -> list[str]:
        """The distinct texts of these rows, in the order of the file."""
        codes = np.flatnonzero(self.is_used(rows))[:most].tolist()
        return list(dict.fromkeys(filter(None, map(self.texts.__getitem__, codes))))

    def split(self, read: Callable[[str], Sequence[str]]) -> list["Column"]:
        """A new column for each of the parts that `read` finds in a text."""
        parts = [Column(self.name) for _ in read("")]
        for texts in self._pieces():
            for part, cells in zip(parts, zip(*map(read, texts), strict=True), strict=True):
                part.extend(cells)
        for part in parts:
            part.close()
            part.codes = part.codes[self.codes]
        return parts

    def looked_up(self, rows: Indices) -> "Column":
        """A column of these rows' cells, with an empty one for -1."""
        column = copy(self)
        column.codes = np.append(self.codes, 0)[rows]
        return column

    def fill(self, rows: Indices, sources: Indices) -> None:
        """Gives each of the rows whose cell is empty the cell of its source."""
        self.codes[rows] = np.where(self.codes[rows], self.codes[rows], self.codes[sources])

    def is_used(self, rows: Mask | Indices) -> Mask:
        used = np.zeros(len(self.texts), bool)
        used[self.codes[rows]] = True
        return used

    def _distinct(self) -> Iterator[str]:
        return chain.from_iterable(self._pieces())

    def _pieces(self) -> Iterator[list[str]]:
        yield [""]
        for start in range(1, len(self.texts), _TEXTS_BETWEEN_CHECKPOINTS):
            solver.checkpoint()
            stop = start + _TEXTS_BETWEEN_CHECKPOINTS
            texts, numbers = self.texts.between(start, stop), self._is_number[start:stop]
            if 1 in numbers:
                texts = [NumberCell(t) if n else t for t, n in zip(texts, numbers, strict=True)]
            yield texts
