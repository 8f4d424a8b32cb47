"""The texts that a workbook's cells refer to by number."""

import re
from array import array
from collections.abc import Iterator
from itertools import accumulate, islice

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import damaged
from carousel_throughput.order_files.xlsx.markup import batches, joined_text, unescaped

_ITEM_START = re.compile(r"<si\b")


class SharedStrings:
    """Kept end to end in one buffer: a str each would take several times the memory."""

    def __init__(self, chunks: Iterator[str]) -> None:
        self._letters = bytearray()
        self._bounds = array("I", [0])
        for batch in batches(chunks, "si"):
            texts = [joined_text(item).encode() for item in _ITEM_START.split(batch)[1:]]
            ends = accumulate(map(len, texts), initial=len(self._letters))
            self._bounds.extend(islice(ends, 1, None))
            self._letters += b"".join(texts)
            size = len(self._letters) + self._bounds.itemsize * len(self._bounds)
            if size > limits.MAX_SHARED_TEXT_BYTES:
                most = limits.MAX_SHARED_TEXT_BYTES // limits.MIB
                raise limits.too_large(f"The sheets' distinct texts pass the limit of {most} MiB")

    def text(self, reference: str) -> str:
        try:
            index = abs(int(reference))
            return unescaped(self._letters[self._bounds[index] : self._bounds[index + 1]].decode())
        except (ValueError, IndexError) as fault:
            raise damaged("a cell refers to a text that is not there") from fault
