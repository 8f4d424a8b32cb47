"""What a pod of warehouse carousels delivers, and how it delivers more. Times are in seconds.

There is one function for each POST route of the service, with the same fields, results and
errors. The names below are the public API; the modules behind them are not.
"""

from carousel_throughput import models
from carousel_throughput.distribution import sojourn
from carousel_throughput.errors import InputError, TooLargeError
from carousel_throughput.exports import order_lines, order_sizes
from carousel_throughput.gains import what_if
from carousel_throughput.order_files import MAX_FILE_BYTES
from carousel_throughput.planning import plan
from carousel_throughput.rates import compare, throughput, throughput_batch
from carousel_throughput.replaying import replay
from carousel_throughput.routing import route, strategies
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
    "models",
    "order_lines",
    "order_sizes",
    "plan",
    "prepare",
    "replay",
    "route",
    "sojourn",
    "strategies",
    "throughput",
    "throughput_batch",
    "validated",
    "warm_up",
    "watched",
    "what_if",
]
