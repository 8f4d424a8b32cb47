"""Print, as Markdown tables, what slotting gains, how honest its stated gain is, and its speed."""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import carousel_throughput
from benchmarks.slotting import histories
from benchmarks.slotting.histories import (
    Demand,
    Orders,
    Pod,
    organ_pipe,
    percent_gain,
    random_places,
    request_for,
    swapped,
)

PODS = {
    "2 carousels": histories.PAIR,
    "3 carousels, batches of 6": histories.BATCHED,
    "1 carousel": histories.SINGLE,
    "6 carousels": histories.MANY,
    "2 carousels, one way": histories.ONE_WAY,
}
DEMANDS = {
    "best sellers": Demand(1_000, skew=0.9),
    "equal items in families": Demand(600, mean_lines=4, family=6),
    "best sellers in families": Demand(1_000, skew=0.7, mean_lines=3, family=5),
    "drifting best sellers": Demand(1_000, skew=0.9, drift=0.002),
}
GAINS = "| History | Pod | Swaps | First 100 | All | Organ pipe |\n|---|---|---|---|---|---|"


def _gains(orders: Orders, items: list[str], pod: Pod, seeds: int = 1) -> str:
    """Learns from the older two thirds and replays the newest. The means over random stores."""
    past, later, rows = orders[: len(orders) * 2 // 3], orders[len(orders) * 2 // 3 :], []
    for seed in range(seeds):
        places = random_places(items, pod, np.random.default_rng(seed))
        swaps = carousel_throughput.slot(**request_for(past, places, pod)).swaps
        layouts = (
            swapped(places, swaps[:100]),
            swapped(places, swaps),
            organ_pipe(past, places, pod),
        )
        rows.append([len(swaps), *(percent_gain(later, places, each, pod) for each in layouts)])
    count, *gains = np.mean(rows, axis=0)
    return f"{count:,.0f} | " + " | ".join(f"{gain:.1f}%" for gain in gains)


def made_up() -> Iterator[str]:
    yield GAINS
    for name, demand in DEMANDS.items():
        orders = demand.orders(6_000, np.random.default_rng(0))
        for pod_name, pod in PODS.items():
            yield f"| {name} | {pod_name} | {_gains(orders, demand.names, pod)} |"


def exported(file: Path, item_column: str | None, stores: int) -> Iterator[str]:
    """Only the export's orders and items are used, by date if it has dates."""
    read = carousel_throughput.order_lines(
        file, carousels=1, bins=1, details=True, item_column=item_column
    )
    by_date = sorted(read.orders, key=lambda order: order.release_seconds or 0)
    orders = [[str(line.item) for line in order.lines] for order in by_date]
    items = sorted({item for order in orders for item in order})
    yield GAINS
    for pod_name, pod in list(PODS.items())[:2]:
        yield f"| {file.name} | {pod_name} | {_gains(orders, items, pod, stores)} |"


def honesty(trials: int) -> Iterator[str]:
    """Each history has its own demand, pod and length. The truth is from 20,000 fresh orders."""
    covered, ratios, false_alarms = [], [], 0
    for seed in range(trials):
        random, pod = np.random.default_rng(seed), list(PODS.values())[seed % len(PODS)]
        items, count = int(random.integers(150, 800)), int(random.integers(600, 3_000))
        family = int(random.choice([1, 5]))
        demand = Demand(items, random.uniform(0.5 * (family == 1), 1.2), 3, family)
        places = random_places(demand.names, pod, random)
        found = carousel_throughput.slot(**request_for(demand.orders(count, random), places, pod))
        if found.swaps:
            fresh = demand.orders(20_000, random)
            true = percent_gain(fresh, places, swapped(places, found.swaps), pod)
            covered.append(abs(found.percent_gain - true) <= found.percent_gain_error)
            ratios.append(true / found.percent_gain)
        at_random = request_for(Demand(items).orders(count, random), places, pod)
        false_alarms += bool(carousel_throughput.slot(**at_random).swaps)
    yield "| Measure | Result |\n|---|---|"
    yield f"| Stated gain within its error of the true one | {sum(covered)} of {len(covered)} |"
    yield f"| True over stated gain, median | {np.median(ratios):.2f} |"
    yield f"| Swaps advised for items ordered at random | {false_alarms} of {trials} |"


def speed() -> Iterator[str]:
    yield "| Orders | Lines | Items | Swaps | Processor time |\n|---|---|---|---|---|"
    for count, items, lines in (
        (5_000, 3_000, 3),
        (5_000, 3_000, 30),
        (17_000, 3_000, 3),
        (170_000, 30_000, 3),
    ):
        demand, random = Demand(items, 0.8, lines, family=10, loyalty=0.3), np.random.default_rng(0)
        orders = demand.orders(count, random)
        request = request_for(
            orders, random_places(demand.names, histories.PAIR, random), histories.PAIR
        )
        start = time.process_time()
        swaps = len(carousel_throughput.slot(**request).swaps)
        seconds = time.process_time() - start
        yield f"| {count:,} | {sum(map(len, orders)):,} | {items:,} | {swaps:,} | {seconds:.1f} s |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", help="gains, honesty, speed, or the path of an order-line export")
    parser.add_argument("--histories", type=int, default=100, help="for honesty")
    parser.add_argument("--stores", type=int, default=3, help="random stores, for an export")
    parser.add_argument("--item-column", help="of the export, whose own places are not used")
    given = parser.parse_args()
    parts = {"gains": made_up(), "honesty": honesty(given.histories), "speed": speed()}
    for row in parts.get(given.part) or exported(Path(given.part), given.item_column, given.stores):
        print(row, flush=True)


if __name__ == "__main__":
    main()
