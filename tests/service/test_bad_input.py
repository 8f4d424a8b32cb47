import json

import pytest
from fastapi.testclient import TestClient

import solver
from service.app import create_app
from service.http.bodies import MAX_JSON_BYTES
from tests.service.bodies import ORDER, POD, SCENARIO, fixed, table, uniform
from tests.service.problem_checks import problem_in, refusals_in

JSON = {"Content-Type": "application/json"}
SPANS = {"orders_span_carousels": True}


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"strategy": "fastest"}, "/strategy", "'largest_gap'"),
        ({"pick_secs": 1}, "/pick_secs", "Did you mean pick_seconds?"),
        ({"a/b~": 1}, "/a~1b~0", "not a known field"),
        ({"pick_seconds": True}, "/pick_seconds", "number"),
        ({"pick_seconds": "2"}, "/pick_seconds", "without quotes"),
        ({"pick_seconds": -1}, "/pick_seconds", "at least 0"),
        ({"pick_seconds": 1e-300}, "/pick_seconds", "0 or at least"),
        ({"rotation_seconds": 1e300}, "/rotation_seconds", "at most 1,000,000"),
        ({"rotation_seconds": 0}, "/rotation_seconds", "at least"),
        ({"rotation_seconds": 1e-6}, "/pick_seconds", "rotations"),
        ({"rotation_seconds": None}, "/rotation_seconds", "pick_seconds is above 0"),
        ({"carousels": 2.5}, "/carousels", "whole number"),
        ({"carousels": True}, "/carousels", "whole number"),
        ({"carousels": 13}, "/carousels", "at most 12"),
        ({"order_size": None}, "/order_size", "order_size_by_carousel"),
        ({"order_size": 5}, "/order_size", "object"),
        ({"order_size": {"lines": 5}}, "/order_size/kind", "geometric"),
        ({"order_size": {"kind": "fixed"}}, "/order_size/lines", "required"),
        ({"order_size": fixed(2) | {"mean": 2}}, "/order_size/mean", "left out"),
        ({"order_size": fixed(5001)}, "/order_size/lines", "at most 5,000"),
        ({"order_size": uniform(5, 4)}, "/order_size/max", "from 5 to"),
        ({"order_size": {"kind": "geometric", "mean": 900}}, "/order_size/mean", "200"),
        ({"order_size": table({1: 0})}, "/order_size/table", "above 0"),
        ({"order_size": table({1: 1, 2: -1})}, "/order_size/table/1/weight", "at least 0"),
        ({"order_size_by_carousel": [fixed(1)]}, "/order_size_by_carousel", "not both"),
        (
            {"order_size": None, "order_size_by_carousel": [fixed(1)], "carousels": 2},
            "/carousels",
            "must be 1",
        ),
        (
            {"order_size": None, "order_size_by_carousel": [fixed(1), uniform(3, 2)]},
            "/order_size_by_carousel/1/max",
            "from 3",
        ),
        ({"bin_weights": [1, 2]}, "/bins", "required"),
        ({"bins": 3, "bin_weights": [1, 2]}, "/bin_weights", "3 bins"),
        ({"bins": 2, "bin_weights": [0, 0]}, "/bin_weights", "above 0"),
        ({"method": "grid", "start_stop_seconds": 1}, "/start_stop_seconds", "simulation"),
        ({"carousels": 4, "grid_cells": 512}, "/grid_cells", "128 for a pod of 4"),
        (
            {"order_size": fixed(6), "bins": 9, "simulated_orders": 10**8},
            "/simulated_orders",
            "500,000,000",
        ),
        ({"seed": 2**63}, "/seed", "9,223,372,036,854,775,807"),
        ({"strategy": None}, "/strategy", "is required"),
        ({"batch_size": 2}, "/batch_size", "orders_span_carousels"),
        ({"batch_seconds": 2}, "/batch_seconds", "orders_span_carousels"),
        ({"carousel_weights": [1, 2]}, "/carousel_weights", "orders_span_carousels"),
        ({"change_carousel": "when_ready"}, "/change_carousel", "orders_span_carousels"),
        (SPANS | {"method": "grid"}, "/orders_span_carousels", "simulation"),
        (SPANS | {"carousel_weights": [1, 2], "carousels": 3}, "/carousel_weights", "3 carousels"),
        (SPANS | {"carousel_weights": [0, 0]}, "/carousel_weights", "above 0"),
        (
            SPANS | {"order_size": None, "order_size_by_carousel": [fixed(1)]},
            "/order_size_by_carousel",
            "orders_span_carousels",
        ),
        ({"target_error": 0.06}, "/target_error", "at most 0.05"),
        ({"target_error": 0.01, "simulated_orders": 5_000}, "/target_error", "not both"),
    ],
)
def test_a_bad_scenario_names_the_field_and_what_is_accepted(client, change, pointer, words):
    assert words in refusals_in(client.post("/throughput", json=SCENARIO | change))[pointer]
    batch = client.post("/throughput/batch", json={"scenarios": [SCENARIO, SCENARIO | change]})
    assert words in refusals_in(batch)[f"/scenarios/1{pointer}"]


