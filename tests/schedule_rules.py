"""Whether a pod can carry out a schedule, worked out without any of the product's code.

A wave and an answer are the plain dicts of `/replay` and `/plan`.
"""

from collections import Counter, defaultdict
from itertools import pairwise


def assert_can_be_carried_out(wave, answer, respects_priority=False):
    orders = {order["id"]: order for order in wave["orders"]}
    batches = answer["batches"]
    _assert_orders_are_batched_once(wave, orders, batches)
    if respects_priority:
        _assert_urgent_orders_come_first(orders, batches)

    rounding = 1e-9 * (answer["total_seconds"] + wave["rotation_seconds"])
    windows = dict(enumerate(wave.get("current_bins") or [1] * wave["carousels"], 1))
    carousel_free = dict.fromkeys(windows, 0.0)
    picker_at, picker_free = 1, 0.0
    for number, batch in enumerate(batches, 1):
        lines = _lines_by_place(wave, orders, batch)
        _assert_stops_match_lines(number, batch, lines)
        for stop in batch["stops"]:
            carousel, begins = stop["carousel"], stop["pick_at_seconds"]
            bin_there = carousel_free[carousel] + move_seconds(wave, windows[carousel], stop)
            assert begins >= bin_there - rounding, f"the bin arrives at {bin_there}: {stop}"
            picker_there = picker_free + (wave.get("switch_seconds") or 0) * (carousel != picker_at)
            assert begins >= picker_there - rounding, f"the picker comes at {picker_there}: {stop}"
            picker_free = begins + sum(seconds for _, seconds in lines[carousel, stop["bin"]])
            picker_at, windows[carousel] = carousel, stop["bin"]
            carousel_free[carousel] = picker_free
        picker_free += wave.get("batch_seconds") or 0
        assert abs(batch["end_seconds"] - picker_free) <= rounding, (
            f"batch {number} ends at {picker_free}, not {batch['end_seconds']}"
        )
    assert abs(answer["total_seconds"] - picker_free) <= rounding, (
        f"the total is {picker_free}, not {answer['total_seconds']}"
    )


def move_seconds(wave, window, stop):
    """The turn from the bin at the window to a stop, in the stop's direction."""
    direction = stop["direction"]
    assert direction != "none" or stop["bin"] == window, f"bin {window} is at the window: {stop}"
    assert direction != "backward" or wave.get("reversible") is not False, f"one way only: {stop}"
    sign = {"forward": 1, "none": 0, "backward": -1}[direction]
    passed = sign * (stop["bin"] - window) % wave["bins"]
    if not passed:
        return 0.0
    return passed / wave["bins"] * wave["rotation_seconds"] + (wave.get("start_stop_seconds") or 0)


def _lines_by_place(wave, orders, batch):
    """For each carousel and bin, the order and the pick time of the batch's lines there."""
    lines = defaultdict(list)
    for name in batch["orders"]:
        for line in orders[name]["lines"]:
            own = line.get("pick_seconds")
            seconds = wave["pick_seconds"] if own is None else own
            lines[line["carousel"], line["bin"]].append((name, seconds))
    return dict(lines)


def _assert_orders_are_batched_once(wave, orders, batches):
    batched = Counter(name for batch in batches for name in batch["orders"])
    assert batched == Counter(orders.keys()), "every order must be in exactly one batch"
    for number, batch in enumerate(batches, 1):
        size = len(batch["orders"])
        assert 1 <= size <= (wave.get("batch_size") or 1), f"batch {number} has {size} orders"


def _assert_urgent_orders_come_first(orders, batches):
    priorities = [
        [orders[name].get("priority") or 0 for name in batch["orders"]] for batch in batches
    ]
    for number, (earlier, later) in enumerate(pairwise(priorities), 2):
        assert min(earlier) >= max(later), f"batch {number} is more urgent than the one before"


def _assert_stops_match_lines(number, batch, lines):
    stopped = Counter((stop["carousel"], stop["bin"]) for stop in batch["stops"])
    assert stopped == Counter(lines.keys()), f"batch {number} must stop once at each of its bins"
    for stop in batch["stops"]:
        served = {name for name, _ in lines[stop["carousel"], stop["bin"]]}
        assert sorted(stop["orders"]) == sorted(served), f"the orders are {served}: {stop}"
