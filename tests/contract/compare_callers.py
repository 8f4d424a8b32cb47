"""Run the callers and the README's examples on a live server, and compare with plain HTTP.

The argument is the folder where .ci/check-clients has built the clients.
"""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import httpx

from tests.live_server import running_server

Json = Any

_KEY = "key-for-the-callers"
_EXPORT = "Pick list;Größe\nA;1\nA;2\nB;1\nC;3\nC;1\nC;2\nD;1\n".encode("cp1252")
_FIVE_LINES = {"kind": "fixed", "lines": 5}
_STRATEGY = {"strategy": "nearest_item"}
_PLAIN = _STRATEGY | {"order_size": _FIVE_LINES}
_SIMULATED = _STRATEGY | {
    "order_size_by_carousel": [_FIVE_LINES] * 3,
    "rotation_seconds": 47.3,
    "bins": 3,
    "bin_weights": [3, 2, 0.1],
    "change_carousel": "after_stop",
    "simulated_orders": 2000,
    "seed": 2**53 - 1,
}
_TIMES = {"rotation_seconds": 60, "pick_seconds": 6.5}
_README_SCENARIO = _STRATEGY | _TIMES | {"order_size": {"kind": "geometric", "mean": 2.4}}
_SECONDS_TO_ANSWER = 120


def _commands(built: Path, program: str) -> dict[str, list[str]]:
    python = ["env", f"PYTHONPATH={built}/python/site", "build/tools/bin/python"]
    return {
        "Python": [*python, f"{built}/python/{program}.py"],
        "TypeScript": ["node", f"{built}/typescript/out/{program}.js"],
        "Java": ["java", f"@{built}/java/class-path", program.title()],
    }


def _post(http: httpx.Client, path: str, body: Json, status: int = 200, key: str = _KEY) -> Json:
    response = http.post(path, json=body, headers={"X-API-Key": key})
    if response.status_code != status:
        sys.exit(f"{path} gave {response.status_code}, not {status}: {response.text}")
    return response.json()


def _answers_for_caller(http: httpx.Client) -> Json:
    post = partial(_post, http)
    upload = http.post("/order-sizes", params={"order_column": "Pick list"}, content=_EXPORT)
    counted = upload.raise_for_status().json()
    order = {"bins": 20, "current_bin": 1, "line_bins": [1, 3, 17]}
    return {
        "order_sizes": counted,
        "throughput": post("/throughput", _PLAIN),
        "batch": post("/throughput/batch", {"scenarios": [_PLAIN, _SIMULATED]}),
        "sojourn": post("/sojourn", _PLAIN),
        "compare": post("/compare", _TIMES | {"order_size": counted["order_size"]}),
        "route": post("/route", _STRATEGY | order),
        "strategies": http.get("/strategies").raise_for_status().json(),
        "no_rotation": post("/throughput", _PLAIN | {"pick_seconds": 6.5}, status=422),
        "no_key": post("/throughput", _PLAIN, status=401, key=""),
    }


def _answers_for_waves(http: httpx.Client) -> Json:
    post = partial(_post, http)
    query = {"carousels": 2, "bins": 20, "order_column": "Pick list", "item_column": "Größe"}
    placed = http.post("/order-lines", params=query, content=_EXPORT).raise_for_status().json()
    pod = _TIMES | {"carousels": 2, "bins": 20, "batch_size": 2, "batch_seconds": 12.5}
    rules = _STRATEGY | {"change_carousel": "when_ready"}
    urgent = {"id": "E", "priority": 1, "lines": [{"carousel": 2, "bin": 7, "pick_seconds": 0.1}]}
    wave = pod | {"orders": [*placed["orders"], urgent], "current_bins": [3, 11]}
    scenario = {"order_size": placed["order_size"], "orders_span_carousels": True}
    what_if = post("/what-if", pod | rules | scenario | {"target_error": 0.02})
    return {
        "order_lines": placed,
        "replay": post("/replay", wave | rules),
        "plan": post("/plan", wave | {"search": "quick"}),
        "what_if": what_if,
        "best_change": post("/throughput", what_if["changes"][0]["request"]),
        "reads_unknown_enum": True,
    }


