"""The two loops of docs/wms.md, run from the page's own code against a simulated pod."""

import random
import re
from functools import partial
from pathlib import Path
from urllib.error import HTTPError

import pytest
from fastapi.testclient import TestClient

from benchmarks.planning.waves import generated_day
from carousel_throughput.models import PlanRequest
from service.app import create_app
from service.settings import Settings
from tests.mock_pod import MockPod
from tests.schedule_rules import punctuality
from tests.waves import DAYS, random_day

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


@pytest.fixture(scope="module")
def post():
    def post(path, body):
        response = client.post(path, json=body)
        assert response.status_code == 200, response.text
        return response.json()

    with TestClient(create_app(Settings.model_construct())) as client:
        yield post


def shift(post, day, **options):
    """The pod after the page's loop has run the day."""
    pod = MockPod(day, day["orders"], **options)
    LOOPS["run_shift"](post, pod, {name: day[name] for name in day.keys() - {"orders"}})
    assert not pod.unpicked
    return pod


def away(path, body):
    raise ConnectionRefusedError


BUSY_DAYS = {
    "busy": {"orders": 900, "load": 1.13, "batch_seconds": 15},
    "backlog": {"orders": 600, "load": 1.1, "waiting": 100, "batch_size": 10, "batch_seconds": 20},
}


@pytest.mark.parametrize("name", BUSY_DAYS)
def test_the_loop_delivers_what_a_plan_of_the_day_forecasts(post, name):
    day = generated_day(**BUSY_DAYS[name])
    forecast, pod = post("/plan", day), shift(post, day, pick_cv=0.3)
    found = punctuality(day, pod.batches)
    assert found["mean_lead_seconds"] == pytest.approx(forecast["mean_lead_seconds"], rel=0.15)
    assert found["longest_lead_seconds"] <= 1.1 * forecast["as_listed"]["longest_lead_seconds"]

    # The picker stands for an answer only if no order was waiting during the batch before.
    releases = {order["id"]: order["release_seconds"] for order in day["orders"]}
    for time in pod.stood_for_answers[1:]:
        batch = next(batch for batch in pod.batches if batch["end_seconds"] > time)
        last_stop = max(came for came in pod.picker_came if came < time)
        assert min(releases[name] for name in batch["orders"]) > last_stop


@pytest.mark.parametrize("kind", [kind for kind in DAYS if kind != "due_times_alone"])
def test_the_loop_gets_through_awkward_days_while_the_service_comes_and_goes(post, kind):
    def now_and_then(path, body):
        if draw.random() < 0.3:
            raise HTTPError(path, 503, "Service Unavailable", {}, None)
        return post(path, body)

    draw, seed = random.Random(0), DAYS.index(kind)
    shift(now_and_then, random_day(seed, kind, order_count=15, reversible=seed % 2 > 0), pick_cv=1)


def test_without_the_service_the_oldest_orders_go_first(caplog):
    day = generated_day(orders=60, load=2)
    batches = [sorted(map(int, batch["orders"])) for batch in shift(away, day).batches]
    assert [number for batch in batches for number in batch] == list(range(60))
    assert "No plan" in caplog.text


@pytest.mark.parametrize(("lines", "sent"), [(1, 200), (400, 125)])
def test_the_loop_sends_only_the_oldest_orders_that_a_plan_takes(lines, sent):
    def noting_post(path, body):
        requests.append(PlanRequest(**body))
        raise TimeoutError

    line, requests = {"carousel": 1, "bin": 1}, []
    orders = [
        {"id": str(at), "release_seconds": -at, "lines": [line] * lines} for at in range(6_000)
    ]
    LOOPS["next_batch"](noting_post, POD | {"batch_size": 2, "current_bins": [1, 1]}, orders, 0)
    assert [int(order.id) for order in requests[0].orders] == list(range(5_999, 5_999 - sent, -1))


def test_urgent_and_due_orders_overtake_the_queue(post):
    day = generated_day(orders=60, load=1, waiting=58)
    day["orders"][-2] |= {"release_seconds": 100, "priority": 1}
    day["orders"][-1] |= {"release_seconds": 200, "due_seconds": 480}
    batches = shift(post, day).batches
    open_batch = next(at for at, batch in enumerate(batches) if batch["end_seconds"] > 100)
    assert "58" in batches[open_batch + 1]["orders"] | batches[open_batch + 2]["orders"]
    assert punctuality(day, batches)["late_orders"] == 0


def picked_in_turn(post, settings, strategy, count):
    """The pod after orders of three lines. The picker comes from the last carousel."""
    draw, carousels = random.Random(0), settings["carousels"]

    def line(number):
        return {"carousel": number % carousels + 1, "bin": draw.randint(1, settings["bins"])}

    orders = [{"id": str(at), "lines": [line(at) for _ in range(3)]} for at in range(count)]
    pod = MockPod(settings, orders, picker_at=carousels)
    LOOPS["pick_in_turn"](partial(post, pod), pod, settings, orders, strategy)
    assert not pod.unpicked
    return pod


@pytest.mark.parametrize("carousels", [2, 3])
@pytest.mark.parametrize("strategy", ["reachable_gap", "one_way_earliest_finish"])
def test_seconds_available_is_when_the_picker_comes(post, strategy, carousels):
    def noting_post(pod, path, body):
        promised.append(pod.now() + body["seconds_available"])
        return post(path, body)

    promised = []
    pod = picked_in_turn(noting_post, POD | {"carousels": carousels}, strategy, count=60)
    assert pod.picker_came == pytest.approx(promised)


def test_the_loop_delivers_the_steady_rate_and_less_without_seconds_available(post):
    def rate(**change):
        def changed_post(_, path, body):
            return post(path, body | change)

        return 3600 * 400 / picked_in_turn(changed_post, POD, "reachable_gap", count=400).now()

    scenario = POD | {"strategy": "reachable_gap", "order_size": {"kind": "fixed", "lines": 3}}
    told, untold = rate(), rate(seconds_available=0)
    # About three standard errors of 400 orders.
    assert told == pytest.approx(post("/throughput", scenario)["orders_per_hour"], rel=0.03)
    assert 1 - untold / told == pytest.approx(0.25, abs=0.03)
