"""From the bytes of a JSON body to plain values."""

import json
from collections import Counter
from typing import Any

from fastapi import Request

from carousel_throughput import InputError
from service.http.bodies import media_type
from service.http.problems import ProblemError

JSON = "application/json"
_MOST_FIELDS = 64  # each unknown field costs an error object
# These bound the memory of a parsed body. They let in the largest wave with every field given.
_MOST_VALUES, _MOST_OBJECTS_AND_LISTS = 8_000_000, 2_200_000


def require_json(request: Request) -> None:
    given = media_type(request)
    if given != JSON and not (given.startswith("application/") and given.endswith("+json")):
        found = f"is {given[:80]}" if given else "is missing"
        raise ProblemError(415, f"The Content-Type header {found}. Send Content-Type: {JSON}.")


def _unique_fields(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(pairs) > _MOST_FIELDS:
        raise InputError(("", f"an object in the body has more than {_MOST_FIELDS} fields"))
    fields = dict(pairs)
    if len(fields) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise InputError(("", f"the field {name[:80]!r} appears twice in one object"))
    return fields


_DECODER = json.JSONDecoder(object_pairs_hook=_unique_fields)


def _require_few_values(body: bytearray) -> None:
    containers = body.count(b"{") + body.count(b"[")
    if containers > _MOST_OBJECTS_AND_LISTS or containers + body.count(b",") > _MOST_VALUES:
        why = (
            f"the body has more than {_MOST_VALUES:,} values or {_MOST_OBJECTS_AND_LISTS:,} "
            "objects and lists, so it passes the limit on lines; send fewer at a time"
        )
        raise InputError(("", why))


def parse_and_clear(body: bytearray) -> object:
    """The values in a JSON body. It is emptied on the way, since a large wave needs that memory."""
    _require_few_values(body)
    try:
        text = body.decode(json.detect_encoding(body))
    except UnicodeDecodeError as error:
        detail = f"The body is not UTF-8 or UTF-16 text: byte {error.start} cannot be read."
        raise ProblemError(400, detail) from None
    body.clear()
    try:
        return _DECODER.decode(text)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        fault = f"is not valid JSON: {error.msg}, line {error.lineno}, column {error.colno}"
        fault = fault if text.strip() else "is empty"
    except RecursionError:
        fault = "is nested too deeply"
    except ValueError:
        fault = "has a number with too many digits"
    raise InputError(("", f"the body {fault}; send one JSON object"))
