"""The orders that wait at a running pod, and the plan for them as it now stands."""

from collections import defaultdict
from itertools import pairwise

import numpy as np
from numpy.random import Generator

from solver.arrays import Ints
from solver.model.wave import Wave
from solver.planning.admission import admit, first_batch, remove_batch
from solver.planning.aim import short_leads
from solver.planning.cooling import Heat, cooling_over
from solver.planning.draft import NO_BATCH
from solver.planning.drafting import begin_from, empty_draft, ticks_per_rotation
from solver.planning.neighbours import nearness_keys, neighbours_of
from solver.planning.search import Run, anneal
from solver.planning.timetable import PodState, Work
from solver.planning.visits import visits_of
from solver.runtime.progress import checkpoint

# The search looks at so many orders, or four batches if that is more. Others wait their turn.
_MOST_CONSIDERED = 200
_HEAT = Heat(first=0.25, last=0.05)
# Each new order brings its steps, apart from those that come between these counts in one go. That
# keeps a control loop's usual request, whose orders are all new, within hundredths of a second.
_UNCOUNTED_ORDERS = (12, 40)
# A queue with fewer visits than this has few plans, and gets fewer steps.
_FEW_VISITS = 12
# However brief the search, a long queue gets so many steps for each new order and each of its first
# visits. With fewer, its mean lead ends more than a tenth above that of a quick search.
_LEAST_STEPS_PER_VISIT, _MANY_VISITS = 600, 100


class WaitingOrders:
    """Takes the orders of a wave that is listed by release, and hands them out in batches."""

    def __init__(self, wave: Wave, reversible: bool, random: Generator, effort: int) -> None:
        self._wave, self._random, self._effort = wave, random, effort
        self._visits = visits = visits_of(wave)
        self._nearness = nearness_keys(wave, visits)
        work = list(
            map(Work, visits.carousels.tolist(), visits.bins.tolist(), visits.pick_times.tolist())
        )
        self._work = [work[first:end] for first, end in pairwise(visits.order_starts.tolist())]
        self._room = max(_MOST_CONSIDERED, 4 * wave.batch_size)
        self._draft = empty_draft(wave, visits, reversible, self._room, is_running=True)
        self._ticks = ticks_per_rotation(wave)
        self._orders: Ints = np.empty(0, np.int64)
        self._is_picked = np.zeros(len(wave.order_lines), bool)
        self.released = 0
        """How many orders have been taken in."""
        self.longest_turn = self._draft.pod.longest_turn / self._ticks

    def take_in(self, now: float) -> float:
        """Add the orders released by `now`, or if none waits, the next to come. Returns the time.

        An order that misses `now` only by rounding counts as released.
        """
        releases = self._wave.release_times
        if not len(self._orders):
            now = max(now, float(releases[self.released]))
        released = int(releases.searchsorted(now + 1e-9 + 1e-13 * now, "right"))
        if released > self.released:
            self._orders = np.concatenate((self._orders, np.arange(self.released, released)))
            self.released = released
        return max(now, float(releases[released - 1]))

    def plan_first_batch(self, pod: PodState) -> list[Work]:
        """Bring the plan up to date, and return the stops of its first batch."""
        draft, orders = self._draft, self._considered()
        if len(new := self._not_in_draft(orders)):
            self._make_way(orders, new)
            joining = self._not_in_draft(orders)
            begin_from(draft, pod)
            admit(draft, joining[(-draft.urgencies[joining]).argsort(kind="stable")])
            self._search(orders, len(new), pod.picker_free)
        members, places = first_batch(draft)
        pick_times: dict[tuple[int, int], float] = defaultdict(float)
        for order in members:
            for carousel, bin_, pick_time in self._work[order]:
                pick_times[carousel, bin_] += pick_time
        return [Work(*place, pick_times[place]) for place in places]

    def take_first_batch(self) -> list[int]:
        """The orders of the plan's first batch, which then wait no longer."""
        orders, _ = first_batch(self._draft)
        remove_batch(self._draft, self._draft.order_batches[orders[0]])
        self._is_picked[orders] = True
        self._orders = self._orders[~self._is_picked[self._orders]]
        return orders

    def _not_in_draft(self, orders: Ints) -> Ints:
        return orders[self._draft.order_batches[orders] == NO_BATCH]

    def _considered(self) -> Ints:
        """The most urgent orders, and among equals the oldest and the soonest due."""
        orders, wave = self._orders, self._wave
        if len(orders) <= self._room:
            return orders
        by_age, by_due = np.arange(len(orders)), np.empty_like(orders)
        by_due[wave.due_times[orders].argsort(kind="stable")] = by_age
        ranks = np.minimum(by_age, by_due) - len(orders) * self._draft.urgencies[orders]
        return orders[ranks.argsort(kind="stable")[: self._room]]

    def _make_way(self, considered: Ints, new: Ints) -> None:
        """Break up the batches that hold an order which has lost its place among those considered,
        and those that a new order could go neither before nor after."""
        draft, rows = self._draft, self._draft.batches
        held = draft.order_batches[considered]
        in_the_way = np.bincount(held[held != NO_BATCH], minlength=len(rows)) < rows["orders"]
        for urgency in set(draft.urgencies[new].tolist()):
            in_the_way |= (rows["least_urgent"] < urgency) & (urgency < rows["most_urgent"])
        for batch in np.flatnonzero(in_the_way & (rows["orders"] > 0)).tolist():
            remove_batch(draft, batch)

    def _search(self, orders: Ints, new: int, picker_free: float) -> None:
        wave, starts = self._wave, self._visits.order_starts
        counts = starts[orders + 1] - starts[orders]
        if (visit_count := int(counts.sum())) == 1:
            return
        visits = np.arange(visit_count) + (starts[orders + 1] - counts.cumsum()).repeat(counts)
        fewest, most = _UNCOUNTED_ORDERS
        counted = min(new, fewest) + max(new - most, 0)
        effort = max(self._effort, _LEAST_STEPS_PER_VISIT * min(visit_count, _MANY_VISITS))
        steps = int(effort * counted * min(visit_count / _FEW_VISITS, 1) ** 2)
        releases = (wave.release_times[orders] - picker_free) * self._ticks
        dues = (wave.due_times[orders] - picker_free) * self._ticks
        run = Run(
            aim=short_leads(self._draft, orders, releases, dues),
            neighbours=neighbours_of(self._visits.orders[visits], self._nearness[visits]),
            cooling=cooling_over(steps, _HEAT),
        )
        anneal(self._draft, run, self._random, progress=lambda _: checkpoint())
