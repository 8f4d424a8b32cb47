"""The questions about a pod with random orders, and about one order's route."""

from enum import StrEnum
from typing import Annotated, Any

from pydantic import Field

from carousel_throughput.models.fields import (
    EXACT,
    START_STOP,
    STRATEGY,
    BatchSize,
    Bin,
    Carousel,
    ChangeCarousel,
    Closed,
    Flag,
    Number,
    RotationSeconds,
    Seconds,
    Seed,
    Strategy,
    Weight,
    example,
    items,
    whole,
)
from carousel_throughput.models.order_size import Lines, OrderSize
from solver import limits

MAX_SCENARIOS = 1_000
_MAX_STRATEGIES = 32

_ROTATION = (
    "Seconds for one full turn. Required once any other duration is above 0; left out, it is 1, "
    "so that times read in rotations."
)
_REVERSIBLE = "Whether carousels turn both ways. If not, only `one_way_` strategies run."
_POD: dict[str, Any] = {
    "order_size": {"kind": "geometric", "mean": 2.4},
    "orders_span_carousels": True,
    "carousels": 3,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
    "batch_size": 6,
    "batch_seconds": 15,
    "change_carousel": "when_ready",
    "target_error": 0.005,
}
_SCENARIO: dict[str, Any] = {"strategy": "largest_gap", **_POD}


class Method(StrEnum):
    """How to solve."""

    AUTO = "auto"
    GRID = "grid"
    SIMULATION = "simulation"


class Start(StrEnum):
    """How the pod begins."""

    IDLE = "idle"
    PREPARED = "prepared"


class Scenario(Closed):
    order_size: OrderSize | None = Field(
        None,
        description="Lines per order. Give this or `order_size_by_carousel`.",
    )
    orders_span_carousels: Flag | None = Field(
        None,
        description="True: `order_size` is that of whole customer orders, whose lines are spread "
        "over the pod, as in most warehouses. False or left out: each order lies on one carousel.",
    )
    order_size_by_carousel: Annotated[list[OrderSize], items(1, limits.MAX_CAROUSELS)] | None = (
        Field(
            None,
            description="One law for each carousel, in visiting order. Its length sets "
            "`carousels`. Not with `orders_span_carousels`.",
        )
    )
    carousels: Carousel | None = Field(
        None, description="Carousels that one picker serves. Left out, 2."
    )
    carousel_weights: Annotated[list[Weight], items(1, limits.MAX_CAROUSELS)] | None = Field(
        None,
        description="With `orders_span_carousels`: each carousel's relative share of the lines. "
        "Its length sets `carousels`. Left out, all are equal.",
    )
    batch_size: BatchSize = Field(
        1, description="With `orders_span_carousels`: the orders that are picked together."
    )
    batch_seconds: Seconds = Field(
        0, description="With `orders_span_carousels`: seconds to change the totes after a batch."
    )
    rotation_seconds: RotationSeconds | None = Field(None, description=_ROTATION)
    pick_seconds: Seconds = Field(0, description="Mean seconds to pick one line by hand.")
    pick_cv: Annotated[Number, Field(ge=0, le=limits.MAX_PICK_CV)] = Field(
        0,
        description="Standard deviation of one line's pick time over its mean: 0 is constant, 1 "
        "exponential, and in general it is gamma.",
    )
    switch_seconds: Seconds = Field(
        0,
        description="Seconds from leaving one carousel to being ready at the next, such as walking "
        "and packing. Carousels turn meanwhile.",
    )
    bins: Bin | None = Field(
        None,
        description="Carriers on each carousel. Each line draws its bin independently, and lines "
        "in one bin are one stop. Left out, the loop is continuous.",
    )
    bin_weights: Annotated[list[Weight], items(1, limits.MAX_BINS)] | None = Field(
        None, description="Relative popularity of each of the `bins`. Left out, all are equal."
    )
    start_stop_seconds: Seconds = Field(0, description=START_STOP)
    change_carousel: ChangeCarousel = Field(
        ChangeCarousel.AFTER_ORDER,
        description="`after_order`: the picker stays for all of an order's or a batch's lines on a "
        "carousel. `after_stop`: moves on after every stop. `when_ready`, which needs "
        "`orders_span_carousels`: goes wherever the next pick can begin soonest.",
    )
    method: Method = Field(
        Method.AUTO,
        description="`auto` takes the grid for up to 4 carousels without `bins`, `bin_weights`, "
        "`start_stop_seconds`, `after_stop` or `orders_span_carousels`, and else simulates.",
    )
    grid_cells: (
        Annotated[int, whole(limits.MIN_GRID_CELLS, limits.MAX_GRID_CELLS[2]), EXACT] | None
    ) = Field(
        None,
        description=f"On the grid: its cells, at most {limits.MAX_GRID_CELLS[3]} for a pod of 3 "
        f"and {limits.MAX_GRID_CELLS[4]} for a pod of 4. Left out, it is refined until accurate.",
    )
    simulated_orders: (
        Annotated[int, whole(limits.MIN_SIMULATED_ORDERS, limits.MAX_SIMULATED_ORDERS), EXACT]
        | None
    ) = Field(
        None,
        description="In simulation: the orders to observe. Left out, `target_error` decides. One "
        f"request may simulate {limits.MAX_SIMULATED_LINES:,} lines in all.",
    )
    target_error: (
        Annotated[Number, Field(ge=limits.MIN_TARGET_ERROR, le=limits.MAX_TARGET_ERROR)] | None
    ) = Field(
        None,
        description="In simulation: the 95% half-width to aim for, as a share of the mean. Left "
        "out, 0.001. Not with `simulated_orders`.",
    )
    seed: Seed | None = Field(
        None,
        description="In simulation: selects the random orders. Left out, 0. The same request "
        "always gives the same answer.",
    )


