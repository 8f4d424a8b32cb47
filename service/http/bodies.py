"""Reading request bodies, within limits on each one and on all that are held at once."""

import asyncio
from typing import Self

from fastapi import Request

from service.http.problems import ProblemError, unavailable

MIB = 2**20
MAX_JSON_BYTES = 4 * MIB
SMALL_BYTES = 16_384
# As objects, with its answer, a larger body takes much memory.
LARGE_BYTES = 256 * 1024
# The largest body leaves room for others, and large ones together leave some for ordinary ones.
_ROOM_BYTES, _MOST_ROOM_FOR_ONE, _KEPT_FOR_ORDINARY = 176 * MIB, 128 * MIB, 16 * MIB
_GRACE_SECONDS = 30
# A slower sender would hold its share of the room against everyone else.
_LEAST_BYTES_PER_SECOND = 50_000


def media_type(request: Request) -> str:
    if request.headers.get("content-encoding", "identity").lower() != "identity":
        raise ProblemError(415, "Content-Encoding is not supported. Send the body uncompressed.")
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


class Room:
    """The bytes that are free for all bodies not yet answered."""

    def __init__(self, free: int = _ROOM_BYTES) -> None:
        self.free = free


class HeldBody:
    """Takes room for the bytes of a body that have arrived, and gives it back on exit.

    Small bodies need none. `room_per_byte` allows for the objects that the body will become.
    """

    def __init__(self, room: Room, most_bytes: int, room_per_byte: int = 1) -> None:
        self._room, self._most_bytes, self._room_per_byte = room, most_bytes, room_per_byte
        self._size = self._held = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._room.free += self._held

    @property
    def places(self) -> int:
        """The places for large work that it takes to answer the body. See `worker.scheduler`."""
        return 2 if self._held == _MOST_ROOM_FOR_ONE else int(self._size > LARGE_BYTES)

    def _more_room_for(self, size: int) -> int:
        """What a body of this size would take beyond what is held, unless it must be refused."""
        if size > self._most_bytes:
            limit = self._most_bytes // MIB
            raise ProblemError(413, f"The body is larger than the limit of {limit} MiB.")
        if size <= SMALL_BYTES:
            return 0
        more = min(size * self._room_per_byte, _MOST_ROOM_FOR_ONE) - self._held
        if more > max(self._room.free - (_KEPT_FOR_ORDINARY if size > LARGE_BYTES else 0), 0):
            raise unavailable("busy: too many large bodies are waiting", 2)
        return more

    def _hold(self, size: int) -> None:
        more = self._more_room_for(size)
        self._room.free -= more
        self._size, self._held = size, self._held + more

    async def read(self, request: Request) -> bytearray:
        declared = request.headers.get("content-length", "")
        self._more_room_for(int(declared) if declared.isdecimal() else 0)  # only to refuse early
        body = bytearray()
        grace_ends = asyncio.get_running_loop().time() + _GRACE_SECONDS
        try:
            async with asyncio.timeout_at(grace_ends) as deadline:
                async for chunk in request.stream():
                    self._hold(len(body) + len(chunk))
                    body += chunk
                    if len(body) > SMALL_BYTES:
                        deadline.reschedule(grace_ends + len(body) / _LEAST_BYTES_PER_SECOND)
        except TimeoutError:
            raise ProblemError(408, "The body arrived too slowly, or stopped arriving.") from None
        return body
