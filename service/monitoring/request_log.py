"""An id, a log line and metrics for each request, and the last catch."""

import logging
import os
import re
import time

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from service.http.problems import ProblemError
from service.monitoring.metrics import Metrics

log = logging.getLogger("carousel")

_USABLE_ID = re.compile(rb"[\w.:=-]{1,128}")
_LONGEST_PATH_LOGGED = 200


def _request_id(scope: Scope) -> bytes:
    for name, value in scope["headers"]:
        if name == b"x-request-id" and _USABLE_ID.fullmatch(value):
            return bytes(value)
    return os.urandom(8).hex().encode()


class RequestLog:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        started, request_id, status = time.perf_counter(), _request_id(scope), 0

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                ours = (b"x-request-id", request_id), (b"x-content-type-options", b"nosniff")
                message["headers"] = [*message["headers"], *ours]
            await send(message)

        fields = {"request_id": request_id.decode(), "method": scope["method"]}
        fields["path"] = scope["path"][:_LONGEST_PATH_LOGGED]
        try:
            await self._app(scope, receive, send_with_id)
        except Exception:
            log.exception("request failed", extra={"fields": fields})
            if not status:
                detail = (
                    f"The service failed. Its log has the cause under id {request_id.decode()}."
                )
                await ProblemError(500, detail).response()(scope, receive, send_with_id)
        seconds = time.perf_counter() - started
        # The route's own path is a bounded label; the caller's would not be.
        route = getattr(scope.get("route"), "path", "other")
        self._metrics.count_request(scope["method"], route, status, seconds)
        if log.isEnabledFor(logging.INFO):
            fields.update(status=status, milliseconds=round(1000 * seconds, 2))
            # Going round log.info saves its search for the calling line.
            extra = {"fields": fields}
            log.handle(
                log.makeRecord(log.name, logging.INFO, "", 0, "request", (), None, extra=extra)
            )
