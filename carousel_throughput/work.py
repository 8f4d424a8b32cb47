"""A request is checked and sized first, and answered second, so that a refusal comes at once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import singledispatch
from typing import Any, Generic, TypeVar

from pydantic import BaseModel

import solver
from carousel_throughput.errors import errors_under
from carousel_throughput.validation import validated

Result = TypeVar("Result", covariant=True)


@dataclass(frozen=True)
class Work(Generic[Result]):
    """An accepted request, which `answer` carries out.

    `is_short` is a hint that this takes only hundredths of a second, once caches are warm. It is
    false for every simulation and search.
    """

    answer: Callable[[], Result]
    is_short: bool


@singledispatch
def set_out(request: BaseModel, job: solver.Job) -> Callable[[], Any]:
    """Each question registers how its request joins a job, and returns what then answers it."""
    raise TypeError(f"{type(request).__name__} is not a request")


def prepare(request: BaseModel) -> Work[Any]:
    """Refuses at once what is wrong or too much, and does none of the work."""
    job = solver.Job()
    with errors_under():
        solve = set_out(request, job)

    def answer() -> object:
        with errors_under():
            return solve()

    return Work(answer, job.is_short)


def ask(model: type[BaseModel], fields: dict[str, Any]) -> Any:  # noqa: ANN401
    """The answer to the request of this model with these fields."""
    return prepare(validated(model, fields)).answer()
