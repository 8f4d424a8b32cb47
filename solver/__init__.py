"""Orders per hour and picking strategies for a pod of carousels. Every time is in rotations.

The names below are the public API; the modules behind them are not.
"""

from solver import limits
from solver.cache import SHARED as CACHE
from solver.errors import InputError, SolveError
from solver.job import DEFAULT_QUANTILES, Job
from solver.method import Method
from solver.moves import route
from solver.order_size import OrderSize
from solver.planning.plan import Plan
from solver.pod import Pod
from solver.progress import checkpoint, watched
from solver.results import Accuracy, Ranked, Route, Sojourn, Stop, Throughput
from solver.solve import compare, plan, replay, sojourn, throughput
from solver.strategies import REGISTRY as _REGISTRY
from solver.strategies import strategy_named
from solver.wave import Schedule, Wave

STRATEGIES: tuple[str, ...] = tuple(_REGISTRY)

__all__ = [
    "CACHE",
    "DEFAULT_QUANTILES",
    "STRATEGIES",
    "Accuracy",
    "InputError",
    "Job",
    "Method",
    "OrderSize",
    "Plan",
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
    "plan",
    "replay",
    "route",
    "sojourn",
    "strategy_named",
    "throughput",
    "watched",
]
