"""`python -m tests.drill`: prints the figures, and exits with 1 unless the drill passes."""

import argparse
import shutil
import signal
import sys
import tempfile
from pathlib import Path

from tests.drill import course
from tests.drill.outcome import FULL_REQUESTS
from tests.drill.servers import DrillError
from tests.live_server import ServerError

_LEAST_REQUESTS = 2_000


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m tests.drill",
        description="Load two replicas behind nginx, stop one and kill the other.",
    )
    parser.add_argument("--requests", type=int, default=FULL_REQUESTS, help="the least to send")
    parser.add_argument("--seed", type=int, default=0, help="selects the requests")
    options = parser.parse_args()
    if options.requests < _LEAST_REQUESTS:
        parser.error(f"--requests must be at least {_LEAST_REQUESTS}")
    # Ending by an exception stops the servers too.
    signal.signal(signal.SIGTERM, signal.default_int_handler)

    folder = Path(tempfile.mkdtemp(prefix="carousel-drill-"))
    try:
        outcome = course.run(options.requests, options.seed, folder)
        print(*outcome.figures(), sep="\n")
        faults = list(outcome.faults())
    except (DrillError, ServerError) as error:
        faults = [str(error)]
    if faults:
        print(*(f"FAILED: {fault}" for fault in faults), f"Logs: {folder}", sep="\n")
        return 1
    shutil.rmtree(folder)
    memory = "flat memory" if outcome.is_full else "too short to judge growth"
    print(f"Passed: no wrong answer, no failed request, {memory}.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
