"""What goes with an answer: what was read, what was assumed, and the warnings."""

from collections.abc import Iterator
from typing import Any

from carousel_throughput import models
from service.command import flags
from service.command.asking import Answer, Inquiry
from service.command.options import spelled
from service.command.terminal import counted

_ASSUMED = flags.POD | flags.HARDWARE | flags.RULES | flags.RANDOM_ORDERS | flags.POD_AT_START
_ASSUMED_OF_A_SITE = "shift_seconds", "on_time_share", "picking_share", "stock"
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


def about(answer: Answer, inquiry: Inquiry) -> Iterator[str]:
    yield _read(answer)
    if left_out := _assumed_fields(answer.request, inquiry):
        yield f"Assumed {', '.join(_assumed(field, answer.request) for field in left_out)}."
    yield from inquiry.remarks
    for warning in dict.fromkeys(_warnings(answer, inquiry)):
        yield f"Warning: {inquiry.in_flags(warning)}"


def _read(answer: Answer) -> str:
    export, request = answer.export, answer.request
    columns = ", ".join(
        f'{kind} "{name}"'
        for kind in ("order", *_place_columns(export), "quantity", "time", "due")
        if (name := getattr(export, f"{kind}_column"))
    )
    if isinstance(request, models.FitRequest):
        return f"Read {counted(len(request.picks), 'pick')}. Columns: {columns}."
    table = export.order_size.table
    orders = round(sum(row.weight for row in table))
    lines = round(sum(row.weight * row.lines for row in table))
    taken = len(getattr(request, "orders", ()))
    part = f" Took the first {taken:,}." if 0 < taken < orders else ""
    return (
        f"Read {counted(orders, 'order')} with {counted(lines, 'line')}. Columns: {columns}.{part}"
    )


def _place_columns(export: object) -> tuple[str, ...]:
    if not isinstance(export, models.OrderLinesResult):
        return ()
    ways = {"columns": ("carousel", "bin"), "location": ("location",), "item": ()}
    return (*ways[export.placement], "item", "batch")


def _assumed_fields(request: object, inquiry: Inquiry) -> list[str]:
    """Those that describe the pod or the promise, and that no flag has given."""
    fields = [*_ASSUMED]
    if isinstance(request, models.SizeRequest):
        fields += _ASSUMED_OF_A_SITE
        if request.site_carousels:
            fields.remove("carousels")
    return [field for field in fields if inquiry.flags.get(field, "no such flag") is None]


def _assumed(field: str, request: Any) -> str:  # noqa: ANN401
    value = getattr(request, field)
    if field == "carousels" and request.carousel_weights:
        value = len(request.carousel_weights)
    if value is None:
        return _LEFT_OUT[field]
    if isinstance(value, list):
        return f"{spelled(field)} {','.join(f'{each:.4g}' for each in value)} (as in the file)"
    if value is True:
        return spelled(field)
    return (
        f"{spelled(field)} {value:g}" if isinstance(value, float) else f"{spelled(field)} {value}"
    )


def _warnings(answer: Answer, inquiry: Inquiry) -> Iterator[str]:
    of_the_file = zip(answer.export.warnings, answer.export.warning_codes, strict=True)
    yield from (warning for warning, code in of_the_file if code not in inquiry.settled)
    if getattr(answer.request, "rotation_seconds", 1) is None:
        yield _NO_ROTATION
    result = answer.result
    if isinstance(result, models.CompareResult):
        yield from _of_each({each.strategy: each.warnings for each in result.results})
    elif isinstance(result, models.WhatIfResult):
        yield from _of_the_changes(result)
    else:
        yield from result.warnings


def _of_each(warnings: dict[str, list[str]]) -> Iterator[str]:
    """A warning that not all subjects share names the one that it is about."""
    for subject, own in warnings.items():
        for warning in own:
            is_general = all(warning in others for others in warnings.values())
            yield warning if is_general else f"For {subject}: {warning}"


def _of_the_changes(result: models.WhatIfResult) -> Iterator[str]:
    """Of the changes, only those that gain are advice, and only new warnings are news."""
    yield from result.baseline.warnings
    for change in filter(None, [result.planning, *result.changes]):
        for warning, code in zip(change.warnings, change.warning_codes, strict=True):
            if change.percent_gain > 0 and code not in result.baseline.warning_codes:
                yield f'For "{change.description.rstrip(".")}": {warning}'
