"""Writes week.csv, a made-up export of five days: `python examples/make_week.py`.

A few items make most of the lines, some are ordered together, and all lie at random on 3 carousels
of 40 bins. Orders come fastest in the afternoon, and are due half an hour later.
The file is also the log of a pod that picked them as they came, a little slower than the manual's.
"""

import csv
import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

import carousel_throughput

CAROUSELS, BINS, SHELVES = 3, 40, 4
MONDAY = datetime(2026, 3, 2)
ORDERS_BY_DAY = [960, 420, 340, 380, 300]
SHARES_BY_CLOCK_HOUR = {9: 6, 10: 8, 11: 10, 12: 9, 13: 16, 14: 24, 15: 27}
DUE_AFTER = timedelta(minutes=30)
FAMILY_SIZE = 4
CHANCE_OF_ANOTHER_LINE = 0.56
CHANCE_OF_SAME_FAMILY = 0.5
QUANTITIES = [1, 1, 1, 1, 2, 2, 3, 5, 10]
POD = {
    "strategy": "largest_gap",
    "change_carousel": "when_ready",
    "carousels": CAROUSELS,
    "bins": BINS,
    "rotation_seconds": 66,
    "start_stop_seconds": 2.5,
    "pick_seconds": 7.2,
    "switch_seconds": 2.5,
    "batch_size": 6,
    "batch_seconds": 18,
}
PICK_CV = 0.3


class Item(NamedTuple):
    name: str
    carousel: int
    bin: int
    shelf: int


class Order(NamedTuple):
    number: int
    released: datetime
    quantities: dict[Item, int]


def stock(draw: random.Random) -> list[Item]:
    """One item on each shelf, the most popular first."""
    places = [
        (carousel, bin_, shelf)
        for carousel in range(1, CAROUSELS + 1)
        for bin_ in range(1, BINS + 1)
        for shelf in range(1, SHELVES + 1)
    ]
    draw.shuffle(places)
    numbers = draw.sample(range(1000, 10_000), len(places))
    return [Item(f"P{number}", *place) for number, place in zip(numbers, places, strict=True)]


def basket(draw: random.Random, items: list[Item]) -> dict[Item, int]:
    """Popularity falls with the rank, and a family is a few items of neighbouring ranks."""
    popularity = [1 / (rank + 5) for rank in range(len(items))]
    ranks = draw.choices(range(len(items)), popularity)
    while draw.random() < CHANCE_OF_ANOTHER_LINE:
        if draw.random() < CHANCE_OF_SAME_FAMILY:
            ranks.append(ranks[0] - ranks[0] % FAMILY_SIZE + draw.randrange(FAMILY_SIZE))
        else:
            ranks += draw.choices(range(len(items)), popularity)
    return {items[rank]: draw.choice(QUANTITIES) for rank in ranks}


def releases(draw: random.Random) -> Iterator[datetime]:
    hours, shares = zip(*SHARES_BY_CLOCK_HOUR.items(), strict=True)
    for day, orders in enumerate(ORDERS_BY_DAY):
        for hour in draw.choices(hours, shares, k=orders):
            yield MONDAY + timedelta(days=day, hours=hour, minutes=draw.randrange(60))


def picks(draw: random.Random, orders: list[Order]) -> dict[tuple[int, Item], list[object]]:
    """The batch and the time of confirming each line, by its order's number and its item."""
    lines = [(order.number, item) for order in orders for item in order.quantities]
    shape = PICK_CV**-2
    seconds = {line: draw.gammavariate(shape, POD["pick_seconds"] / shape) for line in lines}
    line_by_id = {f"{number} {item.name}": (number, item) for number, item in lines}
    wave = [
        {
            "id": str(order.number),
            "release_seconds": (order.released - MONDAY).total_seconds(),
            "lines": [
                {
                    "id": f"{order.number} {item.name}",
                    "carousel": item.carousel,
                    "bin": item.bin,
                    "pick_seconds": seconds[order.number, item],
                }
                for item in order.quantities
            ],
        }
        for order in orders
    ]
    confirmed = {}
    for number, batch in enumerate(carousel_throughput.replay(orders=wave, **POD).batches, start=1):
        for stop in batch.stops:
            at = stop.pick_at_seconds
            for line in map(line_by_id.get, stop.line_ids):
                at += seconds[line]
                confirmed[line] = [f"B{number}", MONDAY + timedelta(seconds=int(at))]
    return confirmed


def main() -> None:
    draw = random.Random(0)
    items = stock(draw)
    orders = [
        Order(number, released, basket(draw, items))
        for number, released in enumerate(sorted(releases(draw)), start=1001)
    ]
    confirmed = picks(draw, orders)
    with Path(__file__).with_name("week.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(
            ["Order", "Released", "Due", "Item", "Quantity", "Location", "Batch", "Picked"]
        )
        for order in orders:
            times = [f"{order.released + wait:%Y-%m-%d %H:%M}" for wait in (timedelta(), DUE_AFTER)]
            for item, quantity in order.quantities.items():
                line = [item.name, quantity, f"HC{item.carousel}-{item.bin:02}-{item.shelf}"]
                writer.writerow(
                    [f"SO-{order.number}", *times, *line, *confirmed[order.number, item]]
                )


if __name__ == "__main__":
    main()
