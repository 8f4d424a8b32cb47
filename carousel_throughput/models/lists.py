"""What is needed to write the lists that people work from: picks, and swaps."""

from typing import Annotated

from pydantic import Field

from carousel_throughput.models.exports import Text
from carousel_throughput.models.fields import Closed, Flag, example, items
from carousel_throughput.models.slotting import Swap
from carousel_throughput.models.waves import Order, ScheduledBatch
from solver import limits

_LINE = {"carousel": 1, "bin": 5, "item": "SKU-113", "quantity": 2, "location": "HC1-05-C"}
_STOP = {"carousel": 1, "bin": 5, "direction": "forward", "pick_at_seconds": 8, "orders": ["SO-1"]}
_SWAP = {"item": "nut", "carousel": 1, "bin": 24}
_OTHER = {"other_item": "hinge", "other_carousel": 1, "other_bin": 6}


class ListRequest(Closed):
    carousel_labels: Annotated[list[Text], items(0, limits.MAX_CAROUSELS)] | None = Field(
        None, description="What the list calls carousel 1, 2 and so on. Left out, their numbers."
    )
    decimal_comma: Flag = Field(
        False, description="True: decimal commas, and semicolons between the cells."
    )


class PickListRequest(ListRequest):
    """A wave's orders, and the schedule that POST /replay or POST /plan made for them."""

    model_config = example(
        {
            "orders": [{"id": "SO-1", "lines": [_LINE]}],
            "batches": [{"orders": ["SO-1"], "end_seconds": 24.5, "stops": [_STOP]}],
        }
    )

    orders: Annotated[list[Order], items(1, limits.MAX_WAVE_LINES)] = Field(
        description="The orders, with each line's `item`, `quantity` and `location` if known."
    )
    batches: Annotated[list[ScheduledBatch], items(1, limits.MAX_WAVE_LINES)] = Field(
        description="The schedule's batches with their stops: all, or only those to be listed."
    )


class SwapListRequest(ListRequest):
    """The swaps that POST /slot advised."""

    model_config = example({"swaps": [_SWAP | _OTHER]})

    swaps: Annotated[list[Swap], items(0, limits.MAX_WAVE_LINES)] = Field(
        description="All of them or a first part, in their order."
    )
