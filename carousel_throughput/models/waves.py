"""A wave of given orders, and the schedule that serves it.

Orders, lines, batches and stops come by the hundred thousand, so they are dataclasses with slots,
which take a fifth of a model's memory.
"""

import operator
from collections.abc import Sized
from enum import StrEnum
from functools import partial
from typing import Annotated, Any, ClassVar

from pydantic import ConfigDict, Field, field_validator
from pydantic.dataclasses import dataclass

from carousel_throughput.models.fields import (
    EXACT,
    START_STOP,
    STRATEGY,
    BatchSize,
    Bin,
    Carousel,
    ChangeCarousel,
    Closed,
    Finite,
    Flag,
    Number,
    RotationSeconds,
    Seconds,
    Seed,
    Strategy,
    WarningCodes,
    example,
    items,
    whole,
)
from carousel_throughput.models.results import Direction
from solver import limits

MAX_ID_CHARACTERS = 100
MAX_LABEL_CHARACTERS = 1_000
MAX_CLOCK_SECONDS = 1e9

Label = Annotated[str, Field(strict=True, max_length=MAX_LABEL_CHARACTERS)]
ClockSeconds = Annotated[Number, Field(ge=-MAX_CLOCK_SECONDS, le=MAX_CLOCK_SECONDS)]
FreeSeconds = Annotated[Number, Field(ge=0, le=MAX_CLOCK_SECONDS)]
Whole = Annotated[int, Field(strict=True), EXACT]


def _unless_given(description: str) -> Any:  # noqa: ANN401
    """A field that is not written when it is None, since older readers refuse unknown fields."""
    return Field(None, description=description, exclude_if=partial(operator.is_, None))


_CLOSED = ConfigDict(extra="forbid")
_WAVE: dict[str, Any] = {
    "carousels": 2,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
    "batch_size": 2,
    "batch_seconds": 10,
    "orders": [
        {"id": "SO-1", "lines": [{"carousel": 1, "bin": 5}, {"carousel": 2, "bin": 17}]},
        {"id": "SO-2", "lines": [{"carousel": 1, "bin": 24}]},
        {"id": "SO-3", "lines": [{"carousel": 2, "bin": 17, "pick_seconds": 12}]},
    ],
}


@dataclass(slots=True, config=_CLOSED)
class OrderLine:
    """Where one line lies. The caller's own labels change no time."""

    carousel: Carousel = Field(description="The carousel, from 1.")
    bin: Bin = Field(description="The bin, from 1.")
    pick_seconds: Seconds | None = Field(
        None, description="Seconds to pick this line. Left out, the wave's `pick_seconds`."
    )
    id: Label | None = _unless_given("Names the line in its stop's `line_ids`.")
    item: Label | None = _unless_given("The item to pick.")
    quantity: Number | None = _unless_given("How much of it.")
    location: Label | None = _unless_given("The warehouse's own name for its place.")


@dataclass(slots=True, config=_CLOSED)
class Order:
    """A customer order."""

    id: Annotated[str, Field(strict=True, min_length=1, max_length=MAX_ID_CHARACTERS)] = Field(
        description="Names the order in the schedule. No two in a wave are the same."
    )
    lines: Annotated[list[OrderLine], items(1, limits.MAX_WAVE_LINES)] = Field(
        description="Its lines, in any order."
    )
    priority: Annotated[int, whole(-limits.MAX_PRIORITY, limits.MAX_PRIORITY), EXACT] | None = (
        Field(None, description="Larger is more urgent. Left out, 0. Only a plan heeds it.")
    )
    release_seconds: ClockSeconds | None = _unless_given(
        "When the order becomes known: below 0 if it has waited already. Left out, 0.",
    )
    due_seconds: ClockSeconds | None = _unless_given(
        "When it should be done, which may be below 0. Left out, it is never late.",
    )


def _line_count(order: object) -> int:
    lines = order.get("lines") if isinstance(order, dict) else getattr(order, "lines", None)
    return len(lines) if isinstance(lines, Sized) else 0


class Wave(Closed):
    """Given orders, and the pod that is to pick them."""

    most_lines: ClassVar[int] = limits.MAX_WAVE_LINES

    orders: Annotated[list[Order], items(1, limits.MAX_WAVE_LINES)] = Field(
        description=f"The orders, with up to {limits.MAX_WAVE_LINES:,} lines in all."
    )
    carousels: Carousel = Field(description="Carousels that one picker serves.")
    bins: Bin = Field(description="Carriers on each carousel.")
    rotation_seconds: RotationSeconds = Field(description="Seconds for one full turn.")
    pick_seconds: Seconds = Field(description="Seconds to pick one line by hand.")
    start_stop_seconds: Seconds = Field(0, description=START_STOP)
    switch_seconds: Seconds = Field(0, description="Seconds to go to another carousel.")
    batch_size: BatchSize = Field(1, description="The most orders that are picked together.")
    batch_seconds: Seconds = Field(0, description="Seconds to change the totes after a batch.")
    current_bins: Annotated[list[Bin], items(1, limits.MAX_CAROUSELS)] | None = Field(
        None, description="The bin at each carousel's window at time 0. Left out, all are 1."
    )
    picker_carousel: Carousel = Field(
        1, description="Where the picker ends the batch that is open now, or stands."
    )
    picker_free_seconds: FreeSeconds = Field(
        0, description="When that batch ends, its change of totes included."
    )
    carousel_free_seconds: Annotated[list[FreeSeconds], items(1, limits.MAX_CAROUSELS)] | None = (
        Field(None, description="When each carousel may leave `current_bins`. Left out, all are 0.")
    )
    include_stops: Flag = Field(True, description="False leaves each batch's `stops` empty.")

    @field_validator("orders", mode="before")
    @classmethod
    def _count_before_checking(cls, orders: object) -> object:
        if isinstance(orders, list) and (lines := sum(map(_line_count, orders))) > cls.most_lines:
            raise ValueError(
                f"must have at most {cls.most_lines:,} lines in all, which is the limit; these "
                f"have {lines:,}"
            )
        return orders


