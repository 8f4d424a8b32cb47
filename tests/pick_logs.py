"""Made-up logs of a pod whose times are known. Nothing here is shared with the fit."""

import math
import random
from dataclasses import dataclass, replace

HOUR, DAY = 3600, 86_400
TIMES = (
    "pick_seconds",
    "pick_cv",
    "switch_seconds",
    "batch_seconds",
    "rotation_seconds",
    "start_stop_seconds",
)


@dataclass(frozen=True)
class Pod:
    """The truth behind a log."""

    carousels: int = 3
    bins: int = 40
    batch_size: int = 6
    mean_lines: float = 2.4
    pick_seconds: float = 6.5
    pick_cv: float = 0.5
    switch_seconds: float = 2
    batch_seconds: float = 15
    rotation_seconds: float = 60
    start_stop_seconds: float = 2

    batch_cv: float = 0  # of the tote change
    pick_shape: str = "gamma"  # or lognormal, or two_kinds
    rule: str = "when_ready"  # or after_stop, or after_order
    turns: str = "shorter"  # or forward, or backward
    leaves: str = "at_once"  # or with_batch, after_last_pick, or on_arrival

    break_chance: float = 0.002  # before any line
    wait_chance: float = 0  # before a batch
    wait_seconds: float = 120  # the mean of an exponential wait
    batches_per_hour: float | None = None  # if they arrive at random, and are not all waiting
    shift_hours: float = 2

    tick_seconds: float = 1
    confirms: str = "line"  # or stop, or batch
    names_batches: bool = True


def _pick_time(pod, rng):
    mean, cv = pod.pick_seconds, pod.pick_cv
    if cv == 0:
        return mean
    if pod.pick_shape == "gamma":
        return rng.gammavariate(cv**-2, mean * cv**2)
    if pod.pick_shape == "lognormal":
        variance = math.log(1 + cv**2)
        return mean * rng.lognormvariate(-variance / 2, math.sqrt(variance))
    # One line in ten is slow, as where many pieces are counted. That makes up 9/10 of the variance.
    kind = 3 if rng.random() < 0.1 else -1 / 3
    return mean * (1 + cv * (kind * math.sqrt(0.9) + rng.uniform(-1, 1) * math.sqrt(0.3)))


def _bins_passed(pod, start, end):
    forward, backward = (end - start) % pod.bins, (start - end) % pod.bins
    return {"shorter": min(forward, backward), "forward": forward, "backward": backward}[pod.turns]


def random_batch(pod, rng):
    """Its lines, as dicts with a carousel and a bin."""
    lines = pod.batch_size
    for _ in range(pod.batch_size):
        while rng.random() > 1 / pod.mean_lines:
            lines += 1
    return [
        {"carousel": rng.randint(1, pod.carousels), "bin": rng.randint(1, pod.bins)}
        for _ in range(lines)
    ]


