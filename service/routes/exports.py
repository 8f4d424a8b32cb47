"""The routes whose body is an order export."""

import re
from collections.abc import Callable
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel
from pydantic_core import to_json

import carousel_throughput
from carousel_throughput import MAX_FILE_BYTES, models
from service.http.api_key import require_api_key
from service.http.bodies import LARGE_BYTES, MIB, HeldBody, media_type
from service.http.contract import UPLOAD_ERRORS
from service.http.form_upload import cut_to_file
from service.http.json_body import JSON
from service.worker.runtime import runtime_of

router = APIRouter(responses=UPLOAD_ERRORS, tags=["pod"])

_FILE_BODY = {
    "required": True,
    "description": f"The export as it was saved, up to {MAX_FILE_BYTES // MIB} MiB. A multipart "
    "form with one file is taken too.",
    "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
}
# A small zip, gzip or xls file can stand for millions of cells.
_PACKED = (b"PK", b"\x1f\x8b", b"\xd0\xcf")
_WHOLE_NUMBER = re.compile(r"-?\d{1,30}")


def _operation(query: type[BaseModel]) -> dict[str, Any]:
    """The library checks the query, so FastAPI only has to document it."""
    schema = query.model_json_schema()
    parameters = [
        {
            "name": name,
            "in": "query",
            "required": name in schema.get("required", ()),
            "schema": field,
            "description": field["description"],
        }
        for name, field in schema["properties"].items()
    ]
    return {"parameters": parameters, "requestBody": _FILE_BODY}


def _typed(name: str, text: str) -> str | int | None:
    """A query has only text, in which nothing means left out."""
    is_text = name.endswith(("_column", "_pattern")) or not _WHOLE_NUMBER.fullmatch(text)
    return (text or None) if is_text else int(text)


async def _answer(
    request: Request, question: Callable[..., BaseModel], room_per_byte: int = 1
) -> Response:
    runtime = runtime_of(request)
    require_api_key(request, runtime.settings.api_key)
    is_form = media_type(request).startswith("multipart/")
    given = dict(request.query_params)
    with HeldBody(runtime.room, MAX_FILE_BYTES, room_per_byte) as held:
        data = await held.read(request)
        if is_form:
            given |= cut_to_file(data, request.headers["content-type"])
        fields = {name: _typed(name, text) for name, text in given.items()}
        is_large = len(data) > LARGE_BYTES or data.startswith(_PACKED)

        def written() -> bytes:
            result = question(data, **fields)
            data.clear()  # a wave's JSON can need as much memory again
            return to_json(result, exclude_none=True)

        content = await runtime.threads.run(written, request.receive, is_large)
    return Response(content, media_type=JSON)


@router.post(
    "/order-sizes",
    summary="Count the order sizes in an export",
    response_model=models.OrderSizesResult,
    openapi_extra=_operation(models.OrderSizesRequest),
)
async def order_sizes(request: Request) -> Response:
    """The body is a CSV, TSV or xlsx file with one row per order line. Nothing of it is kept."""
    return await _answer(request, carousel_throughput.order_sizes)


@router.post(
    "/order-lines",
    summary="Turn an export into a wave",
    response_model=models.OrderLinesResult,
    openapi_extra=_operation(models.OrderLinesRequest),
)
async def order_lines(request: Request) -> Response:
    """The body is an export, as for /order-sizes. Its lines are placed by a carousel and a bin
    column, by a location code and a pattern, or else at random by item."""
    # The answer's objects take several times the memory of the file.
    return await _answer(request, carousel_throughput.order_lines, room_per_byte=5)
