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
