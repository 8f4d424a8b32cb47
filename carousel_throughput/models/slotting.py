"""A history of orders, and the swaps of items that would have served it sooner."""

from typing import Annotated, Any

from pydantic import ConfigDict, Field
from pydantic.dataclasses import dataclass

from carousel_throughput.models.fields import (
    EXACT,
    Bin,
    Carousel,
    ChangeCarousel,
    Finite,
    Flag,
    Seed,
    Strategy,
    WarningCodes,
    example,
    items,
    whole,
)
from carousel_throughput.models.waves import MAX_LABEL_CHARACTERS, Label, Order, Wave
from solver import limits

MAX_STOCK_ITEMS = 500_000
MAX_POPULARITY_ENTRIES = 200

_CLOSED = ConfigDict(extra="forbid")
_Name = Annotated[Label, Field(min_length=1)]
_Size = Annotated[
    str, Field(coerce_numbers_to_str=True, min_length=1, max_length=MAX_LABEL_CHARACTERS)
]

_EXAMPLE: dict[str, Any] = {
    "carousels": 1,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "stock": [{"item": "hinge", "carousel": 1, "bin": 6}],
    "orders": [
        {"id": f"SO-{number}", "lines": [{"item": item, "carousel": 1, "bin": bin_}]}
        for number, (item, bin_) in enumerate([("bolt", 5), ("nut", 24)] * 15, start=1)
    ],
}


@dataclass(slots=True, config=_CLOSED)
class StockItem:
    """Where an item lies now."""

    item: _Name = Field(description="Its name, as in the lines.")
    carousel: Carousel = Field(description="The carousel, from 1.")
    bin: Bin = Field(description="The bin, from 1.")
    size: _Size | None = Field(
        None,
        description="Any label, such as `small`. The item trades places only with items of the "
        "same label. Those without one trade among themselves.",
    )
    location: Label | None = Field(None, description="The warehouse's own name for its place.")


class SlotRequest(Wave):
    """Past orders, from which to learn where items should lie.

    They are replayed as listed, with orders always waiting. Releases, due times, priorities and
    the pod's state at time 0 therefore play no part.
    """

    model_config = example(_EXAMPLE)

    orders: Annotated[list[Order], items(1, limits.MAX_WAVE_LINES)] = Field(
        description=f"The orders, oldest first, with up to {limits.MAX_WAVE_LINES:,} lines in "
        "all. Every line needs its `item`."
    )
    reversible: Flag = Field(True, description="Whether the carousels turn both ways.")
    strategy: Strategy | None = Field(
        None,
        description="The strategy that the pod follows. Left out, `largest_gap`, or "
        "`one_way_earliest_finish` if not `reversible`.",
    )
    change_carousel: ChangeCarousel | None = Field(
        None, description="When the picker moves to another carousel. Left out, `when_ready`."
    )
    stock: Annotated[list[StockItem], items(0, MAX_STOCK_ITEMS)] | None = Field(
        None,
        description="Where items lie now, those never ordered included. Any other item lies "
        "where its last line says.",
    )
    max_swaps: Annotated[int, whole(0, 2**31 - 1), EXACT] | None = Field(
        None, description="The most swaps to advise. Left out, all that are worth making."
    )
    seed: Seed = Field(
        0, description="Selects the search's random steps. The same request gets the same swaps."
    )


@dataclass(slots=True, config=_CLOSED)
class Swap:
    """Two items that trade places, and where each lies once all earlier swaps are made."""

    item: _Name = Field(description="The item that is ordered more often.", examples=["nut"])
    carousel: Carousel = Field(description="Its carousel before this swap.", examples=[1])
    bin: Bin = Field(description="Its bin before this swap.", examples=[24])
    other_item: _Name = Field(description="The item that makes room for it.", examples=["hinge"])
    other_carousel: Carousel = Field(description="Its carousel before this swap.", examples=[1])
    other_bin: Bin = Field(description="Its bin before this swap.", examples=[6])
    location: Label | None = Field(
        None,
        description="The caller's name for the place that `item` leaves, from `stock` or else a "
        "last line. A name stays with its place when items move.",
    )
    other_location: Label | None = Field(None, description="The same for `other_item`.")


class SwapsGain(Finite):
    """What a first part of the list gains."""

    swaps: int = Field(description="The number of swaps, from the top.", examples=[100])
    percent_gain: float = Field(description="Their gain in orders an hour.", examples=[14.8])


class CarouselPopularity(Finite):
    """How many of the history's lines fall on each bin of one carousel, from bin 1 on."""

    carousel: int = Field(description="The carousel, from 1.", examples=[1])
    bins_per_entry: int = Field(
        description=f"1, or on a carousel of more than {MAX_POPULARITY_ENTRIES} bins, how many "
        "neighbours are counted together. The last entry may have fewer.",
        examples=[1],
    )
    lines_before: list[int] = Field(description="With the items where they lie now.")
    lines_after: list[int] = Field(description="With all of `swaps` made.")


class SlotResult(Finite):
    """Which items should trade places, and what that gains on orders still to come."""

    percent_gain: float = Field(
        description="The gain in orders an hour from all of `swaps`, judged on orders that the "
        "search had not seen. 0 if there are no swaps."
    )
    percent_gain_error: float = Field(
        description="The half-width of its 95% interval, in percentage points."
    )
    gains: list[SwapsGain] = Field(
        description="The gain at a few points along the list, the last of them its end."
    )
    warnings: list[str] = Field(description="Anything that the caller should know.")
    warning_codes: WarningCodes
    popularity: list[CarouselPopularity] = Field(description="For each carousel in turn.")
    swaps: list[Swap] = Field(
        description="To be made in this order, the most useful first. Any first part is good "
        "advice on its own. Empty if the history shows no gain beyond its error."
    )
