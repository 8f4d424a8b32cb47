"""What `size` predicts for one pod from an export's days, beside the replay of those very days.

The export is a CSV file with an order number, an item, a quantity and a time for each line. Items
are stored at random. The shift runs from 9:00 to 17:00, and orders after 16:00 wait for the next
day in the file.
"""

import argparse
import gzip
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.sites.requests import HARDWARE, RULES, Request
from carousel_throughput import order_lines, order_sizes, replay, size

_START_HOUR, _CUT_OFF_HOUR, _SHIFT_SECONDS, _PICKING_SHARE = 9, 16, 8 * 3600, 0.85


def _real_days(path: Path, export: bytes) -> Iterator[list[Request]]:
    """Each day's orders, with releases that count from the start of its shift."""
    read = order_lines(export, carousels=HARDWARE["carousels"], bins=HARDWARE["bins"])
    # The times are read apart from the library, whose own days are what is being checked.
    table = pd.read_csv(path, dtype=str)
    times = pd.to_datetime(table[read.time_column]).groupby(table[read.order_column]).min()
    placed = {order.id: times[order.id] for order in read.orders}
    carried: list[Request] = []
    for date in sorted({time.normalize() for time in placed.values()}):
        orders, carried = carried, []
        for order in read.orders:
            hour = (placed[order.id] - date).total_seconds() / 3600
            if 0 <= hour < 24:
                is_late = hour >= _CUT_OFF_HOUR
                release = 0 if is_late else 3600 * max(hour - _START_HOUR, 0)
                fields = {"release_seconds": release, "due_seconds": _SHIFT_SECONDS}
                (carried if is_late else orders).append(order.model_dump() | fields)
        yield orders


def _replayed(days: Iterator[list[Request]]) -> str:
    slowed = {name: HARDWARE[name] / _PICKING_SHARE for name in HARDWARE if "seconds" in name}
    counts = [
        (len(orders), replay(**HARDWARE | slowed, **RULES, orders=orders).late_orders)
        for orders in days
        if orders
    ]
    orders, late = np.transpose(counts)
    share = 1 - late.sum() / orders.sum()
    return f"{share:.1%}, with late orders on {np.count_nonzero(late)} of {len(late)} days"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("export", type=Path, help="a CSV file, which may be gzipped")
    path = parser.parse_args().export
    export = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()

    read = order_sizes(export, shift_start=f"{_START_HOUR}:00", cut_off=f"{_CUT_OFF_HOUR}:00")
    days = read.shift_days or []
    waiting = float(np.mean([day.orders_waiting for day in days]))
    by_hour = pd.DataFrame([day.orders_by_hour for day in days]).fillna(0).mean().tolist()
    site = HARDWARE | RULES | {"order_size": read.order_size, "shift_seconds": _SHIFT_SECONDS}
    site |= {"picking_share": _PICKING_SHARE, "pods": 1, "target_error": 0.002}
    [each] = size(**site, days=days).options
    [mean] = size(**site, days=[{"orders_waiting": waiting, "orders_by_hour": by_hour}]).options
    lines_a_day = (waiting + sum(by_hour)) * read.mean_lines
    spare = each.lines_per_hour * _SHIFT_SECONDS / 3600 / lines_a_day - 1

    print("| Method | Orders done by the end of the shift |\n|---|---|")
    print(f"| The mean day's lines against the pod's rate | {spare:.0%} to spare |")
    for name, option in (("the mean day", mean), (f"all {len(days)} days", each)):
        print(f"| `size`, given {name} | {option.on_time_share:.1%} ± {option.on_time_error:.1%} |")
    print(f"| `replay` of the real days | {_replayed(_real_days(path, export))} |")


if __name__ == "__main__":
    main()