def _timed_export() -> bytes:
    """A morning's one-line orders, most of them for two items that lie far apart."""
    bins = Random(1).choices([*range(1, 21), *[1, 11] * 30], k=450)
    rows = [
        f"SO-{number},Größe {bin_},HC1-{bin_},{('North', 'East', 'West')[number % 3]},"
        f"2026-03-04 {9 + number // 180:02}:{number // 3 % 60:02}:{number % 3 * 19:02}"
        for number, bin_ in enumerate(bins)
    ]
    return "\n".join(["Order,Item,Location,Site,Time", *rows]).encode()


def _answers_for_days(http: httpx.Client) -> Json:
    def read(**more: object) -> Json:
        query = {"location_pattern": "HC{carousel}-{bin}", "where": ["Site=North", "Site=East"]}
        response = http.post("/order-lines", params=shape | query | more, content=_timed_export())
        return response.raise_for_status().json()

    def listed(path: str, **body: object) -> str:
        return http.post(path, json=body).raise_for_status().text

    post, shape = partial(_post, http), {"carousels": 2, "bins": 20}
    day, log = read(details=True, shift_start="09:00"), read(as_picks=True)
    wave = shape | _TIMES | {"orders": day["orders"]}
    site = {"order_size": day["order_size"], "days": day["shift_days"], "shift_seconds": 7200}
    planned, advice = post("/plan", wave), post("/slot", wave)
    if not advice["swaps"]:
        sys.exit("The export of the callers must give swaps.")
    return {
        "day": day,
        "plan": planned,
        "pick_list": listed("/pick-list", orders=day["orders"], batches=planned["batches"]),
        "size": post("/size", shape | _TIMES | _STRATEGY | site),
        "slot": advice,
        "swap_list": listed("/swap-list", swaps=advice["swaps"]),
        "fit": post("/fit", {"bins": 20, "picks": log["picks"]}),
    }


def _agrees(answer: Json, expected: Json, *, may_lack_fields: bool) -> bool:
    """A client may write a field that was left out as null, or the reverse."""
    agrees = partial(_agrees, may_lack_fields=may_lack_fields)
    if isinstance(answer, dict) and isinstance(expected, dict):
        names = answer.keys() if answer and may_lack_fields else answer.keys() | expected.keys()
        return all(agrees(answer.get(name), expected.get(name)) for name in names)
    if isinstance(answer, list) and isinstance(expected, list):
        return len(answer) == len(expected) and all(map(agrees, answer, expected))
    if isinstance(answer, str) and isinstance(expected, str):  # fetch drops a byte order mark
        return answer.removeprefix("\ufeff") == expected.removeprefix("\ufeff")
    return answer == expected


def _printed(command: list[str]) -> Json:
    run = subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=_SECONDS_TO_ANSWER)
    return json.loads(run.stdout)


def main(clients: Path) -> None:
    export = clients / "orders.csv"
    with (
        running_server(CAROUSEL_API_KEY=_KEY) as server,
        httpx.Client(
            base_url=server.url,
            headers={"X-API-Key": _KEY},
            timeout=_SECONDS_TO_ANSWER,
            trust_env=False,
        ) as http,
    ):
        of_caller, of_waves = _answers_for_caller(http), _answers_for_waves(http)
        for contract, program, content, expected in (
            ("released", "caller", _EXPORT, of_caller),
            ("released", "waves", _EXPORT, of_waves),
            ("current", "caller", _EXPORT, of_caller),
            ("current", "waves", _EXPORT, of_waves),
            ("current", "days", _timed_export(), _answers_for_days(http)),
        ):
            export.write_bytes(content)
            for language, command in _commands(clients / contract, program).items():
                who = f"{language} {program}, {contract} contract"
                answers = _printed([*command, server.url, _KEY, str(export)])
                for name, answer in expected.items():
                    found = answers.get(name)
                    if not _agrees(found, answer, may_lack_fields=contract == "released"):
                        sys.exit(f"{who}, {name}:\n{found}\nis not\n{answer}")
                print(f"{who}: {len(expected)} answers equal those of plain HTTP")

        rate = _post(http, "/throughput", _README_SCENARIO)["orders_per_hour"]
        for language, command in _commands(clients / "current", "example").items():
            if (printed := _printed([*command, server.url, _KEY])) != rate:
                sys.exit(f"The README's {language} example printed {printed}, not {rate}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
