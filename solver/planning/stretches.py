"""Choosing and rearranging a stretch of stops. Its first and last stop both belong to it."""

from numpy.random import Generator

from solver.planning.draft import Record, Records
from solver.planning.draws import below, mostly_small
from solver.runtime.compiled import helper


@helper
def random_stretch(row: Record, random: Generator) -> tuple[int, int]:
    """Two or more of the batch's stops. Half the time, they are few."""
    extra = mostly_small(random) if below(random, 2) else below(random, row.stops - 1)
    length = 2 + extra % (row.stops - 1)
    first = row.first_stop + below(random, row.stops - length + 1)
    return first, first + length - 1


@helper
def swap(one: Record, other: Record) -> None:
    one.carousel, other.carousel = other.carousel, one.carousel
    one.bin, other.bin = other.bin, one.bin
    one.lines, other.lines = other.lines, one.lines
    one.pick, other.pick = other.pick, one.pick


@helper
def reverse(stops: Records, first: int, last: int) -> None:
    while first < last:
        swap(stops[first], stops[last])
        first, last = first + 1, last - 1