class Shift:
    """One picker at work. Each carousel goes to the nearest bin that the batch still needs."""

    def __init__(self, pod, rng):
        self.pod, self.rng = pod, rng
        self.now = self.began = self.released = self.batch_opened = 0.0
        self.carousel = 1
        self.window = dict.fromkeys(range(1, pod.carousels + 1), 1)
        self.free_since = dict.fromkeys(self.window, 0.0)

    def _wait_for_batch(self):
        pod, rng = self.pod, self.rng
        if self.now > self.began + pod.shift_hours * HOUR:
            self.now = self.released = self.began = self.began + DAY
        if pod.batches_per_hour:
            self.released += rng.expovariate(pod.batches_per_hour / HOUR)
        elif rng.random() < pod.wait_chance:
            self.released = self.now + rng.expovariate(1 / pod.wait_seconds)
        self.now = max(self.now, self.released)

    def _next_stop(self, carousel, lines):
        """When picking could begin on this carousel, and at which bin."""
        pod, window = self.pod, self.window[carousel]
        wanted = (line["bin"] for line in lines if line["carousel"] == carousel)
        passed, stop = min((_bins_passed(pod, window, each), each) for each in wanted)
        arrival = self.now + (pod.switch_seconds if carousel != self.carousel else 0)
        if passed == 0:
            return arrival, stop
        allowed = {
            "at_once": 0,
            "with_batch": self.batch_opened,
            "after_last_pick": max(self.free_since.values()),
            "on_arrival": arrival,
        }[pod.leaves]
        leaves = max(self.free_since[carousel], self.released, allowed)
        turning = pod.start_stop_seconds + pod.rotation_seconds * passed / pod.bins
        return max(arrival, leaves + turning), stop

    def _choose(self, lines):
        needed = {line["carousel"] for line in lines}
        in_turn = sorted(needed, key=lambda each: (each - self.carousel - 1) % self.pod.carousels)
        if self.pod.rule == "when_ready":
            return min(in_turn, key=lambda each: self._next_stop(each, lines)[0])
        stays = self.pod.rule == "after_order" and self.carousel in needed
        return self.carousel if stays else in_turn[0]

    def pick(self, batch):
        """The batch's lines in picking order, each with the exact time of its confirmation."""
        pod, rng, left, done = self.pod, self.rng, list(batch), []
        self._wait_for_batch()
        while left:
            if pod.break_chance and rng.random() < pod.break_chance:
                self.now += rng.uniform(300, 1800)
            carousel = self._choose(left)
            self.now, stop = self._next_stop(carousel, left)
            here = [line for line in left if (line["carousel"], line["bin"]) == (carousel, stop)]
            left = [line for line in left if line not in here]
            for line in here:
                self.now += _pick_time(pod, rng)
                done.append(line | {"at_seconds": self.now})
            for line in {"line": [], "stop": done[-len(here) :], "batch": done}[pod.confirms]:
                line["at_seconds"] = self.now
            self.carousel, self.window[carousel] = carousel, stop
            self.free_since[carousel] = self.now
        varies = rng.gammavariate(pod.batch_cv**-2, pod.batch_cv**2) if pod.batch_cv else 1
        self.now += pod.batch_seconds * varies
        self.batch_opened = self.now
        return done


def made_up_log(pod, picks=2000, seed=0):
    """The fields of a request to fit, for a log of this many picks."""
    rng, log = random.Random(seed), []
    shift, tick = Shift(pod, rng), pod.tick_seconds
    while len(log) < picks:
        name = {"batch": f"B{len(log)}"} if pod.names_batches else {}
        for line in shift.pick(random_batch(pod, rng)):
            at = line["at_seconds"]
            log.append(line | name | {"at_seconds": at // tick * tick if tick else at})
    return {"bins": pod.bins, "reversible": pod.turns == "shorter", "picks": log[:picks]}


def rate_error(pod, fitted):
    """The share by which the rate of a pod with the fitted times differs from the true one. Both
    get the same orders, without pauses."""
    busy = replace(pod, break_chance=0, wait_chance=0, batches_per_hour=None, shift_hours=math.inf)
    found = {name: getattr(fitted, name) for name in TIMES if name != "pick_cv"}
    believed = replace(busy, **{name: each.value if each else 0 for name, each in found.items()})
    true, modelled = (made_up_log(each)["picks"][-1]["at_seconds"] for each in (busy, believed))
    return true / modelled - 1


BATCHES = Pod()
SINGLES = Pod(carousels=2, batch_size=1, batch_seconds=4)
UNNAMED = replace(SINGLES, batch_seconds=0, names_batches=False)
# The model describes all of these. Each has whole seconds, breaks and several days.
CLEAN = {
    "batches": BATCHES,
    "single orders": SINGLES,
    "lognormal picks": replace(BATCHES, pick_shape="lognormal", pick_cv=0.7),
    "two kinds of picks": replace(BATCHES, pick_shape="two_kinds", rule="after_stop"),
    "constant picks": replace(BATCHES, pick_cv=0, rule="after_order"),
    "long waits": replace(SINGLES, wait_chance=0.1),
    "short waits": replace(BATCHES, wait_chance=0.3, wait_seconds=20),
    "random arrivals": replace(SINGLES, carousels=3, batches_per_hour=80),
    "varying tote changes": replace(BATCHES, batch_cv=0.4),
    "one carousel": replace(SINGLES, carousels=1, batch_size=3, batch_seconds=12),
    "one way": replace(BATCHES, turns="forward"),
    "slow": replace(BATCHES, rotation_seconds=400, pick_seconds=25, batch_seconds=180),
    "fast": replace(BATCHES, rotation_seconds=20, pick_seconds=3, shift_hours=1),
    "no batch column": UNNAMED,
    "no batch column, waits": replace(UNNAMED, wait_chance=0.1),
}
