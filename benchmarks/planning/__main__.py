"""Print what a plan gains and costs, as Markdown tables."""

import argparse
import random
import statistics
import time
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import carousel_throughput
from benchmarks.planning.pod import after, batches_of, idle_pod
from benchmarks.planning.rules import as_listed, nearest_batch
from benchmarks.planning.waves import SHAPES, Wave, generated, named_waves

Table = Iterator[list[str]]
"""The header, and then the rows."""

_PICK_CV = 0.5
_REPEATS = 200


def rivals(waves: dict[str, Wave]) -> Table:
    """Each total in seconds, and how far it lies above the bound."""
    from benchmarks.planning.cp_sat import improved_total  # only this part needs OR-Tools

    methods = ["As listed", "Nearest batch", "CP-SAT", "CP-SAT, 30 times", "`quick`", "`thorough`"]
    yield ["Wave", "Bound", *methods]
    for name, wave in waves.items():
        start = time.perf_counter()
        quick = carousel_throughput.plan(**wave)
        seconds = time.perf_counter() - start
        greedy, bound = nearest_batch(wave), quick.lower_bound_seconds
        totals = [
            quick.as_listed_seconds,
            greedy.total_seconds,
            *(improved_total(wave, batches_of(wave, greedy), times * seconds) for times in (1, 30)),
            quick.total_seconds,
            carousel_throughput.plan(**wave, search="thorough").total_seconds,
        ]
        cells = [f"{total:,.0f} ({total / bound - 1:.1%})" for total in totals]
        yield [name, f"{bound:,.0f}", *cells]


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


def scaling(_: dict[str, Wave]) -> Table:
    """Always on generated waves. The memory is the most that the call holds at once."""
    yield ["Wave", "Orders", "CPU seconds", "Gain", "Memory, MB"]
    for name in ("single orders", "batches of 6", "batches of 30"):
        for orders in (300, 3_000):
            wave = generated(orders, **SHAPES[name])
            start = time.process_time()
            plan = carousel_throughput.plan(**wave)
            seconds = time.process_time() - start
            tracemalloc.start()
            carousel_throughput.plan(**wave)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            gain = f"{plan.percent_faster:.1f}%"
            yield [name, f"{orders:,}", f"{seconds:.2f}", gain, f"{peak / 1e6:.1f}"]


PARTS = {"rivals": rivals, "variation": variation, "scaling": scaling}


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
