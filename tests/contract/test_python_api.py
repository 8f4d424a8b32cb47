"""Programs written against the released Python packages find every name and argument."""

import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

RELEASED = json.loads((Path(__file__).parent / "released/python.json").read_bytes())


def members_of(thing):
    """A class's fields and public methods, or the names of a module or of a table of limits."""
    fields = [*getattr(thing, "__dataclass_fields__", ()), *getattr(thing, "model_fields", ())]
    return {*fields, *dir(thing)}


@pytest.mark.parametrize(("name", "released"), RELEASED.items())
def test_a_released_name_keeps_its_arguments_and_members(name, released):
    package, _, last = name.rpartition(".")
    thing = getattr(import_module(package), last)
    assert set(released.get("members", [])) <= members_of(thing)
    if "arguments" in released:
        signature = inspect.signature(thing)
        by_position = [
            each.name
            for each in signature.parameters.values()
            if each.kind is each.POSITIONAL_OR_KEYWORD
        ]
        assert by_position[: len(released["by_position"])] == released["by_position"]
        signature.bind(**dict.fromkeys(released["required"]))
        signature.bind(**dict.fromkeys(released["arguments"]))
