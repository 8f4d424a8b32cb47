"""Print what a plan gains and costs, as Markdown tables."""

import argparse
import random
import statistics
import time
from pathlib import Path

import carousel_throughput
from benchmarks.planning.load import lead_against_load
from benchmarks.planning.pod import after, batches_of, idle_pod
from benchmarks.planning.rules import as_listed, nearest_batch
from benchmarks.planning.speed import speed
from benchmarks.planning.waves import SHAPES, Table, Wave, generated, named_waves

_PICK_CV = 0.5
_REPEATS = 200
_WAITING = (5, 10, 20, 50, 100, 300)
_ORDERS_FOR_A_MEAN = 300
_CP_SAT_TIMES_QUICK = 30


def rivals(waves: dict[str, Wave]) -> Table:
    """How far each total lies above the bound."""
    from benchmarks.planning.cp_sat import improved_total  # only this part needs OR-Tools

    methods = ["As listed", "Nearest batch", "CP-SAT", "`quick`", "`thorough`"]
    yield ["Wave", *methods]
    for name, wave in waves.items():
        start = time.perf_counter()
        quick = carousel_throughput.plan(**wave)
        seconds = time.perf_counter() - start
        greedy, bound = nearest_batch(wave), quick.lower_bound_seconds
        totals = [
            quick.as_listed_seconds,
            greedy.total_seconds,
            improved_total(wave, batches_of(wave, greedy), _CP_SAT_TIMES_QUICK * seconds),
            quick.total_seconds,
            carousel_throughput.plan(**wave, search="thorough").total_seconds,
        ]
        yield [name, *(f"{total / bound - 1:.1%}" for total in totals)]


def _with_varied_picks(wave: Wave, draw: random.Random) -> Wave:
    def varied(line: dict[str, float]) -> dict[str, float]:
        mean = (wave | line)["pick_seconds"]
        return line | {"pick_seconds": mean * draw.gammavariate(_PICK_CV**-2, _PICK_CV**2)}

    orders = [order | {"lines": list(map(varied, order["lines"]))} for order in wave["orders"]]
    return wave | {"orders": orders}


def variation(waves: dict[str, Wave]) -> Table:
    """The plan keeps its sequence of stops, while the picker of the orders as listed adapts."""
    yield ["Wave", "Gain", f"With `pick_cv` {_PICK_CV}", "95% half-width"]
    for name, wave in waves.items():
        plan, draw, gains = carousel_throughput.plan(**wave), random.Random(0), []
        for _ in range(_REPEATS):
            varied = _with_varied_picks(wave, draw)
            planned = after(varied, idle_pod(varied), batches_of(varied, plan)).now
            gains.append(as_listed(varied).total_seconds / planned - 1)
        mean, error = statistics.mean(gains), 1.96 * statistics.stdev(gains) / _REPEATS**0.5
        yield [name, f"{plan.percent_faster:.1f}%", f"{mean:.1%}", f"{error:.2%}"]


def waiting(_: dict[str, Wave]) -> Table:
    """The gain by the number of orders waiting, always on generated waves."""
    yield ["Orders waiting", *map(str, _WAITING)]
    for name in ("single orders", "batches of 6"):
        stock = generated(_ORDERS_FOR_A_MEAN, **SHAPES[name])
        yield [name, *(f"{_gain_in_waves_of(count, stock):.0%}" for count in _WAITING)]


def _gain_in_waves_of(count: int, stock: Wave) -> float:
    firsts = range(0, len(stock["orders"]), count)
    waves = (stock | {"orders": stock["orders"][first : first + count]} for first in firsts)
    plans = [carousel_throughput.plan(**wave) for wave in waves]
    listed = sum(plan.as_listed_seconds for plan in plans)
    return listed / sum(plan.total_seconds for plan in plans) - 1


PARTS = {
    "load": lead_against_load,
    "waiting": waiting,
    "rivals": rivals,
    "variation": variation,
    "speed": speed,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument(
        "--waves", type=Path, help="a JSON list of {name, request}; by default waves are generated"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    waves = named_waves(arguments.waves)
    carousel_throughput.warm_up()
    for part in arguments.parts or PARTS:
        print(f"\n{PARTS[part].__doc__}\n")
        for number, cells in enumerate(PARTS[part](waves)):
            print("|", " | ".join(cells), "|", flush=True)
            if number == 0:
                print("|---" * len(cells) + "|")


if __name__ == "__main__":
    main()
