"""From plain values to a checked request, or to errors in plain words."""

from collections.abc import Sequence
from difflib import get_close_matches
from enum import EnumType
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from carousel_throughput.errors import InputError, pointer_to

Request = TypeVar("Request", bound=BaseModel)

_MOST_ERRORS = 20
_ACCEPTED = {
    "missing": "is required",
    "model_type": "must be a JSON object",
    "dataclass_type": "must be a JSON object",
    "list_type": "must be a list",
    "bool_type": "must be true or false",
    "int_type": "must be a whole number, without quotes",
    "float_type": "must be a finite number, without quotes",
    "finite_number": "must be a finite number",
    "string_type": "must be text, in quotes",
    "string_unicode": "holds text that is not valid Unicode",
    "string_too_short": "must not be empty",
    "string_too_long": "must have at most {max_length} characters",
    "enum": "must be {expected}",
    "greater_than": "must be above {gt}",
    "greater_than_equal": "must be at least {ge}",
    "less_than": "must be below {lt}",
    "less_than_equal": "must be at most {le}",
    "too_short": "must have at least {min_length} item",
    "too_long": "must have at most {max_length} items, which is the limit",
    "value_error": "{error}",
}


def _fields_in(annotation: object) -> dict[str, FieldInfo]:
    """Those of the model or dataclass that a type holds, however deep in lists and unions."""
    if isinstance(annotation, type) and hasattr(annotation, "__pydantic_fields__"):
        return annotation.__pydantic_fields__
    return next(filter(None, map(_fields_in, get_args(annotation))), {})


def _fields_at(model: type[BaseModel], path: Sequence[int | str]) -> dict[str, FieldInfo]:
    fields = model.model_fields
    for step in path:
        if isinstance(step, str):
            fields = _fields_in(fields[step].annotation)
    return fields


def _written(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.15g}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def _explain(model: type[BaseModel], error: ErrorDetails) -> str:
    kind, path = error["type"], error["loc"]
    if kind in ("extra_forbidden", "unexpected_keyword_argument"):
        known = list(_fields_at(model, path[:-1]))
        hints = [
            f"Did you mean {name}? " for name in get_close_matches(str(path[-1])[:80], known, 1)
        ]
        return f"is not a known field. {''.join(hints)}The fields here are {', '.join(known)}"
    if kind == "missing":
        choices: Any = _fields_at(model, path[:-1])[str(path[-1])].annotation
        if type(choices) is EnumType:
            return f"is required, and must be one of {', '.join(choices.__members__.values())}"
    limits = {name: _written(value) for name, value in error.get("ctx", {}).items()}
    accepted = _ACCEPTED[kind].format(**limits) if kind in _ACCEPTED else error["msg"]
    return accepted if path else f"the body {accepted}"


def validated(model: type[Request], fields: object) -> Request:
    """The request of this model with these fields, or an `InputError`."""
    try:
        return model.model_validate(fields)
    except ValidationError as error:
        faults = error.errors(include_url=False, include_input=False)[:_MOST_ERRORS]
    raise InputError(*((pointer_to(fault["loc"]), _explain(model, fault)) for fault in faults))
