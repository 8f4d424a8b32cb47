"""Lines gathered into stops, and stops into shares: the form in which compiled code serves them."""

from typing import NamedTuple

import numpy as np
from numba import types

from solver.arrays import Floats, Ints
from solver.runtime.compiled import compiled, helper, loaded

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


def empty_shares(count: int, most_stops: int) -> Shares:
    return Shares(np.empty(count + 1, np.int64), *np.empty((3, most_stops)))


@helper
def gather_into(
    shares: Shares, sorted_keys: Ints, expected_work: Floats, work: Floats, has_bins: bool
) -> None:
    """Fill the shares from their lines. Without bins, the places divide one rotation."""
    step = 1.0 if has_bins else 2.0**-PLACE_BITS
    for share in range(len(shares.starts)):
        shares.starts[share] = 0
    stop, previous, expected_here, work_here = -1, -1, 0.0, 0.0
    for line, key in enumerate(sorted_keys):
        is_new = key != previous
        stop, previous = stop + is_new, key
        expected_here = expected_here * (not is_new) + expected_work[line]
        work_here = work_here * (not is_new) + work[line]
        shares.starts[(key >> PLACE_BITS) + 1] = stop + 1
        shares.places[stop] = (key & (2**PLACE_BITS - 1)) * step
        shares.expected_work[stop], shares.work[stop] = expected_here, work_here
    for share in range(1, len(shares.starts)):
        shares.starts[share] = max(shares.starts[share], shares.starts[share - 1])


@compiled
def _gather(shares: Shares, keys: Ints, expected: Floats, work: Floats, has_bins: bool) -> None:
    gather_into(shares, keys, expected, work, has_bins)


def gather_shares(
    sorted_keys: Ints, count: int, expected_work: Floats, work: Floats, has_bins: bool
) -> Shares:
    shares = empty_shares(count, len(sorted_keys))
    gather = loaded(_gather, (SHARES_TYPE, _INTS, _FLOATS, _FLOATS, types.boolean))
    gather(shares, sorted_keys, expected_work, work, has_bins)
    return shares
