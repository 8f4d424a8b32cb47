"""The texts that a workbook's cells refer to by number."""

import re
from collections.abc import Iterator

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import damaged
from carousel_throughput.order_files.formats.packed_texts import PackedTexts
from carousel_throughput.order_files.formats.xlsx.markup import batches, joined_text, unescaped

_ITEM_START = re.compile(r"<si\b")


class SharedStrings:
    def __init__(self, chunks: Iterator[str]) -> None:
        self._texts = PackedTexts()
        for batch in batches(chunks, "si"):
            self._texts.extend(map(joined_text, _ITEM_START.split(batch)[1:]))
            if self._texts.bytes_held > limits.MAX_SHARED_TEXT_BYTES:
                most = limits.MAX_SHARED_TEXT_BYTES // limits.MIB
                raise limits.too_large(f"The sheets' distinct texts pass the limit of {most} MiB")

    def text(self, reference: str) -> str:
        try:
            return unescaped(self._texts[abs(int(reference))])
        except (ValueError, IndexError) as fault:
            raise damaged("a cell refers to a text that is not there") from fault
