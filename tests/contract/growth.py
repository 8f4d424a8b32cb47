"""Finds what a contract breaks for programs that were written against an earlier one.

A request may come to allow more, and a response to hold more fields. Nothing else may change.
"""

from collections.abc import Iterator
from typing import Any, Literal

Node = dict[str, Any]
Side = Literal["request", "response"]

_LOWER_BOUNDS = {"minimum", "exclusiveMinimum", "minItems", "minLength"}
_UPPER_BOUNDS = {"maximum", "exclusiveMaximum", "maxItems", "maxLength"}
_PROSE = {"title", "description", "examples", "deprecated"}
_COMPARED_APART = {"nullable", "enum", "properties", "required", "items"}


def breaks(earlier: Node, later: Node) -> list[str]:
    return sorted(set(_Comparison(earlier, later).faults()))


def _plain(schema: Node, contract: Node) -> Node:
    """With its reference followed, and with `nullable` for a union with null."""
    rest = {key: value for key, value in schema.items() if key not in ("$ref", "anyOf")}
    match schema:
        case {"$ref": reference}:
            name = reference.rpartition("/")[2]
            return contract["components"]["schemas"][name] | rest | {"name": name}
        case {"anyOf": [inner, {"type": "null"}]}:
            return _plain(inner, contract) | rest | {"nullable": True}
    return schema


def _allows_no_less(keyword: str, before: Any, after: Any) -> bool:
    if keyword in _LOWER_BOUNDS | _UPPER_BOUNDS and after is None:
        return True
    if keyword in _LOWER_BOUNDS and before is not None:
        return after <= before
    if keyword in _UPPER_BOUNDS and before is not None:
        return after >= before
    return after == before


def _as_object(parameters: list[Node]) -> Node:
    named = {f"{each['in']} {each['name']}": each for each in parameters}
    return {
        "properties": {name: each["schema"] for name, each in named.items()},
        "required": [name for name, each in named.items() if each.get("required")],
    }


class _Comparison:
    def __init__(self, earlier: Node, later: Node) -> None:
        self._earlier, self._later = earlier, later

    def faults(self) -> Iterator[str]:
        for name, scheme in self._earlier["components"]["securitySchemes"].items():
            now = self._later["components"]["securitySchemes"].get(name, {})
            if any(now.get(key) != scheme[key] for key in scheme.keys() - _PROSE):
                yield f"{name}: the security scheme changed"
        for path, methods in self._earlier["paths"].items():
            for method, before in methods.items():
                where = f"{method.upper()} {path}"
                if after := self._later["paths"].get(path, {}).get(method):
                    yield from self._operation(where, before, after)
                else:
                    yield f"{where}: removed"

    def _operation(self, where: str, before: Node, after: Node) -> Iterator[str]:
        # Generators name their methods and classes after the first two.
        for key in ("operationId", "tags", "security"):
            if before.get(key) != after.get(key):
                yield f"{where}: {key} changed"
        parameters = (_as_object(each.get("parameters", [])) for each in (before, after))
        yield from self._fields(where, "request", *parameters)
        bodies = (each.get("requestBody", {}) for each in (before, after))
        yield from self._message(where, "request", *bodies)
        for status, response in before["responses"].items():
            now = after["responses"].get(status, {})
            yield from self._message(f"{where} {status}", "response", response, now)

    def _message(self, where: str, side: Side, before: Node, after: Node) -> Iterator[str]:
        if after.get("required") and not before.get("required"):
            yield f"{where}: a body is now required"
        for part in ("content", "headers"):
            for name, old in before.get(part, {}).items():
                if new := after.get(part, {}).get(name):
                    yield from self._schema(f"{where} {name}", side, old["schema"], new["schema"])
                else:
                    yield f"{where} {name}: removed"

    def _schema(self, where: str, side: Side, before: Node, after: Node) -> Iterator[str]:
        before, after = _plain(before, self._earlier), _plain(after, self._later)
        for keyword in (before.keys() | after.keys()) - _PROSE - _COMPARED_APART:
            old, new = before.get(keyword), after.get(keyword)
            if not _allows_no_less(keyword, old, new):
                yield f"{where}: {keyword} changed from {old} to {new}"

        sender, reader = (before, after) if side == "request" else (after, before)
        if sender.get("nullable") and not reader.get("nullable"):
            yield f"{where}: the reader of a {side} does not expect null"
        if "enum" in reader:
            for value in set(sender.get("enum", ["any text"])) - set(reader["enum"]):
                yield f"{where}: the reader of a {side} does not know {value}"

        if "items" in before and "items" in after:
            yield from self._schema(f"{where}[]", side, before["items"], after["items"])
        yield from self._fields(before.get("name", where), side, before, after)

    def _fields(self, where: str, side: Side, before: Node, after: Node) -> Iterator[str]:
        for name, old in before.get("properties", {}).items():
            if name in after.get("properties", {}):
                yield from self._schema(f"{where}.{name}", side, old, after["properties"][name])
            else:
                yield f"{where}.{name}: removed"
        sender, reader = (before, after) if side == "request" else (after, before)
        for name in set(reader.get("required", [])) - set(sender.get("required", [])):
            yield f"{where}.{name}: the reader of a {side} needs it, and may not get it"
