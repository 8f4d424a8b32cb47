"""From every kind of error to its status and problem document (RFC 9457)."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from carousel_throughput import InputError, TooLargeError

MEDIA_TYPE = "application/problem+json"
_CLIENT_LEFT = 499  # nginx's code; it only ever reaches logs and metrics
_TITLES = {
    400: "Bad Request",
    401: "Unauthorized",
    404: "Not Found",
    405: "Method Not Allowed",
    408: "Request Timeout",
    413: "Content Too Large",
    415: "Unsupported Media Type",
    422: "Unprocessable Content",
    _CLIENT_LEFT: "Client Closed Request",
    500: "Internal Server Error",
    503: "Service Unavailable",
}


class ProblemError(Exception):
    def __init__(
        self, status: int, detail: str, headers: Mapping[str, str] | None = None, **members: object
    ) -> None:
        super().__init__(detail)
        self.status, self.detail, self.headers, self.members = status, detail, headers, members

    def response(self) -> Response:
        title = _TITLES.get(self.status, "Error")
        problem = {"title": title, "status": self.status, "detail": self.detail, **self.members}
        # ASCII escapes carry any text, even half a surrogate pair.
        return Response(json.dumps(problem), self.status, self.headers, MEDIA_TYPE)


def unavailable(why: str, retry_seconds: int) -> ProblemError:
    detail = f"The service is {why}. Try again in {retry_seconds} s."
    return ProblemError(503, detail, {"Retry-After": str(retry_seconds)})


def _from_input(error: InputError) -> ProblemError:
    listed = [{"pointer": pointer, "detail": why} for pointer, why in error.errors]
    columns = {"columns": error.columns} if error.columns else {}
    return ProblemError(422, str(error), None, errors=listed, **columns)


def _from_routing(error: HTTPException) -> ProblemError:
    details = {
        404: "There is no such route. /docs lists them.",
        405: f"This route takes {(error.headers or {}).get('Allow', 'another method')}.",
    }
    return ProblemError(
        error.status_code, details.get(error.status_code, error.detail), error.headers
    )


def _from_query(error: RequestValidationError) -> ProblemError:
    return _from_input(InputError(*((f"/{e['loc'][-1]}", e["msg"]) for e in error.errors())))


_PROBLEM_FOR: dict[type[Exception], Callable[[Any], ProblemError]] = {
    ProblemError: lambda error: error,
    InputError: _from_input,
    TooLargeError: lambda error: ProblemError(413, str(error)),
    HTTPException: _from_routing,
    RequestValidationError: _from_query,
    ClientDisconnect: lambda _: ProblemError(_CLIENT_LEFT, "The client left before the answer."),
}


def answer_errors_with_problems(app: FastAPI) -> None:
    async def handle(_: Request, error: Exception) -> Response:
        kind = next(kind for kind in type(error).__mro__ if kind in _PROBLEM_FOR)
        return _PROBLEM_FOR[kind](error).response()

    for kind in _PROBLEM_FOR:
        app.add_exception_handler(kind, handle)
