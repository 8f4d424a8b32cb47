"""The law of the number of lines in an order."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from carousel_throughput.models.fields import EXACT, Closed, Number, Weight, items, whole
from solver.limits import MAX_GEOMETRIC_MEAN, MAX_LINES, MAX_POISSON_MEAN

MAX_TABLE_ROWS = 10_000

Lines = Annotated[int, whole(1, MAX_LINES), EXACT]


class OrderSizeKind(StrEnum):
    """`fixed` takes `lines`; `uniform` takes `min` and `max`; `geometric` (on 1, 2, 3, ...) and
    `poisson` (1 plus a Poisson count) take `mean`; `table` takes `table`."""

    FIXED = "fixed"
    UNIFORM = "uniform"
    GEOMETRIC = "geometric"
    POISSON = "poisson"
    TABLE = "table"


class OrderSizeRow(Closed):
    """How common orders of one size are."""

    lines: Lines = Field(description="Lines in the order.", examples=[1])
    weight: Weight = Field(
        description="A count or a probability. Weights are scaled to sum to 1.", examples=[2642]
    )


class OrderSize(Closed):
    """Lines per order. Give `kind` and only the fields of that kind."""

    kind: OrderSizeKind = Field(description="The family of the law.")
    lines: Lines | None = Field(None, description="For `fixed`: the lines in every order.")
    min: Lines | None = Field(None, description="For `uniform`: the fewest lines.")
    max: Lines | None = Field(None, description="For `uniform`: the most lines.")
    mean: Annotated[Number, Field(ge=1, le=MAX_POISSON_MEAN)] | None = Field(
        None,
        description=f"For `geometric` (up to {MAX_GEOMETRIC_MEAN}) and `poisson`: the mean lines.",
    )
    table: Annotated[list[OrderSizeRow], items(1, MAX_TABLE_ROWS)] | None = Field(
        None, description="For `table`: sizes and their weights. Repeated sizes add up."
    )
