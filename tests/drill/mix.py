"""The seeded mix of requests, with repeats as a real caller would send them."""

from collections.abc import Callable
from random import Random

from tests.drill.client import Request
from tests.drill.requests import Requests

_SHARE_NEW = 0.25
_RECENT = 500


class Mix:
    def __init__(self, strategies: list[str], seed: int) -> None:
        self._random = Random(seed)
        new = Requests(strategies, self._random)
        self.long_simulation = new.long_simulation
        self._weights: dict[Callable[[], Request], float] = {
            new.throughput: 40,
            new.route: 22,
            new.sojourn: 7,
            new.bad_input: 10,
            new.upload: 2,
            new.placed_upload: 2,
            new.simulation: 3,
            new.spanning_orders: 4,
            new.replay: 3,
            new.batch: 2,
            new.compare: 2,
            new.what_if: 0.7,
            new.plan: 0.3,
            new.arrivals: 0.4,
            new.pick_list: 0.4,
            new.swap_list: 0.3,
            new.size: 0.3,
            new.slot: 0.3,
            new.fit: 0.3,
        }

    def one_of_each(self) -> list[Request]:
        return [kind() for kind in self._weights]

    def draw(self, count: int) -> list[Request]:
        """Half of the repeats are recent enough to be cached; the rest may have been evicted."""
        kinds, weights = list(self._weights), list(self._weights.values())
        random, new, drawn = self._random, list[Request](), list[Request]()
        while len(drawn) < count:
            if not new or random.random() < _SHARE_NEW:
                new.append(random.choices(kinds, weights)[0]())
                drawn.append(new[-1])
            else:
                reach = min(len(new), random.choice((_RECENT, len(new))))
                drawn.append(new[-random.randint(1, reach)])
        return drawn
