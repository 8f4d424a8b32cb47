"""What `size` predicts for one pod from an export's days, beside the replay of those very days.

The export is a CSV file with an order number, an item and a time for each line. Items are stored
at random, and the shift runs from 9:00 to 17:00. Orders from 16:00 on are first left out, and then
carried over to the next day in the file.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.sites.requests import HARDWARE, RULES
from carousel_throughput import order_lines, order_sizes, replay, size
from carousel_throughput.models import Order

_START_HOUR, _CUT_OFF_HOUR, _SHIFT_SECONDS, _PICKING_SHARE = 9, 16, 8 * 3600, 0.85


def _predicted(export: bytes) -> dict[str, str]:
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
    return {
        "Lines an order": f"{read.mean_lines:.1f}",
        "The mean day's lines against the pod's rate": f"{spare:.0%} to spare",
        "`size`, given the mean day": f"{mean.on_time_share:.1%} ± {mean.on_time_error:.1%}",
        "`size`, given every day": f"{each.on_time_share:.1%} ± {each.on_time_error:.1%}",
    }


def _real_days(export: bytes, placed: pd.Series) -> Iterator[list[Order]]:
    """Each day's orders, with releases that count from the start of its shift."""
    read = order_lines(export, carousels=HARDWARE["carousels"], bins=HARDWARE["bins"])
    orders = {order.id: replace(order, due_seconds=_SHIFT_SECONDS) for order in read.orders}
    placed, carried = placed[list(orders)], list[Order]()
    for date, times in placed.groupby(placed.dt.normalize()):
        today, carried = carried, []
        for number, hour in ((times - date) / pd.Timedelta(hours=1)).items():
            if hour >= _CUT_OFF_HOUR:
                carried.append(orders[number])
            else:
                release = 3600 * max(hour - _START_HOUR, 0)
                today.append(replace(orders[number], release_seconds=release))
        yield today


def _replayed(export: bytes, placed: pd.Series) -> dict[str, str]:
    slowed = {name: HARDWARE[name] / _PICKING_SHARE for name in HARDWARE if "seconds" in name}
    days = [orders for orders in _real_days(export, placed) if orders]
    late = [replay(**HARDWARE | slowed, **RULES, orders=orders).late_orders for orders in days]
    share, late_days = 1 - sum(late) / sum(map(len, days)), np.count_nonzero(late)
    return {"`replay` of the real days": f"{share:.1%}, late on {late_days} of {len(days)} days"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("export", type=Path, help="a CSV file, which may be gzipped")
    table = pd.read_csv(parser.parse_args().export, dtype=str)
    read = order_sizes(table.to_csv(index=False).encode())
    # The times are read apart from the library, whose own days are what is being checked.
    numbers = table[read.order_column]
    placed = pd.to_datetime(table[read.time_column]).groupby(numbers).min()
    columns = []
    for rows in (table[numbers.map(placed).dt.hour < _CUT_OFF_HOUR], table):
        export = rows.to_csv(index=False).encode()
        columns.append(_predicted(export) | _replayed(export, placed))

    print("| Done by the end of the shift | Late arrivals left out | Carried over |\n|---|---|---|")
    for method in columns[0]:
        print(f"| {method} | {' | '.join(column[method] for column in columns)} |")


if __name__ == "__main__":
    main()
