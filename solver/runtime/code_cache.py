"""Keeps machine code on disk, so that only the first start has to compile.

A cache that is stale, damaged or unwritable costs time and nothing else. Numba's own cache would
run stale code after a failed write, and fail on a damaged file. So the files here are named after
all that the code rests on, and Numba is shown them only if their checksum is right.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, ClassVar, Self

import numba
import numpy as np
from llvmlite import binding as llvm  # type: ignore[import-untyped]


def _short_hash(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def _platform() -> tuple[object, ...]:
    """What machine code rests on beside its source."""
    host = llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    processor = numba.config.CPU_NAME or host, numba.config.CPU_FEATURES
    return sys.implementation.cache_tag, numba.__version__, np.__version__, processor


def _folders(source: Path, version_key: str) -> list[Path]:
    """Where the code of a source file may lie, by preference.

    Installations may share NUMBA_CACHE_DIR, so there each version has a folder of its own.
    """
    shared = numba.config.CACHE_DIR
    chosen = [Path(shared, f"carousel-{version_key}")] if shared else []
    users = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "numba")
    own = source.parent / "__pycache__", users / f"carousel-{_short_hash(source.parent)}"
    return [*chosen, *own]


class CacheEntry:
    """The files of one version of one function in one folder."""

    offered: ClassVar[Any] = None
    """The entry that Numba gets when it next asks for one."""

    def __init__(self, folder: Path, function_key: str, version_key: str) -> None:
        self._folder, self._function_key = folder, function_key
        self._key = f"{function_key}-{version_key}"

    def _seal_path(self) -> Path:
        """The seal is an empty file, named after the checksum of Numba's files."""
        files = sorted(self._folder.glob(f"*{self._key}*.nb[ic]"))
        checksum = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
        return self._folder / f"{self._key}.{checksum[:16]}.seal"

    def seal(self) -> None:
        self._seal_path().touch()

    def is_intact(self) -> bool:
        with suppress(OSError):
            return self._seal_path().exists()
        return False

    def make_room(self) -> bool:
        """Remove every version of the function. False if the folder cannot be written to."""
        with suppress(OSError):
            self.ensure_cache_path()
            for file in self._folder.glob(f"*{self._function_key}*"):
                file.unlink(missing_ok=True)
            return True
        return False

    # The rest is what Numba asks of a class in its setting CACHE_LOCATOR_CLASSES.

    @classmethod
    def from_function(cls, function: Callable[..., Any], source: str) -> Self:
        return cls.offered

    def ensure_cache_path(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=self._folder).close()

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_disambiguator(self) -> str:
        return self._key

    get_source_stamp = get_disambiguator


@contextmanager
def _offering(entry: CacheEntry) -> Iterator[None]:
    """The setting is put back, since the program's other functions are not ours to place."""
    others, CacheEntry.offered = numba.config.CACHE_LOCATOR_CLASSES, entry
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{CacheEntry.__name__}"
    try:
        yield
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = others


def load_or_compile(dispatcher: Any, signature: object, digest: bytes) -> None:  # noqa: ANN401
    """Give a Numba function its code for a signature. `digest` stands for all of its source.

    Only one thread at a time may call this.
    """
    function = dispatcher.py_func
    function_key = _short_hash(function.__module__, function.__qualname__, _platform())
    version_key = _short_hash(digest, signature)
    folders = _folders(Path(function.__code__.co_filename), version_key)
    entries = [CacheEntry(folder, function_key, version_key) for folder in folders]
    intact, emptied = filter(CacheEntry.is_intact, entries), filter(CacheEntry.make_room, entries)
    entry = next(intact, None) or next(emptied, None)
    if entry is None:
        dispatcher.compile(signature)
        return
    with _offering(entry):
        dispatcher.enable_caching()
    with suppress(OSError):  # the code could not be written, but it is in memory
        dispatcher.compile(signature)
        entry.seal()
