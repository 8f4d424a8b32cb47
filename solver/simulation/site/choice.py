"""The search for the fewest pods that keep a promise."""

from collections.abc import Callable
from itertools import groupby

from solver.simulation.site.site import Site

Keeps = Callable[[int], bool]


def fewest_pods(site: Site, keeps: Keeps, guess: int) -> int | None:
    """`keeps` says whether so many pods keep the promise. A good guess saves calls of it.

    One more pod of the same build does no harm. With `site_carousels` it may, where each pod then
    has a carousel fewer, so the numbers with equal carousels are searched one run after another.
    """
    for _, run in groupby(site.possible_pods, site.carousels_each):
        numbers = list(run)
        if found := _fewest_between(numbers[0], numbers[-1], keeps, guess):
            return found
    return None


def _fewest_between(least: int, most: int, keeps: Keeps, guess: int) -> int | None:
    """Walk from the guess in doubling steps until the answer is passed, and then bisect."""
    too_few, enough = least - 1, most + 1
    pods, step = min(max(guess, least), most), 1
    while enough - too_few > 1:
        if keeps(pods):
            enough, pods = pods, pods - step
        else:
            too_few, pods = pods, pods + step
        step *= 2
        if not too_few < pods < enough:
            pods = (too_few + enough) // 2
    return enough if enough <= most else None
