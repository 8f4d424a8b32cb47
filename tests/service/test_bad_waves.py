import json

import pytest

from solver import limits
from tests.service.problem_checks import problem_in, refusals_in

LINE = {"carousel": 1, "bin": 1}
POD = {"carousels": 2, "bins": 40, "rotation_seconds": 60, "pick_seconds": 6.5}
RULES = {"strategy": "largest_gap", "change_carousel": "when_ready"}


def wave(second_order=None, **change):
    orders = [{"id": "A", "lines": [LINE]}, {"id": "B", "lines": [LINE]} | (second_order or {})]
    return POD | RULES | {"orders": orders} | change


def with_line(**change):
    return wave({"lines": [LINE, LINE, LINE | change]})


@pytest.mark.parametrize(
    ("body", "pointer", "words"),
    [
        (with_line(bin=41), "/orders/1/lines/2/bin", "from 1 to 40"),
        (with_line(bin=0), "/orders/1/lines/2/bin", "at least 1"),
        (with_line(bin="7"), "/orders/1/lines/2/bin", "without quotes"),
        (with_line(bin=None), "/orders/1/lines/2/bin", "whole number"),
        (with_line(carousel=3), "/orders/1/lines/2/carousel", "from 1 to 2"),
        (with_line(pick_seconds=-1), "/orders/1/lines/2/pick_seconds", "at least 0"),
        (with_line(pick_seconds=1e-300), "/orders/1/lines/2/pick_seconds", "0 or at least"),
        (with_line(bins=7), "/orders/1/lines/2/bins", "Did you mean bin?"),
        (wave({"lines": [{"bin": 3}]}), "/orders/1/lines/0/carousel", "required"),
        (wave({"lines": [[1, 3]]}), "/orders/1/lines/0", "object"),
        (wave({"lines": []}), "/orders/1/lines", "at least 1"),
        (wave({"id": "A"}), "/orders/1/id", "'A' is also the id of orders/0"),
        (wave({"id": 7}), "/orders/1/id", "text"),
        (wave({"id": ""}), "/orders/1/id", "empty"),
        (wave({"id": "x" * 101}), "/orders/1/id", "100 characters"),
        (wave({"priority": 1.5}), "/orders/1/priority", "whole number"),
        (wave({"release_seconds": "9:00"}), "/orders/1/release_seconds", "number"),
        (wave({"release_seconds": 1.7e12}), "/orders/1/release_seconds", "at most"),
        (wave({"due_seconds": -1e10}), "/orders/1/due_seconds", "at least"),
        (wave({"due_seconds": True}), "/orders/1/due_seconds", "number"),
        (wave({"due": 60}), "/orders/1/due", "due_seconds"),
        (
            wave({"release_seconds": 1e9}, rotation_seconds=0.5),
            "/orders/1/release_seconds",
            "within",
        ),
        (wave({"due_seconds": 1e9}, rotation_seconds=0.5), "/orders/1/due_seconds", "within"),
        (with_line(id=7), "/orders/1/lines/2/id", "text"),
        (with_line(item="x" * 1001), "/orders/1/lines/2/item", "characters"),
        (with_line(quantity="2"), "/orders/1/lines/2/quantity", "number"),
        (with_line(location=["A", 1]), "/orders/1/lines/2/location", "text"),
        (wave(picker_carousel=3), "/picker_carousel", "from 1 to 2"),
        (wave(picker_free_seconds=-1), "/picker_free_seconds", "at least 0"),
        (wave(picker_free_seconds=1e9, rotation_seconds=0.5), "/picker_free_seconds", "rotations"),
        (wave(carousel_free_seconds=[0]), "/carousel_free_seconds", "each of the 2 carousels"),
        (wave(carousel_free_seconds=[0, -1]), "/carousel_free_seconds/1", "at least 0"),
        (
            wave(carousel_free_seconds=[0, 1e9], rotation_seconds=0.5),
            "/carousel_free_seconds/1",
            "rotations",
        ),
        (wave(orders=[]), "/orders", "at least 1"),
        (wave(current_bins=[1]), "/current_bins", "each of the 2 carousels"),
        (wave(current_bins=[1, 41]), "/current_bins/1", "from 1 to 40"),
        (wave(pick_seconds=1e-300), "/pick_seconds", "rotation_seconds"),
        (wave(batch_size=101), "/batch_size", "at most 100"),
        (wave(change_carousel=None), "/change_carousel", "when_ready"),
    ],
)
def test_a_bad_wave_points_at_the_order_and_line(client, body, pointer, words):
    assert words in refusals_in(client.post("/replay", json=body))[pointer]


def test_null_means_left_out_in_orders_and_lines(client):
    plain = client.post("/replay", json=wave()).json()
    line = LINE | dict.fromkeys(["pick_seconds", "id", "item", "quantity", "location"])
    order = dict.fromkeys(["priority", "release_seconds", "due_seconds"]) | {"lines": [line]}
    nulls = wave(order, picker_carousel=None, picker_free_seconds=None, carousel_free_seconds=None)
    assert client.post("/replay", json=nulls).json() == plain
    assert plain["total_seconds"] == 13


def test_too_many_lines_are_refused_before_any_is_checked(client):
    orders = [{"id": str(index), "lines": [None] * 1_000} for index in range(501)]
    refusals = refusals_in(client.post("/replay", json=wave(orders=orders)))
    assert list(refusals) == ["/orders"]
    assert "500,000 lines" in refusals["/orders"]


def test_a_body_of_countless_values_is_refused_unparsed(client):
    body, headers = b"[" + b"[]," * 4_000_000, {"Content-Type": "application/json"}
    refusal = client.post("/replay", content=body, headers=headers)
    assert "limit on lines" in problem_in(refusal, 422)["detail"]


def test_the_body_limit_lets_the_largest_wave_in(client):
    count, line = limits.MAX_WAVE_LINES, {"carousel": 12, "bin": 100_000, "pick_seconds": 100 / 7}
    order = json.dumps({"id": "%0100d", "priority": -limits.MAX_PRIORITY, "lines": [line]})
    pod = json.dumps(
        wave(orders=[], carousels=12, bins=100_000, batch_size=100, include_stops=False)
    )
    body = pod.replace("[]", f"[{', '.join(order % number for number in range(count))}]")
    answer = client.post("/replay", content=body, headers={"Content-Type": "application/json"})
    assert answer.json()["pick_seconds"] == pytest.approx(count * line["pick_seconds"])


def test_a_body_far_beyond_the_largest_wave_is_refused_unread(client):
    headers = {"Content-Type": "application/json", "Content-Length": str(256 * 2**20)}
    problem_in(client.post("/replay", content=b"{}", headers=headers), 413)
