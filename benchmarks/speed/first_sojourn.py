"""A first distribution for a geometric mean of 20 lines, here and in another checkout.

python -m benchmarks.speed.first_sojourn OTHER_CHECKOUT [STRATEGY ...]
"""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import solver
from benchmarks.speed.report import HEADER, Row, duration
from benchmarks.speed.scenarios import PICK_SECONDS, ROTATION_SECONDS

_PICKING = {
    "no pick time": (0.0, 0.0),
    "a constant pick time": (PICK_SECONDS / ROTATION_SECONDS, 0.0),
    "a random pick time": (PICK_SECONDS / ROTATION_SECONDS, 0.5),
}
# Only public names, so that any version can run it. The second solve is not timed.
_PROGRAM = """
import json, sys, time
import solver

strategy, pick_time, pick_cv = json.loads(sys.argv[1])
pod = solver.Pod(solver.OrderSize.geometric(20), pick_time=pick_time, pick_cv=pick_cv)
start = time.process_time()
result = solver.sojourn(pod, strategy)
seconds = time.process_time() - start
print(json.dumps([seconds, result.accuracy.cdf_error, result.cdf]))
"""
_READ_AT = """
times = json.load(sys.stdin)
print(json.dumps(solver.sojourn(pod, strategy, at=times, quantiles=[]).cdf))
"""


def _run(checkout: Path, program: str, question: object, given: object = None) -> list[str]:
    return subprocess.run(
        [sys.executable, "-B", "-c", program, json.dumps(question)],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1"},
        input=json.dumps(given),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    ).stdout.splitlines()


def rows(other: Path, strategies: Sequence[str]) -> Iterator[Row]:
    """Processor time, each solve in a fresh process."""
    here = Path(__file__).parents[2]
    for case, picking in _PICKING.items():
        for strategy in strategies:
            question = [strategy, *picking]
            before, its_error, its_cdf = json.loads(_run(other, _PROGRAM, question)[0])
            times = [time for time, _ in its_cdf]
            (now, error, _), cdf = map(json.loads, _run(here, _PROGRAM + _READ_AT, question, times))
            apart = max(abs(ours[1] - theirs[1]) for ours, theirs in zip(cdf, its_cdf, strict=True))
            measured = (
                f"{duration(now)} against {duration(before)}; probabilities differ by "
                f"{apart:.0e}, with stated errors of {error:.0e} and {its_error:.0e}"
            )
            yield Row(f"Times faster, {strategy} with {case}", measured, before / now, at_least=4)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the checkout to compare with")
    parser.add_argument("strategies", nargs="*", default=solver.STRATEGIES)
    arguments = parser.parse_args()
    print(HEADER)
    for row in rows(arguments.other.resolve(), arguments.strategies):
        print(row, flush=True)


if __name__ == "__main__":
    main()
