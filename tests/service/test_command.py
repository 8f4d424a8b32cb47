"""The answers, notes and faults of the commands that ask about an export."""

import json
import re
import shlex
import shutil
from importlib.metadata import version

import pytest
from typer.main import get_command

from carousel_throughput import models
from service.command import main
from service.command.flags import BUSY_POD
from tests.service.commands import EXAMPLE, LOG, PLACES, POD, ROOT, as_flags, carousel, fault_in

QUICK = {"simulated_orders": 2_000}
SPANNING = {"orders_span_carousels": True, "change_carousel": "when_ready"}
FIXED_RULES = {"strategy": "largest_gap", "change_carousel": "when_ready"}
REQUESTS = {
    "compare": models.CompareRequest,
    "what-if": models.WhatIfRequest,
    "replay": models.ReplayRequest,
    "plan": models.PlanRequest,
    "size": models.SizeRequest,
    "fit": models.FitRequest,
    "slot": models.SlotRequest,
}


def read(client, path, **query):
    return client.post(path, params=query, content=EXAMPLE.read_bytes()).json()


def assert_prints_the_answer(client, command, flags, body):
    result = carousel(command, EXAMPLE, *flags, "--json")
    answer = client.post(f"/{command}", json=body)
    assert (result.exit_code, answer.status_code) == (0, 200)
    assert result.stdout_bytes == answer.content + b"\n"
    assert "Assumed " in result.stderr


@pytest.mark.parametrize(
    ("command", "given", "usual"),
    [
        ("compare", {"batch_size": 4, "seed": 3, "carousel_weights": [5, 3, 2]}, SPANNING),
        ("compare", {"strategies": ["nearest_item", "largest_gap"]}, SPANNING),
        ("compare", {"orders_span_carousels": False}, {}),
        ("what-if", {"switch_seconds": 2}, SPANNING | FIXED_RULES),
        ("what-if", {"reversible": False}, SPANNING | {"strategy": "one_way_earliest_finish"}),
    ],
)
def test_json_is_the_http_answer_for_the_files_sizes(client, command, given, usual):
    fields = POD | QUICK | given
    body = fields | usual | {"order_size": read(client, "/order-sizes")["order_size"]}
    assert_prints_the_answer(client, command, as_flags(fields), body)


def test_a_scenario_with_places_takes_the_carousels_shares_from_the_file(client):
    lines = read(client, "/order-lines", carousels=3, bins=40, **PLACES)
    from_file = {name: lines[name] for name in ("order_size", "carousel_weights")}
    body = POD | QUICK | SPANNING | from_file
    assert_prints_the_answer(client, "compare", as_flags(POD | QUICK | PLACES), body)


@pytest.mark.parametrize(
    ("command", "query", "given", "usual"),
    [
        ("replay", PLACES, {"batch_size": 6, "current_bins": [4, 40, 17]}, FIXED_RULES),
        ("replay", {"seed": 7}, {"include_stops": False}, FIXED_RULES),
        ("plan", {"max_orders": 30, "seed": 2}, {"batch_size": 3, "seed": 2}, {}),
        ("plan", {"max_orders": 30, **PLACES}, {"reversible": False}, {}),
    ],
)
def test_json_is_the_http_answer_for_the_files_wave(client, command, query, given, usual):
    orders = read(client, "/order-lines", carousels=3, bins=40, **query)["orders"]
    body = POD | given | usual | {"orders": orders}
    assert_prints_the_answer(client, command, as_flags(POD | query | given), body)


@pytest.mark.parametrize("command", REQUESTS)
def test_every_field_that_the_file_does_not_give_is_a_flag(command):
    flags = {each.name for each in get_command(main).commands[command].params}
    fields, query = REQUESTS[command].model_fields, models.OrderLinesRequest.model_fields
    from_file = {"orders", "order_size", "order_size_by_carousel", "days", "picks"}
    of_no_use = {
        "size": {"method", "grid_cells"},
        "slot": {"current_bins", "include_stops", *BUSY_POD},
    }
    assert fields.keys() - flags <= from_file | of_no_use.get(command, set())
    assert {name for name in query if name.endswith("_column")} - flags <= {"batch_column"}
    assert {"where", "keep_all_rows", "day_first", "carousel_labels", "first_bin"} <= flags
    own = {
        "file",
        "json",
        "out",
        "decimal_comma",
        "arrivals",
        "growth",
        "orders_per_day",
        "size_column",
    }
    assert flags - fields.keys() - query.keys() <= own


