"""Run Schemathesis on a server of our own, and require that enough requests were solved.

Arguments go to `schemathesis run`.
"""

import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

from tests.live_server import running_server

_ROOT = Path(__file__).resolve().parents[2]
_CONTRACT = _ROOT / "openapi" / "openapi.json"
_LEAST_SOLVED_PER_ROUTE = 50


def _run_schemathesis(url: str, arguments: list[str]) -> int:
    program = _ROOT / "build" / "tools" / "bin" / "schemathesis"
    config = Path(__file__).with_name("schemathesis.toml")
    command = [program, "--config-file", config, "run", _CONTRACT, "--url", url, *arguments]
    environment = os.environ | {"PYTHONPATH": str(_ROOT), "no_proxy": "127.0.0.1"}
    # It leaves its caches in the working folder.
    return subprocess.run(command, cwd=_ROOT / "build", env=environment).returncode


def _faults_in(log: str) -> list[str]:
    """Errors, stray output such as NumPy's warnings, and routes that were seldom solved."""
    faults, sent, solved = [], Counter[str](), Counter[str]()
    for line in log.splitlines():
        entry = json.loads(line) if line.startswith("{") else None
        if entry is None or entry["level"] == "error":
            faults.append(f"The server logged: {line}")
        elif entry.get("method") == "POST":
            sent[entry["path"]] += 1
            solved[entry["path"]] += entry["status"] == 200
    for path, methods in json.loads(_CONTRACT.read_bytes())["paths"].items():
        if "post" in methods:
            print(f"POST {path}: {solved[path]} of {sent[path]} requests answered with 200")
            if solved[path] < _LEAST_SOLVED_PER_ROUTE:
                faults.append(f"Fewer than {_LEAST_SOLVED_PER_ROUTE} requests solved on {path}.")
    return faults


def main(arguments: list[str]) -> None:
    with running_server() as server:
        status = _run_schemathesis(server.url, arguments)
        faults = _faults_in(server.log())
    sys.exit("\n".join(faults) or status)


if __name__ == "__main__":
    main(sys.argv[1:])
