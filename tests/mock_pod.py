"""The driver that docs/wms.md describes, on a simulated clock."""

import random
from collections import deque

from tests.schedule_rules import move_seconds


class _Answer:
    """A future whose result is there some time after it was asked for."""

    def __init__(self, pod, value):
        self._pod, self._value, self._there = pod, value, pod.now() + pod.answer_seconds

    def done(self):
        return self._pod.now() >= self._there

    def result(self):
        self._pod.stand_until(self._there)
        return self._value


class MockPod:
    """Refuses a pick from a bin that was not sent for. Pick times are gamma, with `pick_cv`."""

    answer_seconds = 0.2

    def __init__(self, settings, orders, picker_at=1, pick_cv=0.0, seed=0):
        self._settings, self._picker_at, self._clock = settings, picker_at, 0.0
        self._pick_cv, self._draw = pick_cv, random.Random(seed)
        self._to_come = deque(sorted(orders, key=lambda order: order.get("release_seconds", 0)))
        windows = settings.get("current_bins", [1] * settings["carousels"])
        self._windows = dict(enumerate(windows, 1))
        self._still_from = dict.fromkeys(self._windows, 0.0)
        self._open_batch = set()
        self.unpicked = {order["id"]: order["lines"] for order in orders}
        self.batches, self.picker_came, self.stood_for_answers = [], [], []

    def now(self):
        return self._clock

    def new_orders(self, wait):
        if wait and self._to_come:
            self._clock = max(self._clock, self._to_come[0]["release_seconds"])
        arrived = []
        while self._to_come and self._to_come[0]["release_seconds"] <= self._clock:
            arrived.append(self._to_come.popleft())
        return arrived

    def submit(self, function, *arguments):
        return _Answer(self, function(*arguments))

    def stand_until(self, time):
        if time > self._clock:
            self.stood_for_answers.append(self._clock)
            self._clock = time

    def turn(self, stop):
        carousel = stop["carousel"]
        if stop["bin"] != self._windows[carousel]:
            assert self._still_from[carousel] <= self._clock, "the carousel is still turning"
            seconds = move_seconds(self._settings, self._windows[carousel], stop)
            self._still_from[carousel], self._windows[carousel] = self._clock + seconds, stop["bin"]

    def bins(self):
        return list(self._windows.values())

    def call_picker(self, carousel):
        self._clock += self._settings["switch_seconds"] * (carousel != self._picker_at)
        self._picker_at = carousel
        self.picker_came.append(self._clock)

    def pick(self, stop):
        place = self._picker_at, self._windows[self._picker_at]
        assert place == (stop["carousel"], stop["bin"])
        self._clock = max(self._clock, self._still_from[self._picker_at])
        for name in stop["orders"]:
            lines = self.unpicked.pop(name)
            here = [line for line in lines if (line["carousel"], line["bin"]) == place]
            assert here
            self._clock += sum(map(self._pick_seconds, here))
            if rest := [line for line in lines if line not in here]:
                self.unpicked[name] = rest
            self._open_batch.add(name)

    def _pick_seconds(self, line):
        mean, variance = (self._settings | line)["pick_seconds"], self._pick_cv**2
        return mean * self._draw.gammavariate(1 / variance, variance) if variance else mean

    def change_totes(self):
        assert len(self._open_batch) <= self._settings["batch_size"]
        assert not self._open_batch & self.unpicked.keys()
        self._clock += self._settings["batch_seconds"]
        self.batches.append({"orders": self._open_batch, "end_seconds": self._clock})
        self._open_batch = set()
