"""An OR-Tools CP-SAT model of the batches, the routes and the picker's path.

The model has a choice for each pair of lines, which is too many for a whole wave. So it improves a
given schedule a few batches at a time, with that schedule as its hint. Only the solver's own time
counts against it, and not the building of the models.
"""

from itertools import combinations
from typing import NamedTuple

from ortools.sat.python import cp_model

from benchmarks.planning.pod import (
    Batch,
    Order,
    Place,
    Pod,
    after,
    idle_pod,
    picks_of,
    turn_seconds,
)
from benchmarks.planning.waves import Wave

_ORDERS_AT_A_TIME = 12
_TICKS_PER_SECOND = 100


class _Visit(NamedTuple):
    """The lines of one order in one place."""

    place: Place
    pick: int
    batch: cp_model.IntVar
    start: cp_model.IntVar
    """On the picker's clock, which stands still during tote changes."""


def _ticks(seconds: float) -> int:
    return round(seconds * _TICKS_PER_SECOND)


def improved_total(wave: Wave, batches: list[Batch], seconds: float) -> float:
    pod, step = idle_pod(wave), max(_ORDERS_AT_A_TIME // wave["batch_size"], 1)
    for first in range(0, len(batches), step):
        given = batches[first : first + step]
        found = _Model(wave, pod, given).solve(seconds * len(given) / len(batches)) or given
        pod = min(after(wave, pod, given), after(wave, pod, found), key=lambda end: end.now)
    return pod.now


class _Model:
    def __init__(self, wave: Wave, pod: Pod, given: list[Batch]) -> None:
        self._wave, self._pod, self._batch_count = wave, pod, len(given)
        self._model = cp_model.CpModel()
        self._orders: list[tuple[Order, cp_model.IntVar]] = []
        self._visits: list[_Visit] = []
        # A second to spare, for rounding.
        self._horizon = _ticks(after(wave, pod, given).now - pod.now + 1)
        self._end = self._model.new_int_var(0, self._horizon, "")
        self._add_batches(given)
        for earlier, later in combinations(self._visits, 2):
            keeps_sequence = self._model.new_bool_var("")
            self._model.add_hint(keeps_sequence, True)
            self._add_succession(earlier, later, keeps_sequence)
            self._add_succession(later, earlier, ~keeps_sequence)
        self._model.add_no_overlap(
            self._model.new_fixed_size_interval_var(visit.start, visit.pick, "")
            for visit in self._visits
        )
        self._model.minimize(self._end)

    def _add_batches(self, given: list[Batch]) -> None:
        model, seats = self._model, []
        for number, batch in enumerate(given):
            visits = []
            for order in batch.orders:
                in_batch = [model.new_bool_var("") for _ in given]
                chosen = model.new_int_var(0, len(given) - 1, "")
                model.add_map_domain(chosen, in_batch)
                model.add_hint(chosen, number)
                seats.append(in_batch)
                self._orders.append((order, chosen))
                for place, pick in picks_of(self._wave, [order]).items():
                    visits.append(self._new_visit(place, pick, chosen))
            self._visits += sorted(visits, key=lambda visit: batch.places.index(visit.place))
        for members in zip(*seats, strict=True):
            model.add_linear_constraint(sum(members), 1, self._wave["batch_size"])
        for one, ones_batch in self._orders:
            for other, others_batch in self._orders:
                if one.get("priority", 0) > other.get("priority", 0):
                    model.add(ones_batch <= others_batch)

    def _new_visit(self, place: Place, pick: float, batch: cp_model.IntVar) -> _Visit:
        wave, pod, (carousel, bin_) = self._wave, self._pod, place
        switch = wave["switch_seconds"] * (carousel != pod.picker_at)
        start = self._model.new_int_var(_ticks(switch), self._horizon, "")
        visit = _Visit(place, _ticks(pick), batch, start)
        arrival = pod.free_since[carousel] + turn_seconds(wave, pod.windows[carousel], bin_)
        self._model.add(self._real_start(visit) >= _ticks(arrival - pod.now))
        self._model.add(self._end >= start + visit.pick)
        return visit

    def _real_start(self, visit: _Visit) -> cp_model.LinearExpr:
        return visit.start + _ticks(self._wave["batch_seconds"]) * visit.batch

    def _add_succession(self, first: _Visit, then: _Visit, holds: cp_model.LiteralT) -> None:
        changes_carousel = first.place[0] != then.place[0]
        switch = _ticks(self._wave["switch_seconds"]) * changes_carousel
        rules = [first.batch <= then.batch, then.start >= first.start + first.pick + switch]
        if not changes_carousel:
            turn = _ticks(turn_seconds(self._wave, first.place[1], then.place[1]))
            rules.append(self._real_start(then) >= self._real_start(first) + first.pick + turn)
        for rule in rules:
            self._model.add(rule).only_enforce_if(holds)

    def solve(self, seconds: float) -> list[Batch] | None:
        """Where the model comes to a place twice in a batch, the first stop picks all its lines."""
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 1
        if solver.solve(self._model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None
        batches = [Batch([], []) for _ in range(self._batch_count)]
        for order, batch in self._orders:
            batches[solver.value(batch)].orders.append(order)
        for visit in sorted(self._visits, key=lambda visit: solver.value(visit.start)):
            places = batches[solver.value(visit.batch)].places
            if visit.place not in places:
                places.append(visit.place)
        return batches
