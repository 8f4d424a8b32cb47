"""How a question is to be solved."""

from dataclasses import dataclass
from typing import Literal, get_args

from solver import limits
from solver.errors import InputError, require_number, require_whole

MethodName = Literal["auto", "grid", "simulation"]

_USUAL_TARGET_ERROR = 0.001


@dataclass(frozen=True)
class Method:
    """The grid or simulation, and how much of it. `auto` takes the grid wherever it applies.

    `grid_cells` matters only on the grid, and the rest only in simulation. A simulation observes
    `simulated_orders` if they are given, and else runs until its error is within `target_error`.
    """

    name: MethodName = "auto"
    grid_cells: int | None = None
    simulated_orders: int | None = None
    seed: int = 0
    target_error: float | None = None

    def __post_init__(self) -> None:
        if self.name not in get_args(MethodName):
            raise InputError("method", "must be 'auto', 'grid' or 'simulation'")
        require_whole("seed", self.seed, 0, limits.MAX_SEED)
        if self.target_error is not None:
            bounds = limits.MIN_TARGET_ERROR, limits.MAX_TARGET_ERROR
            require_number("target_error", self.target_error, *bounds)
            if self.simulated_orders is not None:
                raise InputError("target_error", "give this or simulated_orders, not both")

    @property
    def aim(self) -> float | None:
        """The error that a simulation runs for, or None if its length is given."""
        if self.simulated_orders is not None:
            return None
        return self.target_error or _USUAL_TARGET_ERROR
