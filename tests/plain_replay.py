"""A replay on one clock, written from the manual's rules. Only the routes come from the product."""

from collections import defaultdict, deque

from carousel_throughput import route


def _shares(wave):
    """By batch and carousel, the seconds of picking in each bin."""
    size, orders = wave.get("batch_size", 1), wave["orders"]
    shares = [defaultdict(lambda: defaultdict(float)) for _ in range(0, len(orders), size)]
    for index, order in enumerate(orders):
        for line in order["lines"]:
            seconds = line.get("pick_seconds", wave["pick_seconds"])
            shares[index // size][line["carousel"]][line["bin"]] += seconds
    return shares


def plain_replay(wave, strategy, rule):
    """The total, and the carousel, bin and time of every stop."""
    shares, count = _shares(wave), wave["carousels"]
    totes, switch = wave.get("batch_seconds", 0), wave.get("switch_seconds", 0)
    window = dict(enumerate(wave.get("current_bins", [1] * count), 1))
    free, planned = dict.fromkeys(window, 0.0), {}

    def plan(carousel, current):
        batch = next((b for b in range(current, len(shares)) if shares[b][carousel]), None)
        planned[carousel] = batch, deque()
        if batch is not None:
            unpicked = [sum(share.values()) for b in shares[current:batch] for share in b.values()]
            moves = route(
                strategy=strategy,
                bins=wave["bins"],
                current_bin=window[carousel],
                line_bins=list(shares[batch][carousel]),
                rotation_seconds=wave["rotation_seconds"],
                start_stop_seconds=wave.get("start_stop_seconds", 0),
                seconds_available=sum(unpicked) + (batch - current) * totes,
            )
            planned[carousel][1].extend(moves.stops)

    def begins(carousel):
        bin_there = free[carousel] + planned[carousel][1][0].move_seconds
        return max(now + switch * (carousel != at), bin_there)

    for carousel in window:
        plan(carousel, 0)
    now, at, stops = 0.0, 1, []
    for batch in range(len(shares)):
        has_begun = False
        while any(shares[batch].values()):
            stays = not stops or rule == "when_ready" or (rule == "after_order" and has_begun)
            cycle = [(at - stays + step) % count + 1 for step in range(count)]
            choices = [carousel for carousel in cycle if shares[batch][carousel]]
            if rule == "when_ready":
                soonest = min(map(begins, choices))
                choices = [carousel for carousel in choices if begins(carousel) < soonest + 1e-9]
            now, at, has_begun = begins(choices[0]), choices[0], True
            window[at] = planned[at][1].popleft().bin
            stops.append((at, window[at], now))
            free[at] = now = now + shares[batch][at].pop(window[at])
            if not planned[at][1]:
                plan(at, batch)
        now += totes
    return now, stops
