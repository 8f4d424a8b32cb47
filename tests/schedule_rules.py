"""Whether a pod can carry out a schedule, worked out without any of the product's code.

A wave and an answer are the plain dicts of `/replay` and `/plan`.
"""

from collections import Counter, defaultdict

PARTS = ["wait", "travel", "pick", "switch", "batch_change", "idle"]


def assert_can_be_carried_out(wave, answer, respects_priority=False):
    """Also that the answer's sums and lead times are those of its batches."""
    orders = {order["id"]: order for order in wave["orders"]}
    batches = answer["batches"]
    rounding = 1e-9 * (answer["total_seconds"] + wave["rotation_seconds"])
    _assert_orders_are_batched_once(wave, orders, batches)
    if respects_priority:
        _assert_urgent_orders_come_first(orders, batches, rounding)

    windows = dict(enumerate(wave.get("current_bins") or [1] * wave["carousels"], 1))
    carousel_free = dict(enumerate(wave.get("carousel_free_seconds") or [0] * len(windows), 1))
    picker_at, picker_free = wave.get("picker_carousel") or 1, wave.get("picker_free_seconds") or 0
    least_idle = picker_free
    for number, batch in enumerate(batches, 1):
        lines, known = _lines_by_place(orders, batch), _known_at(orders, batch)
        _assert_stops_match_lines(number, batch, lines)
        least_idle, picker_free = least_idle + max(known - picker_free, 0), max(known, picker_free)
        for stop in batch["stops"]:
            carousel, leaves = stop["carousel"], stop["leave_at_seconds"]
            begins, turn = stop["pick_at_seconds"], move_seconds(wave, windows[carousel], stop)
            picking = sum(_pick_seconds(wave, line) for _, line in lines[carousel, stop["bin"]])
            may_leave = max(carousel_free[carousel], known)
            picker_there = picker_free + (wave.get("switch_seconds") or 0) * (carousel != picker_at)
            assert leaves >= may_leave - rounding, f"the carousel may leave at {may_leave}: {stop}"
            assert abs(stop["turn_seconds"] - turn) <= rounding, f"the move takes {turn}: {stop}"
            assert abs(stop["pick_seconds"] - picking) <= rounding, f"picks take {picking}: {stop}"
            assert begins >= leaves + turn - rounding, f"the bin arrives later: {stop}"
            assert begins >= picker_there - rounding, f"the picker comes at {picker_there}: {stop}"
            picker_at, windows[carousel] = carousel, stop["bin"]
            carousel_free[carousel] = picker_free = begins + picking
        picker_free += wave.get("batch_seconds") or 0
        assert abs(batch["end_seconds"] - picker_free) <= rounding, (
            f"batch {number} ends at {picker_free}, not {batch['end_seconds']}"
        )
    for total in answer["total_seconds"], sum(answer[f"{part}_seconds"] for part in PARTS):
        assert abs(total - picker_free) <= rounding, f"the total is {picker_free}, not {total}"
    assert answer["idle_seconds"] >= least_idle - rounding, f"the picker idles for {least_idle}"
    for name, value in punctuality(wave, batches).items():
        allowed = rounding * len(orders) if name.endswith("_seconds") else 0
        assert abs(answer[name] - value) <= allowed, f"{name} is {value}, not {answer[name]}"


def punctuality(wave, batches):
    """The lead times and lateness of batches that have `orders` and `end_seconds`."""
    done = {name: batch["end_seconds"] for batch in batches for name in batch["orders"]}
    leads = sorted(done[order["id"]] - _release(order) for order in wave["orders"])
    due = [order for order in wave["orders"] if order.get("due_seconds") is not None]
    late = [by for order in due if (by := done[order["id"]] - order["due_seconds"]) > 1e-7]
    within = (lead for rank, lead in enumerate(leads, 1) if 100 * rank >= 95 * len(leads))
    return {
        "mean_lead_seconds": sum(leads) / len(leads),
        "p95_lead_seconds": next(within),
        "longest_lead_seconds": leads[-1],
        "late_orders": len(late),
        "late_seconds": sum(late),
    }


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


def _release(order):
    return order.get("release_seconds") or 0


def _known_at(orders, batch):
    return max(_release(orders[name]) for name in batch["orders"])


def _pick_seconds(wave, line):
    return wave["pick_seconds"] if line.get("pick_seconds") is None else line["pick_seconds"]


def _lines_by_place(orders, batch):
    """For each carousel and bin, the batch's lines there, each with the id of its order."""
    lines = defaultdict(list)
    for name in batch["orders"]:
        for line in orders[name]["lines"]:
            lines[line["carousel"], line["bin"]].append((name, line))
    return dict(lines)


def _assert_orders_are_batched_once(wave, orders, batches):
    batched = Counter(name for batch in batches for name in batch["orders"])
    assert batched == Counter(orders.keys()), "every order must be in exactly one batch"
    for number, batch in enumerate(batches, 1):
        size = len(batch["orders"])
        assert 1 <= size <= (wave.get("batch_size") or 1), f"batch {number} has {size} orders"


def _assert_urgent_orders_come_first(orders, batches, rounding):
    """An order may follow a less urgent batch only if it came too late to go before it."""
    # For each priority, the latest time up to which a batch that holds it could still give way.
    gives_way_until, first_pick_before = {}, 0
    for batch in batches:
        priorities = {name: orders[name].get("priority") or 0 for name in batch["orders"]}
        for name, priority in priorities.items():
            for lower, until in gives_way_until.items():
                assert lower >= priority or _release(orders[name]) > until, (
                    f"{name} follows a batch with priority {lower}, and was there by {until}"
                )
        least = min(priorities.values())
        until = max(0, _known_at(orders, batch), first_pick_before - rounding)
        gives_way_until[least] = max(until, gives_way_until.get(least, 0))
        first_pick_before = batch["stops"][0]["pick_at_seconds"]


def _assert_stops_match_lines(number, batch, lines):
    stopped = Counter((stop["carousel"], stop["bin"]) for stop in batch["stops"])
    assert stopped == Counter(lines.keys()), f"batch {number} must stop once at each of its bins"
    for stop in batch["stops"]:
        here = lines[stop["carousel"], stop["bin"]]
        served = list(dict.fromkeys(name for name, _ in here))
        assert stop["orders"] == served, f"in the order of their totes they are {served}: {stop}"
        ids = [line["id"] for _, line in here if line.get("id") is not None]
        assert stop["line_ids"] == ids, f"the lines are {ids}: {stop}"