def test_a_bin_may_be_called_a_carrier():
    fields = POD | PLACES
    in_other_words = " ".join(as_flags(fields)).replace("bin", "carrier").split()
    assert "--carriers" in in_other_words
    expected = carousel("replay", EXAMPLE, *as_flags(fields), "--json").stdout
    assert carousel("replay", EXAMPLE, *in_other_words, "--json").stdout == expected != ""


def test_a_list_is_given_with_commas_or_by_repeating_its_flag():
    replay = "replay", EXAMPLE, *as_flags(POD), "--json"
    with_commas = carousel(*replay, "--current-bins", "20, 30,9").stdout
    repeated = carousel(*replay, "--current-bins", "20", "--current-bins", "30,9").stdout
    assert with_commas == repeated != carousel(*replay).stdout


def test_the_notes_say_what_was_read_and_assumed_and_give_the_warnings():
    shown = carousel("replay", EXAMPLE, *as_flags(POD | {"batch_size": 2, "max_orders": 10})).stdout
    assert "Read 300 orders with 712 lines" in shown
    assert "Took the first 10." in shown
    assumed = re.search(r"^Assumed (.*)\.$", shown, re.M)[1].split(", ")
    assert assumed == [
        *("--start-stop-seconds 0", "--switch-seconds 0", "--batch-seconds 0"),
        *("--strategy largest_gap", "--change-carousel when_ready", "--current-bins all 1"),
    ]
    assert re.search(r'^Warning: .* at random.*"Location".*--location-pattern', shown, re.M)


@pytest.mark.parametrize("command", ["compare", "what-if"])
def test_a_warning_of_the_answer_is_shown_once(command):
    fields = POD | QUICK | {"batch_size": 4, "change_carousel": "after_order"}
    shown = carousel(command, EXAMPLE, *as_flags(fields)).stdout
    assert len(re.findall(r"^Warning: With --change-carousel.*when_ready", shown, re.M)) == 1


def test_a_warning_about_one_strategy_names_it():
    compare = "compare", EXAMPLE, *as_flags(POD | {"simulated_orders": 1_000})
    results = json.loads(carousel(*compare, "--json").stdout)["results"]
    shown = re.findall(
        r"^Warning: For (\w+): .* --simulated-orders", carousel(*compare).stdout, re.M
    )
    assert shown == [each["strategy"] for each in results if each["warnings"]] != []


def test_a_file_alone_is_answered_as_its_notes_say():
    bare = carousel("compare", EXAMPLE, *as_flags(QUICK), "--json")
    assert "not a real pod's" in bare.stderr
    assumed = re.search(r"^Assumed (.*)\.$", bare.stderr, re.M)[1].split(", ")
    flags = " ".join(each for each in assumed if each.startswith("--")).split()
    assert {"--carousels", "--rotation-seconds", "--orders-span-carousels"} <= set(flags)
    assert carousel("compare", EXAMPLE, *as_flags(QUICK), *flags, "--json").stdout == bare.stdout


@pytest.mark.parametrize(
    ("command", "flags", "expected"),
    [
        ("compare", "--pick-seconds soon", "'--pick-seconds'"),
        ("compare", "--pick-seconds 6,5", "write decimals with a point, as 6.5"),
        ("compare", "--pick-seconds nan", "--pick-seconds: must be a finite number"),
        ("compare", "--carousels 13", "--carousels: must be at most 12"),
        ("compare", "--carousel-weights 1,x,3", "'--carousel-weights': must be numbers"),
        ("compare", "--carousel-weights 1,-2,3", "--carousel-weights, value 2: must be at least"),
        ("compare", "--no-orders-span-carousels --batch-size 2", "--orders-span-carousels"),
        ("compare", "--order-column Nr", '"Order", "Item", "Location"'),
        ("compare", "--rotation 60", "--rotation-seconds"),
        ("what-if", "--strategy quickest", "--strategy: must be"),
        ("replay", "--location-column Location", "--location-pattern: is needed"),
        ("replay", "--location-pattern HC{carousel}-{bin}-* --bins 2", "--bins: The bin in row"),
        ("replay", "--current-bins 1,41,1", "--current-bins"),
        ("plan", "--max-orders 0", "--max-orders: must be at least 1"),
        ("plan", "--search long", "--search: must be 'quick' or 'thorough'"),
    ],
)
def test_a_bad_flag_is_named(command, flags, expected):
    assert expected in fault_in(carousel(command, EXAMPLE, *as_flags(POD), *flags.split()))


