"""Lines per order, in eight bytes a line however long the order numbers are.

Each line is one integer. Its high bits say which order: the number itself, or a negative 58-bit
hash for any other text (two of a million share one in about 500,000 files). Its low bits say how
it was spelled, so that sorting brings 123 next to 00123, and ab1 next to AB1.
"""

import numpy as np
from numpy.typing import NDArray

from carousel_throughput.order_files.wording import Notes, counted

_SPELLING_BITS = 5
_SPELLINGS = 2**_SPELLING_BITS
_HASH_MASK = 2**58 - 1
_MOST_DIGITS = 17
_NUMBER_CELL = 0  # text is 1 + its leading zeros
_BARE_TEXT = 1


def order_code(order_number: str, stored_as_number: bool) -> int:
    if order_number.isdecimal():
        digits = order_number.lstrip("0")
        zeros = len(order_number) - len(digits)
        if len(digits) <= _MOST_DIGITS and zeros < _SPELLINGS - 1:
            spelling = _NUMBER_CELL if stored_as_number else _BARE_TEXT + zeros
            return int(digits or 0) << _SPELLING_BITS | spelling
    order = ~(hash(order_number.casefold()) & _HASH_MASK)
    return order << _SPELLING_BITS | (order_number.isupper() + 2 * order_number.islower())


def count_repeats(values: NDArray[np.int64]) -> int:
    """How many values equal an earlier one. Sorts them in place."""
    values.sort()
    return int(np.count_nonzero(values[1:] == values[:-1]))


def lines_per_order(codes: NDArray[np.int64], notes: Notes) -> NDArray[np.int64]:
    """From sorted codes, the size of each order in turn."""
    starts_order = np.ones(len(codes) + 1, dtype=np.bool_)
    np.not_equal(codes[1:], codes[:-1], out=starts_order[1:-1])

    # Where the spelling changes but the order's number does not.
    change = 1 + np.flatnonzero(
        starts_order[1:-1] & ((codes[1:] ^ codes[:-1]).view(np.uint64) < _SPELLINGS)
    )
    by_case = codes[change] < 0
    after_number_cell = ~by_case & (codes[change - 1] % _SPELLINGS == _NUMBER_CELL)
    starts_order[change[by_case | after_number_cell]] = False
    zeros_restored = after_number_cell & (codes[change] % _SPELLINGS > _BARE_TEXT)

    findings = {
        "Joined {} written both in upper and in lower case.": by_case,
        "Joined {} stored as a number in some cells and with leading zeros in others.": (
            zeros_restored
        ),
        "Found {} written with different leading zeros, like 00123 and 123. Each spelling counts "
        "as an order of its own; if they are the same order, write them alike.": (
            ~by_case & ~after_number_cell
        ),
    }
    for template, found in findings.items():
        if numbers := len(np.unique(codes[change[found]] // _SPELLINGS)):
            notes.add(template.format(counted(numbers, "order number")))
    zero, one, two = np.searchsorted(codes, np.arange(3) * _SPELLINGS).tolist()
    # Numbering may start at 0, but then it goes on with 1.
    if zero < one == two:
        notes.add(
            f"Counted {counted(one - zero, 'row')} with order number 0 as an order. If 0 stands "
            "for none, remove those rows."
        )
    return np.diff(np.flatnonzero(starts_order))
