import re

import pytest
from fastapi.testclient import TestClient
from typer.testing import CliRunner

from service.app import create_app
from service.command import main
from tests.live_server import eventually
from tests.service.bodies import SCENARIO
from tests.service.problem_checks import problem_in


def test_every_post_needs_the_key_and_no_get_does(monkeypatch):
    monkeypatch.setenv("CAROUSEL_API_KEY", "sésame")
    client = TestClient(create_app())
    right = {"X-API-Key": "sésame".encode()}
    assert client.post("/throughput", json=SCENARIO, headers=right).status_code == 200
    posts = [
        path for path, item in client.get("/openapi.json").json()["paths"].items() if "post" in item
    ]
    assert {"/throughput", "/replay", "/order-sizes"} <= set(posts)
    for path in posts:
        for headers in ({}, {"X-API-Key": "sesame"}, {"X-API-Key": b"\xff"}):
            problem_in(client.post(path, json=SCENARIO, headers=headers), 401)
    for path in ("/", "/docs", "/strategies", "/healthz", "/metrics"):
        assert client.get(path).status_code == 200


@pytest.mark.parametrize(
    ("name", "value"), [("API_KEY", " "), ("CACHE_MB", "lots"), ("ROOT_PATH", "x")]
)
def test_a_bad_setting_stops_the_start_and_is_named(monkeypatch, name, value):
    monkeypatch.setattr("service.server.serve", lambda *_: None)
    result = CliRunner().invoke(main, ["serve"], env={f"CAROUSEL_{name}": value})
    assert result.exit_code == 2
    assert f"CAROUSEL_{name}" in result.output


def test_docs_load_only_from_the_service_and_under_a_prefix(monkeypatch):
    monkeypatch.setenv("CAROUSEL_ROOT_PATH", "/plant/pods/")
    client = TestClient(create_app())
    links = re.findall(
        r'(?:src|href|data-contract)="(?!data:)(.*?)"', client.get("/plant/pods/docs").text
    )
    assert len(links) == 4
    for link in links:
        assert not re.match(r"/|\w+:", link)
        assert client.get(f"/plant/pods/{link}").status_code == 200
    assert client.get("/openapi.json").json()["servers"] == [{"url": "/plant/pods"}]


def test_a_service_that_has_not_warmed_up_is_alive_but_not_ready():
    client = TestClient(create_app())
    assert client.get("/healthz").status_code == 200
    response = client.get("/readyz")
    problem_in(response, 503)
    assert response.headers["retry-after"] == "1"


def test_a_failed_warm_up_fails_both_probes_and_is_logged(monkeypatch, caplog):
    monkeypatch.setattr("service.worker.life_cycle.warm_up", lambda: 1 / 0)
    with TestClient(create_app()) as client:
        assert eventually(lambda: client.get("/healthz").status_code != 200)
        for probe in ("/healthz", "/readyz"):
            assert "failed to warm up" in problem_in(client.get(probe), 503)["detail"]
    assert "ZeroDivisionError" in caplog.text
