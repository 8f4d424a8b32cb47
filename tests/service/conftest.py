from contextlib import ExitStack
from unittest.mock import patch

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.settings import Settings
from tests.live_server import eventually


@pytest.fixture(scope="session")
def client():
    """A service that skips its warm-up, which would run beside tests that patch the solver."""
    with ExitStack() as stack:
        with patch("service.worker.life_cycle.warm_up"):
            session = stack.enter_context(TestClient(create_app(Settings.model_construct())))
            assert eventually(lambda: session.get("/readyz").status_code == 200)
        yield session
