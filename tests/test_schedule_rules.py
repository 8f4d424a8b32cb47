"""The independent check must notice each rule of a day being broken."""

import pytest

from carousel_throughput import replay
from tests.schedule_rules import assert_can_be_carried_out


def _wave_and_answer():
    """A is picked at 5 s, B at 29 s and C at 43 s. B's carousel leaves at its release, at 20 s."""
    orders = [
        {"id": name, "release_seconds": release, "lines": [{"id": name, "carousel": 1, "bin": at}]}
        for name, release, at in (("A", 0, 3), ("B", 20, 7), ("C", 21, 8))
    ]
    pod = {"carousels": 2, "bins": 10, "rotation_seconds": 20, "start_stop_seconds": 1}
    wave = pod | {"pick_seconds": 4, "switch_seconds": 6, "batch_seconds": 10, "orders": orders}
    return wave, replay(**wave, strategy="largest_gap", change_carousel="when_ready").model_dump()


@pytest.mark.parametrize(
    ("order", "change", "words"),
    [
        (None, {"picker_free_seconds": 6}, "the picker comes at 6"),
        (None, {"picker_carousel": 2}, "the picker comes at 6"),
        (None, {"carousel_free_seconds": [1, 0]}, "may leave at 1"),
        (None, {"start_stop_seconds": 0}, "the move takes 4"),
        (1, {"release_seconds": 20.5}, "may leave at 20.5"),
        (1, {"release_seconds": 19}, "mean_lead_seconds"),
        (1, {"due_seconds": 42}, "late_orders"),
        (1, {"lines": [{"id": "other", "carousel": 1, "bin": 7}]}, "the lines are"),
        (2, {"priority": 1, "release_seconds": 20}, "follows a batch with priority 0"),
    ],
)
def test_a_schedule_for_another_wave_is_refused(order, change, words):
    wave, answer = _wave_and_answer()
    (wave if order is None else wave["orders"][order]).update(change)
    with pytest.raises(AssertionError, match=words):
        assert_can_be_carried_out(wave, answer, respects_priority=True)


def test_an_urgent_order_may_follow_a_batch_that_was_known_before_it():
    wave, answer = _wave_and_answer()
    wave["orders"][2]["priority"] = 1
    assert_can_be_carried_out(wave, answer, respects_priority=True)
