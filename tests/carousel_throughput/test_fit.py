"""A pod's times, fitted to made-up logs whose truth is known."""

import json
import random
from dataclasses import replace
from pathlib import Path

import pytest

from carousel_throughput import InputError, fit, order_lines, replay, watched
from tests.example_log import POD, example_log
from tests.pick_logs import BATCHES, CLEAN, SINGLES, TIMES, made_up_log, random_batch, rate_error

EXAMPLE = Path(__file__).parents[2] / "examples/pick-log.csv"


def unknown(fitted):
    return {name for name in TIMES if getattr(fitted, name) is None}


def alarms(fitted):
    return [code for code in fitted.warning_codes if not code.endswith("_unknown")]


def assert_near(fitted, pod):
    """Twice the stated error is four standard errors."""
    for name in set(TIMES) - unknown(fitted):
        found = getattr(fitted, name)
        assert abs(found.value - getattr(pod, name)) <= 2 * found.error, name


def changed(log, change):
    return log | {"picks": [pick | change(pick) for pick in log["picks"]]}


def test_errors_cover_the_truth_and_clean_logs_raise_no_alarm():
    misses, rate_errors = [], []
    for seed, pod in enumerate(3 * list(CLEAN.values())):
        fitted = fit(**made_up_log(pod, seed=seed))
        hidden = {"switch_seconds": pod.carousels == 1, "batch_seconds": not pod.names_batches}
        assert unknown(fitted) == {name for name, is_hidden in hidden.items() if is_hidden}
        assert alarms(fitted) == []
        for name in set(TIMES) - unknown(fitted):
            found = getattr(fitted, name)
            misses.append(abs(found.value - getattr(pod, name)) / found.error)
        rate_errors.append(abs(rate_error(pod, fitted)))
    assert sum(miss <= 1 for miss in misses) >= 0.9 * len(misses)
    # Errors that were far too wide would cover the truth too.
    assert sum(miss > 0.5 for miss in misses) >= 0.15 * len(misses)
    assert sum(error <= 0.02 for error in rate_errors) >= 0.9 * len(rate_errors)


def test_a_replayed_wave_gives_back_its_times_exactly():
    rng = random.Random(0)
    single = replace(BATCHES, batch_size=1)
    times = {name: getattr(BATCHES, name) for name in TIMES if name != "pick_cv"}
    schedule = replay(
        **times,
        carousels=3,
        bins=40,
        batch_size=4,
        strategy="largest_gap",
        change_carousel="when_ready",
        orders=[{"id": str(each), "lines": random_batch(single, rng)} for each in range(300)],
    )
    picks = [
        {
            "at_seconds": stop.pick_at_seconds + line * BATCHES.pick_seconds,
            "carousel": stop.carousel,
            "bin": stop.bin,
            "batch": str(number),
        }
        for number, batch in enumerate(schedule.batches)
        for stop in batch.stops
        for line in range(1, round(stop.pick_seconds / BATCHES.pick_seconds) + 1)
    ]
    fitted = fit(bins=40, picks=picks)
    assert {name: getattr(fitted, name).value for name in times} == pytest.approx(times, abs=0.01)
    assert fitted.pick_cv.value == pytest.approx(0, abs=0.01)
    assert fitted.busy_share == pytest.approx(1, abs=0.01)
    assert fitted.modelled_lines_per_hour == pytest.approx(fitted.logged_lines_per_hour, rel=1e-3)
    assert fitted.warnings == []


def test_a_long_log_has_smaller_errors_and_can_be_stopped():
    log, calls = made_up_log(BATCHES, 30_000), []
    with watched(calls.append):
        fitted = fit(**log)
    assert_near(fitted, BATCHES)
    assert fitted.rotation_seconds.error < 1
    assert fitted.warnings == []
    assert len(calls) > 100


def test_neither_the_order_of_the_picks_nor_the_start_of_the_clock_matters():
    log = made_up_log(replace(BATCHES, pick_cv=0.3), 500)
    later = changed(log, lambda pick: {"at_seconds": pick["at_seconds"] + 1_800_000_000})
    random.Random(0).shuffle(later["picks"])
    assert fit(**later) == fit(**log)


