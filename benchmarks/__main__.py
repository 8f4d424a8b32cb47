"""Print the report on speed, memory and accuracy as a Markdown table."""

import argparse
import platform

import psutil
from threadpoolctl import threadpool_limits

from benchmarks import accuracy, fitting
from benchmarks.sites import coverage as site_coverage
from benchmarks.sites import speed as site_speed
from benchmarks.speed import (
    cold,
    error_coverage,
    error_plot,
    in_process,
    latency,
    memory,
    real_pod,
    sharing,
)
from benchmarks.speed.report import HEADER

PARTS = {
    "solve": in_process.rows,
    "latency": latency.rows,
    "pod": real_pod.rows,
    "sharing": sharing.rows,
    "cold": cold.rows,
    "memory": memory.rows,
    "accuracy": accuracy.rows,
    "coverage": error_coverage.rows,
    "sites": site_speed.rows,
    "planned-site": site_speed.planned_rows,
    "site-coverage": site_coverage.rows,
    "plot": error_plot.rows,
    "fitting": fitting.rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parts = parser.parse_args().parts or list(PARTS)
    if unknown := set(parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    print(
        f"{platform.platform()}, {psutil.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print(HEADER)
    with threadpool_limits(1, "blas"):
        for part in parts:
            for row in PARTS[part]():
                print(row, flush=True)


if __name__ == "__main__":
    main()
