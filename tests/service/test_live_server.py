"""Load, logs, metrics and shutdown, on real processes."""

import json
import signal
import socket
import sys
import urllib.error
import urllib.request
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.live_server import eventually, running_server
from tests.service.bodies import ORDER, POD, SCENARIO, fixed, uniform
from tests.service.problem_checks import problem_in

LONGEST = {
    "strategy": "earliest_finish",
    "order_size": fixed(5),
    "bins": 30,
    "simulated_orders": 10**8,
}


@pytest.fixture(scope="module")
def server():
    with running_server() as running:
        yield running


@pytest.fixture
def narrow():
    with running_server(CAROUSEL_HEAVY_THREADS="1", CAROUSEL_HEAVY_QUEUE="1") as running:
        yield running


def call(server, path, body=None, **options):
    method = "GET" if body is None else "POST"
    return httpx.request(
        method, server.url + path, json=body, timeout=300, trust_env=False, **options
    )


def sent_without_waiting(server, body):
    connection = socket.create_connection(("127.0.0.1", urlsplit(server.url).port))
    text = json.dumps(body)
    head = "POST /throughput HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\n"
    connection.sendall(f"{head}Content-Length: {len(text)}\r\n\r\n{text}".encode())
    return connection


def samples(server, name):
    families = text_string_to_metric_families(call(server, "/metrics").text)
    found = (sample for family in families for sample in family.samples if sample.name == name)
    return {
        tuple(value for _, value in sorted(sample.labels.items())): sample.value for sample in found
    }


def test_overload_is_refused_while_small_requests_are_served_and_ends_when_clients_leave(narrow):
    with ExitStack() as stack, ThreadPoolExecutor(3) as threads:
        bodies = [LONGEST | {"seed": seed} for seed in range(3)]
        connections = [stack.enter_context(sent_without_waiting(narrow, body)) for body in bodies]
        first_answer = next(as_completed(threads.submit(each.recv, 99) for each in connections))
        assert b" 503 " in first_answer.result()
        refused = call(narrow, "/throughput", LONGEST)
        assert int(refused.headers["retry-after"]) > 0
        problem_in(refused, 503)
        for path, body in (
            ("/compare", POD),
            ("/sojourn", SCENARIO),
            ("/route", ORDER),
            ("/readyz", None),
        ):
            assert call(narrow, path, body).status_code == 200
        for connection in connections:
            connection.shutdown(socket.SHUT_RDWR)
    assert eventually(lambda: narrow.log().count('"status": 499') == 2)


def test_concurrent_answers_equal_serial_ones(server, client):
    questions = [
        (path, {"order_size": uniform(1, 10 + index % 5), "carousels": 2 + index % 2} | extra)
        for index in range(10)
        for path, extra in (
            ("/throughput", {"strategy": "reachable_gap"}),
            ("/sojourn", {"strategy": "earliest_finish"}),
            ("/compare", {"bins": 24, "simulated_orders": 20_000}),
        )
    ]
    with ThreadPoolExecutor(15) as threads:
        together = list(threads.map(lambda question: call(server, *question).json(), questions))
    assert together == [client.post(path, json=body).json() for path, body in questions]
    assert all("status" not in answer for answer in together)


def test_an_offer_to_switch_to_http2_does_not_lose_the_body(server):
    # As Java's built-in client sends it, on a new connection and on a used one.
    offer = {"Connection": "Upgrade, HTTP2-Settings", "Upgrade": "h2c", "HTTP2-Settings": ""}
    expected = call(server, "/throughput", SCENARIO).text
    for offers in ([offer, offer], [{}, offer]):
        with httpx.Client(base_url=server.url, trust_env=False) as connection:
            for headers in offers:
                answer = connection.post("/throughput", json=SCENARIO, headers=headers)
                assert (answer.status_code, answer.text) == (200, expected)


def test_a_caller_that_closes_its_connection_gets_the_refusal_of_a_large_body():
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with running_server(CAROUSEL_API_KEY="key") as guarded:
        for key, status in (("wrong", 401), ("key", 413)):
            headers = {"Content-Type": "application/json", "X-API-Key": key}
            request = urllib.request.Request(f"{guarded.url}/compare", bytes(30_000_000), headers)
            with pytest.raises(urllib.error.HTTPError) as refusal:
                opener.open(request)
            assert json.load(refusal.value)["status"] == status


def test_bytes_that_are_not_http_are_refused(server):
    with socket.create_connection(("127.0.0.1", urlsplit(server.url).port)) as connection:
        connection.sendall(b"hello\r\n\r\n")
        assert connection.recv(10_000).startswith(b"HTTP/1.1 400 ")


