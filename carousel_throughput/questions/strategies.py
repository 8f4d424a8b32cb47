"""The strategies, as a user reads of them."""

import solver
from carousel_throughput.models import Strategy, StrategyInfo


def strategies() -> list[StrategyInfo]:
    """What each strategy does, and what it needs of the hardware and its controller."""
    return [
        StrategyInfo(
            name=Strategy(strategy.name),
            description=strategy.description,
            needs_reversible=strategy.needs_reversible,
            needs_time_available=strategy.needs_time_available,
        )
        for strategy in map(solver.strategy_named, solver.STRATEGIES)
    ]
