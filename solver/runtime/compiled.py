"""Numba compilation, with a disk cache that also works on a read-only file system."""

import contextlib
import hashlib
import os
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self, TypeVar, cast

import numba

from solver.runtime.sources import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

_loading = threading.Lock()
_loaded: set[object] = set()


def _cache_folders(source: Path) -> list[Path]:
    name = f"{source.parent.name}-{hashlib.sha256(bytes(source.parent)).hexdigest()[:16]}"
    chosen = [Path(numba.config.CACHE_DIR, name)] if numba.config.CACHE_DIR else []
    users = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    return [*chosen, source.parent / "__pycache__", users / "numba" / name]


class CacheLocator:
    """For Numba's locator setting. Its own locators pass over a cache that they cannot write to,
    even a full one, and miss a change to a helper in another file."""

    def __init__(self, folder: Path, source: Path, line: int) -> None:
        self._folder, self._source, self._line = folder, source, line

    @classmethod
    def from_function(cls, function: Callable[..., Any], source: str) -> Self | None:
        for folder in _cache_folders(Path(source)):
            locator = cls(folder, Path(source), function.__code__.co_firstlineno)
            with contextlib.suppress(OSError):
                if not any(folder.glob("*.nbi")):
                    locator.ensure_cache_path()
                return locator
        return None

    def ensure_cache_path(self) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=self._folder).close()

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> bytes:
        return source_digest(self._source)

    def get_disambiguator(self) -> str:
        return str(self._line)


def compiled(function: Function) -> Function:
    """For what Python calls, through `loaded`. It releases the GIL, and is kept on disk."""
    # The setting is put back, since the program's other functions are not ours to place.
    others = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}.{CacheLocator.__name__}"
    try:
        return cast(Function, numba.njit(function, cache=True, nogil=True, error_model="numpy"))
    except RuntimeError:  # nowhere to cache: compile in each process
        return cast(Function, numba.njit(function, nogil=True, error_model="numpy"))
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = others


def loaded(function: Function, signature: object) -> Function:
    """The function, compiled for this signature alone, so that any caller gets the same code."""
    dispatcher: Any = function
    if function not in _loaded:
        with _loading:
            if function not in _loaded:
                with contextlib.suppress(OSError):  # compiled, but the cache is read-only
                    dispatcher.compile(signature)
                dispatcher.disable_compile()
                _loaded.add(function)
    return function


def is_loaded(function: object) -> bool:
    return function in _loaded


def _private_options() -> dict[str, bool]:
    """Without Numba's runtime, passing an array costs no atomic reference count. That makes a plan
    1.3 to 6 times quicker, and the simulator's loop 1.35 times. The options are not documented, so
    any that this Numba lacks are left out."""
    wanted = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    known = getattr(sys.modules.get("numba.core.cpu"), "CPUTargetOptions", None)
    return {name: value for name, value in wanted.items() if hasattr(known, name)}


def helper(function: Function) -> Function:
    """For small functions that only compiled code calls. They may not allocate arrays."""
    decorate = numba.njit(error_model="numpy", forceinline=True, **_private_options())
    return cast(Function, decorate(function))
