"""Writes week.csv, a made-up export of five days: `python examples/make_week.py`.

A few items make most of the lines, some are ordered together, and all lie at random on 3 carousels
of 40 bins. Orders come fastest in the afternoon, and are due an hour after they come.
"""

import csv
import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

CAROUSELS, BINS, SHELVES = 3, 40, 4
MONDAY = datetime(2026, 3, 2)
ORDERS_BY_DAY = [720, 480, 400, 440, 360]
SHARES_BY_CLOCK_HOUR = {9: 6, 10: 8, 11: 10, 12: 9, 13: 16, 14: 24, 15: 27}
DUE_AFTER = timedelta(hours=1)
FAMILY_SIZE = 4
CHANCE_OF_ANOTHER_LINE = 0.56
CHANCE_OF_SAME_FAMILY = 0.5
QUANTITIES = [1, 1, 1, 1, 2, 2, 3, 5, 10]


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


def main() -> None:
    draw = random.Random(0)
    items = stock(draw)
    orders = [
        Order(number, released, basket(draw, items))
        for number, released in enumerate(sorted(releases(draw)), start=1001)
    ]
    with Path(__file__).with_name("week.csv").open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["Order", "Released", "Due", "Item", "Quantity", "Location"])
        for order in orders:
            times = [
                f"{time:%Y-%m-%d %H:%M}" for time in (order.released, order.released + DUE_AFTER)
            ]
            for item, quantity in order.quantities.items():
                location = f"HC{item.carousel}-{item.bin:02}-{item.shelf}"
                writer.writerow([f"SO-{order.number}", *times, item.name, quantity, location])


if __name__ == "__main__":
    main()
