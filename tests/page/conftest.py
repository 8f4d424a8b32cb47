import importlib.util
import os
import shutil
from contextlib import ExitStack

import httpx
import pytest

from tests.live_server import running_server
from tests.page.prefix_proxy import stripping_proxy

# `make test` installs no Playwright.
collect_ignore_glob = [] if importlib.util.find_spec("playwright") else ["test_*.py"]

_PATIENCE_MS = 120_000  # the first simulation may have to compile
_USUAL_NAMES = ["chromium", "chromium-browser", "google-chrome"]
_NO_BACKGROUND_TRAFFIC = ["--disable-background-networking", "--disable-component-update"]


def _chromium():
    names = [os.environ["CHROMIUM"]] if "CHROMIUM" in os.environ else _USUAL_NAMES
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        pytest.fail(f"found none of {names}: install Chromium, or set CHROMIUM to its path")
    return path


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=_PATIENCE_MS)
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=_chromium(), args=_NO_BACKGROUND_TRAFFIC, chromium_sandbox=not is_root
        )


@pytest.fixture(scope="session")
def url():
    with running_server() as server:
        yield f"{server.url}/"


@pytest.fixture(scope="session")
def prefixed_url(url):
    with stripping_proxy(url, "/tools/pods/") as address:
        yield address


@pytest.fixture(scope="session")
def api(url):
    """Asks the service directly, for the figures that the page should show."""
    with httpx.Client(base_url=url, trust_env=False, timeout=_PATIENCE_MS / 1000) as http:
        yield lambda path, body: http.post(path, json=body).raise_for_status().json()


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor. Any script error or stray request fails the test."""
    from tests.page.visitor import Visitor

    visitors = []
    with ExitStack() as contexts:

        def open_page(address, width=1366, locale="en-GB"):
            context = browser.new_context(viewport={"width": width, "height": 768}, locale=locale)
            contexts.enter_context(context).set_default_timeout(_PATIENCE_MS)
            visitors.append(Visitor(context.new_page(), address))
            return visitors[-1]

        yield open_page
    for visitor in visitors:
        assert visitor.script_errors() == []
        assert visitor.stray_requests() == []


@pytest.fixture
def visitor(visit, url):
    """The page with the example pod and short simulations, once its first answers show."""
    from tests.page.visitor import QUICK_LINK

    return visit(url + QUICK_LINK).answered()


@pytest.fixture
def tuner(visit, url):
    """The same in the view "Tune a pod"."""
    from tests.page.visitor import link_with

    return visit(url + link_with(view="tune")).answered()


@pytest.fixture
def on_paper(visit, url):
    """The page with the paper's model, whose answers are exact and quick."""
    from tests.page.visitor import PAPER_LINK

    return visit(url + PAPER_LINK).settled()
