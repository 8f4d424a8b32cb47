"""Turns the sequential loops into machine code, with Numba."""

import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from solver.runtime.code_cache import load_or_compile
from solver.runtime.sources import source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

_loading = threading.Lock()
# The digest of the source of each compiled function that has no code yet.
_not_loaded: dict[object, bytes] = {}


def compiled(function: Function) -> Function:
    """For what Python calls, through `loaded`. It releases the GIL, and is kept on disk."""
    dispatcher = numba.njit(function, nogil=True, error_model="numpy")
    # Taken now, since an upgrade may replace the files before the function is first needed.
    _not_loaded[dispatcher] = source_digest(Path(function.__code__.co_filename))
    return cast(Function, dispatcher)


def loaded(function: Function, signature: object) -> Function:
    """The function, compiled for this signature alone, so that any caller gets the same code."""
    if function in _not_loaded:
        with _loading:
            if digest := _not_loaded.get(function):
                load_or_compile(function, signature, digest)
                cast(Any, function).disable_compile()
                del _not_loaded[function]
    return function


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
