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


def nearness_keys(wave: Wave, visits: Visits) -> Ints:
    """For each visit, a number that sorts it by priority and then by place."""
    ranks = np.unique(wave.priorities, return_inverse=True)[1][visits.orders]
    return ranks * wave.carousels * wave.bins + places_of(wave, visits.carousels, visits.bins)


def neighbours_of(orders: Ints, keys: Ints) -> Neighbours:
    """From the order and the key of each visit."""
    ranking = keys.argsort(kind="stable")
    rising = keys[ranking]
    is_edge = np.ones(len(keys) + 1, bool)
    is_edge[1:-1] = rising[1:] != rising[:-1]
    return Neighbours(orders[ranking], is_edge[:-1].cumsum() - 1, np.flatnonzero(is_edge))


@helper
def near_orders(neighbours: Neighbours, random: Generator) -> tuple[int, int]:
    """Two orders that most likely have one priority, and lines in one bin or in bins close by."""
    starts = neighbours.cluster_starts
    visit = below(random, len(neighbours.orders))
    away = mostly_small(random) * (2 * below(random, 2) - 1)
    cluster = (neighbours.clusters[visit] + away) % (len(starts) - 1)
    other = starts[cluster] + below(random, starts[cluster + 1] - starts[cluster])
    return neighbours.orders[visit], neighbours.orders[other]
