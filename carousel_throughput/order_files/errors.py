"""Why an export cannot be read."""

from collections.abc import Iterator
from contextlib import contextmanager
from traceback import walk_tb

import solver


class OrderFileError(ValueError):
    """`field` is the argument that would help, if any, and `columns` are those it can name."""

    def __init__(self, message: str, field: str = "", columns: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.field, self.columns = field, columns


class OrderFileTooLargeError(OrderFileError):
    """The export passes one of the size limits."""


@contextmanager
def naming_damage() -> Iterator[None]:
    """Damaged bytes can fail in the zip, XML and text libraries in more ways than they list."""
    try:
        yield
    except Exception as fault:
        callers = (frame.f_code for frame, _ in walk_tb(fault.__traceback__))
        if isinstance(fault, OrderFileError) or solver.checkpoint.__code__ in callers:
            raise
        raise OrderFileError(
            "The file is damaged, or is not a CSV, TSV or xlsx export. Save it again."
        ) from fault
