"""How well a pod's times are found in made-up logs, and how the work grows with a log."""

import time
from collections.abc import Iterator
from itertools import count

import carousel_throughput
from benchmarks.speed.report import Row, duration
from tests.pick_logs import BATCHES, CLEAN, TIMES, made_up_log, rate_error

_LOGS = 20  # of each pod
_RATE_TOLERANCE = 0.02


def accuracy(logs: int = _LOGS) -> Iterator[Row]:
    seeds, covered = count(), {name: [] for name in TIMES}
    rate_errors, false_alarms = [], 0
    for pod in CLEAN.values():
        for _ in range(logs):
            fitted = carousel_throughput.fit(**made_up_log(pod, seed=next(seeds)))
            for name, hits in covered.items():
                if found := getattr(fitted, name):
                    hits.append(abs(found.value - getattr(pod, name)) <= found.error)
            rate_errors.append(abs(rate_error(pod, fitted)))
            false_alarms += any(not code.endswith("_unknown") for code in fitted.warning_codes)
    for name, hits in covered.items():
        what = f"Logs in 100 whose stated error covers the true `{name}`"
        yield Row(what, f"{sum(hits)} of {len(hits)}", 100 * sum(hits) / len(hits), at_least=92)
    runs, close = len(rate_errors), sum(error <= _RATE_TOLERANCE for error in rate_errors)
    yield Row(
        f"Logs in 100 whose fitted times give the rate within {_RATE_TOLERANCE:.0%}",
        f"off by {sum(rate_errors) / runs:.1%} on average, and at most {max(rate_errors):.1%}",
        100 * close / runs,
        at_least=95,
    )
    alarms = f"{false_alarms} of {runs}"
    yield Row("Logs in 100 with a false warning", alarms, 100 * false_alarms / runs, at_most=1)


def _seconds_to_fit(picks: int) -> float:
    log = made_up_log(BATCHES, picks)
    start = time.process_time()
    carousel_throughput.fit(**log)
    return time.process_time() - start


def rows() -> Iterator[Row]:
    yield from accuracy()
    short, long, longest = map(_seconds_to_fit, (2_000, 50_000, 500_000))
    yield Row("Fitting 2,000 picks", duration(short))
    measured = f"{duration(longest)} against {duration(long)}"
    yield Row("Fitting 500,000 picks, against 50,000", measured, longest / long, at_most=15)
