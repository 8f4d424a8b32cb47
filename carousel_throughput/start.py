"""What is built at start, so that the first requests are as quick as later ones."""

import solver

# Small orders are most orders, and most of each export's sizes.
_COMMON = solver.OrderSize.table({lines: lines**-3 for lines in range(1, 13)})


def warm_up() -> None:
    """Build the usual grid operators, and compile or load all compiled code."""
    solver.compare(solver.Pod(_COMMON, pick_time=0.01))
    solver.compare(solver.Pod(_COMMON))
    briefly = solver.Method("simulation", simulated_orders=solver.limits.MIN_SIMULATED_ORDERS)
    for spanning in (False, True):
        solver.compare(solver.Pod(_COMMON, orders_span_carousels=spanning), method=briefly)
    solver.route("nearest_item", bins=2, current_bin=1, line_bins=[2])
