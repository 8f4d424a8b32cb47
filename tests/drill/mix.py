"""The seeded mix of requests: every POST route, and some bad input."""

import json
from collections.abc import Callable
from dataclasses import replace
from random import Random
from urllib.parse import urlencode

from tests.drill.client import Request

_SHARE_NEW = 0.25
_RECENT = 500
_CAROUSELS, _BINS = 3, 40


def _as_json(path: str, body: dict[str, object]) -> Request:
    return Request(path, json.dumps(body).encode())


class Mix:
    def __init__(self, strategies: list[str], seed: int) -> None:
        self._strategies, self._random = strategies, Random(seed)
        self._weights: dict[Callable[[], Request], float] = {
            self._throughput: 40,
            self._route: 23,
            self._sojourn: 7,
            self._bad_input: 11,
            self._upload: 2,
            self._placed_upload: 2,
            self._simulation: 3,
            self._spanning_orders: 4,
            self._replay: 3,
            self._batch: 2,
            self._compare: 2,
            self._what_if: 0.7,
            self._plan: 0.3,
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

    def long_simulation(self) -> Request:
        """Long enough to be under way when a signal arrives."""
        pod = {"strategy": self._strategies[0], "order_size": {"kind": "fixed", "lines": 5}}
        length = {"simulated_orders": 3_000_000, "seed": self._random.randrange(10**6)}
        return _as_json("/throughput", pod | length | {"method": "simulation"})

    def _order_size(self) -> dict[str, object]:
        random = self._random
        table = [{"lines": lines, "weight": random.randint(1, 999)} for lines in (1, 2, 3, 6)]
        laws: list[dict[str, object]] = [
            {"kind": "fixed", "lines": random.randint(1, 8)},
            {"kind": "uniform", "min": 1, "max": random.randint(2, 9)},
            {"kind": "poisson", "mean": round(random.uniform(1.2, 2.5), 2)},
            {"kind": "table", "table": table},
        ]
        return random.choice(laws)

    def _pod(self) -> dict[str, object]:
        return {
            "order_size": self._order_size(),
            "rotation_seconds": self._random.randint(30, 90),
            "pick_seconds": round(self._random.uniform(2, 9), 2),
            "switch_seconds": self._random.choice((0, 0, 3)),
        }

    def _scenario(self) -> dict[str, object]:
        return {"strategy": self._random.choice(self._strategies), **self._pod()}

    def _throughput(self) -> Request:
        return _as_json("/throughput", self._scenario())

    def _sojourn(self) -> Request:
        return _as_json("/sojourn", self._scenario() | {"at_seconds": [15, 30, 60]})

    def _compare(self) -> Request:
        return _as_json("/compare", self._pod() | {"reversible": self._random.random() < 0.5})

    def _batch(self) -> Request:
        scenarios = [self._scenario() for _ in range(self._random.randint(2, 6))]
        return _as_json("/throughput/batch", {"scenarios": scenarios})

    def _simulation(self) -> Request:
        random = self._random
        hardware = {
            "carousels": random.randint(1, 6),
            "bins": random.randint(12, 60),
            "change_carousel": random.choice(("after_order", "after_stop")),
            "simulated_orders": 10_000,
            "seed": random.randrange(10**6),
        }
        return _as_json(random.choice(("/throughput", "/sojourn")), self._scenario() | hardware)

    def _real_pod(self) -> dict[str, object]:
        random = self._random
        return {
            "carousels": _CAROUSELS,
            "bins": _BINS,
            "rotation_seconds": random.randint(30, 90),
            "pick_seconds": round(random.uniform(2, 9), 2),
            "switch_seconds": 2,
            "batch_size": random.randint(1, 8),
            "batch_seconds": random.choice((0, 20)),
        }

    def _rules(self) -> dict[str, object]:
        return {
            "strategy": self._random.choice(self._strategies),
            "change_carousel": self._random.choice(("after_order", "after_stop", "when_ready")),
        }

    def _spanning_scenario(self) -> dict[str, object]:
        orders = {"order_size": self._order_size(), "orders_span_carousels": True}
        return self._real_pod() | self._rules() | orders | {"target_error": 0.01}

    def _spanning_orders(self) -> Request:
        path = self._random.choice(("/throughput", "/throughput", "/sojourn"))
        return _as_json(path, self._spanning_scenario())

    def _what_if(self) -> Request:
        return _as_json("/what-if", self._spanning_scenario())

    def _place(self) -> dict[str, int]:
        random = self._random
        return {"carousel": random.randint(1, _CAROUSELS), "bin": random.randint(1, _BINS)}

    def _wave(self, most_orders: int) -> dict[str, object]:
        random = self._random
        orders = [
            {"id": f"SO{order:05}", "lines": [self._place() for _ in range(random.randint(1, 4))]}
            for order in range(random.randint(1, most_orders))
        ]
        return self._real_pod() | {"orders": orders}

    def _replay(self) -> Request:
        return _as_json("/replay", self._wave(200) | self._rules())

    def _plan(self) -> Request:
        return _as_json("/plan", self._wave(20))

    def _route(self) -> Request:
        random = self._random
        order = {
            "strategy": random.choice(self._strategies),
            "bins": 40,
            "current_bin": random.randint(1, 40),
            "line_bins": random.choices(range(1, 41), k=random.randint(1, 12)),
            "rotation_seconds": 60,
            "seconds_available": random.randint(0, 30),
        }
        return _as_json("/route", order)

    def _upload(self) -> Request:
        random, rows = self._random, ["order_id,sku,location"]
        for order in range(random.randint(20, 60)):
            for _ in range(random.randint(1, 5)):
                location = "HC{carousel}-{bin}".format_map(self._place())
                rows.append(f"SO{order:05},A{random.randrange(9999)},{location}")
        return Request("/order-sizes", "\n".join(rows).encode(), "text/csv")

    def _placed_upload(self) -> Request:
        by_location = {"location_column": "location", "location_pattern": "HC{carousel}-{bin}"}
        placement = self._random.choice((by_location, {"item_column": "sku"}))
        query = urlencode({"carousels": _CAROUSELS, "bins": _BINS, **placement})
        return replace(self._upload(), path=f"/order-lines?{query}")

    def _bad_input(self) -> Request:
        good = self._scenario()
        well_formed = _as_json("/throughput", good)
        faults = (
            _as_json("/throughput", good | {"pick_seconds": float("nan")}),
            _as_json("/throughput", good | {"strategy": "fastest"}),
            _as_json("/sojourn", good | {"carousels": True}),
            _as_json("/compare", good),
            _as_json("/throughput", good | {"batch_size": 6}),
            _as_json("/replay", self._wave(5) | self._rules() | {"current_bins": [0]}),
            _as_json("/no-such-route", good),
            replace(well_formed, body=well_formed.body[:-9]),
            replace(well_formed, media_type="text/plain"),
            Request("/order-sizes", b"", "text/csv"),
        )
        return replace(self._random.choice(faults), is_valid=False)
