"""How often `on_time_error` covers the share of a far longer run, over many seeds."""

from collections.abc import Iterator

import numpy as np

from benchmarks.sites.requests import Request, site_of
from benchmarks.speed.report import Row
from carousel_throughput import size

_SEEDS, _ORDERS_OF_LONG_RUN = 150, 4_000_000
_SITES: dict[str, Request] = {
    "late orders every day": site_of(1_150, pods=1),
    "late orders on some days": site_of(1_020, pods=1),
    "a limit on the lead time": site_of(800, pods=1, lead_seconds=1_500),
    "50 kinds of day": site_of(*np.linspace(400, 1_300, 50), pods=1),
    "2 heavy days in 400": site_of(*np.linspace(200, 400, 398), 1_200, 1_500, pods=1),
}


def rows() -> Iterator[Row]:
    for name, fields in _SITES.items():
        site = fields | {"on_time_share": 0.5}  # clear at once, so the errors rest on few days
        [truth] = size(**site, simulated_orders=_ORDERS_OF_LONG_RUN, seed=_SEEDS).options
        found = [size(**site, seed=seed).options[0] for seed in range(_SEEDS)]
        misses = np.array([each.on_time_share - truth.on_time_share for each in found])
        errors = np.array([each.on_time_error for each in found])
        yield Row(
            f"Percent of {_SEEDS} errors that cover: {name}",
            f"{truth.on_time_share:.2%} on time, mean error {errors.mean():.4f}, "
            f"mean miss {misses.mean():+.4f}, its spread {misses.std():.4f}",
            100 * float(np.mean(np.abs(misses) <= errors)),
            at_least=91,  # two standard errors below 95
        )
