"""A kill seldom cuts an answer in half, so a stand-in server does it here."""

import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.drill.client import Answer, Request
from tests.drill.load import CONNECTIONS, Load
from tests.drill.servers import DrillError
from tests.live_server import LOOPBACK

REQUEST, BODY = Request("/throughput", b"{}"), b"a whole answer"


def load_with_one_answer_cut(expects_a_kill):
    bodies = iter([BODY[:7]])

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(len(REQUEST.body))
            self.send_response_only(200)
            self.send_header("Content-Length", len(BODY))
            self.end_headers()
            self.wfile.write(next(bodies, BODY))

    class StandIn(ThreadingHTTPServer):
        request_queue_size = CONNECTIONS

    with StandIn((LOOPBACK, 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        load = Load(server.server_port, [REQUEST], {REQUEST: Answer(200, BODY).digest()})
        load.expects_a_kill = expects_a_kill
        with load:
            while not load.latencies:
                time.sleep(0.01)
        server.shutdown()
    return load


def test_half_an_answer_after_a_kill_is_asked_for_again_and_counted():
    load = load_with_one_answer_cut(expects_a_kill=True)
    load.require_no_fault()
    assert load.cut_in_half == [REQUEST]


def test_half_an_answer_at_any_other_time_fails_the_drill():
    with pytest.raises(DrillError, match=r"failed request.*IncompleteRead"):
        load_with_one_answer_cut(expects_a_kill=False).require_no_fault()
