"""A list of very many short texts in little memory."""

from array import array
from collections.abc import Iterable

import numpy as np

_END = "\0"


class PackedTexts:
    """Kept end to end in one buffer: a str each would take several times the memory."""

    def __init__(self) -> None:
        self._letters = bytearray()
        self._bounds = array("I", [0])

    def extend(self, texts: Iterable[str]) -> None:
        ended = [*texts, ""]
        if _END in "".join(ended):
            ended = [text.replace(_END, "\ufffd") for text in ended]
        letters = _END.join(ended).encode()
        ends = np.flatnonzero(np.frombuffer(letters, np.uint8) == 0) + len(self._letters) + 1
        self._bounds.frombytes(ends.astype(np.uintc).tobytes())
        self._letters += letters

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __getitem__(self, index: int) -> str:
        return self._letters[self._bounds[index] : self._bounds[index + 1] - 1].decode()

    def between(self, start: int, stop: int) -> list[str]:
        first, last = self._bounds[start], self._bounds[min(stop, len(self))]
        return self._letters[first : last - 1].decode().split(_END)

    @property
    def bytes_held(self) -> int:
        return len(self._letters) + self._bounds.itemsize * len(self._bounds)
