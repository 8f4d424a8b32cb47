"""xls, xlsb and ods, read by python-calamine in a process of its own.

calamine allocates a sheet's whole rectangle, however few cells are filled, and aborts the
process when it cannot. A child with a memory limit keeps that away from the service.
"""

import io
import json
import subprocess
import sys
from array import array
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from carousel_throughput.order_files import limits
from carousel_throughput.order_files.errors import OrderFileError
from carousel_throughput.order_files.limits import MIB
from carousel_throughput.order_files.table import NumberCell, Row, Table

_SCRIPT = Path(__file__).with_name("calamine_process.py")


class _PrintedSheet(Table):
    def __init__(self, output: bytes, start: int) -> None:
        self._output = output
        self._first_row = output.index(b"\n", start) + 1
        description = json.loads(output[start : self._first_row])
        self.name = description["name"]
        self.hidden = description["hidden"]
        self._merged = description["merged"] or []

    def rows(self) -> Iterator[tuple[int, Row]]:
        lines = io.BytesIO(self._output)
        lines.seek(self._first_row)
        for line in lines:
            if line.startswith(b"{"):
                return
            number, cells = json.loads(line)
            yield number, defaultdict(str, {column: _text(value) for column, value in cells})

    def merged_rows(self, column: int) -> "array[int]":
        spans = ((top, bottom) for (top, left), (bottom, _) in self._merged if left == column)
        return array("I", (row + 1 for span in spans for row in span))


def load_sheets(data: bytes | bytearray, kind: str) -> list[Table]:
    output = _run_calamine(data, kind)
    sheets: list[Table] = []
    start = 0
    while start < len(output):
        sheets.append(_PrintedSheet(output, start))
        if len(sheets) > limits.MAX_SHEETS:
            raise _over_limit(kind, f"{limits.MAX_SHEETS} sheets")
        start = output.find(b"\n{", start) + 1 or len(output)
    return sheets


def _run_calamine(data: bytes | bytearray, kind: str) -> bytes:
    if len(data) > limits.MAX_WHOLE_WORKBOOK_BYTES:
        raise _over_limit(kind, f"{limits.MAX_WHOLE_WORKBOOK_BYTES // MIB} MiB for this format")
    memory, seconds = limits.MAX_WHOLE_WORKBOOK_MEMORY, limits.MAX_WHOLE_WORKBOOK_SECONDS
    command = [sys.executable, "-B", "-P", str(_SCRIPT), str(memory)]
    try:
        child = subprocess.run(command, input=data, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise _over_limit(kind, f"{seconds} seconds of reading") from None
    if child.returncode == 0:
        return child.stdout
    if child.stderr.strip() == b"encrypted":
        raise OrderFileError("The workbook is encrypted. Save a copy without a password.")
    if b"MemoryError" in child.stderr or b"memory allocation" in child.stderr:
        raise _over_limit(kind, f"{memory // MIB} MiB of memory")
    raise OrderFileError(
        f"The file cannot be read as an {kind} workbook: it is damaged, or another kind of "
        "document. Save the export as xlsx or CSV."
    )


def _over_limit(kind: str, limit: str) -> OrderFileError:
    return limits.too_large(f"The {kind} workbook passes the limit of {limit}")


def _text(value: object) -> str:
    return NumberCell(value) if type(value) in (int, float) else str(value)
