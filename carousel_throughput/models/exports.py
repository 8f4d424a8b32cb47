"""What is asked of an order export, and what is read from it."""

from enum import StrEnum
from typing import Annotated

from pydantic import BaseModel, Field

from carousel_throughput.models.fields import EXACT, Bin, Carousel, Closed, Seed, whole
from carousel_throughput.models.order_size import OrderSize
from carousel_throughput.models.waves import Order
from solver import limits

Text = Annotated[str, Field(strict=True, max_length=1_000)]


class OrderSizesRequest(Closed):
    order_column: Text | None = Field(
        None,
        description="The column with the order number: its header, or its number from 1. "
        "Left out, it is found by its name.",
    )


class OrderLinesRequest(OrderSizesRequest):
    carousels: Carousel = Field(description="Carousels in the pod.")
    bins: Bin = Field(description="Carriers on each carousel.")
    carousel_column: Text | None = Field(
        None, description="The column with the carousel. Left out, it is found by a plain header."
    )
    bin_column: Text | None = Field(
        None, description="The column with the bin. Left out, it is found by a plain header."
    )
    location_column: Text | None = Field(
        None, description="The column with a location code, which `location_pattern` reads."
    )
    location_pattern: Annotated[str, Field(strict=True, max_length=100)] | None = Field(
        None,
        description="Such as `HC{carousel}-{bin}-*`, where `*` is any text, `?` is one character "
        "and `{bin:2}` would be two digits. Rows that do not match are left out as other zones.",
    )
    item_column: Text | None = Field(
        None,
        description="The column with the item. Without any of the four fields above, each item "
        "gets one place at random, as for a pod that is not built yet.",
    )
    seed: Seed = Field(0, description="Selects those random places.")
    max_orders: Annotated[int, whole(1, limits.MAX_WAVE_LINES), EXACT] | None = Field(
        None, description="Return only this many orders, the first in the file. Left out, all."
    )


class OrderSizesResult(BaseModel):
    """The orders in an export, counted by size."""

    order_size: OrderSize = Field(description="A table, ready to use in a scenario.")
    orders: int = Field(description="Orders counted.", examples=[3584])
    lines: int = Field(description="Lines in those orders.", examples=[5000])
    mean_lines: float = Field(description="Lines per order.", examples=[1.395])
    order_column: str = Field(description="The column that was used.", examples=["OrderNumber"])
    warnings: list[str] = Field(description="Anything that makes the count doubtful.")


class Placement(StrEnum):
    """What told where the lines lie: two columns, a location code, or chance for each item."""

    COLUMNS = "columns"
    LOCATION = "location"
    ITEM = "item"


class SampleLine(BaseModel):
    """One line as the file has it. In another zone, it has no carousel or bin."""

    order: str = Field(description="The order number.", examples=["SO-1"])
    item: str | None = Field(None, description="The item.", examples=["A-113"])
    location: str | None = Field(None, description="The location code.", examples=["HC2-17-3"])
    carousel: int | None = Field(None, description="The carousel, from 1.", examples=[2])
    bin: int | None = Field(None, description="The bin, from 1.", examples=[17])


class OrderLinesResult(BaseModel):
    """The orders in an export, with a carousel and a bin for each line."""

    orders: list[Order] = Field(description="Ready for a wave, in the order of first appearance.")
    items: list[list[str]] = Field(
        description="For each order, the item of each line. It is empty where the file names none."
    )
    placement: Placement = Field(description="How the lines were placed.")
    order_column: str = Field(description="The column with the order number.")
    carousel_column: str | None = Field(None, description="The column with the carousel, if used.")
    bin_column: str | None = Field(None, description="The column with the bin, if used.")
    location_column: str | None = Field(
        None, description="The column with the location code, also if it was only seen."
    )
    item_column: str | None = Field(None, description="The column with the item, if there is one.")
    columns: list[str] = Field(description="All columns, each as the query would name it.")
    carousel_labels: list[str] = Field(
        description="What the file calls carousel 1, 2 and so on.", examples=[["A", "B"]]
    )
    order_size: OrderSize = Field(
        description="For a scenario: how many orders have each number of lines in the pod. It "
        "covers the whole file, whatever `max_orders`."
    )
    carousel_weights: list[float] = Field(
        description="For a scenario: each carousel's share of those lines.", examples=[[0.6, 0.4]]
    )
    sample: list[SampleLine] = Field(description="The first lines, to check the placement by.")
    warnings: list[str] = Field(description="Every guess, and all that was left out.")