@pytest.mark.skipif(sys.platform != "linux", reason="caps another process's memory")
def test_limits_refuse_within_a_memory_cap():
    import resource

    every_size = SCENARIO | {"order_size": uniform(1, 5000), "carousels": 4}
    too_much = [
        ("/throughput", SCENARIO | {"carousels": 4, "grid_cells": 1024}),
        ("/throughput/batch", {"scenarios": [LONGEST] * 1000}),
        ("/throughput/batch", {"scenarios": [every_size] * 1000}),
        ("/throughput/batch", {"scenarios": [{}] * 1_000_000}),
        ("/compare", every_size | {"strategy": None, "bin_weights": [[]] * 1_000_000}),
        ("/sojourn", SCENARIO | {"at_seconds": [1] * 10_000_000}),
    ]
    with running_server() as capped:
        pages = int(Path(f"/proc/{capped.process.pid}/statm").read_text().split()[5])
        cap = pages * resource.getpagesize() + 300 * 2**20
        resource.prlimit(capped.process.pid, resource.RLIMIT_DATA, (cap, cap))
        statuses = [call(capped, *question).status_code for question in too_much]
        assert statuses == [422] * 5 + [413]
        largest_grid = SCENARIO | {"carousels": 4, "grid_cells": 128, "pick_seconds": 0.1}
        assert call(capped, "/throughput", largest_grid).status_code == 200


def test_logs_carry_the_request_id_and_keep_text_as_text(server):
    kept = call(server, "/a%0A%1B%22b", headers={"X-Request-ID": "wms-17"})
    replaced = call(server, "/healthz", headers={"X-Request-ID": 'a" b'})
    assert kept.headers["x-request-id"] == "wms-17"
    assert eventually(lambda: replaced.headers["x-request-id"] in server.log())
    entries = {
        entry.get("request_id"): entry for entry in map(json.loads, server.log().splitlines())
    }
    assert entries["wms-17"]["path"] == '/a\n\x1b"b'
    assert replaced.headers["x-request-id"].isalnum()


def test_metrics_add_up_over_workers_with_bounded_labels():
    with running_server("--workers", "2") as pair:
        assert eventually(lambda: pair.log().count('"message": "ready"') == 2)
        with ThreadPoolExecutor(8) as threads:
            list(threads.map(lambda _: call(pair, "/throughput", SCENARIO), range(40)))
            list(threads.map(lambda index: call(pair, f"/missing/{index}"), range(10)))
        assert eventually(lambda: pair.log().count("/missing/") == 10)
        for _ in range(4):
            requests = samples(pair, "carousel_requests_total")
            assert requests["POST", "/throughput", "200"] == 40
            assert requests["GET", "other", "404"] == 10
        assert samples(pair, "carousel_request_seconds_count")["/throughput",] == 40
        hits, misses = (
            samples(pair, f"carousel_cache_{name}_total") for name in ("hits", "misses")
        )
        assert hits["answers",] + misses["answers",] == 40
        assert hits["operators",] > 0 < samples(pair, "carousel_cache_bytes")["operators",]


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_sigterm_finishes_a_request_in_flight():
    with running_server() as stopping, ThreadPoolExecutor(1) as threads:
        pending = threads.submit(
            call, stopping, "/throughput", LONGEST | {"simulated_orders": 10**7}
        )
        assert eventually(lambda: samples(stopping, "carousel_cache_misses_total")["answers",] == 1)
        stopping.process.send_signal(signal.SIGTERM)
        assert pending.result().json()["accuracy"]["simulated_orders"] == 10**7
        stopping.process.wait(60)
        assert stopping.log().index("Shutting down") < stopping.log().index("/throughput")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_sigterm_refuses_the_requests_that_wait():
    def asked(count):
        return samples(stopping, "carousel_cache_misses_total")["answers",] == count

    with running_server(CAROUSEL_HEAVY_THREADS="1") as stopping, ThreadPoolExecutor(3) as threads:
        with sent_without_waiting(stopping, LONGEST):
            assert eventually(lambda: asked(1))
            waiting = [
                threads.submit(call, stopping, "/throughput", LONGEST | {"seed": seed})
                for seed in (1, 2, 3)
            ]
            assert eventually(lambda: asked(4))
            stopping.process.send_signal(signal.SIGTERM)
            for each in waiting:
                assert "shutting down" in problem_in(each.result(), 503)["detail"]
                assert "retry-after" in each.result().headers
        stopping.process.wait(60)
