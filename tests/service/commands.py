"""Running the `carousel` command within a test."""

from pathlib import Path

from typer.testing import CliRunner

from service.command import main

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples/orders.csv"
WEEK = ROOT / "examples/week.csv"
LOG = ROOT / "examples/pick-log.csv"
POD = {"carousels": 3, "bins": 40, "rotation_seconds": 60, "pick_seconds": 6.5}
PLACES = {"location_pattern": "HC{carousel}-{bin}-*"}


def as_flags(fields):
    words = []
    for field, value in fields.items():
        name = field.replace("_", "-")
        if value is False:
            words.append(f"--no-{name}")
        elif value is True:
            words.append(f"--{name}")
        else:
            values = value if isinstance(value, list) else [value]
            words += [f"--{name}", ",".join(map(str, values))]
    return words


def carousel(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def fault_in(result):
    assert (result.exit_code, result.stdout) == (2, "")
    [line] = result.stderr.splitlines()
    return line
