"""Schedules that need no search: the orders as listed, and the nearest batch each time."""

import carousel_throughput
from benchmarks.planning.pod import Order, idle_pod, turn_seconds
from benchmarks.planning.waves import Wave
from carousel_throughput.models import ReplayResult


def _priority(order: Order) -> int:
    return order.get("priority", 0)


def _replayed(wave: Wave, orders: list[Order]) -> ReplayResult:
    fields = wave | {"orders": orders, "change_carousel": "when_ready"}
    strategy = "largest_gap" if fields.pop("reversible", True) else "one_way_earliest_finish"
    return carousel_throughput.replay(strategy=strategy, **fields)


def as_listed(wave: Wave) -> ReplayResult:
    return _replayed(wave, sorted(wave["orders"], key=_priority, reverse=True))


def nearest_batch(wave: Wave) -> ReplayResult:
    """Each seat goes to the most urgent order whose lines lie nearest, on average, to a bin of the
    batch so far or to the last bin that the batches before took on that carousel."""
    waiting, sequence = list(wave["orders"]), list[Order]()
    reached = {carousel: [bin_] for carousel, bin_ in idle_pod(wave).windows.items()}

    def distance(order: Order) -> float:
        turns = [
            min(turn_seconds(wave, bin_, line["bin"]) for bin_ in reached[line["carousel"]])
            for line in order["lines"]
        ]
        return sum(turns) / len(turns)

    while waiting:
        nearest = min(waiting, key=lambda order: (-_priority(order), distance(order)))
        waiting.remove(nearest)
        sequence.append(nearest)
        for line in nearest["lines"]:
            reached[line["carousel"]].append(line["bin"])
        if len(sequence) % wave["batch_size"] == 0:
            for bins in reached.values():
                del bins[:-1]
    return _replayed(wave, sequence)
