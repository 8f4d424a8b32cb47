import asyncio
import gc

import pytest
from pydantic import BaseModel

import carousel_throughput
from service.http.answers import written
from service.http.bodies import LARGE_BYTES
from service.worker.threads import WorkThreads
from tests.waves import random_wave


class Result(BaseModel):
    note: str
    items: list[int]
    left_out: int | None = None
    inner: list["Result"] = []


@pytest.mark.parametrize("count", [0, 1, 63, 64, 65, 1_000])
@pytest.mark.parametrize("inner", [[], [Result(note="", items=[])]])
def test_the_parts_join_to_the_whole(count, inner):
    result = Result(note='"items":[]', items=list(range(count)), inner=list(inner))
    whole = result.model_dump_json(exclude_none=True).encode()
    assert written(result, is_large=False) == [whole]
    assert b"".join(written(result, is_large=True)) == whole


def test_no_part_is_large_and_what_is_written_is_dropped():
    result = Result(note="", items=[7] * 10_000)
    assert max(map(len, written(result, is_large=True))) < 500
    assert result.items == []


def test_a_large_replay_arrives_whole_and_with_its_length(client):
    wave = random_wave(1, order_count=4_000, most_lines=4)
    wave |= {"strategy": "largest_gap", "change_carousel": "when_ready"}
    response = client.post("/replay", json=wave)
    assert len(response.request.content) > LARGE_BYTES
    assert response.text == carousel_throughput.replay(**wave).model_dump_json(exclude_none=True)
    assert int(response.headers["content-length"]) == len(response.content)


def test_full_collections_are_rare_only_during_large_work():
    def threshold(places):
        work = WorkThreads(1, 0).run(gc.get_threshold, asyncio.Event().wait, places)
        return asyncio.run(work)[-1]

    usual = gc.get_threshold()[-1]
    assert threshold(places=1) > 100 * usual
    assert threshold(places=0) == usual