def test_all_missing_flags_are_named_before_the_file_is_read():
    fault = fault_in(carousel("plan", "absent.csv"))
    assert re.findall(r"(\S+): is required", fault) == as_flags(POD)[::2]


def test_a_file_that_cannot_be_read_is_named(tmp_path):
    (tmp_path / "empty.csv").touch()
    for path in (tmp_path / "absent.csv", tmp_path / "empty.csv", tmp_path):
        assert f"{path}: " in fault_in(carousel("compare", path))


@pytest.mark.parametrize(
    ("orders", "lines", "limit"), [(5_001, 1, "5,000 orders"), (501, 100, "50,000 lines")]
)
def test_a_wave_too_large_to_plan_can_be_cut(tmp_path, orders, lines, limit):
    export = tmp_path / "day.csv"
    rows = (f"SO-{order},A{line}\n" for order in range(orders) for line in range(lines))
    export.write_text("Order,Item\n" + "".join(rows))
    fault = fault_in(carousel("plan", export, *as_flags(POD)))
    assert limit in fault
    assert "--max-orders" in fault
    plan = json.loads(carousel("plan", export, *as_flags(POD), "--max-orders", 2, "--json").stdout)
    assert sorted(batch["orders"] for batch in plan["batches"]) == [["SO-0"], ["SO-1"]]


def test_text_from_the_user_is_shown_as_it_is_but_cannot_steer_the_terminal(tmp_path):
    export = tmp_path / "odd.csv"
    export.write_text("[/b]:smile: pick_seconds,Item\nSO-1,A\nSO-1,B\n")
    fault = fault_in(carousel("compare", export, "--order-column", "Nr"))
    assert '"[/b]:smile: pick_seconds"' in fault
    assert "a?[2J b.csv" in fault_in(carousel("compare", "a\x1b[2J\nb.csv"))


def test_json_escapes_what_could_steer_the_terminal(tmp_path):
    export, order = tmp_path / "odd.csv", "Öl\x9b2J\u202e\x7f-1"
    export.write_text(f"Order,Item\n{order},A\n", encoding="utf-8")
    printed = carousel("replay", export, *as_flags(POD), "--json").stdout
    assert printed.rstrip("\n").isprintable()
    assert json.loads(printed)["batches"][0]["orders"] == [order]


def test_version():
    assert carousel("--version").stdout == f"carousel {version('carousel-throughput')}\n"


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLE.parent, tmp_path / "examples")
    shutil.copy(EXAMPLE, tmp_path)
    shutil.copy(LOG, tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("command", REQUESTS)
def test_the_example_in_the_help_runs(clone, command):
    text = carousel(command, "--help").stdout.replace("\\\n", "")
    example = re.search(r"Example:\s+carousel (.*)", text)[1]
    assert example.startswith(command)
    result = carousel(*shlex.split(example))
    assert (result.exit_code, result.stderr) == (0, "")


def test_the_examples_in_the_manual_print_what_is_shown(clone):
    pages = "".join(page.read_text() for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")))
    examples = re.findall(
        r"^(?:\S*/)?carousel (\S+ examples/.*)\n(?:```\n+```text\n([^`]*))?",
        pages.replace("\\\n", ""),
        re.M,
    )
    assert any(shown for _, shown in examples)
    for command, shown in examples:
        result = carousel(*shlex.split(command, comments=True))
        assert result.exit_code == 0
        assert " ".join(shown.split()) in " ".join(result.stdout.split())
