"""The choice of a number of pods, its warnings, and what is refused."""

import pytest

from carousel_throughput import InputError, prepare, size, validated, watched
from carousel_throughput.models import SizeRequest
from tests.carousel_throughput.sites import COUNTER, POD, SITE, day

HOUR = COUNTER | {"shift_seconds": 3_600, "stock": "copied"}  # each pod can do 360 orders


def numbers(result):
    return [option.pods for option in result.options]


@pytest.mark.parametrize(
    ("orders", "promise", "pods", "shown"),
    [
        (300, 0.99, 1, [1, 2]),
        (1_000, 0.99, 3, [2, 3, 4]),
        (1_000, 0.6, 2, [1, 2, 3]),
        (17_990, 0.99, 50, [49, 50]),
        (20_000, 0.99, None, [50]),
    ],
)
def test_the_fewest_pods_stand_between_their_neighbours(orders, promise, pods, shown):
    result = size(**HOUR, days=[day(waiting=orders)], on_time_share=promise)
    assert (result.pods, numbers(result)) == (pods, shown)
    assert result.warning_codes == ([] if pods else ["too_few_pods"])


def test_each_option_is_what_asking_for_it_gives():
    result = size(**SITE, simulated_orders=30_000)
    assert (result.pods, result.warnings) == (3, [])
    for option in result.options:
        alone = size(**SITE, simulated_orders=30_000, pods=option.pods)
        assert alone.options == [option]
        assert alone.pods == (option.pods if option.pods >= 3 else None)
        assert alone.warning_codes == ([] if alone.pods else ["too_few_pods"])


def test_only_the_seed_changes_the_answer():
    assert size(**SITE) == size(**SITE, seed=0) != size(**SITE, seed=1)


def test_no_pod_is_null_in_json():
    assert '"pods":null' in size(**SITE, pods=1).model_dump_json(exclude_none=True)


def test_the_carousels_of_a_site_are_shared_out():
    result = size(**SITE, site_carousels=10)
    assert [(option.pods, option.carousels) for option in result.options] == [
        (2, 5),
        (3, 4),
        (4, 3),
    ]
    assert result.options[1] == size(**SITE | {"carousels": 4}, pods=3).options[0]


def test_pods_of_more_than_twelve_carousels_are_skipped():
    result = size(**SITE, site_carousels=50)
    assert (result.pods, numbers(result)) == (5, [5, 6])


def test_the_fewest_are_found_where_one_more_pod_does_worse():
    """Where turning takes most of the time, 6 pods of 2 carousels pick more than 7 of 1."""
    site = POD | {"rotation_seconds": 600, "site_carousels": 7, "on_time_share": 0.985}
    site |= {"days": [day(waiting=400)], "shift_seconds": 9_000, "simulated_orders": 1_000}
    keeping = [pods for pods in range(1, 9) if size(**site, pods=pods).pods]
    assert keeping == [6, 8]
    assert size(**site).pods == 6


@pytest.mark.parametrize(
    ("fields", "codes"),
    [
        ({"shift_seconds": 7_200}, ["orders_arrive_too_late"]),
        ({"shift_seconds": 3_600, "pods": 2}, ["orders_arrive_too_late"]),
        ({"lead_seconds": 30}, ["orders_take_too_long"]),
        ({"days": [day(waiting=5)], "shift_seconds": 30}, ["orders_take_too_long"]),
        (
            {"lead_seconds": 45, "shift_seconds": 5_000},
            ["orders_take_too_long", "orders_arrive_too_late"],
        ),
    ],
)
def test_it_says_why_no_number_of_pods_helps(fields, codes):
    result = size(**SITE | {"on_time_share": 0.999} | fields)
    assert (result.pods, result.warning_codes) == (None, codes)
    assert numbers(result) == [fields.get("pods", 50)]


def test_a_share_on_the_promise_is_too_close_to_call():
    result = size(**HOUR, days=[day(waiting=7_200)], on_time_share=0.9, simulated_orders=1_000)
    assert result.pods in (18, 19)
    assert result.warning_codes == ["too_close_to_call"]
    assert "With 18 pods, 90.0% of orders" in result.warnings[0]


def test_days_are_added_until_the_choice_is_clear():
    site = HOUR | {"days": [day(100, waiting=620)], "shift_seconds": 7_200}  # 99.45% with one pod
    for promise, pods in ((0.993, 1), (0.996, 2)):
        result = size(**site, on_time_share=promise)
        assert (result.pods, result.warnings) == (pods, [])
        assert result.options[0].simulated_days > result.options[-1].simulated_days


def test_a_promise_of_all_orders_cannot_be_shown():
    result = size(**HOUR, days=[day(waiting=361)], on_time_share=1, simulated_orders=1_000)
    assert (result.pods, result.warning_codes) == (2, ["too_close_to_call"])
    assert result.options[1].on_time_share == 1
    assert result.options[1].on_time_error > 0


def test_rare_orders_still_give_an_answer():
    lenient = {"shift_seconds": 7_200, "on_time_share": 0.5, "target_error": 0.05, "pods": 1}
    result = size(**HOUR | lenient, days=[day(0.2), day(), day(1e-9)])
    assert result.pods == 1
    assert result.options[0].mean_lead_seconds == pytest.approx(10, rel=0.01)


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"orders_span_carousels": False}, "field_not_used"),
        ({"change_carousel": "after_order"}, "batches_after_order"),
    ],
)
def test_strained_assumptions_are_named(fields, code):
    assert size(**SITE | fields, pods=9).warning_codes == [code]


@pytest.mark.parametrize(
    ("fields", "pointer"),
    [
        ({"days": [day(), day(0)]}, "/days"),
        ({"days": [day(1), day(1e6)]}, "/days/1"),
        ({"days": [day(40_000)], "planned": True}, "/days/0"),
        ({"simulated_orders": 100_000_000}, "/simulated_orders"),
        ({"planned": True, "bins": None}, "/bins"),
        ({"site_carousels": 12, "stock": "copied"}, "/site_carousels"),
        ({"site_carousels": 12, "carousel_weights": [1, 1, 1]}, "/site_carousels"),
        ({"site_carousels": 25, "pods": 2}, "/pods"),
        ({"reversible": False}, "/strategy"),
        ({"method": "grid"}, "/method"),
        ({"rotation_seconds": 5e-6, "batch_seconds": 0, "pick_seconds": 1}, "/rotation_seconds"),
    ],
)
def test_what_is_wrong_or_too_much_is_refused_before_any_work(fields, pointer):
    with pytest.raises(InputError) as refusal:
        prepare(validated(SizeRequest, SITE | fields))
    assert [where for where, _ in refusal.value.errors] == [pointer]


def test_orders_that_take_no_time_are_refused():
    with pytest.raises(InputError, match="pick_seconds"):
        size(**HOUR | {"pick_seconds": 0}, days=[day(10)])


def test_the_work_can_be_stopped():
    calls = iter(range(50))
    with watched(lambda _: next(calls)), pytest.raises(StopIteration):
        size(**SITE)
