"""What a pod of warehouse carousels delivers, and how it delivers more. Times are in seconds.

There is one function for each POST route of the service, with the same fields, results and
errors. The names below are the public API; the modules behind them are not.
"""

from carousel_throughput import models
from carousel_throughput.errors import InputError, TooLargeError
from carousel_throughput.order_files import MAX_FILE_BYTES
from carousel_throughput.questions.compare import compare
from carousel_throughput.questions.fit import fit
from carousel_throughput.questions.order_lines import order_lines
from carousel_throughput.questions.order_sizes import order_sizes
from carousel_throughput.questions.pick_list import pick_list
from carousel_throughput.questions.plan import plan
from carousel_throughput.questions.replay import replay
from carousel_throughput.questions.route import route
from carousel_throughput.questions.size import size
from carousel_throughput.questions.slot import slot
from carousel_throughput.questions.sojourn import sojourn
from carousel_throughput.questions.stock_items import stock_items
from carousel_throughput.questions.strategies import strategies
from carousel_throughput.questions.swap_list import swap_list
from carousel_throughput.questions.throughput import throughput
from carousel_throughput.questions.throughput_batch import throughput_batch
from carousel_throughput.questions.what_if import what_if
from carousel_throughput.start import warm_up
from carousel_throughput.validation import validated
from carousel_throughput.work import Work, prepare
from solver import CACHE, watched

__all__ = [
    "CACHE",
    "MAX_FILE_BYTES",
    "InputError",
    "TooLargeError",
    "Work",
    "compare",
    "fit",
    "models",
    "order_lines",
    "order_sizes",
    "pick_list",
    "plan",
    "prepare",
    "replay",
    "route",
    "size",
    "slot",
    "sojourn",
    "stock_items",
    "strategies",
    "swap_list",
    "throughput",
    "throughput_batch",
    "validated",
    "warm_up",
    "watched",
    "what_if",
]
