"""One column of a whole table, kept so that each distinct text is judged once."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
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


@dataclass(eq=False)
class Column:
    """Its distinct `texts`, and in `codes` the index of each row's text. Text 0 is empty."""

    name: str
    texts: PackedTexts
    is_number: bytearray
    """For each text, whether a workbook stored it as a number."""
    codes: Indices

    def __getitem__(self, row: int | np.integer) -> str:
        return self.texts[self.codes[row]]

    def per_piece(self, judge: Callable[[list[str]], NDArray[Any]]) -> NDArray[Any]:
        """A verdict for each distinct text, from a judge that takes many texts at once."""
        return np.concatenate([*map(judge, self._pieces())])

    def per_row(self, judge: Callable[[str], Any], dtype: DTypeLike = bool) -> NDArray[Any]:
        """The verdict on each row's text."""
        return np.fromiter(map(judge, self._distinct()), dtype, len(self.texts))[self.codes]

    def equals(self, text: str) -> Mask:
        return self.per_row(lambda cell: cell == text)

    def written(self, rows: Indices, write: Callable[[str], str]) -> NDArray[np.object_]:
        """The texts of just these rows, as `write` words them. Equal ones share their memory."""
        used, texts = self.is_used(rows), np.empty(len(self.texts), object)
        texts[used] = np.fromiter(map(write, compress(self._distinct(), used.data)), object)
        return texts[self.codes[rows]]

    def values(self, rows: Mask, most: int = 10_000) -> list[str]:
        """The distinct texts of these rows, in the order of the file."""
        texts = (self.texts[code] for code in np.flatnonzero(self.is_used(rows))[:most].tolist())
        return list(dict.fromkeys(filter(None, texts)))

    def split(self, read: Callable[[str], Sequence[str]]) -> list["Column"]:
        """A new column for each of the parts that `read` finds in a text."""
        parts = [ColumnBuilder(self.name) for _ in read("")]
        for texts in self._pieces():
            for part, cells in zip(parts, zip(*map(read, texts), strict=True), strict=True):
                part.extend(cells)
        return [part.built().looked_up(self.codes) for part in parts]

    def looked_up(self, rows: Indices) -> "Column":
        """A column of these rows' cells, with an empty one for -1."""
        return replace(self, codes=np.pad(self.codes, (0, 1))[rows])

    def fill(self, rows: Indices, sources: Indices) -> None:
        """Gives each of the rows whose cell is empty the cell of its source."""
        self.codes[rows] = np.where(self.codes[rows], self.codes[rows], self.codes[sources])

    def is_used(self, rows: Mask | Indices) -> Mask:
        """For each text, whether one of these rows has it."""
        used = np.zeros(len(self.texts), bool)
        used[self.codes[rows]] = True
        return used

    def _distinct(self) -> Iterator[str]:
        return chain.from_iterable(self._pieces())

    def _pieces(self) -> Iterator[list[str]]:
        yield [""]  # alone, so that it does not keep a piece of plain texts from a quick judge
        for start in range(1, len(self.texts), _TEXTS_BETWEEN_CHECKPOINTS):
            solver.checkpoint()
            stop = start + _TEXTS_BETWEEN_CHECKPOINTS
            texts, numbers = self.texts.between(start, stop), self.is_number[start:stop]
            if any(numbers):
                texts = [NumberCell(t) if n else t for t, n in zip(texts, numbers, strict=True)]
            yield texts


class ColumnBuilder:
    """Gathers the cells of a column, one block of rows after another."""

    def __init__(self, name: str = "") -> None:
        self._name, self.texts = name, PackedTexts()
        self.texts.extend([""])
        self._is_number, self._codes = bytearray(1), array("i")
        self._code_of = self._empty_memory()

    def extend(self, cells: Sequence[str]) -> None:
        known = len(self._code_of)
        self._codes.fromlist(list(map(self._code_of.__getitem__, cells)))
        # A dictionary keeps its order, so the new texts are its last.
        if new := [*islice(reversed(self._code_of), len(self._code_of) - known)][::-1]:
            self.texts.extend(map(str.strip, new, repeat(PADDING)))
            self._is_number.extend(map(isinstance, new, repeat(NumberCell)))
        if len(self._code_of) > _MOST_REMEMBERED:
            self._code_of = self._empty_memory()

    def built(self) -> Column:
        """Hands all that was gathered to a column, whose codes take as few bytes as they can."""
        codes = np.asarray(self._codes, np.min_scalar_type(-len(self.texts)))
        self._codes, self._code_of = array("i"), self._empty_memory()
        return Column(self._name, self.texts, self._is_number, codes)

    def _empty_memory(self) -> dict[str, int]:
        """Looking up a text that it does not have gives that text the next code."""
        return defaultdict(count(len(self.texts)).__next__, {"": 0})
