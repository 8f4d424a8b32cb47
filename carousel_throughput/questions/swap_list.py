"""Swaps as the list that someone carries them out from, with a row for each."""

from collections.abc import Callable, Iterator
from typing import Any

import solver
from carousel_throughput.models import SwapListRequest
from carousel_throughput.spreadsheet import Cell, as_csv, carousel_name
from carousel_throughput.work import ask, set_out

_HEADER = (
    *("swap", "item", "carousel", "bin", "location"),
    *("other_item", "other_carousel", "other_bin", "other_location"),
)


def swap_list(**fields: Any) -> str:
    """Swaps as the text of a CSV file. Takes the fields of `models.SwapListRequest`."""
    return ask(SwapListRequest, fields)


def _rows(request: SwapListRequest) -> Iterator[list[Cell]]:
    for number, swap in enumerate(request.swaps, 1):
        here, there = (
            carousel_name(request, each) for each in (swap.carousel, swap.other_carousel)
        )
        yield [
            *(number, swap.item, here, swap.bin, swap.location),
            *(swap.other_item, there, swap.other_bin, swap.other_location),
        ]


@set_out.register
def _swap_list(request: SwapListRequest, _: solver.Job) -> Callable[[], str]:
    return lambda: as_csv(request, _HEADER, _rows(request))
