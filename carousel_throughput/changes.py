"""The single changes that may be made to a scenario."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from carousel_throughput.models import ChangeCarousel, WhatIfRequest
from carousel_throughput.questions.strategies import strategies

_SHORTER = 0.9
_DURATIONS = {
    "rotation_seconds": "a full turn",
    "start_stop_seconds": "starting and stopping",
    "pick_seconds": "picking a line",
    "switch_seconds": "the walk between carousels",
    "batch_seconds": "the change of totes",
}
_PICKERS_RULES = {
    ChangeCarousel.AFTER_ORDER: "stay at a carousel until its lines are picked",
    ChangeCarousel.AFTER_STOP: "move on to the next carousel after every stop",
    ChangeCarousel.WHEN_READY: "go to whichever carousel is ready first",
}


class Proposal(NamedTuple):
    """One change, before it is known what it gains."""

    field: str
    description: str
    new_fields: dict[str, Any]


def _of(field: str, value: object, description: str, **others: object) -> Proposal:
    return Proposal(field, description, {field: value, **others})


def _other_strategies(request: WhatIfRequest) -> Iterator[Proposal]:
    for each in strategies():
        if each.name != request.strategy and (request.reversible or not each.needs_reversible):
            yield _of("strategy", each.name, f"Use the strategy {each.name}.")


def _other_pod_sizes(request: WhatIfRequest, carousels: int) -> Iterator[Proposal]:
    """A new carousel takes an equal part of the lines, and the least used one is the one to go."""
    more = fewer = None
    if weights := request.carousel_weights:
        more, fewer = [*weights, sum(each / carousels for each in weights)], list(weights)
        fewer.remove(min(weights))
    for verb, count, shares in (("Add", carousels + 1, more), ("Remove", carousels - 1, fewer)):
        description = f"{verb} a carousel, for a pod of {count}."
        # The grid's limit on cells depends on the carousels.
        yield _of("carousels", count, description, carousel_weights=shares, grid_cells=None)


def proposals(request: WhatIfRequest, carousels: int) -> Iterator[Proposal]:
    """Those that give no valid scenario, such as a pod of none, do not apply."""
    yield from _other_strategies(request)
    for rule, words in _PICKERS_RULES.items():
        if rule != request.change_carousel and carousels > 1:
            yield _of("change_carousel", rule, f"Let the picker {words} ({rule}).")
    yield from _other_pod_sizes(request, carousels)
    batch = request.batch_size
    yield _of("batch_size", 2 * batch, f"Double the batch from {batch} to {2 * batch} orders.")
    yield _of("batch_size", batch // 2, f"Halve the batch from {batch} orders to {batch // 2}.")
    for field, words in _DURATIONS.items():
        if seconds := getattr(request, field):
            shorter = float(f"{_SHORTER * seconds:.12g}")
            description = f"Make {words} 10% shorter, from {seconds:.4g} s to {shorter:.4g} s."
            yield _of(field, shorter, description)
