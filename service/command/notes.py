"""What goes with an answer: what was read, what was assumed, and the warnings."""

from collections.abc import Iterator
from typing import Any

from carousel_throughput import models
from service.command.asking import Answer
from service.command.flags import POD, naming_flags, spelled

# What a request means by leaving out a field that has no default.
_LEFT_OUT = {
    "carousels": "--carousels 2",
    "bins": "no --bins (a continuous loop)",
    "rotation_seconds": "--rotation-seconds 1",
    "carousel_weights": "equal --carousel-weights",
    "bin_weights": "equal --bin-weights",
    "current_bins": "--current-bins all 1",
}
_NO_ROTATION = (
    "Without --rotation-seconds a full turn takes 1 s, so these rates are not a real pod's."
)


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def _read(answer: Answer) -> str:
    export, table = answer.export, answer.export.order_size.table
    orders = round(sum(row.weight for row in table))
    lines = round(sum(row.weight * row.lines for row in table))
    columns = ", ".join(
        f'{kind} "{name}"'
        for kind in ("order", *_place_columns(export))
        if (name := getattr(export, f"{kind}_column"))
    )
    taken = len(getattr(answer.request, "orders", ()))
    part = f" Took the first {taken:,}." if 0 < taken < orders else ""
    size = f"{_counted(orders, 'order')} with {_counted(lines, 'line')}"
    return f"Read {size}. Columns: {columns}.{part}"


def _place_columns(export: object) -> tuple[str, ...]:
    if not isinstance(export, models.OrderLinesResult):
        return ()
    ways = {"columns": ("carousel", "bin"), "location": ("location",), "item": ()}
    return (*ways[export.placement], "item")


def _assumed(field: str, request: Any) -> str:  # noqa: ANN401
    value = getattr(request, field)
    if field == "carousels" and request.carousel_weights:
        value = len(request.carousel_weights)
    if value is None:
        return _LEFT_OUT[field]
    if isinstance(value, list):
        return f"{spelled(field)} {','.join(f'{each:.4g}' for each in value)} (as in the file)"
    return spelled(field) if value is True else f"{spelled(field)} {value}"


def _warnings(answer: Answer) -> Iterator[str]:
    yield from answer.export.warnings
    if answer.request.rotation_seconds is None:
        yield _NO_ROTATION
    result = getattr(answer.result, "baseline", answer.result)
    results = getattr(result, "results", [result])
    for each in results:
        for warning in each.warnings:
            is_general = all(warning in other.warnings for other in results)
            yield warning if is_general else f"For {each.strategy}: {warning}"


def about(answer: Answer, flags: dict[str, Any]) -> Iterator[str]:
    yield _read(answer)
    if left_out := [field for field in POD if field in flags and flags[field] is None]:
        yield f"Assumed {', '.join(_assumed(field, answer.request) for field in left_out)}."
    for warning in dict.fromkeys(_warnings(answer)):
        yield f"Warning: {naming_flags(warning)}"
