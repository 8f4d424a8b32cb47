"""The question of how many pods a site needs, and its answer."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from carousel_throughput.models.fields import (
    EXACT,
    STRATEGY,
    Closed,
    Finite,
    Flag,
    Number,
    Seconds,
    Strategy,
    WarningCodes,
    WithNulls,
    example,
    items,
    whole,
)
from carousel_throughput.models.scenarios import Method, Scenario
from solver import limits

MAX_DAYS = 400
MAX_HOURS = 24
MAX_SITE_CAROUSELS = limits.MAX_PODS * limits.MAX_CAROUSELS

MeanOrders = Annotated[Number, Field(ge=0, le=1e9)]
PositiveSeconds = Annotated[Seconds, Field(gt=0)]


class SiteStock(StrEnum):
    """`split`: each item lies in one pod, so an order falls into a part for each pod that it
    touches. `copied`: every pod holds every item, and the pods take whole orders in turn."""

    SPLIT = "split"
    COPIED = "copied"


class ShiftDay(Closed):
    """The orders of one kind of day, for the whole site."""

    orders_by_hour: Annotated[list[MeanOrders], items(0, MAX_HOURS)] = Field(
        default_factory=list,
        description="The mean orders that arrive in each hour, from the start of the shift.",
    )
    orders_waiting: MeanOrders = Field(
        0, description="The orders that are there at the start. A fraction is a chance of one more."
    )


class SizeRequest(Scenario):
    """One pod, the days that a site of such pods must cope with, and the promise to keep."""

    model_config = example(
        {
            "strategy": "largest_gap",
            "order_size": {"kind": "geometric", "mean": 2.4},
            "carousels": 3,
            "bins": 40,
            "rotation_seconds": 60,
            "start_stop_seconds": 2,
            "pick_seconds": 6.5,
            "switch_seconds": 2,
            "batch_size": 6,
            "batch_seconds": 15,
            "change_carousel": "when_ready",
            "days": [{"orders_by_hour": [80, 120, 160, 220, 240, 200, 140], "orders_waiting": 150}],
            "shift_seconds": 28800,
            "picking_share": 0.85,
        }
    )

    strategy: Strategy = Field(description=STRATEGY)
    days: Annotated[list[ShiftDay], items(1, MAX_DAYS)] = Field(
        description="Equally likely kinds of day. Give real ones, since the busy days decide. Each "
        f"may have {limits.MAX_SITE_LINES:,} lines, or {limits.MAX_PLANNED_SITE_LINES:,} with "
        "`planned`."
    )
    shift_seconds: PositiveSeconds = Field(
        description="Every order is due this long after the start of the shift."
    )
    lead_seconds: PositiveSeconds | None = Field(
        None, description="Every order is also due this long after it arrives."
    )
    on_time_share: Annotated[Number, Field(gt=0, le=1)] = Field(
        0.99, description="The promise: the share of all orders that are done when due."
    )
    picking_share: Annotated[Number, Field(ge=0.001, le=1)] = Field(
        1,
        description="The share of the shift that breaks, replenishment and faults leave. The "
        "pod's durations are divided by it.",
    )
    stock: SiteStock = Field(SiteStock.SPLIT, description="How the items lie in the pods.")
    site_carousels: Annotated[int, whole(1, MAX_SITE_CAROUSELS), EXACT] | None = Field(
        None,
        description="The carousels that the stock fills. Each pod then has its share of them, "
        f"rounded up, in the place of `carousels`, and at most {limits.MAX_CAROUSELS}. Only with "
        "`split`, and not with `carousel_weights`.",
    )
    planned: Flag = Field(
        False,
        description="True: POST /plan runs each pod, in the place of `strategy` and "
        "`change_carousel`. It needs `bins`, takes far longer, and has a wider error.",
    )
    reversible: Flag = Field(
        True,
        description="Whether carousels turn both ways. If not, a plan turns them forward only, "
        "and without `planned` the strategy must be a `one_way_` one.",
    )
    pods: Annotated[int, whole(1, limits.MAX_PODS), EXACT] | None = Field(
        None, description="Judge only this number of pods. Left out, the fewest are sought."
    )

    # The fields of a scenario that mean something else for a site.
    orders_span_carousels: Flag | None = Field(
        None, description="Not needed: at a site, orders always span the carousels."
    )
    method: Method = Field(Method.AUTO, description="A site is always simulated, so not `grid`.")
    simulated_orders: (
        Annotated[int, whole(limits.MIN_SIMULATED_ORDERS, limits.MAX_SIMULATED_ORDERS), EXACT]
        | None
    ) = Field(
        None,
        description="The orders to simulate for each option, rounded up to enough whole days for "
        "an error. Left out, days are added until the choice is clear.",
    )
    target_error: (
        Annotated[Number, Field(ge=limits.MIN_TARGET_ERROR, le=limits.MAX_TARGET_ERROR)] | None
    ) = Field(
        None,
        description="The `on_time_error` to reach. Left out, 0.01, and none with `planned`. Not "
        "with `simulated_orders`.",
    )


class SiteOption(Finite):
    """How one number of pods fares, over all orders of the simulated days."""

    pods: int = Field(description="The pods, each with its own picker.", examples=[2])
    carousels: int = Field(description="The carousels of each pod.", examples=[3])
    on_time_share: float = Field(description="The share of orders that are done when due.")
    on_time_error: float = Field(description="Its 95% half-width, in absolute terms.")
    mean_lead_seconds: float = Field(
        description="The mean seconds from an order's arrival until its last part is done."
    )
    p95_lead_seconds: float = Field(description="The lead time that 95% of orders stay within.")
    lines_per_hour: float = Field(
        description="Of the whole site with orders always waiting, `picking_share` included."
    )
    backlog_by_hour: list[float] = Field(
        description="The mean orders that have arrived and are not done, at the end of each hour "
        "until both the shift and the arrivals are over."
    )
    simulated_days: int = Field(description="The random days behind these figures.")


class SizeResult(WithNulls):
    """The fewest pods that keep the promise, beside their neighbours."""

    pods: int | None = Field(
        description="The fewest that keep the promise, or the number asked for if it does. Else "
        "null, and a warning says why."
    )
    options: list[SiteOption] = Field(
        description="By rising `pods`: that number with one fewer and one more, or only the "
        "number asked for, or the largest tried if none keeps the promise."
    )
    warnings: list[str] = Field(description="Doubts about the choice, and strained assumptions.")
    warning_codes: WarningCodes