@pytest.mark.parametrize(
    ("path", "body", "pointer", "words"),
    [
        ("/compare", SCENARIO, "/strategy", "Did you mean strategies?"),
        ("/compare", POD | {"reversible": 0}, "/reversible", "true or false"),
        (
            "/compare",
            POD | {"reversible": False, "strategies": ["largest_gap"]},
            "/strategies/0",
            "one_way_first_item",
        ),
        ("/compare", POD | {"bins": 9, "simulated_orders": 10**8}, "/simulated_orders", "limit"),
        ("/sojourn", SCENARIO | {"quantiles": [0.5, 1]}, "/quantiles/1", "below 1"),
        ("/sojourn", SCENARIO | {"at_seconds": [1] * 5001}, "/at_seconds", "5,000"),
        ("/sojourn", SCENARIO | {"given_lines": 9}, "/given_lines", "size"),
        (
            "/sojourn",
            SCENARIO | {"order_number": 10**6, "change_carousel": "after_stop"},
            "/simulated_orders",
            "order_number",
        ),
        (
            "/sojourn",
            SCENARIO | {"order_size": uniform(1, 5000), "pick_cv": 1, "quantiles": [0.5] * 21},
            "/quantiles",
            "sizes times points",
        ),
        ("/route", ORDER | {"line_bins": [3, 21]}, "/line_bins/1", "1 to 20"),
        ("/route", ORDER | {"seconds_available": 3}, "/rotation_seconds", "required"),
        ("/throughput/batch", {"scenarios": []}, "/scenarios", "at least 1"),
        ("/throughput/batch", {"scenarios": [SCENARIO] * 1001}, "/scenarios", "1,000"),
        ("/throughput", [SCENARIO], "", "object"),
    ],
)
def test_each_route_checks_its_own_fields(client, path, body, pointer, words):
    assert words in refusals_in(client.post(path, json=body))[pointer]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"bins": 30}, "100 simulations"),
        ({"bins": 30, "simulated_orders": 10**7}, "simulated lines"),
        ({"carousels": 4, "grid_cells": 128}, "grid work"),
        ({"order_size": uniform(1, 5000)}, "500,000 order sizes"),
    ],
)
def test_a_full_batch_of_heavy_work_is_refused_before_any_of_it(client, monkeypatch, change, words):
    monkeypatch.delattr("solver.job.solve_means")
    monkeypatch.delattr("solver.job.simulate_means")
    response = client.post("/throughput/batch", json={"scenarios": [SCENARIO | change] * 1000})
    assert words in problem_in(response, 422)["detail"]


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-Infinity", "1e999", "1" + "0" * 400])
@pytest.mark.parametrize("field", ["pick_seconds", "carousels"])
def test_numbers_that_are_not_finite(client, field, number):
    text = json.dumps(SCENARIO | {field: "@"}).replace('"@"', number)
    assert list(refusals_in(client.post("/throughput", content=text, headers=JSON))) == [
        f"/{field}"
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("{'strategy': 1}", "line 1, column 2"),
        ("[" * 100_000, "nested"),
        ('{"a":' * 50_000, "nested"),
        ('{"seed": ' + "9" * 5_000 + "}", "digits"),
        ('{"bins": 20, "bins": 30}', "twice"),
        ('{"\\ud800": 1}', "Unicode"),
        (json.dumps(dict.fromkeys(range(9_999), 0)), "more than 64 fields"),
    ],
    ids=lambda text: text[:20],
)
def test_broken_json(client, text, words):
    assert words in refusals_in(client.post("/compare", content=text, headers=JSON))[""]


def test_bytes_that_are_not_text(client):
    response = client.post("/compare", content=b'{"a": "\xe9"}', headers=JSON)
    assert "UTF-8" in problem_in(response, 400)["detail"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_json_as_windows_tools_send_it(client, encoding):
    body = (json.dumps(SCENARIO, indent=4).replace("\n", "\r\n") + "\r\n").encode(encoding)
    headers = {"Content-Type": f"Application/JSON; charset={encoding}"}
    expected = client.post("/throughput", json=SCENARIO).json()
    assert client.post("/throughput", content=body, headers=headers).json() == expected


@pytest.mark.parametrize("headers", [{}, {"Content-Type": "application/x-www-form-urlencoded"}])
def test_a_wrong_content_type_is_called_that(client, headers):
    response = client.post("/throughput", content=json.dumps(SCENARIO), headers=headers)
    assert "Content-Type: application/json" in problem_in(response, 415)["detail"]


@pytest.mark.parametrize(
    "body", [b" " * (MAX_JSON_BYTES + 1), iter([b" " * 2**20] * 5)], ids=["whole", "chunked"]
)
def test_a_body_past_the_limit(client, body):
    assert "4 MiB" in problem_in(client.post("/compare", content=body, headers=JSON), 413)["detail"]


def test_unknown_routes_and_methods(client):
    problem_in(client.get("/nowhere"), 404)
    problem_in(client.get("/assets/app.py"), 404)
    response = client.get("/compare")
    assert response.headers["allow"] == "POST"
    problem_in(response, 405)


def test_a_failure_shows_only_its_request_id(monkeypatch, caplog):
    def fail(*_, **__):
        raise RuntimeError("an inner secret")

    monkeypatch.setattr(solver.Job, "compare", fail)
    response = TestClient(create_app()).post("/compare", json=POD)
    assert response.headers["x-request-id"] in problem_in(response, 500)["detail"]
    assert "secret" not in response.text
    assert "an inner secret" in caplog.text
