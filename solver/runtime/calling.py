"""Calling compiled code whose arguments have types too long to write out."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar

import numba

from solver.runtime.compiled import loaded

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_signatures: dict[object, object] = {}


def call(
    function: Callable[Arguments, Result], *arguments: Arguments.args, **named: Arguments.kwargs
) -> Result:
    """Call a compiled function, which is loaded for the types of the first call's arguments."""
    if function not in _signatures:
        _signatures[function] = tuple(map(numba.typeof, arguments))
    return loaded(function, _signatures[function])(*arguments, **named)
