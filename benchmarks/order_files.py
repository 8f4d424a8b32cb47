"""Time, peak memory and event-loop stalls while a large order export is read.

Usage: python benchmarks/order_files.py [--rows N]. Needs Linux, for its memory figures.
"""

import argparse
import asyncio
import random
import re
import subprocess
import sys
import tempfile
import time
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import carousel_throughput
from carousel_throughput.models import OrderLinesResult, OrderSizesResult

HEADER = ("Order number", "Date", "Article", "Description", "Quantity", "Location")
SCHEMAS = "http://schemas.openxmlformats.org"
LINKS = f"{SCHEMAS}/officeDocument/2006/relationships"
MAIN = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
TICK_SECONDS = 0.001
WAVE = "wave.csv"  # half the rows, turned into a wave

Line = tuple[str | int, ...]
Answer = OrderSizesResult | OrderLinesResult


def order_lines(rows: int) -> Iterator[Line]:
    """The header, then lines in random order: no row shares its order with the one above."""
    chance = random.Random(1)
    yield HEADER
    for _ in range(rows):
        article = chance.randrange(20_000)
        yield (
            f"SO-{chance.randrange(rows // 3):07d}",
            f"2025-03-{chance.randint(1, 28):02d}",
            100_000 + article,
            f"Hex bolt {article} zinc",
            chance.randint(1, 12),
            f"A-{article % 900:03d}",
        )


def write_csv(path: Path, rows: int, quote: str = "") -> None:
    with path.open("w") as file:
        for line in order_lines(rows):
            file.write(",".join(f"{quote}{cell}{quote}" for cell in line) + "\n")


def write_xlsx(path: Path, rows: int) -> None:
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
            for number, line in enumerate(order_lines(rows), 1):
                cells = "".join(map(cell, (f"{column}{number}" for column in "ABCDEF"), line))
                sheet.write(f'<row r="{number}" spans="1:6">{cells}</row>'.encode())
            sheet.write(b"</sheetData></worksheet>")
        items = "".join(f"<si><t>{text}</t></si>" for text in texts)
        archive.writestr("xl/sharedStrings.xml", f"<sst {MAIN}>{items}</sst>")


def resident_mib(field: str) -> float:
    return int(re.findall(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


async def beside_a_loop(read: Callable[[], Answer]) -> tuple[Answer, float]:
    """The answer, and the longest that the event loop went without a turn."""
    work = asyncio.ensure_future(asyncio.to_thread(read))
    longest = 0.0
    while not work.done():
        before = time.perf_counter()
        await asyncio.sleep(TICK_SECONDS)
        longest = max(longest, time.perf_counter() - before - TICK_SECONDS)
    return work.result(), longest


def measure(path: Path, rows: int) -> None:
    idle = resident_mib("VmRSS")
    data = path.read_bytes()

    def read() -> Answer:
        if path.name == WAVE:
            return carousel_throughput.order_lines(data, carousels=4, bins=50)
        return carousel_throughput.order_sizes(data)

    start, start_cpu = time.perf_counter(), time.process_time()
    answer, stall = asyncio.run(beside_a_loop(read))
    seconds, cpu = time.perf_counter() - start, time.process_time() - start_cpu
    peak = resident_mib("VmHWM") - idle
    _, *lines = (line[0] for line in order_lines(rows))
    sizes = {row.lines: row.weight for row in answer.order_size.table or ()}
    others = [text for text in answer.warnings if not re.search("repeating|at random", text)]
    if sizes != Counter(Counter(lines).values()) or others:
        sys.exit(f"{path.name} was counted wrongly: {sizes} {others}")
    print(
        f"{path.name:11} {len(data) / 2**20:4.0f} MiB  {seconds:5.1f} s  {cpu:5.1f} s of CPU  "
        f"peak +{peak:3.0f} MiB with the upload  longest stall {1000 * stall:3.0f} ms"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--measure", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.measure:
        measure(options.measure, options.rows)
        return
    with tempfile.TemporaryDirectory() as folder:
        plain, quoted, workbook, wave = (
            Path(folder, name) for name in ("plain.csv", "quoted.csv", "lines.xlsx", WAVE)
        )
        write_csv(plain, options.rows)
        write_csv(quoted, options.rows, quote='"')
        write_xlsx(workbook, options.rows)
        write_csv(wave, options.rows // 2)
        for path in (plain, quoted, workbook, wave):
            rows = options.rows // 2 if path is wave else options.rows
            # A process each, so that one peak does not hide the next.
            arguments = ["--rows", str(rows), "--measure", str(path)]
            subprocess.run([sys.executable, __file__, *arguments], check=True)


if __name__ == "__main__":
    main()
