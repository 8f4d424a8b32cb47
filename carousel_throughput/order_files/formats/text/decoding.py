"""From bytes to lines of text."""

import codecs
import io
from collections.abc import Iterator

from charset_normalizer import from_bytes

import solver
from carousel_throughput.order_files import limits

_CHUNK_BYTES = 2**16
_SAMPLE_BYTES = 2**14
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
    "utf-8-sig": (codecs.BOM_UTF8,),
}
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_CODE_PAGES = (
    "cp1252 cp1250 cp1251 cp1253 cp1254 cp1257 iso8859_2 cp850 cp852 cp866 koi8_r mac_roman "
    "cp932 gb18030 cp950 cp949"
)


def likely_encodings(data: bytes | bytearray) -> list[str]:
    """One encoding when the bytes settle it, otherwise code pages with the likeliest first."""
    start = bytes(data[:_SAMPLE_BYTES])
    for encoding, marks in _MARKS.items():
        if start.startswith(marks):
            return [encoding]
    if b"\0" in start and (wide := _wide_encoding(start)):
        return [wide]
    fault = _first_utf8_fault(data)
    if fault is None:
        return ["utf-8"]
    if not start[: data.rfind(b"\n", 0, fault) + 1].isascii():
        return ["utf-8"]  # with a few foreign bytes further down
    return _ranked_code_pages(bytes(data[max(0, fault - 200) : fault + _SAMPLE_BYTES]))


def opening_text(data: bytes | bytearray, encoding: str) -> str:
    return data[:_SAMPLE_BYTES].decode(encoding, "replace")


def decoded_lines(data: bytes | bytearray, encoding: str) -> Iterator[list[str]]:
    """Lines without their CR, LF or CRLF, decoded a piece at a time."""
    # Escaping keeps two order numbers apart that differ only in undecodable bytes.
    letters = codecs.getincrementaldecoder(encoding)("backslashreplace")
    decoder = io.IncrementalNewlineDecoder(letters, translate=True)
    unfinished = ""
    line_count = 0
    for start in range(0, len(data), _CHUNK_BYTES):
        solver.checkpoint()
        end = start + _CHUNK_BYTES
        lines = (unfinished + decoder.decode(data[start:end], end >= len(data))).split("\n")
        unfinished = lines.pop()
        line_count += len(lines)
        limits.check_rows(line_count, len(unfinished))
        yield lines
    if unfinished:
        yield [unfinished]


def _wide_encoding(start: bytes) -> str | None:
    """Digits, separators and line ends are ASCII only when read at the right width."""

    def ascii_share(encoding: str) -> float:
        text = start.decode(encoding, "replace")
        return sum("\t" <= letter <= "~" for letter in text) / len(text)

    best = max(_WIDE_ENCODINGS, key=ascii_share)
    return best if ascii_share(best) > 0.2 else None


def _first_utf8_fault(data: bytes | bytearray) -> int | None:
    position = 0
    while position < len(data):
        end = position + _CHUNK_BYTES
        try:
            position += codecs.utf_8_decode(data[position:end], "strict", end >= len(data))[1]
        except UnicodeDecodeError as fault:
            return position + fault.start
    return None


def _ranked_code_pages(sample: bytes) -> list[str]:
    pages = _CODE_PAGES.split()
    whole_lines = sample[: sample.rfind(b"\n") + 1] if len(sample) >= _SAMPLE_BYTES else sample
    matches = from_bytes(whole_lines or sample, cp_isolation=pages)
    best = matches.best()
    # A few accents fit many pages equally well, and the Western one is by far the commonest.
    if best is None or any(
        "cp1252" in match.could_be_from_charset and match.chaos <= best.chaos + 0.05
        for match in matches
    ):
        return pages
    return list(dict.fromkeys([best.encoding, *pages]))
