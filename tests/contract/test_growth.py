"""The contract only grows from the released one, of which openapi/released.json is a copy."""

import copy
import json
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from tests.contract.growth import breaks

FOLDER = Path(__file__).parents[2] / "openapi"
RELEASED = json.loads((FOLDER / "released.json").read_bytes())
GONE = object()
NUMBER = {"type": "number", "format": "double"}


def changed(place, value):
    """The place is a list of keys. It starts at a schema's name, or at a route's POST."""
    contract = copy.deepcopy(RELEASED)
    first, *keys = place.split()
    start = ["paths", first, "post"] if first[0] == "/" else ["components", "schemas", first]
    *parents, last = start + keys
    parent = reduce(getitem, parents, contract)
    if value is GONE:
        del parent[last]
    else:
        parent[last] = value(parent[last]) if callable(value) else value
    return contract


def test_the_contract_only_grows():
    assert breaks(RELEASED, json.loads((FOLDER / "openapi.json").read_bytes())) == []


@pytest.mark.parametrize(
    ("place", "value", "named"),
    [
        ("/route", GONE, "POST /route: removed"),
        ("/route operationId", "plan_route", "operationId"),
        ("/route security", [{"ApiKey": []}], "security"),
        ("/route responses 422", GONE, "422"),
        ("/route responses 503 headers", GONE, "Retry-After"),
        ("/order-sizes parameters", [], "order_column"),
        ("/order-sizes parameters", lambda old: [old[0] | {"required": True}], "order_column"),
        ("/order-sizes requestBody content application/octet-stream", GONE, "octet-stream"),
        ("ThroughputRequest properties pick_cv", GONE, "pick_cv"),
        ("ThroughputRequest properties pick_cv maximum", 4, "maximum"),
        ("ThroughputRequest properties pick_cv minimum", 1, "minimum"),
        ("ThroughputRequest properties pick_cv multipleOf", 1, "multipleOf"),
        ("ThroughputRequest properties pick_cv default", 1, "default"),
        ("ThroughputRequest properties bins", lambda old: old["anyOf"][0], "null"),
        ("RouteRequest required", lambda old: [*old, "rotation_seconds"], "rotation_seconds"),
        ("OrderSizeRow properties weight maximum", 1e6, "maximum"),
        ("Method enum", ["auto", "grid"], "simulation"),
        ("Direction enum", lambda old: [*old, "either"], "either"),
        ("Direction enum", GONE, "any text"),
        ("Stop properties bin format", "int64", "format"),
        ("Stop properties bin type", "string", "type"),
        ("Stop properties move_seconds", {"anyOf": [NUMBER, {"type": "null"}]}, "null"),
        ("Stop required", ["bin", "direction"], "move_seconds"),
        ("RouteResult properties stops items", {"$ref": "#/components/schemas/Health"}, "name"),
    ],
)
def test_a_breaking_change_is_found(place, value, named):
    assert named in "\n".join(breaks(RELEASED, changed(place, value)))


@pytest.mark.parametrize(
    ("place", "value"),
    [
        ("ThroughputRequest properties lunch_seconds", NUMBER),
        ("ThroughputRequest properties pick_cv maximum", 6),
        ("ThroughputRequest properties pick_cv", lambda old: {"anyOf": [old, {"type": "null"}]}),
        ("ThroughputResult properties lunch_seconds", NUMBER),
        ("ThroughputResult description", "Other words."),
        ("RouteRequest required", ["strategy"]),
        # No released response holds this enum, so no released client can meet the new value.
        ("Search enum", lambda old: [*old, "endless"]),
    ],
)
def test_growth_is_allowed(place, value):
    assert breaks(RELEASED, changed(place, value)) == []
