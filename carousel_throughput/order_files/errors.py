"""Why an export cannot be read."""

from carousel_throughput.errors import InputError


def refusal(cause: str, field: str = "") -> InputError:
    """`field` is the argument that would help, if any."""
    return InputError((field and f"/{field}", cause))


def damaged(detail: str) -> InputError:
    return refusal(f"The file is damaged or cut short: {detail}. Save it again.")
