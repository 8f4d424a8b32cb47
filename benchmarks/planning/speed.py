"""How long `quick` takes, from a control loop's request to the largest that a plan takes."""

import time

import carousel_throughput
from benchmarks.planning.waves import Table, Wave, generated, generated_day

_BUSY = 1.1


def _with_each(wave: Wave, field: str, first: float, step: float) -> Wave:
    orders = [order | {field: first + at * step} for at, order in enumerate(wave["orders"])]
    return wave | {"orders": orders}


def speed(_: dict[str, Wave]) -> Table:
    """The library's CPU time, always on generated waves."""
    yield ["Request", "Orders", "Seconds"]
    requests = [
        ("A control loop's call", _with_each(generated(40), "release_seconds", -600, 15)),
        *(("A busy day", generated_day(orders, _BUSY)) for orders in (500, 900, 5_000)),
        *(("All at time 0", generated(orders)) for orders in (300, 3_000)),
        ("With tight due times", _with_each(generated(300), "due_seconds", 300, 13)),
    ]
    for name, wave in requests:
        start = time.process_time()
        carousel_throughput.plan(**wave)
        yield [name, f"{len(wave['orders']):,}", f"{time.process_time() - start:.2g}"]
