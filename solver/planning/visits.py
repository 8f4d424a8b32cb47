"""What each order asks of the pod.

A place is a bin of a carousel, and a visit is the lines of one order in one place.
"""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.model.wave import Wave


class Visits(NamedTuple):
    """Sorted by order, carousel and bin, all from 0."""

    orders: Ints
    carousels: Ints
    bins: Ints
    pick_times: Floats
    order_starts: Ints
    """The first visit of each order, and lastly the number of visits."""


def places_of(wave: Wave, carousels: Ints, bins: Ints) -> Ints:
    return carousels * wave.bins + bins


def visits_of(wave: Wave) -> Visits:
    places = wave.carousels * wave.bins
    line_places = places_of(wave, wave.line_carousels - 1, wave.line_bins - 1)
    keys, line_keys = np.unique(wave.line_orders * places + line_places, return_inverse=True)
    orders = keys // places
    pick_times = np.bincount(line_keys, wave.line_pick_times).astype(np.float64)
    order_starts = np.searchsorted(orders, np.arange(len(wave.order_lines) + 1))
    return Visits(orders, keys % places // wave.bins, keys % wave.bins, pick_times, order_starts)
