"""Time and peak memory of reading large order exports, beside pandas.

Usage: python -m benchmarks.order_files [pandas] [limits]. Needs Linux, for its memory figures.
"""

import argparse
import json
import random
import re
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from urllib.parse import urlencode

import pandas
import psutil

from benchmarks.speed.loopback import answered
from tests.live_server import CAROUSEL, Server, running_server

HEADER = ("Order number", "Date", "Article", "Description", "Quantity", "Location")
SCHEMAS = "http://schemas.openxmlformats.org"
LINKS = f"{SCHEMAS}/officeDocument/2006/relationships"
MAIN = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
POD = {"carousels": 3, "bins": 40, "location_pattern": "HC{carousel}-{bin}-*"}
WAVE_LINES, MOST_LINES, REPEATS = 300_000, 1_000_000, 3

Line = tuple[str | int, ...]


def order_lines(count: int) -> list[Line]:
    """Orders of three lines on average, each released at a second of its own."""
    chance, order, lines = random.Random(1), 0, []
    for _ in range(count):
        order += chance.random() < 1 / 3
        item = chance.randrange(20_000)
        released = str(datetime(2026, 3, 2) + timedelta(seconds=17 * order))
        location = f"HC{item % 3 + 1}-{item % 40 + 1:02}-{'ABCDEFG'[item % 7]}"
        description, quantity = f"Hex bolt {item} zinc", chance.randint(1, 12)
        lines.append((f"SO-{order:07}", released, 100_000 + item, description, quantity, location))
    return lines


def write_csv(path: Path, lines: Iterable[Line], quote: str = "") -> None:
    with path.open("w") as file:
        for line in (HEADER, *lines):
            file.write(",".join(f"{quote}{cell}{quote}" for cell in line) + "\n")


def write_xlsx(path: Path, lines: Iterable[Line]) -> None:
    """Laid out as Excel does it, with every text in the shared table."""
    texts: dict[str, int] = {}

    def cell(reference: str, value: str | int) -> str:
        if isinstance(value, int):
            return f'<c r="{reference}"><v>{value}</v></c>'
        return f'<c r="{reference}" t="s"><v>{texts.setdefault(value, len(texts))}</v></c>'

    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(
            "xl/workbook.xml",
            f'<workbook {MAIN} xmlns:r="{LINKS}"><sheets>'
            '<sheet name="Lines" sheetId="1" r:id="a"/></sheets></workbook>',
        )
        archive.writestr(
            "xl/_rels/workbook.xml.rels",
            f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">'
            f'<Relationship Id="a" Type="{LINKS}/worksheet" Target="lines.xml"/></Relationships>',
        )
        with archive.open("xl/lines.xml", "w") as sheet:
            sheet.write(f"<worksheet {MAIN}><sheetData>".encode())
            for number, line in enumerate((HEADER, *lines), 1):
                cells = "".join(map(cell, (f"{column}{number}" for column in "ABCDEF"), line))
                sheet.write(f'<row r="{number}" spans="1:6">{cells}</row>'.encode())
            sheet.write(b"</sheetData></worksheet>")
        items = "".join(f"<si><t>{text}</t></si>" for text in texts)
        archive.writestr("xl/sharedStrings.xml", f"<sst {MAIN}>{items}</sst>")


def placed_by_pandas(path: Path) -> pandas.DataFrame:
    """Reads the file, takes each location apart and numbers the orders. It checks nothing."""
    lines = pandas.read_csv(path)
    lines[["carousel", "bin"]] = lines["Location"].str.extract(r"HC(\d+)-(\d+)-.*").astype(int)
    lines["order"] = lines.groupby("Order number", sort=False).ngroup()
    return lines


def cpu_seconds(work: Callable[[], object], clock: Callable[[], float]) -> float:
    start = clock()
    work()
    return clock() - start


def server_clock(server: Server) -> float:
    used = psutil.Process(server.process.pid).cpu_times()
    return used.user + used.system


def children_clock() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def asked(server: Server, route: str, path: Path) -> tuple[dict, float, float]:
    """The answer, its CPU time, and by how many MiB the server grew, the upload included."""
    process = Path(f"/proc/{server.process.pid}")

    def mib(field: str) -> float:
        return int(re.findall(rf"{field}:\s+(\d+)", (process / "status").read_text())[0]) / 1024

    (process / "clear_refs").write_text("5")  # forgets the peak so far
    idle, start = mib("VmRSS"), server_clock(server)
    reply = answered(server, (route, path.read_bytes()))
    return json.loads(reply.content), server_clock(server) - start, mib("VmHWM") - idle


def beside_pandas(folder: Path) -> Iterator[str]:
    write_csv(path := folder / "wave.csv", order_lines(WAVE_LINES))
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in POD.items()]
    command = [CAROUSEL, "replay", path, *flags, "--rotation-seconds=60", "--pick-seconds=6.5"]
    replay = partial(subprocess.run, command, check=True, capture_output=True)
    with running_server() as server:
        runs = [asked(server, f"/order-lines?{urlencode(POD)}", path) for _ in range(REPEATS)]
    answer, _, growth = runs[0]
    expected = placed_by_pandas(path)[["carousel", "bin"]].to_dict("records")
    if [line for order in answer["orders"] for line in order["lines"]] != expected:
        sys.exit("/order-lines and pandas place the lines differently")
    seconds = {
        "pandas": [cpu_seconds(partial(placed_by_pandas, path), time.process_time) for _ in runs],
        f"/order-lines, +{growth:.0f} MiB": [cpu for _, cpu, _ in runs],
        "carousel replay": [cpu_seconds(replay, children_clock) for _ in runs],
    }
    for name, times in seconds.items():
        ratio = min(times) / min(seconds["pandas"])
        yield f"{WAVE_LINES:,} lines, {name}: {min(times):.2f} s of CPU, {ratio:.1f} times pandas"


def near_the_limits(folder: Path) -> Iterator[str]:
    lines = order_lines(MOST_LINES)
    sizes = Counter(Counter(order for order, *_ in lines).values())
    writers = {
        "plain.csv": write_csv,
        "quoted.csv": partial(write_csv, quote='"'),
        "lines.xlsx": write_xlsx,
    }
    for name, write in writers.items():
        write(path := folder / name, lines)
        with running_server() as server:  # a new one, whose memory is not yet in use
            answer, cpu, growth = asked(server, "/order-sizes", path)
        if {row["lines"]: row["weight"] for row in answer["order_size"]["table"]} != sizes:
            sys.exit(f"{name} was counted wrongly")
        size = f"{name} of {path.stat().st_size / 2**20:.0f} MiB"
        yield f"{MOST_LINES:,} lines, /order-sizes, {size}: {cpu:.1f} s of CPU, +{growth:.0f} MiB"


def main() -> None:
    parts = {"pandas": beside_pandas, "limits": near_the_limits}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=" or ".join(parts))
    with tempfile.TemporaryDirectory() as folder:
        for part in parser.parse_args().parts or parts:
            for row in parts[part](Path(folder)):
                print(row, flush=True)


if __name__ == "__main__":
    main()
