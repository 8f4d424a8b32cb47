"""What the largest requests hold, counted by Python's allocator on smaller ones of their kind."""

import tracemalloc
import weakref

from carousel_throughput import prepare, validated, what_if
from carousel_throughput.models import ReplayRequest
from solver import limits

MIB = 2**20
POD = {
    "strategy": "earliest_finish",
    "change_carousel": "when_ready",
    "carousels": 12,
    "rotation_seconds": 60,
    "pick_seconds": 6.5,
}


def _peak_bytes(work):
    work()  # so that compiling does not count
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _one_line_orders(count):
    lines = ({"carousel": 1 + index % 12, "bin": 1 + index % 997} for index in range(count))
    orders = [{"id": f"{index:0100}", "lines": [line]} for index, line in enumerate(lines)]
    return validated(ReplayRequest, POD | {"bins": 1000, "orders": orders})


def test_variants_hold_no_room_for_a_batch_that_never_comes():
    # A hundred orders of 5,000 lines would take 183 MiB for the routes of each variant.
    sizes = {"kind": "table", "table": [{"lines": 1, "weight": 1e5}, {"lines": 5000, "weight": 1}]}
    pod = POD | {"order_size": sizes, "orders_span_carousels": True, "batch_size": 100}
    assert _peak_bytes(lambda: what_if(**pod, simulated_orders=200_000)) < 40 * MIB


def test_a_replay_lets_go_of_its_request_before_it_builds_the_answer():
    request = _one_line_orders(3)
    work, left = prepare(request), weakref.ref(request)
    del request
    assert left() is None
    assert len(work.answer().batches) == 3


def test_the_largest_replay_builds_its_answer_in_under_half_of_a_workers_memory():
    count = 5_000
    per_order = _peak_bytes(prepare(_one_line_orders(count)).answer) / count
    assert per_order * limits.MAX_WAVE_LINES < 450 * MIB
