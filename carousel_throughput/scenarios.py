"""From a scenario in seconds to the solver's description of the pod, in rotations."""

from collections import defaultdict
from typing import NamedTuple

import solver
from carousel_throughput.errors import InputError, errors_under
from carousel_throughput.models.order_size import OrderSize
from carousel_throughput.models.scenarios import Scenario

SECONDS_PER_HOUR = 3600
FAR_BEYOND_ANY_SOJOURN = 1e100  # rotations

_FIELDS_OF_KIND = {
    "fixed": ("lines",),
    "uniform": ("min", "max"),
    "geometric": ("mean",),
    "poisson": ("mean",),
    "table": ("table",),
}
_ONE_CAROUSEL_AN_ORDER = solver.Caveat(
    "one_carousel_an_order",
    "This assumes that each order lies on one carousel. If the lines of an order are spread over "
    "the pod, as in most warehouses, this rate is too high. Set orders_span_carousels to true for "
    "such a pod, or to false to confirm the assumption.",
)


class Setup(NamedTuple):
    pod: solver.Pod
    method: solver.Method
    rotation_seconds: float
    warnings: tuple[solver.Caveat, ...]


def rotation_seconds(given: float | None, **durations: float) -> float:
    if given is None:
        for name, seconds in durations.items():
            if seconds > 0:
                why = f"is required when {name} is above 0: give the seconds for one full turn"
                raise InputError(("/rotation_seconds", why))
    return given or 1.0


def _check_fields_of_kind(size: OrderSize) -> None:
    needed = _FIELDS_OF_KIND[size.kind]
    takes = f"kind '{size.kind}' takes {' and '.join(needed)}"
    faults = [
        (f"/{name}", f"is required: {takes}" if value is None else f"must be left out: {takes}")
        for name, value in size
        if name != "kind" and (value is None) == (name in needed)
    ]
    if faults:
        raise InputError(*faults)


def _law(size: OrderSize, pointer: str) -> solver.OrderSize:
    with errors_under(pointer):
        _check_fields_of_kind(size)
        if size.table is None:
            arguments = (getattr(size, name) for name in _FIELDS_OF_KIND[size.kind])
            return getattr(solver.OrderSize, size.kind)(*arguments)
        weights: dict[int, float] = defaultdict(float)
        heaviest = max(row.weight for row in size.table) or 1.0
        for row in size.table:
            weights[row.lines] += row.weight / heaviest
        return solver.OrderSize.table(weights)


def _laws(scenario: Scenario) -> solver.OrderSize | list[solver.OrderSize]:
    one, each = scenario.order_size, scenario.order_size_by_carousel
    if one and each:
        raise InputError(("/order_size_by_carousel", "give this or order_size, not both"))
    if each and scenario.orders_span_carousels:
        why = "must be left out when orders_span_carousels is true; give order_size instead"
        raise InputError(("/order_size_by_carousel", why))
    if each:
        return [_law(size, f"/order_size_by_carousel/{i}") for i, size in enumerate(each)]
    if one:
        return _law(one, "/order_size")
    example = '{"kind": "fixed", "lines": 5}'
    raise InputError(("/order_size", f"is required, such as {example}, or order_size_by_carousel"))


def set_up(scenario: Scenario) -> Setup:
    rotation = rotation_seconds(
        scenario.rotation_seconds,
        pick_seconds=scenario.pick_seconds,
        switch_seconds=scenario.switch_seconds,
        start_stop_seconds=scenario.start_stop_seconds,
        batch_seconds=scenario.batch_seconds,
    )
    pod = solver.Pod(
        _laws(scenario),
        carousels=scenario.carousels,
        pick_time=scenario.pick_seconds / rotation,
        pick_cv=scenario.pick_cv,
        switch_time=scenario.switch_seconds / rotation,
        bins=scenario.bins,
        bin_weights=scenario.bin_weights,
        start_stop_time=scenario.start_stop_seconds / rotation,
        change_carousel=scenario.change_carousel.value,
        orders_span_carousels=bool(scenario.orders_span_carousels),
        batch_size=scenario.batch_size,
        batch_time=scenario.batch_seconds / rotation,
        carousel_weights=scenario.carousel_weights,
    )
    method = solver.Method(
        scenario.method.value,
        scenario.grid_cells,
        scenario.simulated_orders,
        scenario.seed or 0,
        scenario.target_error,
    )
    is_assumed = (
        scenario.orders_span_carousels is None and len(pod.order_sizes) > 1 and pod.pick_time > 0
    )
    return Setup(pod, method, rotation, (_ONE_CAROUSEL_AN_ORDER,) if is_assumed else ())