def test_a_batchs_name_may_come_again():
    log = made_up_log(BATCHES, 500)
    names = list(dict.fromkeys(pick["batch"] for pick in log["picks"]))
    in_turn = changed(log, lambda pick: {"batch": "AB"[names.index(pick["batch"]) % 2]})
    assert fit(**in_turn) == fit(**log)


@pytest.mark.parametrize("pod", [BATCHES, SINGLES], ids=["batches", "single orders"])
def test_pauses_count_against_the_busy_share_but_not_against_the_rate(pod):
    busy = replace(pod, break_chance=0, shift_hours=24)
    work = made_up_log(busy, 5000)["picks"][-1]["at_seconds"] / 5000
    log = made_up_log(replace(busy, break_chance=0.002, wait_chance=0.2, wait_seconds=60))
    fitted, span = fit(**log), log["picks"][-1]["at_seconds"]
    assert fitted.busy_share == pytest.approx(2000 * work / span, rel=0.04)
    assert fitted.logged_lines_per_hour == pytest.approx(3600 / work, rel=0.06)
    assert fitted.modelled_lines_per_hour == pytest.approx(3600 / work, rel=0.06)


def test_the_modelled_rate_has_not_seen_the_newest_third():
    log = made_up_log(replace(BATCHES, break_chance=0, shift_hours=24))
    turn = log["picks"][1333]["at_seconds"]
    slower = changed(
        log, lambda pick: {"at_seconds": pick["at_seconds"] + max(pick["at_seconds"] - turn, 0) / 4}
    )
    before, after = fit(**log), fit(**slower)
    assert after.logged_lines_per_hour == pytest.approx(before.logged_lines_per_hour / 1.25, 0.02)
    assert after.modelled_lines_per_hour == pytest.approx(before.modelled_lines_per_hour, 0.04)
    assert "rates_differ" in after.warning_codes


@pytest.mark.parametrize(
    ("pod", "hidden"),
    [
        pytest.param(replace(BATCHES, bins=1), "rotation start_stop", id="nothing turns"),
        pytest.param(replace(BATCHES, bins=2), "rotation start_stop", id="all moves alike"),
        pytest.param(
            replace(SINGLES, mean_lines=1), "pick batch start_stop", id="one line a batch"
        ),
        pytest.param(
            replace(SINGLES, bins=100_000, carousels=1, batch_seconds=0, names_batches=False),
            "pick switch batch start_stop",
            id="every pick has a move",
        ),
        pytest.param(
            replace(SINGLES, mean_lines=1, pick_cv=0, pick_seconds=30.123, tick_seconds=0),
            "pick batch start_stop",
            id="only sums, and no noise",
        ),
    ],
)
def test_a_time_that_the_log_cannot_tell_is_null_with_a_warning(pod, hidden):
    fitted = fit(**made_up_log(pod, 1000))
    names = [f"{each}_seconds" for each in hidden.split()]
    assert unknown(fitted) == {*names, *["pick_cv"] * ("pick_seconds" in names)}
    assert fitted.warning_codes == [f"{name}_unknown" for name in names]
    assert all(name in text for name, text in zip(names, fitted.warnings, strict=True))
    assert all(json.loads(fitted.model_dump_json(exclude_none=True))[n] is None for n in names)
    assert_near(fitted, pod)


@pytest.mark.parametrize("seed", range(4))
def test_slow_picks_do_not_pass_for_waits_where_the_picker_never_waits(seed):
    rng, now, picks = random.Random(seed), 0, []
    for number in range(2000):
        now += 10 + rng.lognormvariate(2, 0.7)
        picks.append({"at_seconds": now, "carousel": 1 + number % 3, "bin": rng.randint(1, 40)})
    fitted = fit(bins=40, picks=picks)
    assert unknown(fitted) >= {"rotation_seconds", "start_stop_seconds"}
    assert alarms(fitted) == []


def test_tote_changes_that_the_log_does_not_name_widen_the_errors():
    fitted = fit(**made_up_log(replace(BATCHES, names_batches=False)))
    assert fitted.warning_codes == ["batch_seconds_unknown"]
    assert_near(fitted, BATCHES)


