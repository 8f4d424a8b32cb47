"""The file that --out names."""

import os
from pathlib import Path

from service.command.faults import Fault, naming_file_errors

_WORKBOOKS = {".xlsx", ".xls", ".ods"}


def _draft_of(out: Path) -> Path:
    return Path(os.path.realpath(out)).parent / f".list-{os.getpid()}.part"


def require_writable(out: Path, inputs: list[Path]) -> None:
    """Asked before the work, so that none is done in vain."""
    if out.suffix.lower() in _WORKBOOKS:
        raise Fault(f"--out {out}: the list is CSV, so its name should end in .csv")
    with naming_file_errors(f"--out {out}"):
        if out.exists():
            if not out.is_file():
                raise Fault(f"--out {out}: is a folder or a device, not a file")
            if any(os.path.exists(each) and out.samefile(each) for each in inputs):
                raise Fault(f"--out {out}: is the very file that is read; choose another name")
            out.open("r+b").close()  # fails if it is read-only, or open in Excel
        _draft_of(out).touch()
        _draft_of(out).unlink()


def write(out: Path, text: str) -> None:
    """The file appears whole or not at all."""
    draft = _draft_of(out)
    with naming_file_errors(f"--out {out}"):
        try:
            draft.write_bytes(text.encode())
            draft.replace(os.path.realpath(out))
        finally:
            draft.unlink(missing_ok=True)
