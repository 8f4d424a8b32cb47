"""A schedule as the CSV file that the page also writes, with a row for each line."""

import os
import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from service.command.asking import Answer
from service.command.faults import Fault, naming_file_errors

_HEADER = ["batch", "sequence", "time_seconds", "carousel", "bin", "direction", "order", "item"]
_WORKBOOKS = {".xlsx", ".xls", ".ods"}
_TENTH = Decimal("0.1")
_FORMULA = re.compile(r"\s*[=+\-@]")
_HARMLESS_NUMBER = re.compile(r"[1-9][0-9]{0,10}")
_NUMBER_OR_DATE = re.compile(
    r"(?=.*[0-9])([0-9\s.,:/%()$€£-]|e\+?(?=[-0-9])"
    r"|jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)+",
    re.IGNORECASE,
)
_NEEDS_QUOTES = re.compile(r'[",;\s]')


def _as_text(text: str) -> str:
    """An apostrophe keeps a spreadsheet from running =1+1, and a tab from turning 007 into 7."""
    if _FORMULA.match(text):
        return f"'{text}"
    is_at_risk = _NUMBER_OR_DATE.fullmatch(text) and not _HARMLESS_NUMBER.fullmatch(text)
    return f"\t{text}" if is_at_risk else text


def _quoted(cell: str) -> str:
    """Both separators are quoted, since the spreadsheet's locale decides which one it splits at."""
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _rows(answer: Answer, decimal_mark: str) -> Iterator[list[str]]:
    export, items_at = answer.export, defaultdict(list)
    for order, items in zip(export.orders, export.items, strict=True):
        for line, item in zip(order.lines, items, strict=True):
            items_at[order.id, line.carousel, line.bin].append(item)
    labels = dict(enumerate(map(_as_text, export.carousel_labels), 1))
    sequence = 0
    yield _HEADER
    for number, batch in enumerate(answer.result.batches, 1):
        for stop in batch.stops:
            here = stop.carousel, stop.bin
            lines = [(order, item) for order in stop.orders for item in items_at[order, *here]]
            for picked, (order, item) in enumerate(lines):
                seconds = Decimal(stop.pick_at_seconds + picked * answer.request.pick_seconds)
                sequence += 1
                yield [
                    str(number),
                    str(sequence),
                    str(seconds.quantize(_TENTH, ROUND_HALF_UP)).replace(".", decimal_mark),
                    labels[stop.carousel],
                    str(stop.bin),
                    "none" if picked else stop.direction,
                    _as_text(order),
                    _as_text(item),
                ]


def _draft_of(out: Path) -> Path:
    return Path(os.path.realpath(out)).parent / f".pick-list-{os.getpid()}.part"


def require_writable(out: Path, export: Path) -> None:
    """Asked before the work, so that none is done in vain."""
    if out.suffix.lower() in _WORKBOOKS:
        raise Fault(f"--out {out}: the pick list is CSV, so its name should end in .csv")
    with naming_file_errors(f"--out {out}"):
        if out.exists():
            if not out.is_file():
                raise Fault(f"--out {out}: is a folder or a device, not a file")
            if os.path.exists(export) and out.samefile(export):
                raise Fault(f"--out {out}: is the export itself; choose another name")
            out.open("r+b").close()  # fails if it is read-only, or open in Excel
        _draft_of(out).touch()
        _draft_of(out).unlink()


def write(out: Path, answer: Answer, decimal_mark: str) -> None:
    """The file appears whole or not at all."""
    separator = ";" if decimal_mark == "," else ","
    width = len(_HEADER) if answer.export.item_column else _HEADER.index("item")
    draft = _draft_of(out)
    with naming_file_errors(f"--out {out}"):
        try:
            # Without the byte order mark, Excel garbles accents.
            with draft.open("w", encoding="utf-8-sig", newline="") as file:
                for row in _rows(answer, decimal_mark):
                    file.write(separator.join(map(_quoted, row[:width])) + "\r\n")
            draft.replace(os.path.realpath(out))
        finally:
            draft.unlink(missing_ok=True)
