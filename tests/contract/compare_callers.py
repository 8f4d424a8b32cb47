"""Run the callers and the README's examples on a live server, and compare with plain HTTP.

The argument is the folder where .ci/check-clients has built the clients.
"""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path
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


def _agrees(answer: Json, expected: Json, *, may_lack_fields: bool) -> bool:
    """A client may write a field that was left out as null, or the reverse."""
    agrees = partial(_agrees, may_lack_fields=may_lack_fields)
    if isinstance(answer, dict) and isinstance(expected, dict):
        names = answer.keys() if answer and may_lack_fields else answer.keys() | expected.keys()
        return all(agrees(answer.get(name), expected.get(name)) for name in names)
    if isinstance(answer, list) and isinstance(expected, list):
        return len(answer) == len(expected) and all(map(agrees, answer, expected))
    return answer == expected


def _printed(command: list[str]) -> Json:
    run = subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=_SECONDS_TO_ANSWER)
    return json.loads(run.stdout)


def main(clients: Path) -> None:
    export = clients / "orders.csv"
    export.write_bytes(_EXPORT)
    with (
        running_server(CAROUSEL_API_KEY=_KEY) as server,
        httpx.Client(
            base_url=server.url,
            headers={"X-API-Key": _KEY},
            timeout=_SECONDS_TO_ANSWER,
            trust_env=False,
        ) as http,
    ):
        of_first_release = _answers_for_caller(http)
        for contract, program, expected in (
            ("released", "caller", of_first_release),
            ("current", "caller", of_first_release),
            ("current", "waves", _answers_for_waves(http)),
        ):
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
