"""The routes whose body is an order export."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel

import carousel_throughput
from carousel_throughput import MAX_FILE_BYTES, models
from service.http.answers import response_of, written
from service.http.api_key import require_api_key
from service.http.bodies import MIB, HeldBody, media_type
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
_PACKED_BYTES_TO_WORK_ALONE = 4 * MIB
_FLAGS = {"true": True, "1": True, "false": False, "0": False}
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


def _fields(query: type[BaseModel], given: Iterable[tuple[str, str]]) -> dict[str, Any]:
    """A query has only texts. Each becomes what its field takes, and an empty one is left out."""
    fields: dict[str, Any] = {}
    for name, text in given:
        kind = _kinds(query).get(name)
        if kind == "array":
            # Here an empty text holds the place of a carousel that has no label.
            fields.setdefault(name, []).append(text)
        elif kind == "boolean":
            fields[name] = _FLAGS.get(text.lower(), text or None)
        else:
            is_number = kind == "integer" and _WHOLE_NUMBER.fullmatch(text)
            fields[name] = int(text) if is_number else text or None
    return {name: None if value == [""] else value for name, value in fields.items()}


@cache
def _kinds(query: type[BaseModel]) -> dict[str, str]:
    fields = query.model_json_schema()["properties"]
    return {name: field.get("anyOf", [field])[0]["type"] for name, field in fields.items()}


async def _answer(
    request: Request, question: Callable[..., BaseModel], query: type[BaseModel], room_per_byte: int
) -> Response:
    runtime = runtime_of(request)
    require_api_key(request, runtime.settings.api_key)
    is_form = media_type(request).startswith("multipart/")
    given = request.query_params.multi_items()
    with HeldBody(runtime.room, MAX_FILE_BYTES, room_per_byte) as held:
        data = await held.read(request)
        if is_form:
            given += cut_to_file(data, request.headers["content-type"])
        places = held.places
        if data.startswith(_PACKED):
            places = max(places, 1 if len(data) < _PACKED_BYTES_TO_WORK_ALONE else 2)

        def answer() -> list[bytes]:
            result = question(data, **_fields(query, given))
            data.clear()  # a wave's JSON can need as much memory again
            return written(result, is_large=places > 0)

        return response_of(await runtime.threads.run(answer, request.receive, places), JSON)


@router.post(
    "/order-sizes",
    summary="Count the order sizes in an export",
    response_model=models.OrderSizesResult,
    openapi_extra=_operation(models.OrderSizesRequest),
)
async def order_sizes(request: Request) -> Response:
    """The body is a CSV, TSV or xlsx file with one row per order line. Nothing of it is kept."""
    # The columns that are read take about as much memory again.
    return await _answer(
        request, carousel_throughput.order_sizes, models.OrderSizesRequest, room_per_byte=2
    )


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
    return await _answer(
        request, carousel_throughput.order_lines, models.OrderLinesRequest, room_per_byte=5
    )
