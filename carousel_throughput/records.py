"""Makes the hundreds of thousands of objects of a result from columns of values."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import fields
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

import solver

Columns = dict[str, NDArray[Any]]
"""For some fields of a dataclass, the value that each instance has. NaN stands for None."""

_RECORDS_BETWEEN_CHECKPOINTS = 2**12


def records(kind: Any, columns: Mapping[str, NDArray[Any] | list[Any]]) -> list[Any]:  # noqa: ANN401
    """The instances of a dataclass whose other fields are all None.

    The values are the library's own, so the constructor's checks, which are slow, are passed by.
    """
    made: list[Any] = []
    count = len(next(iter(columns.values())))
    for start in range(0, count, _RECORDS_BETWEEN_CHECKPOINTS):
        solver.checkpoint()
        stop = min(count, start + _RECORDS_BETWEEN_CHECKPOINTS)
        new = list(map(object.__new__, repeat(kind, stop - start)))
        for name in (field.name for field in fields(kind)):
            values = _plain(columns[name][start:stop]) if name in columns else repeat(None)
            # Runs the assignments without a loop in Python, which is slower.
            deque(map(setattr, new, repeat(name), values), maxlen=0)
        made += new
    return made


def cut(values: list[Any], bounds: NDArray[np.integer]) -> Iterator[list[Any]]:
    """The values from each bound to the next."""
    return map(values.__getitem__, map(slice, bounds[:-1].data, bounds[1:].data))


def _plain(values: NDArray[Any] | list[Any]) -> list[Any]:
    if isinstance(values, list):
        return values
    if values.dtype == float:
        values = np.where(np.isnan(values), np.array(None), values)
    return values.tolist()