class ReplayRequest(Wave):
    """A wave, to be batched as its orders come and picked by fixed rules."""

    model_config = example({"strategy": "largest_gap", "change_carousel": "when_ready", **_WAVE})

    strategy: Strategy = Field(description=STRATEGY)
    change_carousel: ChangeCarousel = Field(
        description="`after_order`: the picker stays for all of a batch's lines on a carousel. "
        "`after_stop`: moves on after every stop. `when_ready`: goes wherever the next pick can "
        "begin soonest."
    )


class Search(StrEnum):
    """How long to look for a schedule. `thorough` takes about twenty times as long."""

    QUICK = "quick"
    THOROUGH = "thorough"


class PlanRequest(Wave):
    """A wave, to be batched and sequenced so that its orders are done on time and soon."""

    model_config = example(_WAVE)
    most_lines: ClassVar[int] = limits.MAX_PLANNED_LINES

    orders: Annotated[list[Order], items(1, limits.MAX_PLANNED_ORDERS)] = Field(
        description=f"The orders, with up to {limits.MAX_PLANNED_LINES:,} lines in all."
    )
    reversible: Flag = Field(True, description="Whether the carousels turn both ways.")
    search: Search = Field(Search.QUICK, description="How long to look.")
    seed: Seed = Field(
        0, description="Selects the search's random steps. The same request gets the same plan."
    )


@dataclass(slots=True)
class ScheduledStop:
    """One bin at the window, and the picks from it."""

    carousel: Whole = Field(description="The carousel.", examples=[2])
    bin: Whole = Field(description="The bin to bring to the window.", examples=[17])
    direction: Direction = Field(description="The way to turn.")
    pick_at_seconds: Number = Field(description="When picking begins.", examples=[14.0])
    orders: list[str] = Field(description="The ids of the batch's orders with a line in this bin.")
    leave_at_seconds: Number = Field(
        0.0, description="When the carousel starts to turn.", examples=[0.0]
    )
    turn_seconds: Number = Field(0.0, description="How long that move takes.", examples=[12.5])
    pick_seconds: Number = Field(0.0, description="How long the picking lasts.", examples=[6.5])
    line_ids: list[str] = Field(
        default_factory=list,
        description="The ids of the lines in this bin that have one, in the sequence of `orders`.",
    )


@dataclass(slots=True)
class ScheduledBatch:
    """Orders that are picked together."""

    orders: list[str] = Field(
        description="Their ids, in the order of their totes.", examples=[["SO-1", "SO-7"]]
    )
    end_seconds: Number = Field(description="When the totes have been changed.", examples=[61.5])
    stops: list[ScheduledStop] = Field(description="In picking order.")


class Punctuality(Finite):
    """How soon the orders are done. An order's lead time runs from its release to the end of its
    batch."""

    mean_lead_seconds: float = Field(0.0, description="The mean lead time.")
    p95_lead_seconds: float = Field(
        0.0, description="The least lead time that 95% of the orders stay within."
    )
    longest_lead_seconds: float = Field(0.0, description="The longest lead time.")
    late_orders: int = Field(0, description="How many orders are done after their `due_seconds`.")
    late_seconds: float = Field(0.0, description="By how much, summed over those orders.")


class _PickersTime(Finite):
    total_seconds: float = Field(description="When the wave ends: the sum of the six parts below.")
    orders_per_hour: float = Field(description="The wave's orders over that time.")
    lines_per_hour: float = Field(description="The wave's lines over that time.")
    wait_seconds: float = Field(description="Seconds waiting for a carousel that is still turning.")
    travel_seconds: float = Field(
        description="With `after_order`: seconds of turning from stop to stop with the picker "
        "present. Otherwise these count as waiting."
    )
    pick_seconds: float = Field(description="Seconds picking by hand.")
    switch_seconds: float = Field(description="Seconds going from carousel to carousel.")
    batch_change_seconds: float = Field(description="Seconds changing totes.")
    idle_seconds: float = Field(
        0.0,
        description="Seconds with none of the wave's batches to work on, those before "
        "`picker_free_seconds` included.",
    )
    picker_utilization: float = Field(
        description="The share of time that the picker works: picking, walking and changing totes."
    )


class Schedule(Punctuality, _PickersTime):
    """What a replay and a plan both answer with."""

    warnings: list[str] = Field(description="Anything that the caller should know.")
    warning_codes: WarningCodes
    batches: list[ScheduledBatch] = Field(description="In picking order.")


class ReplayResult(Schedule):
    """The exact schedule of the orders as they come."""


class PlanResult(Schedule):
    """A schedule that the pod can carry out, and how good it is."""

    as_listed_seconds: float = Field(
        description="The total of a replay with `when_ready` and `largest_gap`, or "
        "`one_way_earliest_finish` if not `reversible`. Orders of equal release are listed by "
        "falling priority, then by rising due time, and otherwise as given."
    )
    as_listed: Punctuality = Field(
        default_factory=Punctuality, description="The lead times and lateness of that replay."
    )
    percent_faster: float = Field(
        description="The gain in orders an hour over that replay. With releases or due times it "
        "may be below 0."
    )
    lower_bound_seconds: float = Field(description="A total that no schedule can beat.")
