"""Orders per hour and picking strategies for a pod of carousels. Every time is in rotations.

The names below are the public API; the modules behind them are not.
"""

from solver import limits
from solver.errors import InputError, SolveError
from solver.method import Method
from solver.moves import route
from solver.order_size import OrderSize
from solver.pod import Pod
from solver.progress import checkpoint, watched
from solver.results import Accuracy, Ranked, Route, Sojourn, Stop, Throughput
from solver.solve import compare, sojourn, throughput
from solver.strategies import REGISTRY as _REGISTRY
from solver.wave import Schedule, Wave

STRATEGIES: tuple[str, ...] = tuple(_REGISTRY)

__all__ = [
    "STRATEGIES",
    "Accuracy",
    "InputError",
    "Method",
    "OrderSize",
    "Pod",
    "Ranked",
    "Route",
    "Schedule",
    "Sojourn",
    "SolveError",
    "Stop",
    "Throughput",
    "Wave",
    "checkpoint",
    "compare",
    "limits",
    "route",
    "sojourn",
    "throughput",
    "watched",
]
