"""What all commands do between a file with its flags and the library."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from pydantic import BaseModel

import carousel_throughput as library
from carousel_throughput import models
from service.command.faults import Fault, naming_file_errors
from service.command.options import naming_flags, spelled

Request = TypeVar("Request", bound=BaseModel)

ANY_ORDERS = {"orders": [{"id": "1", "lines": [{"carousel": 1, "bin": 1}]}]}


class Listing(NamedTuple):
    """What --out writes."""

    name: str
    text: str


class Answer(NamedTuple):
    """What was read, what was asked about it, and the result. Each is one of `models`."""

    export: Any
    request: Any
    result: Any
    listing: Listing | None = None


class Inquiry:
    """One run of a command. `flags` has all that it takes, with None for those left out."""

    def __init__(self, file: Path, flags: dict[str, Any]) -> None:
        self.file, self.flags = file, flags
        given = {name: value for name, value in flags.items() if value is not None}
        self.given = _usual_pod(given) | given
        """The value of each flag that is given, or that the command has chosen."""
        self.remarks: list[str] = []
        """What the user should know of how the file became the request."""
        self.settled: set[str] = set()
        """The codes of the file's warnings that do not hold for that request."""

    def fields_of(self, model: type[BaseModel]) -> dict[str, Any]:
        return {name: value for name, value in self.given.items() if name in model.model_fields}

    def request(self, model: type[Request], **from_file: object) -> Request:
        """With stand-ins for what the file gives, this checks the flags before it is read."""
        return library.validated(model, self.fields_of(model) | from_file)

    def read_sizes(self, **more: object) -> models.OrderSizesResult:
        with naming_file_errors(str(self.file)):
            return library.order_sizes(self.file, **self.fields_of(models.OrderSizesRequest) | more)

    def read_lines(self, **more: object) -> models.OrderLinesResult:
        with naming_file_errors(str(self.file)):
            return library.order_lines(self.file, **self.fields_of(models.OrderLinesRequest) | more)

    def read_details(self, **more: object) -> models.OrderLinesResult:
        """For a question that can do without the file's times, if its dates are unclear."""
        try:
            return self.read_lines(details=True, **more)
        except library.InputError as error:
            if self.given.keys() & {"day", "day_first"} or not is_about(error, "day_first"):
                raise
            self.remarks.append(f"Warning: The file's dates were not read. {self.explain(error)}")
        return self.read_lines(details=True, **more, time_column="0", due_column="0")

    def in_flags(self, text: str) -> str:
        return naming_flags(text, self.flags)

    def explain(self, error: library.InputError, file: Path | None = None) -> str:
        """A refusal of the library, with the flag or the file that is at fault."""
        return "; ".join(self._explain(*each, file or self.file) for each in error.errors)

    def _explain(self, pointer: str, why: str, file: Path) -> str:
        field, _, index = pointer[1:].partition("/")
        why = self.in_flags(why)
        if field in self.flags:
            which = f", value {int(index) + 1}" if index.isdecimal() else ""
            return f"{spelled(field)}{which}: {why}"
        if pointer == "/orders":
            wave = f"The wave {why.replace('items', 'orders')}"
            return f"{wave}. Take the first N with --max-orders N"
        return f"{file}: {field.replace('_', ' ')} {why}" if field else f"{file}: {why}"

    @contextmanager
    def as_faults(self) -> Iterator[None]:
        try:
            yield
        except library.InputError as error:
            raise Fault(self.explain(error)) from None


def _usual_pod(given: dict[str, Any]) -> dict[str, Any]:
    """Where a flag rules out the usual choice, the nearest one that it allows."""
    spanning = given.get("orders_span_carousels", True)
    return {
        "orders_span_carousels": spanning,
        "change_carousel": "when_ready" if spanning else "after_order",
        "strategy": "largest_gap" if given.get("reversible", True) else "one_way_earliest_finish",
    }


def is_about(error: library.InputError, field: str) -> bool:
    return any(pointer == f"/{field}" for pointer, _ in error.errors)


def answered(export: BaseModel, request: BaseModel) -> Answer:
    return Answer(export, request, library.prepare(request).answer())


def list_style(
    inquiry: Inquiry, export: models.OrderLinesResult | models.StockResult
) -> dict[str, Any]:
    """The fields that the requests for both lists share."""
    return {
        "carousel_labels": export.carousel_labels,
        "decimal_comma": inquiry.flags["decimal_comma"],
    }


def forget_times(orders: list[models.Order]) -> None:
    """The orders then count as all waiting at the start, and none as due."""
    for order in orders:
        order.release_seconds = order.due_seconds = None
