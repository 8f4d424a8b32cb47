"""Made-up exports for the page's tests."""

import random
from datetime import datetime, timedelta

PATTERN = "HC{carousel}-{bin}-*"


def located_lines(orders=60):
    """Order, item, carousel and bin of each line. An item has one place."""
    draw = random.Random(0)
    places = [(draw.randint(1, 3), draw.randint(1, 40)) for _ in range(90)]
    return [
        (f"SO-{1000 + order}", f"Ä-{item}", *places[item])
        for order in range(orders)
        for item in draw.sample(range(len(places)), draw.choice([1, 1, 2, 4]))
    ]


def coded_export():
    """With location codes, which take PATTERN to read."""
    rows = [
        f"{order},{item},HC{carousel}-{bin_:02}-C"
        for order, item, carousel, bin_ in located_lines()
    ]
    return "\n".join(["Order,Item,Location", *rows])


def located_export(orders=60):
    rows = [",".join(map(str, line)) for line in located_lines(orders)]
    return "\n".join(["Order,Item,Carousel,Bin", *rows])


def timed_export(orders=60):
    """The same with times. The last third of the orders comes a day later."""
    rows = []
    for order, item, carousel, bin_ in located_lines(orders):
        number = int(order.removeprefix("SO-")) - 1000
        released = datetime(2026, 3, 2 + (3 * number >= 2 * orders), 9) + timedelta(
            seconds=12 * number
        )
        due = released + timedelta(minutes=5)
        rows.append(f"{order},{item},{carousel},{bin_},{released},{due}")
    return "\n".join(["Order,Item,Carousel,Bin,Released,Due", *rows])
