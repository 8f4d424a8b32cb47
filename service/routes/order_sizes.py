"""The route that turns an order export into an order-size table."""

from typing import Annotated

from fastapi import APIRouter, Query, Request

from carousel_throughput.order_files import MAX_FILE_BYTES, count_order_sizes
from service.api_key import require_api_key
from service.bodies import MIB, HeldBody, media_type
from service.contract import UPLOAD_ERRORS
from service.problems import InvalidError, ProblemError, pointer_to
from service.runtime import runtime_of
from service.schemas.order_size import OrderSize, OrderSizeKind, OrderSizeRow, OrderSizesResult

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
        raise InvalidError((pointer_to(unknown[:1]), "is not known; the query takes order_column"))
    if media_type(request).startswith("multipart/"):
        raise ProblemError(
            415,
            "The Content-Type is that of a form. Send the file itself as the body, as "
            "curl --data-binary @FILE does.",
        )
    with HeldBody(runtime.upload_room, runtime.fit_operator_cache) as held:
        data = await held.read(request)
        lane = runtime.lanes.for_upload(len(data))
        counts = await lane.run(lambda: count_order_sizes(data, order_column), request.receive)
    table = [
        OrderSizeRow(lines=size, weight=count) for size, count in counts.orders_by_size.items()
    ]
    return OrderSizesResult(
        order_size=OrderSize(kind=OrderSizeKind.TABLE, table=table),
        orders=counts.orders,
        lines=counts.lines,
        mean_lines=counts.lines / counts.orders,
        order_column=counts.order_column,
        warnings=list(counts.warnings),
    )
