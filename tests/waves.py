"""Seeded waves of many kinds, as the plain dicts that `/replay` and `/plan` take."""

import random


def random_wave(seed, *, order_count=None, most_lines=None, **overrides):
    """An override replaces a field of the wave, and the drawn lines fit the pod that results."""
    draw = random.Random(seed)
    wave = {
        "carousels": draw.choice([1, 2, 2, 3, 3, 5]),
        "bins": draw.choice([1, 2, 7, 12, 40, 40, 300]),
        "rotation_seconds": draw.choice([20, 47.3, 60, 120]),
        "pick_seconds": draw.choice([0, 2, 6.5, 6.5, 15]),
        "start_stop_seconds": draw.choice([0, 1.25, 2]),
        "switch_seconds": draw.choice([0, 2, 5.5]),
        "batch_size": draw.choice([1, 1, 2, 3, 6, 12]),
        "batch_seconds": draw.choice([0, 10, 25]),
    } | overrides
    order_count = order_count or draw.randint(1, 30)
    most_lines = most_lines or draw.choice([1, 2, 4, 9])
    priorities = draw.choice([1, 1, 3, 100])
    own_pick_times = draw.choice([0, 0, 0.3, 1])

    def line():
        place = {
            "carousel": draw.randint(1, wave["carousels"]),
            "bin": draw.randint(1, wave["bins"]),
        }
        if draw.random() < own_pick_times:
            place["pick_seconds"] = draw.randint(1, 80) / 4
        return place

    def order(number):
        fields = {
            "id": f"SO-{number}",
            "lines": [line() for _ in range(draw.randint(1, most_lines))],
        }
        if priorities > 1:
            fields["priority"] = draw.randrange(priorities) - 1
        return fields

    if draw.random() < 0.5:
        windows = [draw.randint(1, wave["bins"]) for _ in range(wave["carousels"])]
        wave.setdefault("current_bins", windows)
    wave.setdefault("orders", [order(number) for number in range(1, order_count + 1)])
    return wave


# For each kind of day, the releases of `count` orders that each take about `pace` seconds.
_RELEASES = {
    "steady": lambda draw, count, pace: [draw.uniform(0, count * pace) for _ in range(count)],
    "at_once": lambda draw, count, pace: [draw.choice([-90, 35.5, 4000])] * count,
    "waiting": lambda draw, count, pace: [-draw.uniform(0, 600) for _ in range(count)],
    "bursts": lambda draw, count, pace: [4 * pace * draw.randint(-1, 4) for _ in range(count)],
    "hours_apart": lambda draw, count, pace: [3600 * draw.randint(0, count) for _ in range(count)],
}
DAYS = [*_RELEASES, "all_late", "urgent_last", "busy_pod", "due_times_alone"]


def random_day(seed, kind, **options):
    """A `random_wave` with a clock, of one of the awkward kinds in DAYS."""
    wave, draw = random_wave(seed, **options), random.Random(f"day {seed}")
    orders = wave["orders"]
    lines = [line for order in orders for line in order["lines"]]
    pace = draw.choice([0.5, 1, 2]) * (wave["pick_seconds"] + 5) * len(lines) / len(orders)
    releases = _RELEASES.get(kind, _RELEASES["steady"])(draw, len(orders), pace)
    for order, release in zip(orders, releases, strict=True):
        # In half seconds, so that releases and the ends of batches often fall together.
        if kind != "due_times_alone":
            order["release_seconds"] = round(2 * release) / 2
        if kind == "all_late":
            order["due_seconds"] = -draw.randint(1, 900)
        elif draw.random() < 0.6:
            order["due_seconds"] = round(release + draw.uniform(0, 8 * pace))
    for number, line in enumerate(lines):
        if draw.random() < 0.7:
            line["id"] = f"L{number}"
    if kind == "urgent_last":
        last = max(order["release_seconds"] for order in orders) + 1
        orders[-1] |= {"release_seconds": last, "due_seconds": last + pace, "priority": 1000}
    if kind == "busy_pod" or draw.random() < 0.3:
        wave["picker_carousel"] = draw.randint(1, wave["carousels"])
        wave["picker_free_seconds"] = draw.choice([0, 8, 30.5, 200])
        wave["carousel_free_seconds"] = draw.choices([0, 3, 21.5, 70], k=wave["carousels"])
    return wave
