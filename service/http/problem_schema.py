"""The body of every error."""

from pydantic import BaseModel, Field


class FieldError(BaseModel):
    """One thing to change in the request."""

    pointer: str = Field(
        description="A JSON Pointer into the body, or to a query parameter, as in `/order_column`.",
        examples=["/order_size/lines"],
    )
    detail: str = Field(description="What would be accepted.", examples=["must be at least 1"])


class Problem(BaseModel):
    """A problem document (RFC 9457)."""

    title: str = Field(description="The name of the status.", examples=["Unprocessable Content"])
    status: int = Field(description="The HTTP status.", examples=[422])
    detail: str = Field(description="The cause, in words.")
    errors: list[FieldError] | None = Field(None, description="With 422: the fields at fault.")
    columns: list[str] | None = Field(
        None, description="For an export: the columns that the query can name."
    )
