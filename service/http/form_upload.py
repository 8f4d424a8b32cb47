"""A file in a multipart form, as curl -F and browsers send it.

Starlette's form parser would write a large file to disk, where an export must never go.
"""

import re
from email.message import Message
from email.parser import HeaderParser
from email.utils import collapse_rfc2231_value
from itertools import islice, pairwise

from carousel_throughput import InputError

_MOST_PARTS = 100
_MOST_FIELD_BYTES = 4_096


def _refusal(finding: str) -> InputError:
    advice = "Send one file, as curl -F file=@orders.csv or curl --data-binary @orders.csv does."
    return InputError(("", f"The form {finding}. {advice}"))


def _parts(body: bytearray, content_type: str) -> list[tuple[Message, slice]]:
    """The headers of each part, and where its content lies."""
    boundary = HeaderParser().parsestr(f"Content-Type: {content_type}").get_boundary()
    if not boundary:
        raise _refusal("has no boundary in its Content-Type")
    delimiter = re.compile(rb"--%b(?:(--)|[ \t]*(?=\r\n))" % re.escape(boundary.encode()))
    marks = list(islice(delimiter.finditer(body), _MOST_PARTS + 1))
    if not (marks and marks[-1][1]):
        raise _refusal(f"is cut short, or has more than {_MOST_PARTS} parts")
    parts = []
    for mark, following in pairwise(marks):
        start, end = mark.end(), following.start()
        gap = body.find(b"\r\n\r\n", start, min(end, start + _MOST_FIELD_BYTES))
        if gap < 0:
            raise _refusal("has a part whose headers do not end")
        headers = HeaderParser().parsestr(body[start:gap].decode(errors="replace").lstrip())
        parts.append((headers, slice(gap + 4, end - 2)))
    return parts


def cut_to_file(body: bytearray, content_type: str) -> list[tuple[str, str]]:
    """Leaves only the file in `body`, without copying it, and returns the form's other fields."""
    parts = _parts(body, content_type)
    files = [span for headers, span in parts if headers.get_filename() is not None]
    files = files or [span for _, span in parts if len(parts) == 1]
    if len(files) != 1:
        raise _refusal(f"has {len(files)} files")
    fields = []
    for headers, span in parts:
        if span is not files[0]:
            name = collapse_rfc2231_value(headers.get_param("name", "", "content-disposition"))
            end = min(span.stop, span.start + _MOST_FIELD_BYTES)
            fields.append((name, body[span.start : end].decode(errors="replace")))
    del body[files[0].stop :], body[: files[0].start]
    return fields
