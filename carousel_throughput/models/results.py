"""The answers about a pod with random orders, and about one order's route."""

from enum import StrEnum

from pydantic import BaseModel, Field

from carousel_throughput.models.fields import WARNING_CODES, Finite, Strategy, WarningCodes
from carousel_throughput.models.scenarios import ThroughputRequest


class AccuracyMethod(StrEnum):
    """What ran. `sampled_grid` is the grid plus fixed-seed samples, for `earliest_finish`."""

    GRID = "grid"
    SAMPLED_GRID = "sampled_grid"
    SIMULATION = "simulation"


class Accuracy(Finite):
    """How the answer was computed, and how far off it may be."""

    method: AccuracyMethod = Field(description="The method that ran.")
    relative_error: float = Field(
        description="A cautious estimate of the error of the mean, as a share of it. For sampling, "
        "a 95% half-width.",
        examples=[2.4e-6],
    )
    cdf_error: float | None = Field(
        None, description="For a distribution: the same for any one probability, in absolute terms."
    )
    grid_cells: int | None = Field(None, description="On the grid: the cells used.")
    simulated_orders: int | None = Field(
        None, description="In simulation: the orders observed, rounded up to whole batches."
    )


class ThroughputResult(Finite):
    """Rates for one picker and the whole pod, with orders always waiting."""

    strategy: Strategy = Field(description="The strategy that this result is for.")
    orders_per_hour: float = Field(description="Orders finished in an hour.", examples=[105.2])
    lines_per_hour: float = Field(description="Lines picked in an hour.", examples=[252.5])
    orders_per_rotation: float = Field(description="Orders finished in the time of one full turn.")
    mean_sojourn_seconds: float = Field(
        description="The picker's seconds per order, without queueing: the sum of the next five."
    )
    mean_wait_seconds: float = Field(
        description="Seconds per order waiting for a carousel that is still turning on arrival."
    )
    mean_travel_seconds: float = Field(
        description="Seconds per order of turning from stop to stop with the picker present."
    )
    mean_pick_seconds: float = Field(description="Seconds per order picking by hand.")
    mean_switch_seconds: float = Field(description="Seconds per order changing carousel.")
    mean_batch_change_seconds: float = Field(description="Seconds per order changing totes.")
    picker_utilization: float = Field(
        description="The share of time that the picker works: picking, walking and changing totes."
    )
    wait_probability: float = Field(
        description="The chance that the picker must wait on arrival; with `after_stop` or "
        "`orders_span_carousels`, per stop."
    )
    accuracy: Accuracy = Field(description="The method that ran, and its error.")
    warnings: list[str] = Field(description="Assumptions that this scenario strains.")
    warning_codes: WarningCodes


class BatchResult(Finite):
    """One result for each scenario."""

    results: list[ThroughputResult] = Field(description="In the order of `scenarios`.")


class RankedResult(ThroughputResult):
    """One strategy's throughput and its place in the comparison."""

    percent_below_best: float = Field(description="Shortfall in `orders_per_hour`, in percent.")
    tied_with_best: bool = Field(
        description="Whether the shortfall is within both errors together."
    )


class CompareResult(Finite):
    """The strategies ranked by orders per hour."""

    best: Strategy = Field(description="The strategy with the most orders per hour.")
    results: list[RankedResult] = Field(description="Best first.")


class Gain(Finite):
    """What the pod delivers after a change."""

    description: str = Field(description="The change, as a sentence.")
    orders_per_hour: float = Field(description="Orders finished in an hour after the change.")
    lines_per_hour: float = Field(description="Lines picked in an hour after the change.")
    percent_gain: float = Field(description="The gain over the baseline; a loss is below 0.")
    percent_gain_error: float = Field(
        description="How far off `percent_gain` may be, in percentage points. For simulation, a "
        "95% half-width."
    )
    warnings: list[str] = Field(
        default_factory=list, description="What the changed scenario and its gain assume."
    )
    warning_codes: WarningCodes


class Change(Gain):
    """One thing changed, and what the pod then delivers."""

    field: str = Field(description="The field that is changed.", examples=["batch_size"])
    request: ThroughputRequest = Field(description="The scenario with this change made.")


class PlanningGain(Gain):
    """What the same pod delivers if POST /plan runs it."""


class WhatIfResult(Finite):
    """What each single change would gain."""

    baseline: ThroughputResult = Field(description="The pod as it was given.")
    changes: list[Change] = Field(description="Largest gain first.")
    planning: PlanningGain | None = Field(
        None, description="Only `with_planning`, for a pod with `bins` whose orders span it."
    )


class Quantile(Finite):
    """This share of orders takes no longer than this."""

    probability: float = Field(description="The share of orders.", examples=[0.95])
    seconds: float = Field(description="The sojourn time, in seconds.", examples=[84.1])


class CdfPoint(Finite):
    """One point of the distribution function."""

    seconds: float = Field(description="A sojourn time, in seconds.", examples=[30])
    probability: float = Field(
        description="The share of orders that take no longer.", examples=[0.5]
    )


class SojournResult(Finite):
    """The distribution of the picker's time for one order, or with `orders_span_carousels` for one
    batch. It holds no queueing."""

    strategy: Strategy = Field(description="The strategy that this result is for.")
    mean_seconds: float = Field(description="The mean, in seconds.")
    std_seconds: float = Field(description="The standard deviation, in seconds.")
    quantiles: list[Quantile] = Field(description="In the order asked.")
    cdf: list[CdfPoint] = Field(description="In the order asked.")
    accuracy: Accuracy = Field(description="The method that ran, and its error.")
    warnings: list[str] = Field(description="Assumptions that this scenario strains.")
    warning_codes: WarningCodes


class Direction(StrEnum):
    """`forward` is toward rising bin numbers. `none`: the bin is at the window already."""

    FORWARD = "forward"
    BACKWARD = "backward"
    NONE = "none"


class Stop(Finite):
    """One move, and the bin where it ends."""

    bin: int = Field(description="The bin to bring to the window.", examples=[17])
    direction: Direction = Field(description="The way to turn.")
    move_seconds: float = Field(description="Seconds for the move, start and stop included.")


class RouteResult(Finite):
    """The moves for one order."""

    stops: list[Stop] = Field(description="In picking order, one for each distinct bin.")
    preparation_seconds: float = Field(
        description="Seconds of the first move, which starts at once. It is 0 where "
        "`reachable_gap` stays put until the picker arrives; that move is then travel."
    )
    wait_seconds: float = Field(description="Seconds of preparation left when the picker arrives.")
    travel_seconds: float = Field(description="Seconds of all other moves.")
    warnings: list[str] | None = Field(None, description="Only present if there are any.")
    warning_codes: list[str] | None = Field(None, description=WARNING_CODES)


class StrategyInfo(BaseModel):
    """What a strategy does and needs."""

    name: Strategy = Field(description="The value for `strategy` in a request.")
    description: str = Field(description="The rule, in words.")
    needs_reversible: bool = Field(description="Whether the carousel must turn both ways.")
    needs_time_available: bool = Field(
        description="Whether the controller must know when the picker will arrive."
    )
