"""Orders per hour and picking strategies for a pod of carousels. Every time is in rotations.

The names below are the public API; the modules behind them are not.
"""

from solver import limits
from solver.errors import InputError, SolveError
from solver.job import DEFAULT_QUANTILES, Job
from solver.model.caveat import Caveat
from solver.model.method import Method
from solver.model.order_size import OrderSize
from solver.model.pod import Pod
from solver.model.results import Accuracy, Ranked, Route, Sojourn, Stop, Throughput
from solver.model.wave import Schedule, Wave
from solver.planning.plan import Plan
from solver.runtime.cache import SHARED as CACHE
from solver.runtime.progress import checkpoint, needs_memory, watched
from solver.simulation.site.site import KindOfDay, Site
from solver.simulation.site.sizing import prepare_sizing
from solver.solve import compare, plan, replay, sojourn, throughput
from solver.strategies import REGISTRY as _REGISTRY
from solver.strategies import strategy_named
from solver.strategies.one_order import route
from solver.tuning.fitting.estimates import Estimate
from solver.tuning.fitting.fit import fit_times
from solver.tuning.fitting.log import PickLog
from solver.tuning.slotting.advice import advise_swaps
from solver.tuning.slotting.history import History

STRATEGIES: tuple[str, ...] = tuple(_REGISTRY)

__all__ = [
    "CACHE",
    "DEFAULT_QUANTILES",
    "STRATEGIES",
    "Accuracy",
    "Caveat",
    "Estimate",
    "History",
    "InputError",
    "Job",
    "KindOfDay",
    "Method",
    "OrderSize",
    "PickLog",
    "Plan",
    "Pod",
    "Ranked",
    "Route",
    "Schedule",
    "Site",
    "Sojourn",
    "SolveError",
    "Stop",
    "Throughput",
    "Wave",
    "advise_swaps",
    "checkpoint",
    "compare",
    "fit_times",
    "limits",
    "needs_memory",
    "plan",
    "prepare_sizing",
    "replay",
    "route",
    "sojourn",
    "strategy_named",
    "throughput",
    "watched",
]
