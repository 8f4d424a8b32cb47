"""Each flag, defined once. Most are named after a request's field, which the library checks.

They are not read from the library's models, because those load the solver.
"""

from pathlib import Path
from typing import NamedTuple


class Flag(NamedTuple):
    kind: type
    help: str
    is_list: bool = False
    """Whether the flag may be repeated."""
    takes_commas: bool = True
    """For a list: whether commas part its values too."""
    has_opposite: bool = True
    """For a switch: whether it has a form that begins with --no."""


Flags = dict[str, Flag]


def _switch(text: str) -> Flag:
    return Flag(bool, text, has_opposite=False)


SHAPE = {
    "carousels": Flag(int, "Carousels that one picker serves."),
    "bins": Flag(int, "Bins (carriers) on each carousel."),
}
POD = SHAPE | {
    "rotation_seconds": Flag(float, "Seconds for one full turn."),
    "start_stop_seconds": Flag(float, "Seconds added to each move, to start and brake."),
    "pick_seconds": Flag(float, "Seconds to pick one line by hand."),
    "switch_seconds": Flag(float, "Seconds to go to another carousel."),
    "batch_size": Flag(int, "Orders that are picked together."),
    "batch_seconds": Flag(float, "Seconds to change the totes after a batch."),
}
HARDWARE = {"reversible": Flag(bool, "Whether the carousels turn both ways.")}
RULES = {
    "strategy": Flag(str, "A strategy that compare lists, such as largest_gap."),
    "change_carousel": Flag(str, "When the picker moves on: when_ready, after_stop, after_order."),
}
RANDOM_ORDERS = {
    "orders_span_carousels": Flag(bool, "Whether an order's lines are spread over the pod."),
    "carousel_weights": Flag(float, "Each carousel's share of the lines, as 5,3,2.", is_list=True),
    "bin_weights": Flag(float, "Each bin's share of the lines, as 5,3,2.", is_list=True),
    "pick_cv": Flag(float, "Standard deviation of a line's pick time over its mean."),
}
POD_AT_START = {
    "current_bins": Flag(int, "The bin at each window at the start, as 1,17,4.", is_list=True),
}
BUSY_POD = {
    "picker_carousel": Flag(int, "Where the picker stands at the start."),
    "picker_free_seconds": Flag(float, "When the picker can begin."),
    "carousel_free_seconds": Flag(float, "When each carousel may turn, as 0,8,0.", is_list=True),
}
PROMISE = {
    "shift_start": Flag(str, "When the shift starts. Earlier orders are waiting. Default: 09:00."),
    "shift_seconds": Flag(float, "The length of the shift. Default: 28800, which is 8 hours."),
    "cut_off": Flag(str, "Later orders wait for the next day. Default: the end of the shift."),
    "growth": Flag(float, "A factor on the orders, as 1.3 for 30% more."),
    "on_time_share": Flag(float, "The share of orders that must be on time."),
    "lead_seconds": Flag(float, "Each order is also due this long after it arrives."),
    "picking_share": Flag(float, "The share of the shift that is left for picking."),
    "stock": Flag(str, "split: each item lies in one pod. copied: in every pod."),
}
SITE = {
    "orders_per_day": Flag(float, "Orders waiting each morning, in place of the file's days."),
    "site_carousels": Flag(int, "The carousels that the stock fills, to be shared by the pods."),
    "planned": _switch("Run each pod as plan would. This takes far longer."),
    "pods": Flag(int, "Judge only this number of pods."),
}

ROWS = {
    "order_column": Flag(str, "The column of the order number, by name or position."),
    "where": Flag(
        str, "Only rows that match, as Warehouse=North.", is_list=True, takes_commas=False
    ),
    "quantity_column": Flag(str, "The column of the quantity."),
    "time_column": Flag(str, "The column of the date or time."),
    "due_column": Flag(str, "The column of the due time."),
    "day_first": Flag(bool, "Whether 03/04/2026 is 3 April."),
    "keep_all_rows": _switch("Leave out no row for its quantity, status or type."),
}
PLACES = {
    "carousel_column": Flag(str, "The column of the carousel."),
    "bin_column": Flag(str, "The column of the bin."),
    "location_column": Flag(str, "The column of a location code."),
    "location_pattern": Flag(str, 'How to read that code, as "HC{carousel}-{bin}-*".'),
    "carousel_labels": Flag(
        str, "What the file calls the pod's carousels, as 7,8,9.", is_list=True
    ),
    "first_bin": Flag(str, "What the file calls bin 1, as 0, 101 or A."),
    "item_column": Flag(str, "The column of the item. Without places, each gets one at random."),
}
EXPORT = ROWS | PLACES
DAY = {"day": Flag(str, "Only the rows of this date, as 2026-03-04.")}
FIRST_ORDERS = {"max_orders": Flag(int, "Take only the first so many orders.")}
ARRIVALS = {"arrivals": _switch("Heed the file's release and due times, and report lead times.")}
LOG = {"batch_column": Flag(str, "The column of the batch.")}

SEED = {"seed": Flag(int, "Selects all that is random. The same seed gives the same answer.")}
SIMULATION = SEED | {
    "target_error": Flag(float, "The 95% half-width to aim for, as a share."),
    "simulated_orders": Flag(int, "The orders to simulate, in place of a target error."),
}
METHOD = SIMULATION | {
    "method": Flag(str, "auto, grid or simulation."),
    "grid_cells": Flag(int, "The cells of the grid."),
}
RANKING = {"strategies": Flag(str, "Rank only these, as largest_gap,nearest_item.", is_list=True)}
PLANNING_GAIN = {"with_planning": _switch("Also judge what planning would gain.")}
SEARCH = {"search": Flag(str, "How long to look for a plan: quick or thorough.")}
SWAPS = {
    "stock": Flag(Path, "A file with a row for each item: where it lies now, and its size."),
    "size_column": Flag(str, "That file's column of the size. Only equal sizes trade places."),
    "max_swaps": Flag(int, "The most swaps to advise."),
}

JSON = {"json": _switch("Print the answer of the HTTP API, and the notes on standard error.")}
STOPS = {"include_stops": Flag(bool, "Whether that answer lists each batch's stops.")}
OUT = {
    "out": Flag(Path, "Write the list to this CSV file."),
    "decimal_comma": _switch("Write it with decimal commas, and semicolons between cells."),
}
