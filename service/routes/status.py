"""The routes that describe the service and its state."""

from fastapi import APIRouter, Request
from fastapi.responses import PlainTextResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from pydantic import BaseModel, Field

import carousel_throughput
from carousel_throughput.models import StrategyInfo
from service.http.contract import errors
from service.http.problems import ProblemError
from service.worker.runtime import runtime_of

router = APIRouter(responses=errors(405, 500))


class Health(BaseModel):
    """The answer of a probe."""

    status: str = Field(description="`ok` or `ready`.", examples=["ok"])


def _require_no_failure(request: Request) -> None:
    if runtime_of(request).has_failed:
        detail = "The service has failed to warm up. Its log has the cause."
        raise ProblemError(503, detail, {"Retry-After": "60"})


@router.get("/strategies", summary="The picking strategies", tags=["pod"])
async def strategies() -> list[StrategyInfo]:
    """What each strategy does, and what it needs of the hardware and its controller."""
    return carousel_throughput.strategies()


@router.get("/healthz", summary="Liveness", tags=["operations"], responses=errors(503))
async def healthz(request: Request) -> Health:
    """200 as long as the process serves requests, and 503 if it has failed to warm up and needs a
    restart."""
    _require_no_failure(request)
    return Health(status="ok")


@router.get("/readyz", summary="Readiness", tags=["operations"], responses=errors(503))
async def readyz(request: Request) -> Health:
    """503 until the common operators and the compiled code are loaded. Requests that come
    earlier are answered too, only more slowly."""
    _require_no_failure(request)
    if not runtime_of(request).is_ready:
        raise ProblemError(503, "The service is warming up.", {"Retry-After": "1"})
    return Health(status="ready")


@router.get(
    "/metrics", summary="Prometheus metrics", tags=["operations"], response_class=PlainTextResponse
)
async def metrics(request: Request) -> PlainTextResponse:
    """Requests, latency and cache use, summed over all workers."""
    text = runtime_of(request).metrics.exposition()
    return PlainTextResponse(text, media_type=CONTENT_TYPE_PLAIN_0_0_4)
