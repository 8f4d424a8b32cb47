"""What the library raises instead of answering, and the solver's refusals in those terms."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import solver

_MOST_ERRORS_IN_MESSAGE = 3
_FIELD_FOR_ARGUMENT = {
    "pick_time": "pick_seconds",
    "switch_time": "switch_seconds",
    "start_stop_time": "start_stop_seconds",
    "batch_time": "batch_seconds",
    "release_time": "release_seconds",
    "due_time": "due_seconds",
    "picker_free_time": "picker_free_seconds",
    "carousel_free_times": "carousel_free_seconds",
    "time_available": "seconds_available",
    "at": "at_seconds",
    "largest": "max",
    "weights": "table",
}


class InputError(ValueError):
    """A request that cannot be answered as it is.

    `errors` has pairs of a JSON Pointer, such as `/orders/3/id`, and what would be accepted there.
    For an export, `columns` lists the columns if naming one of them would help.
    """

    def __init__(self, *errors: tuple[str, str], columns: Sequence[str] = ()) -> None:
        super().__init__(*errors)
        self.errors, self.columns = errors, tuple(columns)

    def __str__(self) -> str:
        shown = self.errors[:_MOST_ERRORS_IN_MESSAGE]
        return "; ".join(f"{pointer[1:]}: {why}" if pointer else why for pointer, why in shown)


class TooLargeError(InputError):
    """An export passes a size limit."""


def pointer_to(path: Sequence[object]) -> str:
    steps = (str(step)[:80].replace("~", "~0").replace("/", "~1") for step in path)
    return "".join(f"/{step}" for step in steps)


@contextmanager
def errors_under(pointer: str = "") -> Iterator[None]:
    """Report refusals under the names that requests use, as parts of the field at `pointer`."""
    try:
        yield
    except solver.InputError as error:
        path = [_FIELD_FOR_ARGUMENT.get(step, step) for step in error.field.split("/")]
        raise InputError((pointer + pointer_to(path), error.reason)) from None
    except solver.SolveError as error:
        advice = "try other grid_cells, or method 'simulation'"
        raise InputError((f"{pointer}/method", f"{error}; {advice}")) from None
    except InputError as error:
        raise InputError(*((pointer + rest, why) for rest, why in error.errors)) from None
