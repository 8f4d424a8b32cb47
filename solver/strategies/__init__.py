"""The strategies, each a rule for the route that a carousel takes through an order's stops.

`strategy.py` says what one consists of. The API's enum and the page's list follow from REGISTRY.
"""

from solver.errors import InputError
from solver.strategies.earliest_finish import EARLIEST_FINISH, ONE_WAY_EARLIEST_FINISH
from solver.strategies.largest_gap import LARGEST_GAP, ONE_WAY_LARGEST_GAP
from solver.strategies.nearest import NEAREST_ITEM, NEAREST_ITEM_SHORTEST_WAY, ONE_WAY_FIRST_ITEM
from solver.strategies.reachable_gap import REACHABLE_GAP
from solver.strategies.second_item import SECOND_ITEM
from solver.strategies.strategy import Strategy

# In the paper's order, then the optimal ones. Exact ties in a comparison keep this order.
REGISTRY: dict[str, Strategy] = {
    strategy.name: strategy
    for strategy in (
        ONE_WAY_FIRST_ITEM,
        ONE_WAY_LARGEST_GAP,
        NEAREST_ITEM,
        NEAREST_ITEM_SHORTEST_WAY,
        LARGEST_GAP,
        SECOND_ITEM,
        REACHABLE_GAP,
        EARLIEST_FINISH,
        ONE_WAY_EARLIEST_FINISH,
    )
}


def strategy_named(name: str, field: str = "strategy") -> Strategy:
    if name not in REGISTRY:
        raise InputError(field, f"must be one of {', '.join(REGISTRY)}")
    return REGISTRY[name]
