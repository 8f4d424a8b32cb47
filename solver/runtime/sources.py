"""Which source a compiled function rests on, so that a change to any of it is noticed.

Compiled code inlines helpers and constants from other modules, and can reach those only by import.
"""

import hashlib
import re
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r"^ *from (solver[\w.]*) import (\([^)]*|.*)", re.MULTILINE)


@cache
def _imported_by(source: Path) -> set[Path]:
    found = set()
    for module, names in _IMPORT.findall(source.read_text(encoding="utf-8")):
        place = _ROOT.joinpath(*module.split("."))
        for name in re.findall(r"\w+", names):
            choices = place / f"{name}.py", place.with_suffix(".py"), place / "__init__.py"
            found.add(next(filter(Path.is_file, choices), source))
    return found


@cache
def source_digest(source: Path) -> bytes:
    """Of this file and of all the solver's files that it imports, however indirectly."""
    seen, waiting = {source}, [source]
    while waiting:
        new = _imported_by(waiting.pop()) - seen
        seen |= new
        waiting += new
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(seen))).digest()
