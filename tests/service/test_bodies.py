import asyncio
from contextlib import suppress

import pytest
from fastapi import Request

from service.http import bodies
from service.http.bodies import SMALL_BYTES, HeldBody, Room
from service.http.problems import ProblemError


def read(held, size, ends=True, declared=None):
    async def receive():
        if messages:
            return messages.pop()
        await asyncio.Event().wait()

    messages = [{"type": "http.request", "body": b"x" * size, "more_body": not ends}]
    headers = [(b"content-length", b"%d" % (declared or size))]
    return asyncio.run(held.read(Request({"type": "http", "headers": headers}, receive)))


def test_bodies_share_their_room_and_small_ones_need_none():
    room = Room(free=10**5)
    with HeldBody(room, 10**6) as first, HeldBody(room, 10**6) as second:
        read(first, 10**5)
        assert len(read(second, SMALL_BYTES)) == SMALL_BYTES
        with pytest.raises(ProblemError) as refusal:
            read(second, SMALL_BYTES + 1)
    assert (refusal.value.status, room.free) == (503, 10**5)


def test_only_the_bytes_that_have_arrived_take_room(monkeypatch):
    monkeypatch.setattr(bodies, "_GRACE_SECONDS", 0.01)
    room = Room()
    for declared in (27_000_000, 34_000_000):
        with pytest.raises(ProblemError, match="stopped arriving"):
            read(HeldBody(room, 128 * bodies.MIB, 5), 1_000, ends=False, declared=declared)
    assert room.free == Room().free


def test_large_bodies_leave_room_for_an_ordinary_one():
    room = Room()
    with suppress(ProblemError):
        for _ in range(200):
            read(HeldBody(room, 128 * bodies.MIB, room_per_byte=4), bodies.MIB // 2)
    assert room.free < Room().free / 10
    assert read(HeldBody(room, 128 * bodies.MIB, 5), bodies.LARGE_BYTES)


def test_the_largest_wave_leaves_room_for_an_ordinary_one_but_not_for_its_like():
    room = Room()
    first, second, third = (HeldBody(room, 128 * bodies.MIB, room_per_byte=5) for _ in range(3))
    read(first, 30 * bodies.MIB)
    assert len(read(second, bodies.MIB)) == bodies.MIB
    assert (first.places, second.places, third.places) == (2, 1, 0)
    with pytest.raises(ProblemError, match="too many large bodies"):
        read(third, 1, ends=False, declared=30 * bodies.MIB)


def test_a_body_that_stops_arriving_is_given_up(monkeypatch):
    monkeypatch.setattr(bodies, "_GRACE_SECONDS", 0.01)
    with pytest.raises(ProblemError) as refusal:
        read(HeldBody(Room(), 10**6), 5, ends=False)
    assert refusal.value.status == 408
