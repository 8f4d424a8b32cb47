"""A list of very many short texts in little memory."""

from array import array
from collections.abc import Iterable
from itertools import accumulate, islice, pairwise


class PackedTexts:
    """Kept end to end in one buffer: a str each would take several times the memory."""

    def __init__(self) -> None:
        self._letters = bytearray()
        self._bounds = array("I", [0])

    def extend(self, texts: Iterable[str]) -> None:
        encoded = list(map(str.encode, texts))
        ends = accumulate(map(len, encoded), initial=len(self._letters))
        self._bounds.extend(islice(ends, 1, None))
        self._letters += b"".join(encoded)

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __getitem__(self, index: int) -> str:
        return self._letters[self._bounds[index] : self._bounds[index + 1]].decode()

    def between(self, start: int, stop: int) -> list[str]:
        letters = self._letters
        return [letters[a:b].decode() for a, b in pairwise(self._bounds[start : stop + 1])]

    @property
    def bytes_held(self) -> int:
        return len(self._letters) + self._bounds.itemsize * len(self._bounds)
