"""What is built at start, so that the first requests are as quick as later ones."""

from dataclasses import replace

import numpy as np

import solver

# Small orders are most orders, and most of each export's sizes.
_COMMON = solver.OrderSize.table({lines: lines**-3 for lines in range(1, 13)})
# With more orders than fit into a batch, every stage of the search runs.
_WAVE = solver.Wave(
    carousels=1,
    bins=3,
    order_lines=np.ones(3, np.int64),
    line_carousels=np.ones(3, np.int64),
    line_bins=np.arange(1, 4),
    line_pick_times=np.ones(3),
    priorities=np.zeros(3, np.int64),
    current_bins=np.ones(1, np.int64),
    batch_size=2,
)
# Long enough to be searched.
_HISTORY = solver.History(
    wave=_WAVE.relisted(np.arange(48) % 3),
    line_items=np.arange(48) % 3,
    item_places=np.arange(3),
    item_sizes=np.zeros(3, np.int64),
    is_stocked=np.zeros(3, np.bool_),
    strategy="largest_gap",
    change_carousel="when_ready",
)


def warm_up() -> None:
    """Build the usual grid operators and tables, and compile or load all compiled code."""
    solver.compare(solver.Pod(_COMMON, pick_time=0.01))
    solver.compare(solver.Pod(_COMMON))
    for strategy in solver.STRATEGIES:
        solver.sojourn(solver.Pod(_COMMON, pick_time=0.1), strategy)
    briefly = solver.Method("simulation", simulated_orders=solver.limits.MIN_SIMULATED_ORDERS)
    for spanning in (False, True):
        solver.compare(solver.Pod(_COMMON, orders_span_carousels=spanning), method=briefly)
    solver.route("nearest_item", bins=2, current_bin=1, line_bins=[2])
    solver.plan(_WAVE)
    solver.plan(replace(_WAVE, releases=np.ones(3)))
    solver.advise_swaps(_HISTORY)
