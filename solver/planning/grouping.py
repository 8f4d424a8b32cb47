"""A first choice of batches, by an estimate of their time that needs no routes.

Orders of one priority swap batches, under annealing, to shrink two losses. The picker either
switches to each stop of a share, or switches once and stays through its turns. And the picker waits
where a carousel has more turning to do than the work on the other carousels can hide. This finds
batches that share bins far sooner than timing every stop would. Due times can be heeded too, by
the ends that this estimate gives the batches.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solver.arrays import Floats, Ints
from solver.model.wave import Wave
from solver.planning.cooling import Cooling, Progress
from solver.planning.draft import Record, Records
from solver.planning.draws import allowance, below
from solver.planning.neighbours import Neighbours, near_orders
from solver.planning.visits import Visits
from solver.runtime.calling import call
from solver.runtime.compiled import compiled, helper
from solver.runtime.progress import needs_memory

# More bins than this are lumped together, which bounds the table of batches by places.
_MOST_SECTORS = 512
# Turns and picks never dovetail, so waiting sets in gradually. This is how gradually.
_UNEVENNESS = 0.2
# Planning each stop later brings the losses down to about this share of their estimate.
_REFINED_SHARE = 0.85
# What lateness costs against lost time, at first and at last. While it is cheap, orders can pass
# through late batches on their way to good ones.
_LATE_WEIGHTS = (0.02, 0.5)
# East and north place a bin on the unit circle. A share has their sums over its stops.
_POINT = [("pick", "f8"), ("east", "f8"), ("north", "f8")]
_VISIT = np.dtype([("place", "i4"), ("carousel", "i4"), *_POINT])
_SHARE = np.dtype([("stops", "f8"), ("turning", "f8"), *_POINT])


class _Grouping(NamedTuple):
    carousels: int
    batch_size: int
    switch_time: float
    start_stop_time: float
    batch_time: float
    visits: Records
    order_starts: Ints
    priorities: Ints
    dues: Floats
    """From when the picker is free."""
    sequence: Ints
    """The orders, which fill the batches in turn."""
    seats: Ints
    """Where each order stands in the sequence."""
    place_visits: NDArray[np.uint16]
    shares: Records
    losses: Floats


class _Stage(NamedTuple):
    steps: int
    temperature: float
    late_weight: float


def regrouped(
    wave: Wave,
    visits: Visits,
    neighbours: Neighbours,
    sequence: Ints,
    random: Generator,
    cooling: Cooling,
    progress: Progress,
    heeds_dues: bool,
) -> Ints:
    """The sequence of orders, changed so that filling the batches in turn gives good ones."""
    grouping = _empty_grouping(wave, visits, sequence)
    call(_fill, grouping)
    late_weights = heeds_dues * np.geomspace(*_LATE_WEIGHTS, len(cooling.heats))
    for heat, late_weight in zip(cooling.heats.tolist(), late_weights.tolist(), strict=True):
        stop_loss = float(grouping.losses.sum() / grouping.shares["stops"].sum())
        stage = _Stage(cooling.stage_steps, heat * stop_loss, late_weight)
        call(_try_swaps, grouping, neighbours, random, stage)
        progress(cooling.stage_steps)
    return grouping.sequence


def _empty_grouping(wave: Wave, visits: Visits, sequence: Ints) -> _Grouping:
    sector_count = min(wave.bins, _MOST_SECTORS)
    sectors = visits.bins * sector_count // wave.bins
    records = np.zeros(len(sectors), _VISIT)
    records["place"] = np.unique(visits.carousels * sector_count + sectors, return_inverse=True)[1]
    records["carousel"], records["pick"] = visits.carousels, visits.pick_times
    angles = 2 * np.pi * sectors / sector_count
    records["east"], records["north"] = np.cos(angles), np.sin(angles)
    batches = math.ceil(len(sequence) / wave.batch_size)
    places = int(records["place"].max()) + 1
    needs_memory(2 * batches * places)
    return _Grouping(
        carousels=int(wave.carousels),
        batch_size=int(wave.batch_size),
        switch_time=float(wave.switch_time) if wave.carousels > 1 else 0.0,
        start_stop_time=float(wave.start_stop_time),
        batch_time=float(wave.batch_time),
        visits=records,
        order_starts=visits.order_starts,
        priorities=wave.priorities,
        dues=wave.due_times - wave.picker_free_time,
        sequence=sequence.copy(),
        seats=np.argsort(sequence),
        place_visits=np.zeros((batches, places), np.uint16),
        shares=np.zeros((batches, wave.carousels), _SHARE),
        losses=np.zeros(batches),
    )


@compiled
def _fill(grouping: _Grouping) -> None:
    for seat in range(len(grouping.sequence)):
        _count(grouping, grouping.sequence[seat], seat // grouping.batch_size, 1)
    for batch in range(len(grouping.losses)):
        grouping.losses[batch] = _loss(grouping, batch)


@compiled
def _try_swaps(
    grouping: _Grouping, neighbours: Neighbours, random: Generator, stage: _Stage
) -> None:
    """An order takes the seat of another in its neighbour's batch."""
    size, seats, starts = grouping.batch_size, grouping.seats, grouping.order_starts
    losses, steps = grouping.losses, stage.steps
    late_cost = stage.late_weight * _lateness(grouping)
    while steps > 0:
        steps -= 8
        order, neighbour = near_orders(neighbours, random)
        seat = seats[neighbour] // size * size + below(random, size)
        source, target = seats[order] // size, seat // size
        if source == target or seat >= len(seats):
            continue
        other = grouping.sequence[seat]
        if grouping.priorities[order] != grouping.priorities[other]:
            continue
        visits = starts[order + 1] - starts[order] + starts[other + 1] - starts[other]
        steps -= 3 * visits + 2 * grouping.carousels
        allowed = allowance(random, stage.temperature)
        source_loss, target_loss = losses[source], losses[target]
        _trade(grouping, order, other, source, target)
        losses[source], losses[target] = _loss(grouping, source), _loss(grouping, target)
        change, new_late_cost = losses[source] + losses[target] - source_loss - target_loss, 0.0
        # Lateness takes long to work out, and most swaps fail even if they end all of it.
        if stage.late_weight and change - late_cost <= allowed:
            steps -= len(seats) // 4
            new_late_cost = stage.late_weight * _lateness(grouping)
        if change + new_late_cost - late_cost <= allowed:
            late_cost = new_late_cost
        else:
            _trade(grouping, other, order, source, target)
            losses[source], losses[target] = source_loss, target_loss


