"""What is asked of an order export, and what is read from it."""

import datetime
from enum import StrEnum
from typing import Annotated

from pydantic import AfterValidator, BaseModel, Field

from carousel_throughput.models.fields import (
    EXACT,
    Bin,
    Carousel,
    Closed,
    Flag,
    Seed,
    WarningCodes,
    WithNulls,
    items,
    whole,
)
from carousel_throughput.models.fitting import LoggedPick
from carousel_throughput.models.order_size import OrderSize
from carousel_throughput.models.sites import ShiftDay
from carousel_throughput.models.slotting import StockItem
from carousel_throughput.models.waves import Order
from solver import limits

_MOST_CONDITIONS = 50
_FOUND_OR_NONE = "Left out, it is found by a plain header. `0` says that there is none."


def _as_date(text: str) -> str:
    try:
        return datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        raise ValueError("must be a date such as 2026-03-04") from None


def _as_clock_time(text: str) -> str:
    try:
        return f"{datetime.datetime.strptime(text, '%H:%M'):%H:%M}"
    except ValueError:
        raise ValueError("must be a time of day from 00:00 to 23:59, such as 09:00") from None


def _as_condition(text: str) -> str:
    if not text.partition("=")[0].strip() or "=" not in text:
        raise ValueError("must be a column, = and a value, such as Warehouse=North")
    return text


Text = Annotated[str, Field(strict=True, max_length=1_000)]
Date = Annotated[Text, AfterValidator(_as_date)]
ClockTime = Annotated[Text, AfterValidator(_as_clock_time)]
Condition = Annotated[Text, AfterValidator(_as_condition)]


