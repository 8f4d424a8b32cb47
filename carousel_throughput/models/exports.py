"""What is read from an order export."""

from pydantic import BaseModel, Field

from carousel_throughput.models.order_size import OrderSize


class OrderSizesResult(BaseModel):
    """The orders in an export, counted by size."""

    order_size: OrderSize = Field(description="A table, ready to use in a scenario.")
    orders: int = Field(description="Orders counted.", examples=[3584])
    lines: int = Field(description="Lines in those orders.", examples=[5000])
    mean_lines: float = Field(description="Lines per order.", examples=[1.395])
    order_column: str = Field(description="The column that was used.", examples=["OrderNumber"])
    warnings: list[str] = Field(description="Anything that makes the count doubtful.")
