"""The zip archive around a workbook or an export, and the guards on what it unpacks to."""

import codecs
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from itertools import chain
from xml.etree import ElementTree

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.limits import MIB, too_large
from carousel_throughput.order_files.xlsx.byte_stream import ByteStream

CHUNK_BYTES = 2**18
_NO_FILE = re.compile(r"/$|^__macosx/|(?:^|/)(?:\.[^/]*|thumbs\.db|desktop\.ini)$")
_MAX_INDEX_BYTES = 4 * MIB
_DIRECTORY_ENTRY = b"PK\x01\x02"
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)


def damaged(detail: str) -> OrderFileError:
    return OrderFileError(f"The file is damaged or cut short: {detail}. Save it again.")


class Package:
    def __init__(self, data: bytes | bytearray) -> None:
        if data.count(_DIRECTORY_ENTRY) > limits.MAX_WORKBOOK_PARTS:
            raise too_large(
                f"The archive has more than the limit of {limits.MAX_WORKBOOK_PARTS:,} parts"
            )
        try:
            self._archive = zipfile.ZipFile(ByteStream(data))
        except _ZIP_FAULTS as fault:
            raise damaged("its zip archive cannot be opened") from fault
        parts = self._archive.infolist()
        self._parts = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in parts}
        # zipfile never yields more than a part declares, so these sizes can be trusted.
        _refuse_if_swollen(sum(part.file_size for part in parts), len(data))
        if any(part.flag_bits & 1 for part in parts):
            raise OrderFileError("The file is a zip archive with a password. Send it unpacked.")

    def __contains__(self, path: str) -> bool:
        return path.lower() in self._parts

    def files(self) -> list[str]:
        """Without folders, and without what macOS and Windows add to an archive."""
        return [path for path in self._parts if not _NO_FILE.search(path)]

    def chunks(self, path: str) -> Iterator[bytes]:
        part = self._parts.get(path.lower())
        if part is None:
            raise damaged("one of its parts is missing")
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise damaged("it is packed in a way that spreadsheets do not use")
        try:
            with self._archive.open(part) as stream:
                while chunk := stream.read(CHUNK_BYTES):
                    yield chunk
        except _ZIP_FAULTS as fault:
            raise damaged("one of its parts cannot be unpacked") from fault

    def text_chunks(self, path: str) -> Iterator[str]:
        chunks = self.chunks(path)
        first = next(chunks, b"")
        wide = first.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return codecs.iterdecode(
            chain([first], chunks), "utf-16" if wide else "utf-8-sig", "replace"
        )

    def index(self, path: str) -> ElementTree.Element:
        """A small part that lists other parts."""
        if path in self and self._parts[path.lower()].file_size > _MAX_INDEX_BYTES:
            raise too_large(
                f"The workbook's index passes the limit of {_MAX_INDEX_BYTES // MIB} MiB"
            )
        chunks = list(self.text_chunks(path))
        if "<!DOCTYPE" in "".join(chunks):
            raise damaged("it declares XML entities")
        try:
            return ElementTree.fromstringlist(chunks)
        except ElementTree.ParseError as fault:
            raise damaged("its index is not valid XML") from fault

    def relations(self, path: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `path` refers to, by id."""
        folder, name = posixpath.split(path)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link.get("Id", ""): (
                posixpath.basename(link.get("Type", "")),
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in (self.index(listing) if listing in self else ())
        }


def _refuse_if_swollen(unpacked: int, packed: int) -> None:
    finding = f"The file unpacks to {unpacked // MIB:,} MiB, more than the limit of"
    if unpacked > limits.MAX_UNPACKED_BYTES:
        raise too_large(f"{finding} {limits.MAX_UNPACKED_BYTES // MIB} MiB")
    if unpacked > max(limits.MAX_FILE_BYTES, limits.MAX_UNPACK_RATIO * packed):
        raise too_large(f"{finding} {limits.MAX_UNPACK_RATIO} times its own size")
