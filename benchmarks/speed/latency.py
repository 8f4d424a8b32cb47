"""Answers from the grid over HTTP, as multiples of an empty route."""

from collections.abc import Iterator
from functools import partial

import solver
from benchmarks.speed.baseline import SideBySide, side_by_side
from benchmarks.speed.report import Row, duration
from benchmarks.speed.scenarios import STRATEGY, WAREHOUSE, body_for, new_body


def _slowest_strategy(both: SideBySide, what: str, path: str, **fields: object) -> Row:
    found = {
        name: both.latency(path, partial(new_body, strategy=name, **fields), requests=100)
        for name in solver.STRATEGIES
    }
    name = max(found, key=lambda name: found[name].multiple)
    measured = f"{found[name]} for `{name}`; fastest {duration(min(found.values()).seconds)}"
    return Row(f"{what}, slowest strategy, in empty routes", measured, found[name].multiple)


def rows() -> Iterator[Row]:
    new = partial(new_body, strategy=STRATEGY)
    repeated = partial(body_for, WAREHOUSE, strategy=STRATEGY)
    with side_by_side() as both:
        for what, path, ask, target in (
            ("New /throughput", "/throughput", new, 6),
            ("New /sojourn", "/sojourn", new, 30),
            ("New /compare", "/compare", new_body, 30),
            ("Repeated /throughput", "/throughput", repeated, None),
        ):
            latency = both.latency(path, ask)
            yield Row(f"{what}, in empty routes", str(latency), latency.multiple, at_most=target)
        yield _slowest_strategy(both, "New /throughput", "/throughput")
        yield _slowest_strategy(both, "New /sojourn", "/sojourn")
        yield _slowest_strategy(both, "New /throughput, pod of 4", "/throughput", carousels=4)
