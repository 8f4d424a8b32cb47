"""Field types and bases that the models share."""

from collections.abc import Iterable
from enum import StrEnum
from numbers import Integral
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from solver import STRATEGIES, Caveat, limits

MIN_ROTATION_SECONDS = 1e-6
MAX_SECONDS = 1e6

WARNING_CODES = "A short, stable code for each of `warnings`, in the same order."
STRATEGY = "The picking strategy. GET /strategies describes each."
START_STOP = "Seconds added to every move of non-zero length, for acceleration and braking."


def _whole_if_exact(value: object) -> object:
    """JSON has one kind of number, so 5.0 is as whole as 5. NumPy's integers are whole too."""
    if isinstance(value, int):
        return value
    is_whole = value.is_integer() if isinstance(value, float) else isinstance(value, Integral)
    return int(value) if is_whole else value  # type: ignore[call-overload]


def whole(least: int, most: int) -> object:
    return Field(strict=True, ge=least, le=most)


def items(least: int, most: int) -> object:
    return Field(min_length=least, max_length=most, fail_fast=True)


def example(body: dict[str, Any]) -> ConfigDict:
    return ConfigDict(json_schema_extra={"examples": [body]})


def warned(caveats: Iterable[Caveat]) -> dict[str, Any]:
    """The two fields in which a result gives its warnings."""
    found = list(caveats)
    return {"warnings": list(map(str, found)), "warning_codes": [each.code for each in found]}


# Strictness goes on each field, since model-wide it would refuse the strings of an enum.
EXACT = BeforeValidator(_whole_if_exact)
Flag = Annotated[bool, Field(strict=True)]
Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Seconds = Annotated[Number, Field(ge=0, le=MAX_SECONDS)]
RotationSeconds = Annotated[Number, Field(ge=MIN_ROTATION_SECONDS, le=MAX_SECONDS)]
Weight = Annotated[Number, Field(ge=0)]
Bin = Annotated[int, whole(1, limits.MAX_BINS), EXACT]
Carousel = Annotated[int, whole(1, limits.MAX_CAROUSELS), EXACT]
BatchSize = Annotated[int, whole(1, limits.MAX_BATCH_SIZE), EXACT]
Seed = Annotated[int, whole(0, limits.MAX_SEED), EXACT]
WarningCodes = Annotated[list[str], Field(default_factory=list, description=WARNING_CODES)]

if TYPE_CHECKING:
    Strategy = StrEnum
else:
    Strategy = StrEnum("Strategy", {name.upper(): name for name in STRATEGIES}, module=__name__)
    Strategy.__doc__ = "A picking strategy. GET /strategies describes each."


class ChangeCarousel(StrEnum):
    """When the picker moves to another carousel."""

    AFTER_ORDER = "after_order"
    AFTER_STOP = "after_stop"
    WHEN_READY = "when_ready"


class Closed(BaseModel):
    """A request, or a part of one. It refuses unknown fields, and takes null for left out."""

    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _leave_out_nulls(cls, given: object) -> object:
        if not isinstance(given, dict):
            return given
        return {
            name: value
            for name, value in given.items()
            if value is not None or name not in cls.model_fields
        }


class Finite(BaseModel):
    """A result. Without this, a NaN would leave as a null with status 200."""

    model_config = ConfigDict(allow_inf_nan=False)


class WithNulls(Finite):
    """A result in which null is an answer, so that it is written where others leave it out."""

    @model_serializer(mode="wrap")
    def _keep_nulls(self, write: SerializerFunctionWrapHandler):  # type: ignore[no-untyped-def]  # noqa: ANN202
        # A return type would take the place of the model's own schema.
        return {name: None for name, value in self if value is None} | write(self)