class ThroughputRequest(Scenario):
    """A pod and the strategy that it runs."""

    model_config = example(_SCENARIO)

    strategy: Strategy = Field(description=STRATEGY)


class BatchRequest(Closed):
    """Several scenarios. If one is refused, all are."""

    model_config = example({"scenarios": [_SCENARIO, {**_SCENARIO, "carousels": 4}]})

    scenarios: Annotated[list[ThroughputRequest], items(1, MAX_SCENARIOS)] = Field(
        description="Each is a body of POST /throughput."
    )


class SojournRequest(Scenario):
    """A pod, its strategy, and which orders' times to describe."""

    model_config = example({**_SCENARIO, "at_seconds": [120, 180, 240]})

    strategy: Strategy = Field(description=STRATEGY)
    quantiles: (
        Annotated[list[Annotated[Number, Field(gt=0, lt=1)]], items(0, limits.MAX_QUANTILES)] | None
    ) = Field(None, description="Probabilities. Left out, 0.5, 0.9, 0.95 and 0.99.")
    at_seconds: (
        Annotated[list[Annotated[Number, Field(ge=0)]], items(0, limits.MAX_POINTS)] | None
    ) = Field(
        None,
        description="Seconds at which to give the distribution. Left out, a range to plot.",
    )
    order_number: Annotated[int, whole(1, limits.MAX_ORDER_NUMBER), EXACT] | None = Field(
        None,
        description="The k-th order after a `start`. It is on carousel k, cyclically, and includes "
        "a switch. With `orders_span_carousels`, the k-th batch. Left out, a random one in the "
        "steady state.",
    )
    start: Start = Field(
        Start.IDLE,
        description="With `order_number`. `idle`: all carousels begin to turn at time 0. "
        "`prepared`: the same, but the first order has unlimited time to prepare; with "
        "`orders_span_carousels`, every carousel is at its first stop at time 0.",
    )
    given_lines: Lines | None = Field(
        None, description="Only orders with this many lines. Needs a `batch_size` of 1."
    )


class CompareRequest(Scenario):
    """A pod, and the strategies to rank for it."""

    model_config = example(_POD)

    strategies: Annotated[list[Strategy], items(1, _MAX_STRATEGIES)] | None = Field(
        None, description="Left out, all that the hardware allows."
    )
    reversible: Flag = Field(True, description=_REVERSIBLE)


class WhatIfRequest(Scenario):
    """A pod and its strategy, to be changed in one thing at a time."""

    model_config = example(_SCENARIO)

    strategy: Strategy = Field(description=STRATEGY)
    reversible: Flag = Field(True, description=_REVERSIBLE)
    with_planning: Flag = Field(
        False, description="True: also judge what planning would gain, which takes about a second."
    )


class RouteRequest(Closed):
    """One real order on one carousel."""

    model_config = example(
        {
            "strategy": "earliest_finish",
            "bins": 20,
            "current_bin": 1,
            "line_bins": [3, 5, 17],
            "rotation_seconds": 60,
            "seconds_available": 8,
        }
    )

    strategy: Strategy = Field(description=STRATEGY)
    bins: Bin = Field(description="Carriers on the carousel.")
    current_bin: Bin = Field(description="The bin at the window now. Bins count from 1.")
    line_bins: Annotated[list[Bin], items(1, limits.MAX_LINES)] = Field(
        description="The bin of each line, in any order. Lines in one bin are one stop."
    )
    rotation_seconds: RotationSeconds | None = Field(None, description=_ROTATION)
    seconds_available: Annotated[Number, Field(ge=0)] = Field(
        0,
        description="Seconds until the picker arrives. Strategies with `needs_time_available` "
        "choose their route by it.",
    )
    start_stop_seconds: Seconds = Field(0, description=START_STOP)
