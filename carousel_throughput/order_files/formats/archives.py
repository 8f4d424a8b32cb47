"""The zip or gzip around a workbook or an export, and the guards on what it unpacks to."""

import codecs
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from itertools import chain
from typing import IO

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import damaged, refusal
from carousel_throughput.order_files.limits import MIB, too_large

_CHUNK_BYTES = 2**18
_NO_FILE = re.compile(r"/$|^__macosx/|(?:^|/)(?:\.[^/]*|thumbs\.db|desktop\.ini)$")
_DIRECTORY_ENTRY = b"PK\x01\x02"
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


class _Upload(io.RawIOBase):
    """A file object over the upload. io.BytesIO would copy a bytearray."""

    def __init__(self, data: bytes | bytearray) -> None:
        self._data, self._position = data, 0

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = max(0, offset + (0, self._position, len(self._data))[whence])
        return self._position

    def read(self, size: int = -1) -> bytes:
        piece = bytes(self._data[self._position : None if size < 0 else self._position + size])
        self._position += len(piece)
        return piece


class Zip:
    """`parts` has its entries by path, in lower case."""

    def __init__(self, data: bytes | bytearray) -> None:
        if data.count(_DIRECTORY_ENTRY) > (most := limits.MAX_WORKBOOK_PARTS):
            raise too_large(f"The archive has more than the limit of {most:,} parts")
        try:
            self._archive = zipfile.ZipFile(_Upload(data))
        except _FAULTS as fault:
            raise damaged("its zip archive cannot be opened") from fault
        parts = self._archive.infolist()
        self.parts = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in parts}
        # zipfile never yields more than a part declares, so these sizes can be trusted.
        unpacked = sum(part.file_size for part in parts)
        finding = f"The file unpacks to {unpacked // MIB:,} MiB, more than the limit of"
        if unpacked > limits.MAX_UNPACKED_BYTES:
            raise too_large(f"{finding} {limits.MAX_UNPACKED_BYTES // MIB} MiB")
        if unpacked > max(limits.MAX_FILE_BYTES, limits.MAX_UNPACK_RATIO * len(data)):
            raise too_large(f"{finding} {limits.MAX_UNPACK_RATIO} times its own size")
        if any(part.flag_bits & 1 for part in parts):
            raise refusal("The file is a zip archive with a password. Send it unpacked.")

    def files(self) -> list[str]:
        """Without folders, and without what macOS and Windows add to an archive."""
        return [path for path in self.parts if not _NO_FILE.search(path)]

    def chunks(self, path: str) -> Iterator[bytes]:
        if path not in self.parts:
            raise damaged("one of its parts is missing")
        if self.parts[path].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise damaged("it is packed in a way that spreadsheets do not use")
        return _chunks(lambda: self._archive.open(self.parts[path]))

    def text_chunks(self, path: str) -> Iterator[str]:
        chunks = self.chunks(path)
        first = next(chunks, b"")
        wide = first.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        encoding = "utf-16" if wide else "utf-8-sig"
        return codecs.iterdecode(chain([first], chunks), encoding, "replace")


def gzip_chunks(data: bytes | bytearray) -> Iterator[bytes]:
    return _chunks(lambda: gzip.open(_Upload(data)))


def _chunks(open_stream: Callable[[], IO[bytes] | gzip.GzipFile]) -> Iterator[bytes]:
    try:
        with open_stream() as stream:
            yield from iter(lambda: stream.read(_CHUNK_BYTES), b"")
    except _FAULTS as fault:
        raise damaged("it cannot be unpacked") from fault
