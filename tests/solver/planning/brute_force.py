"""The shortest schedule of a tiny wave, by trying them all, without any of the product's code."""

import math
import random
from collections import Counter
from itertools import combinations

from tests.schedule_rules import move_seconds
from tests.waves import random_wave


def tiny_wave(seed):
    """At most 7 lines."""
    draw = random.Random(-seed)
    orders, lines = draw.choice([(1, 7), (2, 5), (3, 3), (4, 2), (5, 2), (6, 1)])
    fields = {"reversible": draw.random() < 0.7, "batch_size": draw.choice([1, 2, 2, 3, 6])}
    fields["bins"] = draw.choice([2, 5, 12, 40, 300])
    while True:
        wave = random_wave(draw.random(), order_count=orders, most_lines=lines, **fields)
        if sum(len(order["lines"]) for order in wave["orders"]) <= 7 and wave["pick_seconds"]:
            return wave


def shortest_seconds(wave):
    """Every next batch, every next stop and both directions, each pick as soon as it can begin."""
    directions = ["forward", "backward"] if wave["reversible"] else ["forward"]
    best = math.inf

    def next_batch(waiting, now, picker_at, carousels):
        nonlocal best
        if not waiting:
            best = min(best, now)
        for batch, rest in _first_batches(wave, waiting):
            next_stop(_stops_of(wave, batch), rest, now, picker_at, carousels)

    def next_stop(stops, waiting, now, picker_at, carousels):
        if now >= best:
            return
        if not stops:
            next_batch(waiting, now + wave["batch_seconds"], picker_at, carousels)
        for (carousel, bin_), seconds in stops.items():
            window, free = carousels[carousel]
            turn = min(
                move_seconds(wave, window, {"bin": bin_, "direction": way}) for way in directions
            )
            end = max(now + wave["switch_seconds"] * (carousel != picker_at), free + turn) + seconds
            others = {place: time for place, time in stops.items() if place != (carousel, bin_)}
            next_stop(others, waiting, end, carousel, carousels | {carousel: (bin_, end)})

    windows = wave.get("current_bins") or [1] * wave["carousels"]
    next_batch(wave["orders"], 0.0, 1, {at: (bin_, 0.0) for at, bin_ in enumerate(windows, 1)})
    return best


def _first_batches(wave, waiting):
    for size in range(wave["batch_size"], 0, -1):
        for batch in combinations(waiting, size):
            rest = [order for order in waiting if order not in batch]
            least = min(order.get("priority", 0) for order in batch)
            if all(order.get("priority", 0) <= least for order in rest):
                yield batch, rest


def _stops_of(wave, batch):
    stops = Counter()
    for order in batch:
        for line in order["lines"]:
            stops[line["carousel"], line["bin"]] += line.get("pick_seconds", wave["pick_seconds"])
    return stops
