"""The route that turns an order export into an order-size table."""

from typing import Annotated

from fastapi import APIRouter, Query, Request

import carousel_throughput
from carousel_throughput import MAX_FILE_BYTES, InputError
from carousel_throughput.models import OrderSizesResult
from service.http.api_key import require_api_key
from service.http.bodies import MIB, SHORT_BYTES, HeldBody, media_type
from service.http.contract import UPLOAD_ERRORS
from service.http.problems import ProblemError
from service.worker.runtime import runtime_of

router = APIRouter(responses=UPLOAD_ERRORS, tags=["pod"])

_FILE_BODY = {
    "required": True,
    "description": f"The export as it was saved, up to {MAX_FILE_BYTES // MIB} MiB.",
    "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}},
}


@router.post(
    "/order-sizes",
    summary="Count the order sizes in an export",
    response_model_exclude_none=True,
    openapi_extra={"requestBody": _FILE_BODY},
)
async def order_sizes(
    request: Request,
    order_column: Annotated[
        str | None,
        Query(
            max_length=1_000,
            description="The column with the order number: its header, or its number from 1. "
            "Left out, it is found by its name.",
        ),
    ] = None,
) -> OrderSizesResult:
    """The body is a CSV, TSV or xlsx file with one row per order line. Nothing of it is kept."""
    runtime = runtime_of(request)
    require_api_key(request, runtime.settings.api_key)
    if unknown := [name for name in request.query_params if name != "order_column"]:
        raise InputError((f"/{unknown[0][:80]}", "is not known; the query takes order_column"))
    if media_type(request).startswith("multipart/"):
        raise ProblemError(
            415,
            "The Content-Type is that of a form. Send the file itself as the body, as "
            "curl --data-binary @FILE does.",
        )
    with HeldBody(runtime.room, MAX_FILE_BYTES) as held:
        data = await held.read(request)
        lane = runtime.short_lane if len(data) <= SHORT_BYTES else runtime.long_lane
        return await lane.run(
            lambda: carousel_throughput.order_sizes(data, order_column=order_column),
            request.receive,
        )