@helper
def _lateness(grouping: _Grouping) -> float:
    """Summed over the orders, each with its square, so that none drifts far behind its due time."""
    now, total, size = 0.0, 0.0, grouping.batch_size
    for batch, loss in enumerate(grouping.losses):
        now += _REFINED_SHARE * loss + grouping.batch_time
        for share in grouping.shares[batch]:
            now += share.pick
        for order in grouping.sequence[batch * size : (batch + 1) * size]:
            late = max(now - grouping.dues[order], 0.0)
            total += late + late**2
    return total


@helper
def _trade(grouping: _Grouping, order: int, other: int, source: int, target: int) -> None:
    for moving, old, new in ((order, source, target), (other, target, source)):
        _count(grouping, moving, old, -1)
        _count(grouping, moving, new, 1)
    seats = grouping.seats
    seats[order], seats[other] = seats[other], seats[order]
    grouping.sequence[seats[order]], grouping.sequence[seats[other]] = order, other


@helper
def _count(grouping: _Grouping, order: int, batch: int, sign: int) -> None:
    """Add the order to the batch's figures, or with a sign of -1 take it out."""
    for index in range(grouping.order_starts[order], grouping.order_starts[order + 1]):
        visit = grouping.visits[index]
        before = grouping.place_visits[batch, visit.place]
        grouping.place_visits[batch, visit.place] = before + sign
        new_stops = (before + sign > 0) - (before > 0)
        share = grouping.shares[batch, visit.carousel]
        share.pick += sign * visit.pick
        share.stops += new_stops
        share.east += new_stops * visit.east
        share.north += new_stops * visit.north


@helper
def _loss(grouping: _Grouping, batch: int) -> float:
    switch, changes, pick = grouping.switch_time, 0.0, 0.0
    for share in grouping.shares[batch]:
        share.turning = _turning(share, grouping.start_stop_time)
        changes += min(switch * share.stops, switch + share.turning)
        pick += share.pick
    waits = 0.0
    for share in grouping.shares[batch]:
        excess = share.turning - (pick - share.pick + changes - switch)
        waits += (excess + math.sqrt(excess**2 + _UNEVENNESS * share.turning**2)) / 2
    return changes + waits


@helper
def _turning(share: Record, start_stop_time: float) -> float:
    """About how long a share's route takes.

    With n stops whose mean point lies r from the centre, the arc that holds them is close to
    0.9 (1 - 1/n) sqrt(1 - r) rotations: exactly so for two stops close together.
    """
    stops = max(share.stops, 1.0)
    spread = max(1 - math.sqrt(share.east**2 + share.north**2) / stops, 0.0)
    return (stops - 1) * (start_stop_time + 0.9 * math.sqrt(spread) / stops)
