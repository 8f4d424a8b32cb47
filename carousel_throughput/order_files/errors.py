"""Why an export cannot be read."""

from collections.abc import Iterator
from contextlib import contextmanager
from traceback import walk_tb

import solver
from carousel_throughput.errors import InputError


def refusal(cause: str, field: str = "") -> InputError:
    """`field` is the argument that would help, if any."""
    return InputError((field and f"/{field}", cause))


def damaged(detail: str) -> InputError:
    return refusal(f"The file is damaged or cut short: {detail}. Save it again.")


@contextmanager
def naming_damage() -> Iterator[None]:
    """Damaged bytes can fail in the zip, XML and text libraries in more ways than they list."""
    try:
        yield
    except Exception as fault:
        callers = (frame.f_code for frame, _ in walk_tb(fault.__traceback__))
        if isinstance(fault, InputError) or solver.checkpoint.__code__ in callers:
            raise
        cause = "The file is damaged, or is not a CSV, TSV or xlsx export. Save it again."
        raise refusal(cause) from fault
