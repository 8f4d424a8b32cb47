import json
import re
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from pydantic import SecretStr
from typer.testing import CliRunner

from service.app import create_app
from service.command import main
from service.settings import Settings

CONTRACT_TEXT = (Path(__file__).parents[2] / "openapi" / "openapi.json").read_text("utf-8")
CONTRACT = json.loads(CONTRACT_TEXT)
SCHEMAS = CONTRACT["components"]["schemas"]
OPERATIONS = {
    (method, path): operation
    for path, methods in CONTRACT["paths"].items()
    for method, operation in methods.items()
}
FIELDS = {
    f"{model}.{name}": field
    for model, schema in SCHEMAS.items()
    for name, field in schema.get("properties", {}).items()
}
POST_PATHS = [path for method, path in OPERATIONS if method == "post"]
JSON_PATHS = [path for path in POST_PATHS if not path.startswith("/order-")]
CSV_PATHS = [path for path in POST_PATHS if path.endswith("-list")]
PROBLEM = "application/problem+json"
JSON = {"Content-Type": "application/json"}
STALE = "openapi/openapi.json is stale: run `make openapi`"

each_operation = pytest.mark.parametrize(("method", "path"), OPERATIONS)


def objects_in(node):
    if isinstance(node, dict):
        yield node
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from objects_in(child)


def schemas_of_type(kind):
    found = [node for node in objects_in(CONTRACT) if node.get("type") == kind]
    assert found
    return found


def model_in(message):
    return SCHEMAS[message["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]]


def assert_has_fields_of(model, body):
    assert set(model["required"]) <= body.keys() <= model["properties"].keys()


def assert_is_listed_problem(response, status, method, path):
    assert response.status_code == status
    assert response.headers["Content-Type"] == PROBLEM
    assert_has_fields_of(SCHEMAS["Problem"], response.json())
    for header in OPERATIONS[method, path]["responses"][str(status)].get("headers", {}):
        assert header in response.headers


def test_the_file_is_what_the_command_prints():
    printed = CliRunner().invoke(main, ["openapi"]).stdout
    assert printed.splitlines() == CONTRACT_TEXT.splitlines(), STALE


def test_the_service_serves_the_same_contract(client):
    assert client.get("/openapi.json").json() == CONTRACT, STALE


def test_operation_ids_are_distinct_and_fit_for_method_names():
    ids = [operation["operationId"] for operation in OPERATIONS.values()]
    assert len(set(ids)) == len(ids)
    assert [name for name in ids if not re.fullmatch(r"[a-z]+(_[a-z]+)?", name)] == []


@each_operation
def test_every_error_is_listed_as_a_problem_document(method, path):
    responses = OPERATIONS[method, path]["responses"]
    errors = {int(status): listed for status, listed in responses.items() if status != "200"}
    possible = {405, 500}
    if method == "post":
        possible |= {401, 408, 413, 415, 422, 503}
    if path in JSON_PATHS:
        possible.add(400)
    if path == "/readyz":
        possible.add(503)
    assert errors.keys() >= possible
    for listed in errors.values():
        assert listed["content"] == {PROBLEM: {"schema": {"$ref": "#/components/schemas/Problem"}}}


@each_operation
def test_a_wrong_method_is_answered_as_listed(client, method, path):
    assert_is_listed_problem(client.delete(path), 405, method, path)


@pytest.mark.parametrize("path", JSON_PATHS)
@pytest.mark.parametrize(
    ("status", "content", "headers"),
    [
        (400, b'{"\xff": 1}', JSON),
        (413, b"{}", JSON | {"Content-Length": str(2**40)}),
        (415, b"{}", {"Content-Type": "text/plain"}),
        (422, b"[]", JSON),
    ],
)
def test_a_bad_body_is_answered_as_listed(client, path, status, content, headers):
    response = client.post(path, content=content, headers=headers)
    assert_is_listed_problem(response, status, "post", path)


def test_the_key_guards_exactly_the_operations_that_list_it():
    guarded = TestClient(create_app(Settings.model_construct(api_key=SecretStr("key"))))
    header = CONTRACT["components"]["securitySchemes"]["ApiKey"]["name"]
    for (method, path), operation in OPERATIONS.items():
        response = guarded.request(method, path)
        if {"ApiKey": []} in operation.get("security", []):
            assert_is_listed_problem(response, 401, method, path)
            response = guarded.request(method, path, headers={header: "key"})
        assert response.status_code != 401


def test_everything_has_a_description():
    parameters = {
        f"{path}?{parameter['name']}": parameter
        for (_, path), operation in OPERATIONS.items()
        for parameter in operation.get("parameters", [])
    }
    parts = OPERATIONS | SCHEMAS | FIELDS | parameters
    assert [name for name, part in parts.items() if not part.get("description")] == []


def test_numbers_are_doubles():
    assert {schema.get("format") for schema in schemas_of_type("number")} == {"double"}


def test_integers_have_a_format_that_holds_their_bounds():
    for schema in schemas_of_type("integer"):
        limit = {"int32": 2**31, "int64": 2**63}[schema["format"]]
        for bound in schema.keys() & {"minimum", "maximum"}:
            assert isinstance(schema[bound], int)
            assert -limit <= schema[bound] < limit


@pytest.mark.parametrize(
    "name", ["carousels", "rotation_seconds", "orders_span_carousels", "target_error"]
)
def test_fields_whose_absence_is_checked_have_no_default(name):
    fields = [field for full_name, field in FIELDS.items() if full_name.endswith(f".{name}")]
    assert fields
    assert [node for node in objects_in(fields) if "default" in node] == []


def test_every_optional_field_of_a_request_may_be_null():
    requests = [each for each in SCHEMAS.values() if each.get("additionalProperties") is False]
    assert len(requests) > len(JSON_PATHS)
    for request in requests:
        for name, field in request["properties"].items():
            is_nullable = {"type": "null"} in field.get("anyOf", [])
            assert is_nullable != (name in request.get("required", [])), name


def test_no_shape_that_generators_handle_badly():
    for node in objects_in(CONTRACT):
        assert not node.keys() & {"oneOf", "allOf", "prefixItems", "discriminator"}
        assert node.get("anyOf", [None, {"type": "null"}])[1:] == [{"type": "null"}]
    assert [name for name in SCHEMAS if not name.isalpha()] == [], "split into input and output"


@pytest.mark.parametrize("path", JSON_PATHS)
def test_the_examples_are_accepted(client, path):
    operation = OPERATIONS["post", path]
    examples = model_in(operation["requestBody"])["examples"]
    assert examples
    for example in examples:
        response = client.post(path, json=example)
        assert response.status_code == 200, response.text
        [media_type] = operation["responses"]["200"]["content"]
        assert response.headers["Content-Type"].partition(";")[0] == media_type.partition(";")[0]
        if path not in CSV_PATHS:
            assert_has_fields_of(model_in(operation["responses"]["200"]), response.json())


@pytest.mark.parametrize("path", JSON_PATHS)
@pytest.mark.parametrize("all_null", [False, True])
def test_defaults_and_nulls_as_clients_send_them_change_nothing(client, path, all_null):
    model = model_in(OPERATIONS["post", path]["requestBody"])
    example = model["examples"][0]
    unset = {name: field.get("default") for name, field in model["properties"].items()}
    response = client.post(path, json=(dict.fromkeys(unset) if all_null else unset) | example)
    assert response.status_code == 200, response.text
    assert response.content == client.post(path, json=example).content
