"""What the solver raises instead of returning a wrong number."""

import math
import sys
from numbers import Integral, Real

from solver.limits import MAX_TIME, MIN_POSITIVE_TIME


class InputError(ValueError):
    """An argument is not acceptable. `field` names it and `reason` says what would be."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}"


class SolveError(ArithmeticError):
    """A solve did not converge or was not finite."""


def _is_a(value: object, kinds: tuple[type, ...]) -> bool:
    """Built-in kinds go first, since the check of an abstract one is slow."""
    return isinstance(value, kinds) and not isinstance(value, bool)


def require_whole(field: str, value: int, least: int, most: int) -> None:
    if not (_is_a(value, (int, Integral)) and least <= value <= most):
        raise InputError(field, f"must be a whole number from {least:,} to {most:,}")


def require_number(field: str, value: float, least: float, most: float = math.inf) -> None:
    if not (_is_a(value, (float, int, Real)) and least <= value <= min(most, sys.float_info.max)):
        span = f"of at least {least:g}" if most == math.inf else f"from {least:g} to {most:g}"
        raise InputError(field, f"must be a finite number {span}")


def require_time(field: str, value: float) -> None:
    require_number(field, value, 0)
    if value and not MIN_POSITIVE_TIME <= value <= MAX_TIME:
        span = f"at least {MIN_POSITIVE_TIME:g} and at most {MAX_TIME:,.0f} rotations"
        raise InputError(field, f"must be 0 or {span}")
