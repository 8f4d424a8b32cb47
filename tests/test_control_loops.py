"""The two loops of docs/wms.md, run from the page's own code against a simulated pod."""

import random
import re
from functools import partial
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.settings import Settings
from tests.schedule_rules import move_seconds
from tests.waves import random_wave

PAGE = (Path(__file__).parent.parent / "docs/wms.md").read_text(encoding="utf-8")
LOOPS = {}
exec("".join(re.findall(r"^```python\n(.*?)^```$", PAGE, re.M | re.S)), LOOPS)

POD = {
    "carousels": 2,
    "bins": 40,
    "rotation_seconds": 60,
    "pick_seconds": 6.5,
    "start_stop_seconds": 2,
    "switch_seconds": 2,
}


class SimulatedPod:
    """The driver that the page describes. It refuses a pick from a bin that was not sent for."""

    def __init__(self, settings, orders, arrivals=(), picker_at=1):
        self.now, self.batches, self.picker_came = 0.0, [set()], []
        self._settings, self._arrivals, self._picker_at = settings, list(arrivals), picker_at
        self._windows = dict(
            enumerate(settings.get("current_bins", [1] * settings["carousels"]), 1)
        )
        self._still_from = dict.fromkeys(self._windows, 0.0)
        self.unpicked = {order["id"]: order["lines"] for order in orders}

    def turn(self, stop):
        carousel = stop["carousel"]
        if stop["bin"] != self._windows[carousel]:
            seconds = move_seconds(self._settings, self._windows[carousel], stop)
            self._still_from[carousel] = max(self._still_from[carousel], self.now) + seconds
            self._windows[carousel] = stop["bin"]

    def bins(self):
        return list(self._windows.values())

    def call_picker(self, carousel):
        self.now += self._settings["switch_seconds"] * (carousel != self._picker_at)
        self._picker_at = carousel
        self.picker_came.append(self.now)

    def pick(self, stop):
        place = self._picker_at, self._windows[self._picker_at]
        assert place == (stop["carousel"], stop["bin"])
        self.now = max(self.now, self._still_from[self._picker_at])
        for name in stop["orders"]:
            lines = self.unpicked.pop(name)
            here = [line for line in lines if (line["carousel"], line["bin"]) == place]
            assert here
            self.now += sum((self._settings | line)["pick_seconds"] for line in here)
            if rest := [line for line in lines if line not in here]:
                self.unpicked[name] = rest
            self.batches[-1].add(name)

    def change_totes(self):
        assert len(self.batches[-1]) <= self._settings["batch_size"]
        assert not self.batches[-1] & self.unpicked.keys()
        self.now += self._settings["batch_seconds"]
        self.batches.append(set())

    def new_orders(self):
        arrived = [order for batch, order in self._arrivals if batch == len(self.batches) - 1]
        self.unpicked |= {order["id"]: order["lines"] for order in arrived}
        return arrived


@pytest.fixture(scope="module")
def post():
    def post(path, body):
        response = client.post(path, json=body)
        assert response.status_code == 200, response.text
        return response.json()

    with TestClient(create_app(Settings.model_construct())) as client:
        yield post


@pytest.mark.parametrize("seed", range(6))
def test_a_wave_ends_when_its_plan_says(post, seed):
    wave = random_wave(seed, bins=40, reversible=seed % 3 > 0)
    pod = SimulatedPod(wave, wave["orders"])
    LOOPS["pick_wave"](post, pod, wave, wave["orders"])
    assert not pod.unpicked
    assert pod.now == pytest.approx(post("/plan", wave)["total_seconds"])


def test_an_urgent_order_is_in_the_next_batch(post):
    def noting_post(path, body):
        answer = post(path, body)
        forecasts.append(pod.now + answer["total_seconds"])
        return answer

    wave = random_wave(0, order_count=30, batch_size=3, **POD)
    urgent = {"id": "urgent", "priority": 1_000, "lines": [{"carousel": 2, "bin": 20}]}
    pod, forecasts = SimulatedPod(wave, wave["orders"], arrivals=[(4, urgent)]), []
    LOOPS["pick_wave"](noting_post, pod, wave, wave["orders"])
    assert not pod.unpicked
    assert "urgent" in pod.batches[4]
    assert len(forecasts) == 2
    longest_turn_and_switch = 30 + 2 + 2
    assert pod.now == pytest.approx(forecasts[1], abs=longest_turn_and_switch)


def picked_in_turn(post, settings, strategy, count):
    """The pod after orders of three lines. The picker comes from the last carousel."""
    draw, carousels = random.Random(0), settings["carousels"]

    def line(number):
        return {"carousel": number % carousels + 1, "bin": draw.randint(1, settings["bins"])}

    orders = [{"id": str(at), "lines": [line(at) for _ in range(3)]} for at in range(count)]
    pod = SimulatedPod(settings, orders, picker_at=carousels)
    LOOPS["pick_in_turn"](partial(post, pod), pod, settings, orders, strategy)
    assert not pod.unpicked
    return pod


@pytest.mark.parametrize("carousels", [2, 3])
@pytest.mark.parametrize("strategy", ["reachable_gap", "one_way_earliest_finish"])
def test_seconds_available_is_when_the_picker_comes(post, strategy, carousels):
    def noting_post(pod, path, body):
        promised.append(pod.now + body["seconds_available"])
        return post(path, body)

    promised = []
    pod = picked_in_turn(noting_post, POD | {"carousels": carousels}, strategy, count=60)
    assert pod.picker_came == pytest.approx(promised)


def test_the_loop_delivers_the_steady_rate_and_less_without_seconds_available(post):
    def rate(**change):
        def changed_post(_, path, body):
            return post(path, body | change)

        return 3600 * 400 / picked_in_turn(changed_post, POD, "reachable_gap", count=400).now

    scenario = POD | {"strategy": "reachable_gap", "order_size": {"kind": "fixed", "lines": 3}}
    told, untold = rate(), rate(seconds_available=0)
    # About three standard errors of 400 orders.
    assert told == pytest.approx(post("/throughput", scenario)["orders_per_hour"], rel=0.03)
    assert 1 - untold / told == pytest.approx(0.25, abs=0.03)
