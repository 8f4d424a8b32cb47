"""The best schedule of a tiny wave, by trying them all, without any of the product's code."""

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


def with_clock(wave, seed, releases=False):
    """With due times and a busy pod."""
    draw = random.Random(f"clock {seed}")
    span = sum(len(order["lines"]) for order in wave["orders"]) * (wave["pick_seconds"] + 15)

    def timed(order):
        release = {"release_seconds": draw.uniform(-span / 4, span)} if releases else {}
        return order | release | {"due_seconds": draw.uniform(0, span)}

    return wave | {
        "orders": list(map(timed, wave["orders"])),
        "picker_carousel": draw.randint(1, wave["carousels"]),
        "picker_free_seconds": draw.choice([0, 9, 40]),
        "carousel_free_seconds": draw.choices([0, 5, 30], k=wave["carousels"]),
    }


def shortest_seconds(wave):
    orders = [order | {"due_seconds": math.inf} for order in wave["orders"]]
    _, total = least_lateness_and_total(wave | {"orders": orders})
    return total


def least_lateness_and_total(wave):
    """Every next batch, every next stop and both directions, each pick as soon as it can begin."""
    directions = ["forward", "backward"] if wave["reversible"] else ["forward"]
    best = math.inf, math.inf

    def next_batch(waiting, late, now, picker_at, carousels):
        nonlocal best
        if not waiting:
            best = min(best, (round(late, 6), now))
        for batch, rest in _first_batches(wave, waiting):
            known = max(order.get("release_seconds", 0) for order in batch)
            held = {at: (bin_, max(free, known)) for at, (bin_, free) in carousels.items()}
            next_stop(_stops_of(wave, batch), batch, rest, late, max(now, known), picker_at, held)

    def next_stop(stops, batch, rest, late, now, picker_at, carousels):
        if (round(late, 6), now) >= best:
            return
        if not stops:
            done = now + wave["batch_seconds"]
            late_now = sum(max(done - order.get("due_seconds", math.inf), 0) for order in batch)
            next_batch(rest, late + late_now, done, picker_at, carousels)
        for (carousel, bin_), seconds in stops.items():
            window, free = carousels[carousel]
            turn = min(
                move_seconds(wave, window, {"bin": bin_, "direction": way}) for way in directions
            )
            end = max(now + wave["switch_seconds"] * (carousel != picker_at), free + turn) + seconds
            others = {place: time for place, time in stops.items() if place != (carousel, bin_)}
            next_stop(others, batch, rest, late, end, carousel, carousels | {carousel: (bin_, end)})

    windows = wave.get("current_bins") or [1] * wave["carousels"]
    free = wave.get("carousel_free_seconds") or [0] * wave["carousels"]
    picker = wave.get("picker_free_seconds", 0), wave.get("picker_carousel", 1)
    next_batch(wave["orders"], 0, *picker, dict(enumerate(zip(windows, free, strict=True), 1)))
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
