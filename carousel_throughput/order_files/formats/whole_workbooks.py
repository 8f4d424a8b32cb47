"""xls, xlsb and ods, read by python-calamine in a process of its own.

calamine allocates a sheet's whole rectangle, however few cells are filled, and aborts the
process when it cannot. A child with a memory limit keeps that away from the service.
"""

import json
import re
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE, Popen
from typing import cast

import psutil

import solver
from carousel_throughput.errors import TooLargeError
from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import refusal
from carousel_throughput.order_files.formats.table import Block, NumberCell, Table
from carousel_throughput.order_files.limits import MIB
from carousel_throughput.order_files.wording import Notes

_SCRIPT = Path(__file__).with_name("calamine_process.py")
# Memory fills at a few MiB a millisecond at most.
_WATCH_SECONDS = 0.005
_BLOCK_BYTES = 2**16


def load_sheets(data: bytes | bytearray, kind: str) -> list[Table]:
    output = _run_calamine(data, kind)
    openings = list(re.finditer(rb"(?m)^\{.*\n", output))
    limits.check_sheets(len(openings))
    ends = [*(line.start() for line in openings[1:]), len(output)]
    return [
        _sheet(output, line.end(), end, **json.loads(line[0]))
        for line, end in zip(openings, ends, strict=False)
    ]


def _sheet(
    output: bytes, start: int, end: int, name: str, hidden: bool, merged: list[list[int]]
) -> Table:
    def blocks(notes: Notes) -> Iterator[Block]:
        position = start
        while position < end:
            solver.checkpoint()
            stop = output.find(b"\n", position + _BLOCK_BYTES, end) + 1 or end
            lines = [*map(json.loads, output[position:stop].splitlines())]
            rows = [defaultdict(str, {c: _text(value) for c, value in row}) for _, row in lines]
            yield Block([number for number, _ in lines], rows)
            position = stop

    def merged_rows(column: int) -> list[int]:
        return [row for left, *span in merged if left == column for row in span]

    return Table(blocks, name, hidden, merged_rows)


def _run_calamine(data: bytes | bytearray, kind: str) -> bytes:
    if len(data) > limits.MAX_WHOLE_WORKBOOK_BYTES:
        raise _over_limit(kind, f"{limits.MAX_WHOLE_WORKBOOK_BYTES // MIB} MiB for this format")
    command = [sys.executable, "-B", "-P", str(_SCRIPT), str(limits.MAX_WHOLE_WORKBOOK_MEMORY)]
    deadline = time.monotonic() + limits.MAX_WHOLE_WORKBOOK_SECONDS
    memory = f"{limits.MAX_WHOLE_WORKBOOK_MEMORY // MIB} MiB of memory"
    too_much = _over_limit(kind, f"{memory}, as one stray cell far from the table can cause")
    child = Popen(command, bufsize=0, stdin=PIPE, stdout=PIPE, stderr=PIPE)
    with child, ThreadPoolExecutor(1) as pipes:
        try:
            assert child.stdout
            reader = psutil.Process(int(child.stdout.readline()))
            talk = pipes.submit(child.communicate, cast(bytes, data))
            while wait([talk], _WATCH_SECONDS).not_done:
                solver.checkpoint()
                if time.monotonic() > deadline:
                    raise _over_limit(kind, f"{limits.MAX_WHOLE_WORKBOOK_SECONDS} s of reading")
                with suppress(psutil.Error):  # it has just ended
                    if reader.memory_info().rss > limits.MAX_WHOLE_WORKBOOK_MEMORY:
                        raise too_much
        finally:
            child.kill()
    output, complaint = talk.result()
    if child.returncode == 0:
        return output
    if complaint.strip() == b"encrypted":
        raise refusal("The workbook is encrypted. Save a copy without a password.")
    if b"MemoryError" in complaint or b"memory allocation" in complaint:
        raise too_much
    raise refusal(
        f"The file cannot be read as an {kind} workbook: it is damaged, or another kind of "
        "document. Save the export as xlsx or CSV."
    )


def _over_limit(kind: str, limit: str) -> TooLargeError:
    return limits.too_large(f"The {kind} workbook passes the limit of {limit}")


def _text(value: object) -> str:
    return NumberCell(value) if type(value) in (int, float) else str(value)
