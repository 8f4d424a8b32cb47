"""Made-up exports for the page's tests."""

import random


def located_lines(orders=60):
    """Order, item, carousel and bin of each line. An item has one place."""
    draw = random.Random(0)
    places = [(draw.randint(1, 3), draw.randint(1, 40)) for _ in range(90)]
    return [
        (f"SO-{1000 + order}", f"Ä-{item}", *places[item])
        for order in range(orders)
        for item in draw.sample(range(len(places)), draw.choice([1, 1, 2, 4]))
    ]


def located_export(orders=60):
    rows = [
        f"{order},{item},HC{carousel}-{carrier:02}-C"
        for order, item, carousel, carrier in located_lines(orders)
    ]
    return "\n".join(["Order,Item,Location", *rows])
