"""A client thin enough not to hide a server's latency."""

import json
import re
import socket
import time
from typing import NamedTuple, Self

from benchmarks.speed.scenarios import Body
from tests.live_server import LOOPBACK, Server

_LENGTH = re.compile(rb"content-length: (\d+)")


class Reply(NamedTuple):
    seconds: float
    status: int
    content: bytes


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
        return Reply(time.perf_counter() - started, int(received[9:12]), b"".join(chunks))

    def _answered(self, path: str, body: Body | bytes | None) -> Reply:
        reply = self.ask(path, body)
        if reply.status != 200:
            raise AssertionError(f"{path} answered {reply.status}: {reply.content[:500]!r}")
        return reply

    def seconds(self, path: str, body: Body | bytes | None = None) -> float:
        return self._answered(path, body).seconds

    def result(self, path: str, body: Body) -> Body:
        return json.loads(self._answered(path, body).content)
