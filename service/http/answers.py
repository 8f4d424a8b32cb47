"""From the result of a question to the bytes of a response.

A large result is written and sent in parts. In one piece it would lie in memory several times
over, and no other thread could run while it is written.
"""

from collections.abc import AsyncIterator, Iterator

from fastapi import Response
from fastapi.responses import StreamingResponse
from pydantic import BaseModel
from pydantic_core import to_json

_PARTS = 64


class CsvResponse(Response):
    """The `response_class` of a route whose answer is the text of a CSV file."""

    media_type = "text/csv"


def _json(value: object) -> bytes:
    return to_json(value, exclude_none=True)


def _taking_items(items: list[object]) -> Iterator[bytes]:
    """The JSON between a list's brackets. Each item is dropped once it is written."""
    step = len(items) // _PARTS + 1
    while items:
        part = _json(items[:step])[1:-1]
        del items[:step]
        yield part + b"," if items else part


def written(result: BaseModel | str, is_large: bool) -> list[bytes]:
    """The parts of the response's body. A large result is left without its longest list."""
    if isinstance(result, str):
        return [result.encode()]
    lists = {name: value for name, value in result if isinstance(value, list)} if is_large else {}
    if lists:
        longest = max(lists, key=lambda name: len(lists[name]))
        opening = b'"%b":[' % longest.encode()
        around = _json(result.model_copy(update={longest: []})).split(opening + b"]")
        if len(around) == 2:  # or else an inner object has an empty list of that name
            before, after = around
            return [before + opening, *_taking_items(lists[longest]), b"]" + after]
    return [_json(result)]


def response_of(parts: list[bytes], media_type: str) -> Response:
    """Each of several parts is dropped once it is sent."""

    async def taking_parts() -> AsyncIterator[bytes]:
        while parts:
            yield parts.pop(0)

    if len(parts) == 1:
        return Response(parts[0], media_type=media_type)
    length = {"Content-Length": str(sum(map(len, parts)))}
    return StreamingResponse(taking_parts(), headers=length, media_type=media_type)
