"""From a file and flags to the library's answer, and from its refusals to faults."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import carousel_throughput as library
from carousel_throughput import models
from service.command.faults import Fault, naming_file_errors
from service.command.flags import EXPORT, PLACES, naming_flags, spelled

_SCENARIOS = {"compare": models.CompareRequest, "what_if": models.WhatIfRequest}
_WAVES = {"replay": models.ReplayRequest, "plan": models.PlanRequest}
_ANY_ORDERS = [{"id": "1", "lines": [{"carousel": 1, "bin": 1}]}]


class Answer(NamedTuple):
    """What was read, what was asked about it, and the result. Each is one of `models`."""

    export: Any
    request: Any
    result: Any


def _fault(pointer: str, why: str, file: Path, flags: dict[str, Any]) -> str:
    field, _, index = pointer[1:].partition("/")
    why = naming_flags(why)
    if field in flags:
        return spelled(field) + (f", value {int(index) + 1}" if index else "") + f": {why}"
    if pointer == "/orders":
        return f"The wave {why.replace('items', 'orders')}. Take the first N with --max-orders N"
    return f"{file}: {field.replace('_', ' ')} {why}" if field else f"{file}: {why}"


@contextmanager
def _as_faults(file: Path, flags: dict[str, Any]) -> Iterator[None]:
    try:
        yield
    except library.InputError as error:
        raise Fault("; ".join(_fault(*each, file, flags) for each in error.errors)) from None


def _usual_pod(given: dict[str, Any]) -> dict[str, Any]:
    """Where a flag rules out the usual choice, the nearest one that it allows."""
    spanning = given.get("orders_span_carousels", True)
    return {
        "orders_span_carousels": spanning,
        "change_carousel": "when_ready" if spanning else "after_order",
        "strategy": "largest_gap" if given.get("reversible", True) else "one_way_earliest_finish",
    }


def _read_lines(file: Path, given: dict[str, Any]) -> models.OrderLinesResult:
    query = {name: given[name] for name in (*EXPORT, "carousels", "bins", "seed") if name in given}
    return library.order_lines(file, **query)


def _read(question: str, file: Path, given: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
    """The export, and the fields of the request that come from it."""
    if question in _WAVES:
        lines = _read_lines(file, given)
        return lines, {"orders": lines.orders}
    if given.keys() & PLACES:
        # Sizes and shares are those of the whole file, however few orders are kept.
        lines = _read_lines(file, given | {"max_orders": 1})
        shares = lines.carousel_weights if given["orders_span_carousels"] else None
        return lines, {"order_size": lines.order_size, "carousel_weights": shares}
    sizes = library.order_sizes(file, order_column=given.get("order_column"))
    return sizes, {"order_size": sizes.order_size}


def ask(question: str, file: Path, flags: dict[str, Any]) -> Answer:
    """`flags` has all of the command's flags, with None for those that are left out."""
    model: Any = (_SCENARIOS | _WAVES)[question]
    given = {name: value for name, value in flags.items() if value is not None}
    given = _usual_pod(given) | given
    fields = {name: value for name, value in given.items() if name in model.model_fields}
    with _as_faults(file, flags):
        # The flags are checked before a long file is read.
        library.validated(model, fields | ({"orders": _ANY_ORDERS} if question in _WAVES else {}))
        with naming_file_errors(str(file)):
            export, from_export = _read(question, file, given)
        request = library.validated(model, from_export | fields)
        return Answer(export, request, library.prepare(request).answer())
