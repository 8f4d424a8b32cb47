"""The example files, which the page fetches."""

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.manual import ROOT
from service.settings import Settings


@pytest.fixture(scope="module")
def client():
    return TestClient(create_app(Settings.model_construct()))


@pytest.mark.parametrize("name", ["week.csv", "pick-log.csv"])
def test_an_example_is_served_as_it_is(client, name):
    assert client.get(f"/examples/{name}").content == (ROOT / "examples" / name).read_bytes()


def test_only_the_tables_are_served(client):
    assert client.get("/examples/make_week.py").status_code == 404
