"""The frozen results of a solve. Every time is in rotations."""

import math
from dataclasses import dataclass
from typing import Literal

from solver.errors import SolveError
from solver.model.caveat import Caveat


def _require_finite(*values: float) -> None:
    if not all(map(math.isfinite, values)):
        raise SolveError("the solve gave a number that is not finite")


@dataclass(frozen=True)
class Accuracy:
    """How an answer was found, and how far it may be from the model's true value."""

    method: Literal["grid", "sampled_grid", "simulation"]
    relative_error: float
    """A cautious estimate of the error of the mean; for sampling, a 95% half-width."""
    grid_cells: int | None = None
    simulated_orders: int | None = None
    cdf_error: float | None = None
    """For a distribution, the same for any one probability, as an absolute error."""

    def __post_init__(self) -> None:
        _require_finite(self.relative_error, self.cdf_error or 0.0)


@dataclass(frozen=True)
class Throughput:
    """The picker's mean time for an order in the steady state, split into its parts."""

    strategy: str
    mean_wait: float
    mean_travel: float
    mean_pick: float
    mean_switch: float
    mean_lines: float
    wait_probability: float
    accuracy: Accuracy
    warnings: tuple[Caveat, ...] = ()
    mean_batch_change: float = 0.0

    def __post_init__(self) -> None:
        _require_finite(self.mean_sojourn, self.wait_probability)

    @property
    def mean_sojourn(self) -> float:
        return self.mean_wait + self.mean_travel + self._mean_busy

    @property
    def _mean_busy(self) -> float:
        return self.mean_pick + self.mean_switch + self.mean_batch_change

    @property
    def orders_per_rotation(self) -> float:
        return 1 / self.mean_sojourn

    @property
    def picker_utilization(self) -> float:
        return self._mean_busy / self.mean_sojourn


@dataclass(frozen=True)
class Variant:
    """One of several pods that are measured against the first of them."""

    throughput: Throughput
    ratio_error: float
    """The relative error of its rate over the first one's."""


@dataclass(frozen=True)
class Ranked:
    """One strategy's place in a comparison."""

    throughput: Throughput
    percent_below_best: float
    tied_with_best: bool


@dataclass(frozen=True)
class Sojourn:
    """The distribution of the picker's time for an order, or for a whole batch."""

    strategy: str
    mean: float
    std: float
    quantiles: tuple[tuple[float, float], ...]
    """Pairs of a probability and a time."""
    cdf: tuple[tuple[float, float], ...]
    """Pairs of a time and the probability of a sojourn no longer than that."""
    accuracy: Accuracy
    warnings: tuple[Caveat, ...] = ()

    def __post_init__(self) -> None:
        _require_finite(self.mean, self.std, *map(sum, self.quantiles), *map(sum, self.cdf))


Direction = Literal["forward", "backward", "none"]


@dataclass(frozen=True)
class Stop:
    """One move of a route, and the bin at which it ends."""

    bin: int
    direction: Direction
    move_time: float


@dataclass(frozen=True)
class Route:
    """The stops of one order in picking order, and the picker's time lost to their moves."""

    stops: tuple[Stop, ...]
    preparation: float
    """The move to the first stop, which starts before the picker arrives."""
    wait: float
    travel: float
