"""Requests, and a kept-alive loopback connection that never retries by itself."""

import hashlib
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException, IncompleteRead

from tests.live_server import LOOPBACK

NO_ANSWER, HALF_AN_ANSWER = 0, 1
_TIMEOUT_SECONDS = 60


@dataclass(frozen=True)
class Request:
    path: str
    body: bytes
    media_type: str = "application/json"
    is_valid: bool = True


@dataclass(frozen=True)
class Answer:
    status: int
    body: bytes

    @property
    def has_failed(self) -> bool:
        return self.status in (NO_ANSWER, HALF_AN_ANSWER) or self.status >= 500

    def digest(self) -> bytes:
        return hashlib.sha256(b"%d %b" % (self.status, self.body)).digest()


class Client:
    def __init__(self, port: int) -> None:
        self._connection = HTTPConnection(LOOPBACK, port, timeout=_TIMEOUT_SECONDS)

    def close(self) -> None:
        self._connection.close()

    def send(self, request: Request) -> None:
        headers = {"Content-Type": request.media_type}
        self._connection.request("POST", request.path, request.body, headers)

    def receive(self) -> Answer:
        try:
            response = self._connection.getresponse()
            return Answer(response.status, response.read())
        except (OSError, HTTPException) as error:
            return self._lost(error)

    def post(self, request: Request) -> Answer:
        try:
            self.send(request)
        except OSError as error:
            return self._lost(error)
        return self.receive()

    def get_once(self, path: str) -> Answer:
        try:
            self._connection.request("GET", path, headers={"Connection": "close"})
        except OSError as error:
            return self._lost(error)
        return self.receive()

    def _lost(self, error: Exception) -> Answer:
        self.close()
        status = HALF_AN_ANSWER if isinstance(error, IncompleteRead) else NO_ANSWER
        return Answer(status, repr(error).encode())
