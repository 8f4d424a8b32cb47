"""The time and memory of an answer with its three options, beside SimPy and ten times as large."""

import statistics
import time
import tracemalloc
from collections.abc import Iterator

from benchmarks.sites import simpy_site
from benchmarks.sites.requests import Request, site_of
from benchmarks.speed.report import Row, duration
from carousel_throughput import size, warm_up
from carousel_throughput.models import SizeResult
from solver.limits import MAX_SITE_LINES

_ORDERS = 2_500


def _timed(site: Request, seeds: int) -> tuple[SizeResult, float]:
    """The last answer, and the median of the processor's time."""
    seconds = []
    for seed in range(seeds):
        start = time.process_time()
        result = size(**site, seed=seed)
        seconds.append(time.process_time() - start)
    return result, statistics.median(seconds)


def _described(result: SizeResult, seconds: float) -> str:
    options = "; ".join(
        f"{each.pods}: {each.on_time_share:.2%} ± {each.on_time_error:.2%}, "
        f"mean lead {each.mean_lead_seconds:.0f} s, {each.simulated_days} days"
        for each in result.options
    )
    return f"{duration(seconds)} for {result.pods} pods ({options})"


def rows() -> Iterator[Row]:
    warm_up()
    site = site_of(_ORDERS)
    result, seconds = _timed(site, 5)
    yield Row(f"{_ORDERS:,} orders a day, ms", _described(result, seconds), 1000 * seconds, 500)

    large, large_seconds = _timed(site_of(10 * _ORDERS), 3)
    what = "Ten times the orders, as a multiple"
    yield Row(what, _described(large, large_seconds), large_seconds / seconds, at_most=12)

    tracemalloc.start()
    size(**site_of(0.999 * MAX_SITE_LINES / site["order_size"]["mean"]), pods=50)
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    yield Row("Memory for the largest day, MiB", f"{MAX_SITE_LINES:,} lines", peak, at_most=256)

    error, start = max(each.on_time_error for each in result.options), time.process_time()
    found = {each.pods: simpy_site.simulate(site, each.pods, error) for each in result.options}
    simpy_seconds = time.process_time() - start
    options = "; ".join(
        f"{pods}: {each.on_time_share:.2%} ± {each.on_time_error:.2%}, "
        f"mean lead {each.mean_lead_seconds:.0f} s, {each.days} days"
        for pods, each in found.items()
    )
    what = "SimPy for the same options and error, as a multiple"
    yield Row(what, f"{duration(simpy_seconds)} ({options})", simpy_seconds / seconds)


def planned_rows() -> Iterator[Row]:
    warm_up()
    result, seconds = _timed(site_of(_ORDERS, planned=True), 1)
    yield Row(f"{_ORDERS:,} orders a day, planned, s", _described(result, seconds), seconds, 60)
