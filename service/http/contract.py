"""The OpenAPI document: its errors, and the touches that generated clients need."""

from collections.abc import Iterator
from typing import Any

from fastapi import FastAPI

from service.http import api_key
from service.http.problem_schema import Problem
from service.http.problems import MEDIA_TYPE

DESCRIPTION = """\
How many orders an hour a pod of warehouse carousels delivers, how many pods a site needs, the \
schedule of a wave, and how to tune a running pod from its own data.

Rates are for one picker and the whole pod, with orders always waiting. Set \
`orders_span_carousels` if the lines of an order are spread over the pod, as in most warehouses; \
without it, each order is picked from one carousel.

Durations are in seconds, and carousels and bins count from 1. Null means left out, unknown fields \
are refused, and every error is a problem document \
(RFC 9457). If the server has an API key, POST routes need it in `X-API-Key`.
"""

Responses = dict[int | str, dict[str, Any]]

_MEANINGS = {
    400: "The body is not UTF-8 or UTF-16 text.",
    401: "The server has an API key, and the request's is missing or wrong.",
    404: "There is no such route.",
    405: "The route does not take this method.",
    408: "The body arrived too slowly.",
    413: "The body passes a size limit.",
    415: "The Content-Type or Content-Encoding is not accepted.",
    422: "The request is not acceptable. `errors` says where, and what would be.",
    500: "The service failed. Its log has the cause under the request's id.",
    503: "The service is busy, warming up or shutting down. Try again after `Retry-After`.",
}
_HEADERS = {
    401: {"WWW-Authenticate": {"description": "The scheme.", "schema": {"type": "string"}}},
    405: {"Allow": {"description": "The methods that it takes.", "schema": {"type": "string"}}},
    503: {"Retry-After": {"description": "Seconds.", "schema": {"type": "integer"}}},
}
_LARGEST_INT32 = 2**31 - 1
_LARGEST_INT64 = 2**63 - 1
_BOUNDS = ("minimum", "maximum")
_ABOUT_A_FIELD = ("title", "description", "default", "examples")


def errors(*statuses: int) -> Responses:
    return {
        status: {"model": Problem, "description": _MEANINGS[status]}
        | ({"headers": _HEADERS[status]} if status in _HEADERS else {})
        for status in statuses
    }


UPLOAD_ERRORS = errors(401, 404, 405, 408, 413, 415, 422, 500, 503)
JSON_ERRORS = dict(sorted((errors(400) | UPLOAD_ERRORS).items()))


def _schemas_in(node: object) -> Iterator[dict[str, Any]]:
    if isinstance(node, dict):
        yield node
    if isinstance(node, dict | list):
        for child in list(node.values() if isinstance(node, dict) else node):
            yield from _schemas_in(child)


def _set_number_formats(document: dict[str, Any]) -> None:
    """Without a format, Java and C# clients get decimals, or integers that are too short."""
    for schema in _schemas_in(document):
        if schema.get("type") == "number":
            schema["format"] = "double"
        elif schema.get("type") == "integer":
            for bound in schema.keys() & _BOUNDS:
                # FastAPI holds bounds as floats, which round the largest int64 up and out of range.
                schema[bound] = min(int(schema[bound]), _LARGEST_INT64)
            schema["format"] = "int64" if schema.get("maximum", 0) > _LARGEST_INT32 else "int32"


def _allow_nulls(request: dict[str, Any]) -> None:
    for name, field in request["properties"].items():
        if name not in request.get("required", ()) and "anyOf" not in field:
            value = {key: field.pop(key) for key in list(field) if key not in _ABOUT_A_FIELD}
            field["anyOf"] = [value, {"type": "null"}]


def _as_plain_list(parameter: dict[str, Any]) -> None:
    """A query cannot hold a null, and generators stumble over a list that may be one."""
    match parameter["schema"]:
        case {"anyOf": [{"type": "array"} as values, {"type": "null"}], **rest}:
            parameter["schema"] = values | rest


def _finish(document: dict[str, Any]) -> None:
    for schema in document["components"]["schemas"].values():
        if schema.get("additionalProperties") is False:  # only requests are closed
            _allow_nulls(schema)
    _set_number_formats(document)
    scheme = {"type": "apiKey", "in": "header", "name": api_key.HEADER}
    document["components"]["securitySchemes"] = {"ApiKey": scheme}
    for path in document["paths"].values():
        for method, operation in path.items():
            if method == "post":
                operation["security"] = [{"ApiKey": []}, {}]
            for parameter in operation.get("parameters", ()):
                _as_plain_list(parameter)
            for status, response in operation["responses"].items():
                if int(status) >= 400:
                    problem = {"schema": {"$ref": "#/components/schemas/Problem"}}
                    response["content"] = {MEDIA_TYPE: problem}


class DocumentedApp(FastAPI):
    def openapi(self) -> dict[str, Any]:
        document = super().openapi()
        if "securitySchemes" not in document["components"]:
            _finish(document)
        return document
