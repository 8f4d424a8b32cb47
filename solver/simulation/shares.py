"""Lines gathered into stops, and stops into shares: the form in which compiled code serves them."""

from typing import NamedTuple

import numpy as np
from numba import types

from solver.arrays import Floats, Ints
from solver.runtime.compiled import compiled, loaded

# A line's key is its share above these bits and its place below, so one sort gathers both.
PLACE_BITS = 40


class Shares(NamedTuple):
    """The stops of all shares one after another, each share's by rising place."""

    starts: Ints
    """Where each share's stops start, and where the last ends."""
    places: Floats
    expected_work: Floats
    """The picking at each stop as a control system knows it beforehand."""
    work: Floats
    """The picking as it turns out."""


_FLOATS, _INTS = types.float64[::1], types.int64[::1]
SHARES_TYPE = types.NamedTuple((_INTS, _FLOATS, _FLOATS, _FLOATS), Shares)


@compiled
def _gather(keys: Ints, expected_work: Floats, work: Floats, step: float, shares: Shares) -> None:
    stop, previous = -1, -1
    for line, key in enumerate(keys):
        is_new = key != previous
        stop, previous = stop + is_new, key
        shares.starts[(key >> PLACE_BITS) + 1] = stop + 1
        shares.places[stop] = (key & (2**PLACE_BITS - 1)) * step
        shares.expected_work[stop] += expected_work[line]
        shares.work[stop] += work[line]
    for share in range(1, len(shares.starts)):
        shares.starts[share] = max(shares.starts[share], shares.starts[share - 1])


def gather_shares(
    sorted_keys: Ints, count: int, expected_work: Floats, work: Floats, has_bins: bool
) -> Shares:
    """Without bins, the places divide one rotation."""
    shares = Shares(np.zeros(count + 1, np.int64), *np.zeros((3, len(sorted_keys))))
    gather = loaded(_gather, (_INTS, _FLOATS, _FLOATS, types.float64, SHARES_TYPE))
    gather(sorted_keys, expected_work, work, 1.0 if has_bins else 2.0**-PLACE_BITS, shares)
    return shares
