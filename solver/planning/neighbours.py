"""Which orders lie near each other. Moves are tried mostly between those."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from solver.arrays import Ints
from solver.model.wave import Wave
from solver.planning.draws import below, mostly_small
from solver.planning.visits import Visits, places_of
from solver.runtime.compiled import helper


class Neighbours(NamedTuple):
    """The visits, in clusters of one priority and place. Clusters lie in the order of the bins."""

    orders: Ints
    clusters: Ints
    cluster_starts: Ints


def neighbours_of(wave: Wave, visits: Visits) -> Neighbours:
    ranks = np.unique(wave.priorities, return_inverse=True)[1][visits.orders]
    keys = ranks * wave.carousels * wave.bins + places_of(wave, visits.carousels, visits.bins)
    ranking = np.argsort(keys, kind="stable")
    clusters = np.unique(keys[ranking], return_inverse=True)[1]
    starts = np.searchsorted(clusters, np.arange(clusters[-1] + 2))
    return Neighbours(visits.orders[ranking], clusters, starts)


@helper
def near_orders(neighbours: Neighbours, random: Generator) -> tuple[int, int]:
    """Two orders that most likely have one priority, and lines in one bin or in bins close by."""
    starts = neighbours.cluster_starts
    visit = below(random, len(neighbours.orders))
    away = mostly_small(random) * (2 * below(random, 2) - 1)
    cluster = (neighbours.clusters[visit] + away) % (len(starts) - 1)
    other = starts[cluster] + below(random, starts[cluster + 1] - starts[cluster])
    return neighbours.orders[visit], neighbours.orders[other]
