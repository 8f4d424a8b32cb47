"""A client thin enough not to hide a server's latency."""

import json
import re
import socket
import statistics
import time
from collections.abc import Callable
from typing import NamedTuple, Self

from benchmarks.speed.scenarios import Body
from tests.live_server import LOOPBACK, Server

Question = tuple[str, Body | bytes]
"""A path, and the body to post there."""

_LENGTH = re.compile(rb"content-length: (\d+)")
_RETRY_SECONDS = 2


class Reply(NamedTuple):
    seconds: float
    status: int
    parts: list[bytes]

    @property
    def content(self) -> bytes:
        """Joined only on demand, since joining a large answer would hold up other clients."""
        return b"".join(self.parts)


class Connection:
    def __init__(self, server: Server) -> None:
        self._socket = socket.create_connection((LOOPBACK, server.port), timeout=600)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._socket.close()

    def _receive(self) -> bytes:
        if chunk := self._socket.recv(2**20):
            return chunk
        raise ConnectionError("the server closed the connection")

    def ask(self, path: str, body: Body | bytes | None = None) -> Reply:
        content = body if isinstance(body, bytes) else json.dumps(body).encode() if body else b""
        head = (
            f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\nHost: {LOOPBACK}\r\n"
            f"Content-Type: application/json\r\nContent-Length: {len(content)}\r\n\r\n"
        )
        message = head.encode() + content
        started = time.perf_counter()
        self._socket.sendall(message)
        received = self._receive()
        while (end := received.find(b"\r\n\r\n")) < 0:
            received += self._receive()
        missing = end + 4 + int(_LENGTH.findall(received, 0, end)[0]) - len(received)
        chunks = [received[end + 4 :]]
        while missing > 0:
            chunks.append(self._receive())
            missing -= len(chunks[-1])
        return Reply(time.perf_counter() - started, int(received[9:12]), chunks)

    def seconds(self, path: str, body: Body | bytes | None = None) -> float:
        return _succeeded(path, self.ask(path, body)).seconds

    def median_seconds(self, path: str, new_body: Callable[[], Body | None], count: int) -> float:
        return statistics.median(self.seconds(path, new_body()) for _ in range(count))

    def result(self, path: str, body: Body) -> Body:
        return json.loads(_succeeded(path, self.ask(path, body)).content)


def _succeeded(path: str, reply: Reply) -> Reply:
    if reply.status != 200:
        raise AssertionError(f"{path} answered {reply.status}: {reply.content[:500]!r}")
    return reply


def answered(server: Server, question: Question) -> Reply:
    """On a connection of its own. A request that finds no room is sent again."""
    path, body = question
    while True:
        with Connection(server) as service:
            if (reply := service.ask(path, body)).status != 503:
                return _succeeded(path, reply)
        time.sleep(_RETRY_SECONDS)
