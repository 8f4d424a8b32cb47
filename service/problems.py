"""From every kind of error to its status and problem document."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from carousel_throughput.order_files import OrderFileError, OrderFileTooLargeError
from service.problem_document import CLIENT_LEFT, MEDIA_TYPE, problem_document
from solver import SolveError

_MOST_ERRORS_IN_DETAIL = 3


class ProblemError(Exception):
    def __init__(
        self, status: int, detail: str, headers: Mapping[str, str] | None = None, **members: object
    ) -> None:
        super().__init__(detail)
        self.status, self.detail, self.headers, self.members = status, detail, headers, members

    def response(self) -> Response:
        body = problem_document(self.status, self.detail, **self.members)
        return Response(body, self.status, self.headers, MEDIA_TYPE)


class InvalidError(ProblemError):
    """A 422, from pairs of a JSON Pointer and what would be accepted there."""

    def __init__(self, *errors: tuple[str, str], **members: object) -> None:
        self.errors = errors
        shown = errors[:_MOST_ERRORS_IN_DETAIL]
        detail = "; ".join(f"{pointer[1:]}: {why}" if pointer else why for pointer, why in shown)
        listed = [{"pointer": pointer, "detail": why} for pointer, why in errors]
        super().__init__(422, detail, None, errors=listed, **members)

    def inside(self, pointer: str) -> "InvalidError":
        return InvalidError(*((pointer + rest, why) for rest, why in self.errors))


def overloaded(what: str, retry_seconds: int) -> ProblemError:
    detail = f"The service is busy: {what}. Try again in {retry_seconds} s."
    return ProblemError(503, detail, {"Retry-After": str(retry_seconds)})


def pointer_to(path: Sequence[object]) -> str:
    steps = (str(step)[:80].replace("~", "~0").replace("/", "~1") for step in path)
    return "".join(f"/{step}" for step in steps)


def _from_routing(error: HTTPException) -> ProblemError:
    details = {
        404: "There is no such route. /docs lists them.",
        405: f"This route takes {(error.headers or {}).get('Allow', 'another method')}.",
    }
    return ProblemError(
        error.status_code, details.get(error.status_code, error.detail), error.headers
    )


def _from_query(error: RequestValidationError) -> ProblemError:
    return InvalidError(*((pointer_to(each["loc"][1:]), each["msg"]) for each in error.errors()))


def _from_order_file(error: OrderFileError) -> ProblemError:
    if error.columns:
        return InvalidError(("/order_column", str(error)), columns=list(error.columns))
    return InvalidError(("", str(error)))


_PROBLEM_FOR: dict[type[Exception], Callable[[Any], ProblemError]] = {
    ProblemError: lambda error: error,
    HTTPException: _from_routing,
    RequestValidationError: _from_query,
    OrderFileError: _from_order_file,
    OrderFileTooLargeError: lambda error: ProblemError(413, str(error)),
    ClientDisconnect: lambda _: ProblemError(CLIENT_LEFT, "The client left before the answer."),
    SolveError: lambda error: InvalidError(
        ("/method", f"{error}; try other grid_cells, or method 'simulation'")
    ),
}


def answer_errors_with_problems(app: FastAPI) -> None:
    async def handle(_: Request, error: Exception) -> Response:
        kind = next(kind for kind in type(error).__mro__ if kind in _PROBLEM_FOR)
        return _PROBLEM_FOR[kind](error).response()

    for kind in _PROBLEM_FOR:
        app.add_exception_handler(kind, handle)
