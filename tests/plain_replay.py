"""A replay on one clock, written from the manual's rules. Only the routes come from the product."""

from collections import defaultdict, deque

from carousel_throughput import route


def _release(order):
    return order.get("release_seconds", 0)


def _next_batch(wave, queue, picker_free):
    """When the next batch closes, and its orders, which leave the queue."""
    oldest = queue[: wave.get("batch_size", 1)]
    close = min(_release(oldest[-1]), max(picker_free, _release(oldest[0])))
    orders = [order for order in oldest if _release(order) <= close + 1e-9]
    del queue[: len(orders)]
    return close, orders


def _shares(wave, orders):
    """By carousel, the seconds of picking in each bin."""
    shares = defaultdict(lambda: defaultdict(float))
    for line in (line for order in orders for line in order["lines"]):
        shares[line["carousel"]][line["bin"]] += line.get("pick_seconds", wave["pick_seconds"])
    return shares


def _picking(shares):
    return sum(sum(share.values()) for share in shares.values())


def plain_replay(wave, strategy, rule):
    """The picker's idle time, and the batches with their orders, ends and stops."""
    count, queue = wave["carousels"], sorted(wave["orders"], key=_release)
    totes, switch = wave.get("batch_seconds", 0), wave.get("switch_seconds", 0)
    window = dict(enumerate(wave.get("current_bins", [1] * count), 1))
    free = dict(enumerate(wave.get("carousel_free_seconds", [0] * count), 1))
    at, now = wave.get("picker_carousel", 1), wave.get("picker_free_seconds", 0)
    # For each carousel, the least time from its last pick until the next batch can begin.
    until_batch = {carousel: now - free[carousel] for carousel in window}
    idle, batches, planned = now, [], {}

    def begins(carousel):
        bin_there = free[carousel] + planned[carousel][0].move_seconds
        return max(now + switch * (carousel != at), bin_there)

    while queue:
        close, orders = _next_batch(wave, queue, now)
        idle, now = idle + max(close - now, 0), max(close, now)
        shares, stops = _shares(wave, orders), []
        for carousel in window:
            if shares[carousel]:
                waited = max(close - free[carousel], 0)
                free[carousel] += waited
                moves = route(
                    strategy=strategy,
                    bins=wave["bins"],
                    current_bin=window[carousel],
                    line_bins=list(shares[carousel]),
                    rotation_seconds=wave["rotation_seconds"],
                    start_stop_seconds=wave.get("start_stop_seconds", 0),
                    seconds_available=max(until_batch[carousel] - waited, 0),
                )
                planned[carousel] = deque(moves.stops)
            until_batch[carousel] += _picking(shares) + totes
        while any(shares.values()):
            stays = rule == "when_ready" or (rule == "after_order" if stops else not batches)
            cycle = [(at - stays + step) % count + 1 for step in range(count)]
            choices = [carousel for carousel in cycle if shares[carousel]]
            if rule == "when_ready":
                soonest = min(map(begins, choices))
                choices = [carousel for carousel in choices if begins(carousel) < soonest + 1e-9]
            now, at = begins(choices[0]), choices[0]
            window[at] = planned[at].popleft().bin
            place = {"carousel": at, "bin": window[at]}
            stops.append(place | {"leave_at_seconds": free[at], "pick_at_seconds": now})
            free[at] = now = now + shares[at].pop(window[at])
            until_batch[at] = _picking(shares) + totes
        now += totes
        ids = [order["id"] for order in orders]
        batches.append({"orders": ids, "end_seconds": now, "stops": stops})
    return idle, batches
