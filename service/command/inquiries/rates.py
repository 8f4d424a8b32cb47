"""`compare` and `what-if`, which ask about random orders like those in the file."""

from typing import Any

from carousel_throughput import InputError, models
from service.command.asking import Answer, Inquiry, answered
from service.command.flags import PLACES


def compare(inquiry: Inquiry) -> Answer:
    return _ask(inquiry, models.CompareRequest)


def what_if(inquiry: Inquiry) -> Answer:
    return _ask(inquiry, models.WhatIfRequest)


def _ask(inquiry: Inquiry, model: type[models.CompareRequest | models.WhatIfRequest]) -> Answer:
    inquiry.request(model)
    export, from_file = orders_like_the_files(inquiry)
    return answered(export, inquiry.request(model, **from_file))


def orders_like_the_files(inquiry: Inquiry) -> tuple[Any, dict[str, Any]]:
    """The export, and what it says of a scenario: order sizes, and each carousel's share."""
    lines = _lines_in_the_pod(inquiry)
    if lines is None:
        sizes = inquiry.read_sizes()
        return sizes, {"order_size": sizes.order_size}
    from_file: dict[str, Any] = {"order_size": lines.order_size}
    ruling_out = inquiry.given.keys() & {"carousel_weights", "site_carousels"}
    if inquiry.given["orders_span_carousels"] and not ruling_out:
        from_file["carousel_weights"] = lines.carousel_weights
    return lines, from_file


def _lines_in_the_pod(inquiry: Inquiry) -> models.OrderLinesResult | None:
    """None where no flag asks for places, and the file has none that can be used."""
    # Sizes and shares are those of the whole file, however few orders are kept.
    if inquiry.given.keys() & {*PLACES, "day"}:
        return inquiry.read_lines(max_orders=1)
    if not inquiry.given.keys() >= {"carousels", "bins"}:
        inquiry.remarks.append("Places in the file count only with --carousels and --bins.")
        return None
    try:
        lines = inquiry.read_lines(max_orders=1)
    except InputError as error:
        inquiry.remarks.append(f"No places were used. {inquiry.explain(error)}")
        return None
    if lines.placement != models.Placement.ITEM:
        return lines
    if lines.location_column:
        inquiry.remarks.append(
            f'Warning: All lines count as lying in the pod, evenly spread, though "'
            f'{lines.location_column}" may say otherwise. To read it, give --location-pattern.'
        )
    return None