class OrderSizesRequest(Closed):
    order_column: Text | None = Field(
        None,
        description="The column with the order number: its header, or its number from 1. "
        "Left out, it is found by its name.",
    )
    where: Annotated[list[Condition], items(0, _MOST_CONDITIONS)] | None = Field(
        None,
        description="Such as `Warehouse=North` or `Type=4`, and repeatable. Only rows that match "
        "are lines. Several values for one column are alternatives. `Status!=Hold` leaves rows "
        "out.",
    )
    quantity_column: Text | None = Field(
        None, description=f"The column with the quantity. {_FOUND_OR_NONE}"
    )
    time_column: Text | None = Field(
        None,
        description="The column with the time of release, or in a log that of the pick. A date "
        f"and a time of day may stand side by side. {_FOUND_OR_NONE}",
    )
    due_column: Text | None = Field(
        None, description=f"The column with the due time. {_FOUND_OR_NONE}"
    )
    keep_all_rows: Flag = Field(
        False, description="True: no row is left out for its quantity, status or type."
    )
    day_first: Flag | None = Field(
        None,
        description="True if 03/04/2026 is 3 April, false if it is March 4. Left out, the file's "
        "other dates must settle it.",
    )
    shift_start: ClockTime | None = Field(
        None, description="When the shift starts, such as `09:00`. It brings `shift_days`."
    )
    cut_off: ClockTime | None = Field(
        None,
        description="With `shift_start`: orders after this time of day wait for the next day in "
        "the file. Left out, midnight.",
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
        "and `{bin:2}` would be two digits. `{carrier}` is the same as `{bin}`. Rows that do not "
        "match are left out as other zones.",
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
    carousel_labels: Annotated[list[Text], items(0, limits.MAX_CAROUSELS)] | None = Field(
        None,
        description="Repeatable: what the file calls carousel 1, 2 and so on. Rows with other "
        "labels are left out as other zones.",
    )
    first_bin: Text | None = Field(
        None, description="What the file calls bin 1, such as `0`, `101` or `A`."
    )
    day: Date | None = Field(None, description="Only the orders of this date, as `2026-03-04`.")
    details: Flag = Field(
        False,
        description="True: lines get `id`, `item`, `quantity` and `location`, and orders get "
        "`release_seconds` and `due_seconds` where the file has them, from the first release. "
        "Unclear dates then need `day_first`, or `0` as `time_column` and `due_column`.",
    )
    as_picks: Flag = Field(
        False,
        description="True: the file is a log of picks, which needs no order column. `picks` comes "
        "in the place of `orders`.",
    )
    batch_column: Text | None = Field(
        None, description=f"With `as_picks`: the column with the batch. {_FOUND_OR_NONE}"
    )


class StockRequest(OrderLinesRequest):
    size_column: Text | None = Field(
        None, description=f"The column with the item's size. {_FOUND_OR_NONE}"
    )


class LeftOut(BaseModel):
    """The rows that are no lines for one reason."""

    code: str = Field(description="The reason, short and stable.", examples=["other_zone"])
    rows: int = Field(description="How many rows.", examples=[12])
    example: str = Field(description="The first of them.", examples=['row 6: "RACK-7"'])


class ExportDay(WithNulls):
    """The orders that were released on one date."""

    date: str = Field(description="The date.", examples=["2026-03-04"])
    orders: int = Field(description="Its orders.", examples=[212])
    lines: int = Field(description="Their lines.", examples=[640])
    orders_by_hour: list[int] | None = Field(
        description="Its orders in each of the 24 clock hours. Null with dates alone."
    )


class ExportResult(BaseModel):
    """How an export was read. Each guess has a field of the same name in the query."""

    order_column: str = Field(
        description="The column with the order number. Empty for a log that has none.",
        examples=["OrderNumber"],
    )
    quantity_column: str | None = Field(None, description="The column with the quantity, if any.")
    time_column: str | None = Field(None, description="The column with the time, if any.")
    due_column: str | None = Field(None, description="The column with the due time, if any.")
    day_first: bool | None = Field(
        None, description="Whether the day was read before the month, in dates such as 03/04/2026."
    )
    columns: list[str] = Field(
        default_factory=list, description="All columns, each as the query would name it."
    )
    left_out: list[LeftOut] = Field(
        default_factory=list, description="Every filled row below the header that is no line."
    )
    days: list[ExportDay] | None = Field(
        None, description="The days of the file, in order, where it has times."
    )
    shift_days: list[ShiftDay] | None = Field(
        None, description="With `shift_start`: the same days by the shift's hours, ready for /size."
    )
    warnings: list[str] = Field(description="Every doubtful guess, and all that was left out.")
    warning_codes: WarningCodes


class OrderSizesResult(ExportResult):
    """The orders in an export, counted by size."""

    order_size: OrderSize = Field(description="A table, ready to use in a scenario.")
    orders: int = Field(description="Orders counted.", examples=[3584])
    lines: int = Field(description="Lines in those orders.", examples=[5000])
    mean_lines: float = Field(description="Lines per order.", examples=[1.395])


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


class OrderLinesResult(ExportResult):
    """The orders in an export, with a carousel and a bin for each line."""

    orders: list[Order] = Field(description="Ready for a wave, in the order of first appearance.")
    items: list[list[str]] = Field(
        description="For each order, the item of each line. It is empty where the file names none."
    )
    picks: list[LoggedPick] | None = Field(
        None, description="With `as_picks`: ready for /fit, in seconds from the first pick."
    )
    placement: Placement = Field(description="How the lines were placed.")
    carousel_column: str | None = Field(None, description="The column with the carousel, if used.")
    bin_column: str | None = Field(None, description="The column with the bin, if used.")
    location_column: str | None = Field(
        None, description="The column with the location code, also if it was only seen."
    )
    item_column: str | None = Field(None, description="The column with the item, if there is one.")
    batch_column: str | None = Field(None, description="A log's column with the batch, if any.")
    location_pattern: str | None = Field(
        None, description="The pattern that read the location codes, if one did."
    )
    first_bin: str | None = Field(
        None, description="What the file calls bin 1, unless the places are random."
    )
    columns: list[str] = Field(description="All columns, each as the query would name it.")
    carousel_labels: list[str] = Field(
        description="What the file calls carousel 1, 2 and so on. Empty for one that it does not "
        "name.",
        examples=[["A", "B"]],
    )
    order_size: OrderSize = Field(
        description="For a scenario: how many orders have each number of lines in the pod. It "
        "covers the whole file, whatever `max_orders`."
    )
    carousel_weights: list[float] = Field(
        description="For a scenario: each carousel's share of those lines.", examples=[[0.6, 0.4]]
    )
    sample: list[SampleLine] = Field(description="The first lines, to check the placement by.")


class StockResult(BaseModel):
    """The items of a stock list, with a carousel and a bin for each."""

    stock: list[StockItem] = Field(description="Ready for /slot.")
    size_column: str | None = Field(None, description="The column with the size, if any.")
    carousel_labels: list[str] = Field(description="What the file calls carousel 1, 2 and so on.")
    first_bin: str = Field(description="What the file calls bin 1.")
    left_out: list[LeftOut] = Field(description="Every filled row that gave no item.")
    warnings: list[str] = Field(description="Every doubtful guess, and all that was left out.")
    warning_codes: WarningCodes
