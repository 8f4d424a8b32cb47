"""A script: reads a workbook from standard input and prints its sheets as lines of JSON.

It imports nothing of the service, so that it starts quickly and stays small.
"""

import contextlib
import io
import json
import os
import sys

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum


def _limit_memory(most_bytes: int) -> None:
    """The parent watches on every system. Linux can also refuse the memory in the first place."""
    with contextlib.suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))


def _print_sheets(most_characters: int) -> None:
    """An object opens each sheet; an array is a row's number and its filled cells."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for entry in workbook.sheets_metadata:
        if entry.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(entry.name)
        if sheet.start is None:
            continue
        hidden = entry.visible != SheetVisibleEnum.Visible
        ranges = sheet.merged_cell_ranges or ()
        merged = [(left, top + 1, bottom + 1) for (top, left), (bottom, _) in ranges]
        print(json.dumps({"name": entry.name, "hidden": hidden, "merged": merged}))
        # iter_rows starts at the sheet's top row, but at its first filled column.
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells = [cell for cell in enumerate(row, sheet.start[1]) if cell[1] != ""]
            if cells:
                line = json.dumps([number, cells], default=str, separators=(",", ":"))
                most_characters -= len(line)
                if most_characters < 0:
                    raise MemoryError
                print(line)


if __name__ == "__main__":
    # On Windows, the process that the parent started may be only a launcher.
    print(os.getpid(), flush=True)
    memory = int(sys.argv[1])
    _limit_memory(memory)
    try:
        _print_sheets(memory // 4)
    except PasswordError:
        sys.exit("encrypted")
