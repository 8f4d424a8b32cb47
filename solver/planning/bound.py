"""A time that no schedule of a wave can beat.

Five arguments each give a bound, and the largest holds. Each is proven at its function from these
facts, where k is the batch size:

- There are B >= ceil(orders / k) batches, and nothing is picked during their B tote changes.
- A place that m orders visit gets at least ceil(m / k) stops.
- To pass a set of bins, a carousel turns at least their arc: a rotation less their largest gap.
- If each batch costs at least the largest of its orders' costs, then all batches cost at least the
  1st, (k + 1)th, (2k + 1)th, ... largest of these together. For the jk + 1 costliest orders do not
  fit into j batches, so the (j + 1)th costliest batch costs at least as much as one of them.

Priorities only rule schedules out, so they are ignored.
"""

import math

import numpy as np

from solver.arrays import Floats, Ints
from solver.model.motion import move_time, pick_start, wait_for
from solver.model.wave import Wave
from solver.planning.visits import Visits, visits_of


def lower_bound(wave: Wave, reversible: bool) -> float:
    visits = visits_of(wave)
    fewest = math.ceil(len(wave.order_lines) / wave.batch_size)
    batches = np.arange(fewest, len(wave.order_lines) + 1)
    pod = [_Carousel(wave, visits, number, reversible) for number in np.unique(visits.carousels)]
    # The time before the first pick and the tote changes overlap nothing that `bounds` counts.
    fixed = min(carousel.first_pick for carousel in pod) + batches * wave.batch_time
    bounds = [
        _picker_bound(wave, pod, batches),
        np.full(len(batches), _order_bound(wave, visits, pod)),
        *(_carousel_bound(wave, carousel, batches) for carousel in pod),
    ]
    # Each is given for every number of batches, and a schedule has one of those numbers.
    by_batches = float((fixed + np.max(bounds, axis=0)).min())
    tours = (_tour_bound(wave, carousel) for carousel in pod)
    return max(by_batches, *tours, _release_bound(wave))


class _Carousel:
    """What the wave asks of one carousel that has lines. Arrays are by order."""

    def __init__(self, wave: Wave, visits: Visits, number: int, reversible: bool) -> None:
        own, order_count = visits.carousels == number, len(wave.order_lines)
        orders, bins = visits.orders[own], visits.bins[own]
        self.picks = np.bincount(orders, visits.pick_times[own], order_count)
        self.later_visits = np.maximum(np.bincount(orders, minlength=order_count) - 1, 0)
        self.arcs = _arcs(wave, orders, bins) / wave.bins
        ahead, visitors = np.unique(
            (bins + 1 - wave.current_bins[number]) % wave.bins, return_counts=True
        )
        self.places = len(ahead)
        self.least_stops = int(np.ceil(visitors / wave.batch_size).sum())
        moves = np.count_nonzero(ahead)
        self.tour = _tour(wave, ahead, reversible) / wave.bins + moves * wave.start_stop_time
        nearest = min(ahead[0], wave.bins - ahead[-1]) if reversible else ahead[0]
        first_turn = move_time(nearest / wave.bins, wave.start_stop_time)
        first_known = max(wave.release_times.min(), 0.0)
        self.leaves = max(wave.free_times[number], first_known)
        switch = wave.switch_time * (number + 1 != wave.picker_carousel)
        picker_there = max(wave.picker_free_time, first_known) + switch
        self.first_pick = pick_start(picker_there, self.leaves, first_turn)


def _picker_bound(wave: Wave, pod: list[_Carousel], batches: Ints) -> Floats:
    """The picker does all picks, and changes places.

    Each stop but the first of its batch is at another place than the stop before, which takes a
    switch or a turn. Reaching P places takes P - 1 changes, so any that are still missing fall
    between batches, where the tote change may hide the turn but not the switch. One more change
    within a batch saves at most one between batches, which costs no more.
    """
    within = np.maximum(sum(carousel.least_stops for carousel in pod) - batches, 0)
    between = np.maximum(sum(carousel.places for carousel in pod) - 1 - within, 0)
    changes = within * _place_change(wave, pod, 0.0)
    changes += between * _place_change(wave, pod, wave.batch_time)
    return wave.line_pick_times.sum() + changes


def _carousel_bound(wave: Wave, carousel: _Carousel, batches: Ints) -> Floats:
    """A carousel does not turn during its own picks. Between its first and last stop of a batch,
    it covers the arc of each order there, and starts once for each later stop."""
    starts = np.maximum(
        carousel.least_stops - batches, _least_sum_over_batches(wave, carousel.later_visits)
    )
    turning = _least_sum_over_batches(wave, carousel.arcs) + starts * wave.start_stop_time
    return carousel.picks.sum() + turning


def _tour_bound(wave: Wave, carousel: _Carousel) -> float:
    """Before the last tote change, a carousel has its picks and makes a tour of all its bins."""
    return float(carousel.leaves + carousel.picks.sum() + carousel.tour + wave.batch_time)


def _release_bound(wave: Wave) -> float:
    """After any release come the picks and the tote changes of all orders from then on."""
    newest_first = np.argsort(-wave.release_times)
    picks = np.bincount(wave.line_orders, wave.line_pick_times)[newest_first].cumsum()
    batches = np.arange(len(newest_first)) // wave.batch_size + 1
    return float((wave.release_times[newest_first] + picks + batches * wave.batch_time).max())


def _order_bound(wave: Wave, visits: Visits, pod: list[_Carousel]) -> float:
    """From its first pick to its last, a batch lasts as long as any of its orders would alone.

    That is at least the order's picks and changes of place, and at least its picks and turns on
    any one carousel.
    """
    later_visits = np.diff(visits.order_starts) - 1
    alone = np.bincount(visits.orders, visits.pick_times)
    alone += later_visits * _place_change(wave, pod, 0.0)
    for carousel in pod:
        turning = carousel.arcs + carousel.later_visits * wave.start_stop_time
        alone = np.maximum(alone, carousel.picks + turning)
    return _least_sum_over_batches(wave, alone)


def _least_sum_over_batches(wave: Wave, order_costs: Floats | Ints) -> float:
    return float(np.sort(order_costs)[:: -wave.batch_size].sum())


def _place_change(wave: Wave, pod: list[_Carousel], hidden: float) -> float:
    """The least that the picker loses between two places, if so much of a turn is hidden."""
    turn = wait_for(move_time(1 / wave.bins, wave.start_stop_time), hidden)
    return min(turn, wave.switch_time) if len(pod) > 1 else turn


def _arcs(wave: Wave, orders: Ints, bins: Ints) -> Ints:
    """Each order's arc, in bins, from visits that are sorted by order and bin."""
    is_last = np.diff(orders, append=-1) != 0
    following = np.roll(bins, -1)
    following[is_last] = bins[np.roll(is_last, 1)] + wave.bins
    arcs = np.zeros(len(wave.order_lines), np.int64)
    arcs[orders] = wave.bins
    np.minimum.at(arcs, orders, wave.bins - (following - bins))
    return arcs


def _tour(wave: Wave, ahead: Ints, reversible: bool) -> int:
    """The fewest bins to turn, from the window, to pass all of these.

    A tour reaches some way forward and some way back, and covers one of the two twice.
    """
    if not reversible:
        return int(ahead[-1])
    forward, back = np.append(0, ahead), np.append(wave.bins - ahead, 0)
    return int((forward + back + np.minimum(forward, back)).min())
