"""Serial reference answers, and a concurrent load that is checked against them."""

import itertools
import threading
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from typing import Self

from tests.drill.client import HALF_AN_ANSWER, Client, Request
from tests.drill.servers import DrillError

CONNECTIONS = 16


def serial_reference(port: int, requests: Iterable[Request]) -> dict[Request, bytes]:
    """The digest of each distinct request's answer, asked for one at a time."""
    digests = {}
    with closing(Client(port)) as client:
        for request in dict.fromkeys(requests):
            answer = client.post(request)
            if answer.has_failed or (answer.status == 200) != request.is_valid:
                raise DrillError(f"the reference gave {answer} for {request}")
            digests[request] = answer.digest()
    return digests


class Load:
    """Sends the requests in order, and over again if need be, until the block is left."""

    def __init__(
        self, port: int, requests: Sequence[Request], reference: Mapping[Request, bytes]
    ) -> None:
        self.latencies: list[float] = []
        self.expects_a_kill = False
        self.cut_in_half: list[Request] = []
        self._faults: list[str] = []
        self._port, self._reference = port, reference
        self._requests = itertools.cycle(requests)
        self._turn, self._ending = threading.Lock(), threading.Event()
        self._senders = [threading.Thread(target=self._send) for _ in range(CONNECTIONS)]

    def __enter__(self) -> Self:
        for sender in self._senders:
            sender.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ending.set()
        for sender in self._senders:
            sender.join()

    def require_no_fault(self) -> None:
        if self._faults:
            raise DrillError(self._faults[0])

    def _send(self) -> None:
        with closing(Client(self._port)) as client:
            while not self._ending.is_set():
                with self._turn:
                    request = next(self._requests)
                started = time.perf_counter()
                answer = client.post(request)
                # nginx cannot retry an answer that it has begun to pass on.
                if answer.status == HALF_AN_ANSWER and self.expects_a_kill:
                    self.cut_in_half.append(request)
                    answer = client.post(request)
                self.latencies.append(time.perf_counter() - started)
                if answer.digest() != self._reference[request]:
                    fault = "failed request" if answer.has_failed else "wrong answer"
                    asked = f"{request.path} {request.body[:300]!r}"
                    self._faults.append(f"{fault}: {asked} gave {answer}"[:900])