@pytest.mark.parametrize(
    ("pod", "reversible", "code", "words"),
    [
        (replace(BATCHES, leaves="on_arrival"), True, "no_turning_ahead", "has come to it"),
        (replace(BATCHES, leaves="after_last_pick"), True, "no_turning_ahead", "the pick before"),
        (replace(SINGLES, leaves="with_batch"), True, "no_turning_ahead", "when the batch"),
        (replace(BATCHES, turns="forward"), True, "not_shorter_way", "higher bins"),
        (replace(BATCHES, turns="backward"), True, "not_shorter_way", "lower bins"),
        (replace(BATCHES, turns="backward"), False, "turns_backward", "lower bins"),
        (BATCHES, False, "turns_both_ways", "the shorter way"),
        (replace(BATCHES, confirms="stop"), True, "confirmed_together", "the same bin"),
    ],
)
def test_a_pod_that_works_otherwise_is_named_and_still_gets_its_times(pod, reversible, code, words):
    fitted = fit(**made_up_log(pod) | {"reversible": reversible})
    assert fitted.warning_codes == [code]
    assert words in fitted.warnings[0]
    assert_near(fitted, pod)


@pytest.mark.parametrize(
    ("pod", "code", "words"),
    [
        (replace(BATCHES, tick_seconds=60), "coarse_times", "whole minutes"),
        (replace(BATCHES, tick_seconds=10), "coarse_times", "steps of 10 s"),
        (replace(BATCHES, confirms="batch"), "confirmed_together", "whole batch"),
        (replace(SINGLES, confirms="batch"), "confirmed_together", "whole batch"),
    ],
)
def test_times_that_are_not_those_of_the_picks_tell_only_the_rate(pod, code, words):
    fitted = fit(**made_up_log(pod))
    exact = fit(**made_up_log(replace(pod, tick_seconds=1, confirms="line")))
    assert unknown(fitted) == set(TIMES)
    assert fitted.warning_codes == [code]
    assert words in fitted.warnings[0]
    assert fitted.logged_lines_per_hour == pytest.approx(exact.logged_lines_per_hour, rel=0.05)
    assert fitted.modelled_lines_per_hour is None


def test_logs_that_no_controller_explains_are_a_poor_fit():
    log, rng = made_up_log(BATCHES), random.Random(0)
    two_pods = log | {"picks": log["picks"] + made_up_log(BATCHES, seed=1)["picks"]}
    bins_mixed_up = changed(log, lambda pick: {"bin": rng.randint(1, 40)})
    for wrong in (two_pods, bins_mixed_up, log | {"bins": 60}):
        assert "poor_fit" in fit(**wrong).warning_codes


@pytest.mark.parametrize(
    ("times", "code"),
    [
        ([5], "too_few_picks"),
        (range(0, 343, 7), "too_few_picks"),
        ([5] * 100, "coarse_times"),
        ([0] * 50 + [86_400] * 50, "coarse_times"),
        ([0, 0.001] * 50, "coarse_times"),
        ([0] * 50 + [7] * 50, "too_few_picks"),
    ],
)
def test_a_log_that_tells_nothing_says_so(times, code):
    fitted = fit(bins=40, picks=[{"at_seconds": at, "carousel": 1, "bin": 1} for at in times])
    assert unknown(fitted) == set(TIMES)
    assert fitted.logged_lines_per_hour is None
    assert fitted.warning_codes == [code]


def test_a_bin_beyond_the_carousel_is_refused():
    picks = [{"at_seconds": 0, "carousel": 1, "bin": place} for place in (40, 41)]
    with pytest.raises(InputError) as refusal:
        fit(bins=40, picks=picks)
    assert refusal.value.errors == (("/picks/1/bin", "must be at most bins, which is 40"),)


def fit_example(**columns):
    pod = {"carousels": 3, "bins": 40, "location_pattern": "HC{carousel}-{bin}-*"}
    return fit(
        bins=40, picks=order_lines(EXAMPLE.read_bytes(), as_picks=True, **pod, **columns).picks
    )


def test_the_example_is_fresh_and_gives_back_its_pod():
    assert EXAMPLE.read_text() == example_log()
    fitted = fit_example()
    assert fitted.warnings == []
    assert_near(fitted, POD)


def test_orders_that_were_picked_together_do_not_pass_for_batches():
    assert fit_example(batch_column="Order").warning_codes == ["batches_interleaved"]
