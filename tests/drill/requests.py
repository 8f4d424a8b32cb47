"""A random request of each kind: every POST route, and some bad input."""

import json
from dataclasses import replace
from itertools import accumulate
from random import Random
from urllib.parse import urlencode

from tests.drill.client import Request

_CAROUSELS, _BINS = 3, 40


def _as_json(path: str, body: dict[str, object]) -> Request:
    return Request(path, json.dumps(body).encode())


class Requests:
    def __init__(self, strategies: list[str], random: Random) -> None:
        self._strategies, self._random = strategies, random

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

    def throughput(self) -> Request:
        return _as_json("/throughput", self._scenario())

    def sojourn(self) -> Request:
        return _as_json("/sojourn", self._scenario() | {"at_seconds": [15, 30, 60]})

    def compare(self) -> Request:
        return _as_json("/compare", self._pod() | {"reversible": self._random.random() < 0.5})

    def batch(self) -> Request:
        scenarios = [self._scenario() for _ in range(self._random.randint(2, 6))]
        return _as_json("/throughput/batch", {"scenarios": scenarios})

    def simulation(self) -> Request:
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

    def spanning_orders(self) -> Request:
        path = self._random.choice(("/throughput", "/throughput", "/sojourn"))
        return _as_json(path, self._spanning_scenario())

    def what_if(self) -> Request:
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

    def replay(self) -> Request:
        return _as_json("/replay", self._wave(200) | self._rules())

    def plan(self) -> Request:
        return _as_json("/plan", self._wave(20))

    def arrivals(self) -> Request:
        wave, random = self._wave(20), self._random
        for order in wave["orders"]:
            order["release_seconds"] = random.randint(-60, 600)
            order["due_seconds"] = order["release_seconds"] + random.randint(60, 300)
        return random.choice((_as_json("/plan", wave), _as_json("/replay", wave | self._rules())))

    def pick_list(self) -> Request:
        place, order = self._place(), f"SO{self._random.randrange(10**5):05}"
        stop = place | {"direction": "forward", "pick_at_seconds": 8, "orders": [order]}
        batch = {"orders": [order], "end_seconds": 20, "stops": [stop]}
        return _as_json(
            "/pick-list", {"orders": [{"id": order, "lines": [place]}], "batches": [batch]}
        )

    def size(self) -> Request:
        day = {"orders_by_hour": [self._random.randint(20, 200) for _ in range(3)]}
        promise = {"days": [day], "shift_seconds": 4 * 3600, "on_time_share": 0.9}
        return _as_json("/size", self._spanning_scenario() | promise | {"target_error": 0.05})

    def slot(self) -> Request:
        stock = [self._place() | {"item": f"A{item}"} for item in range(30)]
        popularity = [1 / rank for rank in range(1, len(stock) + 1)]
        orders = [
            {"id": f"SO{order:05}", "lines": self._random.choices(stock, popularity, k=2)}
            for order in range(60)
        ]
        return _as_json("/slot", self._real_pod() | {"orders": orders})

    def swap_list(self) -> Request:
        other = {f"other_{name}": value for name, value in self._place().items()}
        swap = self._place() | other | {"item": "A1", "other_item": "A2"}
        return _as_json("/swap-list", {"swaps": [swap]})

    def fit(self) -> Request:
        times = accumulate(self._random.randint(6, 20) for _ in range(200))
        picks = [self._place() | {"at_seconds": seconds} for seconds in times]
        return _as_json("/fit", {"bins": _BINS, "picks": picks})

    def route(self) -> Request:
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

    def upload(self) -> Request:
        random, rows = self._random, ["order_id,sku,location"]
        for order in range(random.randint(20, 60)):
            for _ in range(random.randint(1, 5)):
                location = "HC{carousel}-{bin}".format_map(self._place())
                rows.append(f"SO{order:05},A{random.randrange(9999)},{location}")
        return Request("/order-sizes", "\n".join(rows).encode(), "text/csv")

    def placed_upload(self) -> Request:
        by_location = {"location_column": "location", "location_pattern": "HC{carousel}-{bin}"}
        placement = self._random.choice((by_location, {"item_column": "sku"}))
        query = urlencode({"carousels": _CAROUSELS, "bins": _BINS, **placement})
        return replace(self.upload(), path=f"/order-lines?{query}")

    def bad_input(self) -> Request:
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
