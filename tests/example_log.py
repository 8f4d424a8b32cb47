"""Makes the example log: python -m tests.example_log > examples/pick-log.csv"""

import random
from datetime import datetime, timedelta
from itertools import count, product

from tests.pick_logs import Pod, Shift

POD = Pod(
    batch_size=4,
    pick_seconds=7.2,
    pick_cv=0.4,
    pick_shape="lognormal",
    switch_seconds=2.5,
    batch_seconds=18,
    rotation_seconds=75,
    start_stop_seconds=3,
    break_chance=0.001,
    wait_chance=0.05,
    shift_hours=4,
)
_BATCHES = 300
_START = datetime(2026, 3, 2, 8)


def _stock(rng):
    """An item on each of five shelves of each bin, the most popular first."""
    places = list(product(range(1, POD.carousels + 1), range(1, POD.bins + 1), "ABCDE"))
    rng.shuffle(places)
    return [
        {"item": f"SKU-{number}", "carousel": carousel, "bin": place, "shelf": shelf}
        for number, (carousel, place, shelf) in zip(
            rng.sample(range(1000, 10_000), len(places)), places, strict=True
        )
    ]


def _order(name, stock, rng):
    size = next(lines for lines in count(1) if rng.random() < 1 / POD.mean_lines)
    popularity = [1 / (rank + 3) for rank in range(len(stock))]
    items = {each["item"]: each for each in rng.choices(stock, popularity, k=size)}
    return [
        each | {"order": name, "quantity": rng.choice([1, 1, 1, 2, 3])} for each in items.values()
    ]


def example_log():
    rng, rows = random.Random(0), ["Time,Batch,Order,Item,Quantity,Location"]
    stock, shift, numbers = _stock(rng), Shift(POD, rng), count(1001)
    for batch in range(1, _BATCHES + 1):
        orders = [_order(f"SO-{next(numbers)}", stock, rng) for _ in range(POD.batch_size)]
        for line in shift.pick([line for order in orders for line in order]):
            time = _START + timedelta(seconds=int(line["at_seconds"]))
            location = f"HC{line['carousel']}-{line['bin']:02}-{line['shelf']}"
            cells = time, f"B-{batch:03}", line["order"], line["item"], line["quantity"], location
            rows.append(",".join(map(str, cells)))
    return "\n".join(rows) + "\n"


if __name__ == "__main__":
    print(example_log(), end="")
