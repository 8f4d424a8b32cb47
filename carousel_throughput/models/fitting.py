"""A log of confirmed picks, and the times of the pod that made it."""

from typing import Annotated

from pydantic import ConfigDict, Field
from pydantic.dataclasses import dataclass

from carousel_throughput.models.fields import (
    Bin,
    Carousel,
    Closed,
    Finite,
    Flag,
    Number,
    WarningCodes,
    WithNulls,
    example,
    items,
)

MAX_PICKS = 500_000
MAX_BATCH_CHARACTERS = 100
# Any date as a Unix time in seconds passes. One in milliseconds does not.
MAX_CLOCK_SECONDS = 3e11

_EXAMPLE_PICKS = [
    (28800, 1, 5, "B-1"),
    (28809, 2, 17, "B-1"),
    (28817, 1, 9, "B-1"),
    (28841, 2, 30, "B-2"),
]


@dataclass(slots=True, config=ConfigDict(extra="forbid"))
class LoggedPick:
    """One line, as the picker confirmed it."""

    at_seconds: Annotated[Number, Field(ge=-MAX_CLOCK_SECONDS, le=MAX_CLOCK_SECONDS)] = Field(
        description="When the pick was confirmed, from any fixed start. A Unix time will do."
    )
    carousel: Carousel = Field(description="The carousel, from 1.")
    bin: Bin = Field(description="The bin, from 1.")
    batch: Annotated[str, Field(strict=True, max_length=MAX_BATCH_CHARACTERS)] | None = Field(
        None,
        description="Names the batch, or the order where orders are picked singly. Totes are "
        "changed wherever it differs from the pick before, so a name may come again.",
    )


class FitRequest(Closed):
    """The log of one pod. It takes some hundreds of picks to tell its times."""

    model_config = example(
        {
            "bins": 40,
            "picks": [
                {"at_seconds": at, "carousel": carousel, "bin": place, "batch": batch}
                for at, carousel, place, batch in _EXAMPLE_PICKS
            ],
        }
    )

    bins: Bin = Field(description="Carriers on each carousel.")
    reversible: Flag = Field(True, description="Whether the carousels turn both ways.")
    picks: Annotated[list[LoggedPick], items(1, MAX_PICKS)] = Field(
        description="In any order, but picks with equal times stand in the order of picking."
    )


class Estimate(Finite):
    """A figure that was fitted to a log."""

    value: float = Field(description="The best estimate.", examples=[6.52])
    error: float = Field(
        description="Half the width of its 95% interval, in the same unit.", examples=[0.21]
    )


class FitResult(WithNulls):
    """A pod's times. One that the log cannot tell is null, and a warning says why."""

    pick_seconds: Estimate | None = Field(None, description="Mean seconds to pick one line.")
    pick_cv: Estimate | None = Field(
        None, description="The standard deviation of that time over its mean."
    )
    switch_seconds: Estimate | None = Field(None, description="Seconds to go to another carousel.")
    batch_seconds: Estimate | None = Field(
        None, description="Seconds to change the totes after a batch."
    )
    rotation_seconds: Estimate | None = Field(None, description="Seconds for one full turn.")
    start_stop_seconds: Estimate | None = Field(
        None, description="Seconds added to every move, for acceleration and braking."
    )
    busy_share: float | None = Field(
        None,
        description="The share of the time from the first pick to the last that lies outside "
        "pauses. Breaks, nights and waits for orders are all pauses, so this is not the "
        "`picking_share` of /size.",
        examples=[0.82],
    )
    logged_lines_per_hour: float | None = Field(
        None, description="The rate of the newest third of the log, outside pauses.", examples=[361]
    )
    modelled_lines_per_hour: float | None = Field(
        None,
        description="The model's rate for those same picks, with times fitted on the older two "
        "thirds alone.",
        examples=[358],
    )
    warnings: list[str] = Field(
        description="What the log cannot tell, and where the model does not describe it."
    )
    warning_codes: WarningCodes
